/** `npm run bench -- [ROW or TABLE ...] [--seconds S] [--cap S]`: see docs/performance.md. */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Rational } from '../src/algebra/rational.js';
import { answerOf, measureContestant, measureProcess, type Outcome } from './measure.js';
import { closedFormLines } from './answers.js';
import { type Case, CASES, type PeerName } from './cases.js';
import { buildOurs, HOWARD, modelFile, ours, PEERS } from './contestants.js';
import { type Result, tablesOf } from './tables.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '2' }, cap: { type: 'string', default: '30' } },
});
const [seconds, cap] = [Number(values.seconds), Number(values.cap)];

const DISAGREES = 'another answer';

function chosenCases(): Case[] {
  const names = new Set(CASES.flatMap(({ name, table }) => [table, name]));
  if (positionals.some((name) => !names.has(name)) || !(seconds >= 0 && cap > 0)) {
    console.error('Usage: npm run bench -- [ROW or TABLE ...] [--seconds S] [--cap S]');
    console.error(`Rows and tables: ${[...names].join(', ')}`);
    process.exit(2);
  }
  const isChosen = ({ name, table }: Case): boolean =>
    positionals.length === 0 || positionals.includes(name) || positionals.includes(table);
  return CASES.filter(isChosen);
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
  // A scale row is one cold run, so that its memory is that of one answer.
  if (!command)
    return measureContestant(ours(task, table === 'scale' ? 0 : seconds, subject.model()), cap);
  const words = command(modelFile(subject.model()));
  const outcome = measureProcess([...HOWARD, ...words, '--format', 'json'], cap, seconds);
  if (typeof outcome === 'string') return outcome;
  return { ...outcome, answer: answerInJson(subject, outcome.answer ?? '') };
}

const readiness = new Map<PeerName, boolean>();

function measurePeer(name: PeerName, subject: Case, mine: Outcome): Outcome {
  if (name === 'node -e 0') return measureProcess([process.execPath, '-e', '0'], cap, seconds);
  const peer = PEERS[name];
  if (!readiness.has(name)) readiness.set(name, peer.isReady());
  if (!readiness.get(name)) return 'not installed';
  const { task, table } = subject;
  const model = subject.model();
  const onlyAnswers = table === 'process' || table === 'scale';
  const theirs = measureContestant(peer.contest(task, onlyAnswers ? 0 : seconds, model), cap);
  if (typeof theirs === 'string') return theirs;
  if (typeof mine !== 'string' && theirs.answer !== mine.answer) return DISAGREES;
  return table === 'process' && peer.once
    ? measureProcess(peer.once(task, model), cap, seconds)
    : theirs;
}

function measure(subject: Case): Result {
  console.error(subject.name);
  const mine = measureOurs(subject);
  const peers = (Object.keys(subject.peers) as PeerName[]).map((name) => {
    const theirs = measurePeer(name, subject, mine);
    if (typeof theirs === 'string') console.error(`  ${name} is left out: ${theirs}`);
    return [name, theirs] as const;
  });
  // nerdamer is known to err. Against any other peer, a difference voids our time too.
  const isDisputed = peers.some(([name, theirs]) => name !== 'nerdamer' && theirs === DISAGREES);
  return { subject, ours: isDisputed ? 'disputed' : mine, peers };
}

const chosen = chosenCases();
buildOurs();
const results = chosen.map(measure);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log(tablesOf(results));
if (results.some((result) => typeof result.ours === 'string')) process.exitCode = 1;
