/** Times a whole process from a program's text to the answer, beside PRISM or PARI/GP. */
import { readFileSync } from 'node:fs';
import * as sparse from '../src/algebra/sparse.js';
import { grouped } from '../src/base/limits.js';
import { readModel } from '../src/formats/read.js';
import { chainGenerator, indicator, requireNumeric } from '../src/model/model.js';
import { gpScript, HOWARD, PEERS } from './contestants.js';
import {
  DISAGREES,
  measureProcess,
  NOT_INSTALLED,
  type Outcome,
  run,
  succeeds,
} from './measure.js';
import { agreesWithPrism, PRISM, prismCommand } from './prism.js';
import { askingOf, fileOf, type ProgramCase } from './program-cases.js';
import type { Result } from './tables.js';

/** Measures a peer, and holds it to our answer if we have one. */
type Peer = (
  subject: ProgramCase,
  ours: string | undefined,
  cap: number,
  seconds: number,
) => Promise<Outcome> | Outcome;

const prism: Peer = (subject, ours, cap, seconds) => {
  if (!succeeds([PRISM, '-version'])) return NOT_INSTALLED;
  const command = prismCommand(subject);
  const theirs =
    subject.table === 'scale' ? run(command, cap) : measureProcess(command, cap, seconds);
  if (typeof theirs === 'string' || ours === undefined) return theirs;
  // PRISM also exits with 0 after some errors.
  if (!/^Result: /m.test(theirs.answer)) return 'failed';
  return agreesWithPrism(ours, theirs.answer, subject.parameters) ? theirs : DISAGREES;
};

/** The chain in the variables of pari.gp. */
async function chainInGp(subject: ProgramCase): Promise<string[]> {
  const fileName = fileOf(subject);
  const model = await readModel(readFileSync(fileName, 'utf8'), {
    fileName,
    set: subject.constants,
  });
  const chain = requireNumeric(model, subject.name);
  const entries = chainGenerator(chain).flatMap((row, i) =>
    sparse.entries(row).map(([j, rate]) => `[${i + 1},${j + 1},${rate}]`),
  );
  return [
    `n = ${chain.states.length}; entries = [${entries}];`,
    `start = [${chain.initial}]; goal = [${indicator(chain, chain.labels.get(subject.question))}]~;`,
  ];
}

const pari: Peer = async (subject, ours, cap, seconds) => {
  if (!PEERS['PARI/GP'].isReady()) return NOT_INSTALLED;
  const chain = await chainInGp(subject);
  if (ours !== undefined) {
    const claim = `t = 1; print(${ours.replaceAll('exp(', 'decay(')} == transformAtOne())`;
    const check = run(gpScript([...chain, claim]), cap);
    if (typeof check === 'string') return check;
    if (check.answer.trim() !== '1') return DISAGREES;
  }
  return measureProcess(gpScript([...chain, 'print(generatorFactors())']), cap, seconds);
};

export async function measureProgram(
  subject: ProgramCase,
  cap: number,
  seconds: number,
): Promise<Result> {
  let ours = measureProcess([...HOWARD, ...askingOf(subject)], cap, seconds);
  let { title } = subject;
  if (typeof ours !== 'string') {
    const { stateCount, results } = JSON.parse(ours.answer);
    ours = { ...ours, answer: results[0].value ?? results[0].formula ?? results[0].decimal };
    title += `, ${grouped(stateCount)} states`;
  }
  const [name, peer] = subject.kind === 'closedForm' ? ['PARI/GP', pari] : ['PRISM', prism];
  const theirs = await peer(
    subject,
    typeof ours === 'string' ? undefined : ours.answer,
    cap,
    seconds,
  );
  return { subject: { ...subject, title }, ours, peers: [[name, theirs]] };
}
