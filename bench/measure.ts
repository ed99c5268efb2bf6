/**
 * Runs one program under a time cap. A contestant repeats its work for a given number of seconds,
 * prints `time MILLISECONDS` after each run, and ends with lines `answer …` (see answers.ts).
 */
import { spawnSync } from 'node:child_process';

export interface Measurement {
  /** Of each run, in milliseconds. */
  readonly times: readonly number[];
  /** Peak resident memory, where GNU time is there to report it. */
  readonly megabytes?: number;
  readonly answer: string;
}

/** A measurement, or the reason why there is none. */
export type Outcome = Measurement | string;

export const DISAGREES = 'another answer';
export const NOT_INSTALLED = 'not installed';

export type Command = readonly string[];

export function succeeds([program, ...rest]: Command): boolean {
  return spawnSync(program, rest, { stdio: 'ignore' }).status === 0;
}

const PEAK_MEMORY = ['/usr/bin/time', '-f', 'peak %M', 'timeout', '--foreground'];
const reportsMemory = succeeds([...PEAK_MEMORY, '5', 'true']);
const STATUS_AFTER_TIMEOUT = 124;
/** Fewer have no spread to speak of. */
const FEWEST_TIMES = 3;
/** Below this, the start of `time` and `timeout` would show in the figure. */
const SHORT_MILLISECONDS = 1000;

/** Extra certificates make every start of Node slower, which would flatter us beside `node -e 0`. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

/** The median, between the least and the greatest value once a quarter is left off each end. */
export function quartiles(values: readonly number[]): [low: number, median: number, high: number] {
  const sorted = values.toSorted((a, b) => a - b);
  const last = sorted.length - 1;
  const median = (sorted[last >> 1] + sorted[(last + 1) >> 1]) / 2;
  return [sorted[last >> 2], median, sorted[last - (last >> 2)]];
}

export function answerOf(lines: readonly string[]): string {
  return lines.toSorted().join('\n');
}

/** One run from start to exit, with everything that it printed as its answer. */
export function run(command: Command, cap: number, withMemory = reportsMemory): Outcome {
  const [program, ...rest] = withMemory ? [...PEAK_MEMORY, String(cap), ...command] : command;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, rest, {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: ENVIRONMENT,
    maxBuffer: Infinity,
    timeout: withMemory ? undefined : 1000 * cap,
  });
  const milliseconds = performance.now() - start;
  if (status === STATUS_AFTER_TIMEOUT || milliseconds >= 1000 * cap) return `over ${cap} s`;
  if (status !== 0) {
    console.error(String(stderr).slice(0, 1000));
    return 'failed';
  }
  const peak = /^peak (\d+)$/m.exec(String(stderr));
  return {
    times: [milliseconds],
    megabytes: peak ? Number(peak[1]) / 1024 : undefined,
    answer: String(stdout),
  };
}

/** All the runs as one measurement, with the answer of the first and the memory of the greatest. */
function pooled(runs: readonly Measurement[]): Measurement {
  const peaks = runs.flatMap(({ megabytes }) => megabytes ?? []);
  return {
    times: runs.flatMap(({ times }) => times),
    megabytes: peaks.length > 0 ? Math.max(...peaks) : undefined,
    answer: runs[0].answer,
  };
}

/** Measures until there are enough times and the seconds are spent, or until a run fails. */
export function repeated(once: () => Outcome, seconds = 0): Outcome {
  const runs: Measurement[] = [];
  const end = performance.now() + 1000 * seconds;
  for (let count = 0; count < FEWEST_TIMES || performance.now() < end;) {
    const next = once();
    if (typeof next === 'string') return next;
    runs.push(next);
    count += next.times.length;
  }
  return pooled(runs);
}

/** One run of a contestant, with the times and the answer that it reports itself. */
export function runContestant(command: Command, cap: number): Outcome {
  const outcome = run(command, cap);
  if (typeof outcome === 'string') return outcome;
  const lines = outcome.answer.split('\n');
  const tagged = (tag: string): string[] =>
    lines.filter((line) => line.startsWith(tag)).map((line) => line.slice(tag.length));
  const [times, answers] = [tagged('time '), tagged('answer ')];
  if (times.length === 0 || answers.length === 0) return 'failed';
  return { ...outcome, times: times.map(Number), answer: answerOf(answers) };
}

/** A whole process. Where it is short, a run for the memory warms the file cache and is not timed. */
export function measureProcess(command: Command, cap: number, seconds: number): Outcome {
  const first = run(command, cap);
  if (typeof first === 'string') return first;
  if (first.times[0] < SHORT_MILLISECONDS) {
    const rest = repeated(() => run(command, cap, false), seconds);
    return typeof rest === 'string' ? rest : { ...first, times: rest.times };
  }
  const done = [first];
  return repeated(() => done.pop() ?? run(command, cap), seconds);
}
