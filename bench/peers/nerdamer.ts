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

function entriesOf(matrix: string): string[][] {
  return nerdamer(matrix).symbol.elements.map((row: unknown[]) => row.map(String));
}

function stationary(): string[] {
  const last = rows.length - 1;
  const system = matrixOf((i, j) => (i === last ? '1' : `${rows[j][i]}-${Number(i === j)}`));
  return timed(Number(budget), () => entriesOf(`invert(${system})`)).map((row) => row[last]);
}

/** The entries of (I − zP)⁻¹ by Faddeev–LeVerrier: `invert` leaves deeply nested fractions in z. */
function resolvent(): string[] {
  const step = matrixOf((i, j) => rows[i][j]);
  const numerators = indices.map((i) => indices.map((j) => String(Number(i === j))));
  let term = matrixOf((i, j) => numerators[i][j]);
  let denominator = '1';
  for (let k = 1; k <= rows.length; k++) {
    const product = entriesOf(`${step}*${term}`);
    const c = String(nerdamer(`-(${indices.map((i) => `(${product[i][i]})`).join('+')})/${k}`));
    const entry = (i: number, j: number): string => `${product[i][j]}${i === j ? `+(${c})` : ''}`;
    term = matrixOf(entry);
    denominator += `+(${c})*z^${k}`;
    for (const i of indices)
      for (const j of indices) numerators[i][j] += `+(${entry(i, j)})*z^${k}`;
  }
  return numerators.flat().map((numerator) => `(${numerator})/(${denominator})`);
}

function partialFractions(): string[] {
  const entries = timed(Number(budget), () =>
    resolvent().map((entry) => nerdamer(`partfrac(${entry}, z)`)),
  );
  return entries.map((entry) => entry.sub('z', '1/3').text('fractions'));
}

console.log(`answer ${(task === 'stationary' ? stationary() : partialFractions()).join(' ')}`);
