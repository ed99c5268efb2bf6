/** The rows of the benchmark that start from the text of a program in `bench/programs`. */
import type { Subject } from './cases.js';

export interface ProgramCase extends Subject {
  readonly program: string;
  readonly constants: Readonly<Record<string, number>>;
  /** A property, or for a closed form the label whose probability in time is asked for. */
  readonly question: string;
  /** The form of the answer. */
  readonly kind: 'fraction' | 'decimal' | 'parametric' | 'closedForm';
  /** The constants that are left open. */
  readonly parameters?: readonly string[];
}

const SEAS = { calm: 0.8, rough: 0.3 };
const SURVEY = { program: 'telemetry', question: 'P=? [ F "complete" ]' };

export const PROGRAM_CASES: readonly ProgramCase[] = [
  {
    name: 'optimum',
    table: 'sparse',
    title: 'Least expected time in an MDP, exact',
    program: 'workshop',
    constants: { N: 13 },
    question: 'R{"shifts"}min=? [ F "finished" ]',
    kind: 'fraction',
  },
  {
    name: 'reachability',
    table: 'sparse',
    title: 'Reachability in a DTMC, exact',
    ...SURVEY,
    constants: { N: 100, L: 20, BUFFER: 8, ...SEAS },
    kind: 'fraction',
  },
  {
    name: 'long-run',
    table: 'sparse',
    title: 'Long-run reward of a CTMC, 10 digits',
    program: 'clinic',
    constants: { SEATS: 30 },
    question: 'R{"patients"}=? [ S ]',
    kind: 'decimal',
  },
  {
    name: 'bounded-probability',
    table: 'sparse',
    title: 'Probability within a time, 10 digits',
    program: 'waterworks',
    constants: { PUMPS: 16, FILTERS: 16 },
    question: 'P=? [ F<=720 "short" ]',
    kind: 'decimal',
  },
  {
    name: 'bounded-reward',
    table: 'sparse',
    title: 'Reward up to a time, 10 digits',
    program: 'waterworks',
    constants: { PUMPS: 8, FILTERS: 8 },
    question: 'R{"hours_short"}=? [ C<=720 ]',
    kind: 'decimal',
  },
  {
    name: 'parametric',
    table: 'sparse',
    title: 'Reachability in two parameters',
    ...SURVEY,
    constants: { N: 20, L: 2, BUFFER: 3 },
    kind: 'parametric',
    parameters: Object.keys(SEAS),
  },
  {
    name: 'entry',
    table: 'sparse',
    title: 'One probability in closed form',
    program: 'waterworks',
    constants: { PUMPS: 4, FILTERS: 3 },
    question: 'short',
    kind: 'closedForm',
  },
  {
    name: 'million-tenth',
    table: 'scale',
    title: 'Exact reachability from a program',
    ...SURVEY,
    constants: { N: 178, L: 9, BUFFER: 8, ...SEAS },
    kind: 'fraction',
  },
  {
    name: 'million',
    table: 'scale',
    title: 'Exact reachability from a program',
    ...SURVEY,
    constants: { N: 394, L: 49, BUFFER: 8, ...SEAS },
    kind: 'fraction',
  },
];

export function fileOf({ program }: ProgramCase): string {
  return `bench/programs/${program}.prism`;
}

/** The constants as both commands take them. */
export function settingsOf({ constants }: ProgramCase): string {
  return Object.entries(constants)
    .map(([name, value]) => `${name}=${value}`)
    .join();
}

/** The arguments of `howard`. */
export function askingOf(subject: ProgramCase): string[] {
  const { question, kind } = subject;
  return [
    'ask',
    fileOf(subject),
    kind === 'closedForm' ? `P(X_t in ${question})` : question,
    ...['--set', settingsOf(subject), '--format', 'json'],
    ...(kind === 'decimal' ? ['--decimal'] : []),
  ];
}
