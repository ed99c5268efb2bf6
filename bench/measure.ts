/**
 * Runs one program under a time cap. A contestant repeats its work for a given number of seconds,
 * prints `time MILLISECONDS` after each run, and ends with lines `answer …` (see answers.ts).
 */
import { spawnSync } from 'node:child_process';

interface Measurement {
  readonly milliseconds: number;
  /** Peak resident memory, where GNU time is there to report it. */
  readonly megabytes?: number;
  /** Absent for a program that has no answer to compare. */
  readonly answer?: string;
}

/** A measurement, or the reason why there is none. */
export type Outcome = Measurement | string;

export type Command = readonly string[];

export function succeeds([program, ...rest]: Command): boolean {
  return spawnSync(program, rest, { stdio: 'ignore' }).status === 0;
}

const PEAK_MEMORY = ['/usr/bin/time', '-f', 'peak %M', 'timeout', '--foreground'];
const reportsMemory = succeeds([...PEAK_MEMORY, '5', 'true']);
const STATUS_AFTER_TIMEOUT = 124;

/** Extra certificates make every start of Node slower, which would flatter us beside `node -e 0`. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

export function answerOf(lines: readonly string[]): string {
  return lines.toSorted().join('\n');
}

/** One run from start to exit, with everything that it printed as its answer. */
function run(command: Command, cap: number, withMemory = reportsMemory): Outcome {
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
    milliseconds,
    megabytes: peak ? Number(peak[1]) / 1024 : undefined,
    answer: String(stdout),
  };
}

/** The times and the answer that a contestant reports itself. */
export function measureContestant(command: Command, cap: number): Outcome {
  const outcome = run(command, cap);
  if (typeof outcome === 'string') return outcome;
  const lines = (outcome.answer ?? '').split('\n');
  const tagged = (tag: string): string[] =>
    lines.filter((line) => line.startsWith(tag)).map((line) => line.slice(tag.length));
  const [times, answers] = [tagged('time '), tagged('answer ')];
  if (times.length === 0 || answers.length === 0) return 'failed';
  return { ...outcome, milliseconds: median(times.map(Number)), answer: answerOf(answers) };
}

/** A whole process. A first run warms the file cache and gives the memory and the output. */
export function measureProcess(command: Command, cap: number, seconds: number): Outcome {
  const first = run(command, cap);
  if (typeof first === 'string') return first;
  const times: number[] = [];
  for (
    const end = performance.now() + 1000 * seconds;
    times.length < 3 || performance.now() < end;
  ) {
    const next = run(command, cap, false);
    if (typeof next === 'string') return next;
    times.push(next.milliseconds);
  }
  return { ...first, milliseconds: median(times) };
}
