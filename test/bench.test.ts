/** What the benchmark's figures rest on: its statistics, its tables, and its checks of answers. */
import { describe, expect, it } from 'vitest';
import { CASES } from '../bench/cases.js';
import { quartiles, repeated } from '../bench/measure.js';
import { agreesWithPrism } from '../bench/prism.js';
import { askingOf, PROGRAM_CASES } from '../bench/program-cases.js';
import { tablesOf } from '../bench/tables.js';
import { howard } from './support/cli.js';

const timed = (times, megabytes = 50) => ({ times, megabytes, answer: '1/3' });

describe('a measurement', () => {
  it.each([
    [
      [3, 1, 20],
      [1, 3, 20],
    ],
    [
      [4, 1, 2, 30],
      [1, 3, 30],
    ],
    [
      [900, 1, 2, 3, 4],
      [2, 3, 4],
    ],
    [
      [9, 8, 7, 6, 5, 4, 3, 2, 1],
      [3, 5, 7],
    ],
  ])('of %j has the spread and median %j', (times, expected) => {
    expect(quartiles(times)).toEqual(expected);
  });

  it('has three times at least, and the greatest memory', () => {
    const runs = [timed([5], 10), timed([6], 30), timed([7], 20), timed([8], 99)];
    expect(repeated(() => runs.shift())).toEqual(timed([5, 6, 7], 30));
  });

  it('is void if any of its runs fails', () => {
    const runs = [timed([5]), 'failed', timed([7])];
    expect(repeated(() => runs.shift())).toBe('failed');
  });
});

it('shows each median with its spread and its memory', () => {
  const ours = timed([900, 1500, 1200]);
  const peers = [
    ['PRISM', timed([4800, 4000, 5000], 300)],
    ['PARI/GP', 'not installed'],
  ];
  const text = tablesOf([
    { subject: { table: 'sparse', title: 'A' }, ours, peers },
    { subject: { table: 'scale', title: 'B' }, ours: timed([12, 10, 11]), peers: [] },
  ]);
  expect(text).toContain('| A | 1.2 s (0.9–1.5) | 50 MB | PRISM | 4.8 s (4–5) | 300 MB | 0.25 |\n');
  expect(text).toContain('|  |  |  | PARI/GP | not installed |  |  |\n');
  expect(text).toContain('| B | 11 ms (10–12) | 50 MB | 0.003 kB |');
});

describe("PRISM's answer", () => {
  it.each([
    ['1/3', 'Result: 0.33334 (+/- 1.0E-6 estimated)', true],
    ['1/3', 'Result: 0.3334', false],
    ['1.250000000e-7', 'States: 5\nResult: 1.25E-7\n', true],
    ['1.250000000e-7', 'Result: 0.0', false],
    ['1/3', 'Result: NaN', false],
    ['1/3', 'Error: no such label', false],
  ])('beside %s, as %j, agrees: %s', (ours, output, agrees) => {
    expect(agreesWithPrism(ours, output)).toBe(agrees);
  });

  it('must be the same formula exactly', () => {
    const agrees = (theirs) =>
      agreesWithPrism('p*(9*p + q)/10', `Result: ([0.0,1.0],[0.0,1.0]): ${theirs} (exact)`, [
        'p',
        'q',
      ]);
    expect(agrees('(9*p^2+p*q)/10')).toBe(true);
    expect(agrees('(9*q^2+p*q)/10')).toBe(false);
    expect(agrees('(9*p^2+p*q)/10.0000001')).toBe(false);
  });
});

it('has one row of each name', () => {
  const names = [...CASES, ...PROGRAM_CASES].map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
});

it.each(PROGRAM_CASES)(
  'answers $name at a small size, in the form that the row says',
  async (row) => {
    const small = Object.entries(row.constants).map(([name, value]) => [
      name,
      Math.min(value, { N: 4, L: 0 }[name] ?? 2),
    ]);
    const asking = askingOf({ ...row, constants: Object.fromEntries(small) });
    const [answer] = JSON.parse((await howard(asking, { cwd: process.cwd() })).stdout).results;
    const [key, form] = {
      fraction: ['value', /^\d+\/\d+$/],
      decimal: ['decimal', /^\d+\.\d+$/],
      parametric: ['value', /calm.*rough/],
      closedForm: ['formula', /RootSum/],
    }[row.kind];
    expect(answer[key]).toMatch(form);
  },
);
