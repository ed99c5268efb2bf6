/** nerdamer as a contestant: `node nerdamer.js TASK SECONDS MODEL.json`. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { timed } from '../timing.js';

// This entry has the solvers and no types.
const nerdamer = createRequire(import.meta.url)('nerdamer/all.js');

const [task, budget, file] = process.argv.slice(2);
const rows: string[][] = JSON.parse(readFileSync(file, 'utf8')).transitions;
const indices = [...rows.keys()];

function matrixOf(entry: (i: number, j: number) => string): string {
  return `matrix(${indices.map((i) => `[${indices.map((j) => entry(i, j))}]`)})`;
}

function inverseEntries(matrix: string): { toString(): string }[][] {
  return nerdamer(`invert(${matrix})`).symbol.elements;
}

function stationary(): string[] {
  const last = rows.length - 1;
  const system = matrixOf((i, j) => (i === last ? '1' : `${rows[j][i]}-${Number(i === j)}`));
  return timed(Number(budget), () => inverseEntries(system)).map((row) => String(row[last]));
}

function partialFractions(): string[] {
  const system = matrixOf((i, j) => `${Number(i === j)}-z*${rows[i][j]}`);
  const entries = timed(Number(budget), () =>
    inverseEntries(system).flatMap((row) => row.map((entry) => nerdamer(`partfrac(${entry}, z)`))),
  );
  return entries.map((entry) => entry.sub('z', '1/3').text('fractions'));
}

console.log(`answer ${(task === 'stationary' ? stationary() : partialFractions()).join(' ')}`);
