/** `npm run bench -- [ROW or TABLE ...] [--seconds S] [--cap S]`: see docs/performance.md. */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Rational } from '../src/algebra/rational.js';
import { closedFormLines } from './answers.js';
import { type Case, CASES, type PeerName, type Subject } from './cases.js';
import { buildOurs, HOWARD, modelFile, ours, PEERS } from './contestants.js';
import {
  answerOf,
  DISAGREES,
  measureProcess,
  NOT_INSTALLED,
  type Outcome,
  repeated,
  runContestant,
} from './measure.js';
import { measureProgram } from './measure-program.js';
import { type ProgramCase, PROGRAM_CASES } from './program-cases.js';
import { type Result, tablesOf } from './tables.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '2' }, cap: { type: 'string', default: '30' } },
});
const [seconds, cap] = [Number(values.seconds), Number(values.cap)];

function chosenCases(): (Case | ProgramCase)[] {
  const all = [...CASES, ...PROGRAM_CASES];
  const names = new Set(all.flatMap(({ name, table }) => [table, name]));
  if (positionals.some((name) => !names.has(name)) || !(seconds >= 0 && cap > 0)) {
    console.error('Usage: npm run bench -- [ROW or TABLE ...] [--seconds S] [--cap S]');
    console.error(`Rows and tables: ${[...names].join(', ')}`);
    process.exit(2);
  }
  const isChosen = ({ name, table }: Subject): boolean =>
    positionals.length === 0 || positionals.includes(name) || positionals.includes(table);
  return all.filter(isChosen);
}

/** The command's JSON in the form that the peers print. */
function answerInJson({ task }: Case, output: string): string {
  const data = JSON.parse(output);
  if (task === 'stationary') return data.classes[0].stationary.join(' ');
  if (task !== 'closedForm') return output;
  const numberOf = (text: string): Rational => {
    const [num, den = 1n] = text.split('/').map(BigInt);
    return Rational.reduced(num, den);
  };
  return answerOf(closedFormLines(data.closedForm, numberOf));
}

function measureOurs(subject: Case): Outcome {
  const { task, table, command } = subject;
  if (!command) {
    // A scale row takes a process for each run, so that its memory is that of one answer.
    const contest = ours(task, table === 'scale' ? 0 : seconds, subject.model());
    return repeated(() => runContestant(contest, cap));
  }
  const words = command(modelFile(subject.model()));
  const outcome = measureProcess([...HOWARD, ...words, '--format', 'json'], cap, seconds);
  if (typeof outcome === 'string') return outcome;
  return { ...outcome, answer: answerInJson(subject, outcome.answer) };
}

const readiness = new Map<PeerName, boolean>();

function measurePeer(name: PeerName, subject: Case, mine: Outcome): Outcome {
  if (name === 'node -e 0') return measureProcess([process.execPath, '-e', '0'], cap, seconds);
  const peer = PEERS[name];
  if (!readiness.has(name)) readiness.set(name, peer.isReady());
  if (!readiness.get(name)) return NOT_INSTALLED;
  const { task, table } = subject;
  const model = subject.model();
  const onlyAnswers = table === 'process' || table === 'scale';
  const contest = peer.contest(task, onlyAnswers ? 0 : seconds, model);
  const once = (): Outcome => runContestant(contest, cap);
  const theirs = onlyAnswers ? once() : repeated(once);
  if (typeof theirs === 'string') return theirs;
  if (typeof mine !== 'string' && theirs.answer !== mine.answer) return DISAGREES;
  return table === 'process' && peer.once
    ? measureProcess(peer.once(task, model), cap, seconds)
    : theirs;
}

function measure(subject: Case): Result {
  const mine = measureOurs(subject);
  const peers = subject.peers.map((name) => [name, measurePeer(name, subject, mine)] as const);
  return { subject, ours: mine, peers };
}

const chosen = chosenCases();
buildOurs();
const results: Result[] = [];
for (const subject of chosen) {
  console.error(subject.name);
  const result =
    'program' in subject ? await measureProgram(subject, cap, seconds) : measure(subject);
  for (const [name, theirs] of result.peers)
    if (typeof theirs === 'string') console.error(`  ${name} is left out: ${theirs}`);
  // nerdamer is known to err. Against any other peer, a difference voids our time too.
  const isDisputed = result.peers.some(
    ([name, theirs]) => name !== 'nerdamer' && theirs === DISAGREES,
  );
  results.push(isDisputed ? { ...result, ours: 'disputed' } : result);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log(tablesOf(results));
if (results.some((result) => typeof result.ours === 'string')) process.exitCode = 1;
