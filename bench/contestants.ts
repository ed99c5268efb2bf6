/** Builds each contestant, and writes a model in the form that it reads best. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import type { ModelSpec } from '../src/model/spec.js';
import type { PeerName, Task } from './cases.js';
import { type Command, succeeds } from './measure.js';

/** Inside the repository, so that the bundles find its packages. */
const FOLDER = '.scratch/bench';

export const HOWARD: Command = [process.execPath, `${FOLDER}/howard.js`];

interface Contestant {
  /** Whether it is installed. */
  isReady(): boolean;
  /** The command that repeats the task for some seconds and reports. */
  contest(task: Task, seconds: number, model: ModelSpec): Command;
  /** The command that only reads, computes once and prints. */
  once?(task: Task, model: ModelSpec): Command;
}

export function written(name: string, content: string): string {
  writeFileSync(`${FOLDER}/${name}`, content);
  return `${FOLDER}/${name}`;
}

export function modelFile(model: ModelSpec): string {
  return written('model.json', JSON.stringify(model));
}

/** Bundles as the package is bundled: tsx would add a cost to every closure. */
export function buildOurs(): void {
  mkdirSync(FOLDER, { recursive: true });
  execFileSync(process.execPath, [
    '--import',
    'tsx',
    'scripts/build.ts',
    '--out',
    FOLDER,
    '--only',
    'cli',
  ]);
  buildSync({
    entryPoints: { ours: 'bench/ours.ts', nerdamer: 'bench/peers/nerdamer.ts' },
    outdir: FOLDER,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
}

interface IntegerRow {
  readonly weights: string[];
  readonly total: string;
  readonly reward: string;
}

/** The rows of a dense model, by action and then by state. */
function integerRows({ transitions, actions, states = [] }: ModelSpec): IntegerRow[][] {
  const parsed = (row: unknown, reward: unknown = 0): IntegerRow => {
    const parts = (row as string[]).map((entry) => entry.split('/'));
    return { weights: parts.map(([weight]) => weight), total: parts[0][1], reward: String(reward) };
  };
  if (actions === undefined) return [Object.values(transitions ?? []).map((row) => parsed(row))];
  const choices = actions.length / states.length;
  const rows = actions.map((action) => parsed(action.transitions, action.rewards));
  return Array.from({ length: choices }, (_, a) => rows.filter((_, k) => k % choices === a));
}

/** Runs some lines after the definitions of pari.gp. */
export function gpScript(lines: readonly string[]): Command {
  const memory = ['-s', '128M', '-D', 'parisizemax=2G', '-D', 'threadsizemax=1G'];
  const file = written('model.gp', [...lines, 'quit'].join('\n'));
  return ['gp', '-q', '-f', ...memory, 'bench/peers/pari.gp', file];
}

function gp(model: ModelSpec, call: string): Command {
  const list = (item: (row: IntegerRow) => string, separator: string): string =>
    `[${integerRows(model).map((rows) => `[${rows.map(item).join(separator)}]`)}]`;
  const script = [
    `W = ${list((row) => String(row.weights), ';')};`,
    `d = ${list((row) => row.total, ',')};`,
    `q = ${list((row) => row.reward, ',')};`,
    `b = ${model.discount ?? 1};`,
    call,
  ];
  return gpScript(script);
}

function readingJson(...program: Command): Contestant['contest'] {
  return (task, seconds, model) => [...program, task, String(seconds), modelFile(model)];
}

export const ours = readingJson(process.execPath, `${FOLDER}/ours.js`);

export const PEERS: Record<Exclude<PeerName, 'node -e 0'>, Contestant> = {
  FLINT: {
    isReady: () =>
      succeeds(['cc', '-O2', 'bench/peers/flint.c', '-o', `${FOLDER}/flint`, '-lflint', '-lgmp']),
    contest(task, seconds, model) {
      const [rows] = integerRows(model);
      const lines = rows.map(({ total, weights }) => `${total} ${weights.join(' ')}\n`);
      const file = written('model.txt', `${rows.length}\n${lines.join('')}`);
      return [`${FOLDER}/flint`, task, String(seconds), file];
    },
  },
  'PARI/GP': {
    isReady: () => succeeds(['gp', '--version']),
    contest: (task, seconds, model) => gp(model, `contest("${task}", ${seconds})`),
    once: (task, model) => gp(model, `print(${task}())`),
  },
  SymPy: {
    isReady: () => succeeds(['python3', '-c', 'import sympy']),
    contest: readingJson('python3', 'bench/peers/with_sympy.py'),
  },
  nerdamer: {
    isReady: () => true,
    contest: readingJson(process.execPath, `${FOLDER}/nerdamer.js`),
  },
};
