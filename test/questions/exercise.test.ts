import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { exercise, sheet, solve } from '../../src/index.js';
import { howard } from '../support/cli.js';

const seed = fc.integer({ min: 0, max: 2 ** 32 - 1 });

/** The rows as the worksheet has them. */
function rowsOf({ markdown }) {
  return [...markdown.matchAll(/^ {2}- \[(.*)\]$/gm)].map(([, row]) =>
    row.split(', ').map((x) => new Fraction(x)),
  );
}

const times = (a, b) =>
  a.map((row) =>
    b.map((_, j) => row.reduce((sum, x, k) => sum.add(x.mul(b[k][j])), new Fraction(0))),
  );
const trace = (m) => m.reduce((sum, row, i) => sum.add(row[i]), new Fraction(0));

/** det(xI − M), highest power first, by Faddeev and LeVerrier. */
function characteristic(m) {
  const coefficients = [new Fraction(1)];
  for (let k = 1, power = m; k <= m.length; k++) {
    const c = trace(power).div(-k);
    coefficients.push(c);
    power = times(
      m,
      power.map((row, i) => row.with(i, row[i].add(c))),
    );
  }
  return coefficients;
}

/** The rational eigenvalues, by trying each that the entries allow, and what is left of the polynomial. */
function spectrum(m, isDiscrete) {
  let rest = characteristic(m);
  const roots = [];
  for (let k = -120; k <= 120; k++) {
    const x = new Fraction(k, isDiscrete ? 120 : 1);
    const horner = rest.reduce(
      (row, c) => [...row, (row.at(-1) ?? new Fraction(0)).mul(x).add(c)],
      [],
    );
    if (!horner.at(-1).equals(0)) continue;
    rest = horner.slice(0, -1);
    roots.push(k--);
  }
  return { roots, rest };
}

/** The gcd of the steps after which the first state can be back. */
function periodOf(m) {
  let period = new Fraction(0);
  for (let n = 1, power = m; n <= 3 * m.length; n++, power = times(power, m))
    if (!power[0][0].equals(0)) period = period.gcd(n);
  return Number(period);
}

describe('an exercise on a chain', () => {
  const wishes = fc
    .record({
      seed,
      moving: fc.integer({ min: 1, max: 5 }),
      absorbing: fc.constantFrom(0, 0, 1, 2),
      eigenvalues: fc.constantFrom('rational', 'repeated', 'complex'),
      timing: fc.constantFrom({}, { time: 'continuous' }, { period: 2 }, { period: 3 }),
    })
    .map(({ moving, timing, ...rest }) => ({
      ...rest,
      ...timing,
      states: moving + rest.absorbing,
    }));

  it('has the features asked for, and small numbers', () => {
    fc.assert(
      fc.property(wishes, (options) => {
        const { states, absorbing, eigenvalues, time, period = 1 } = options;
        const size = states - absorbing;
        const fewest = {
          rational: period > 2 ? 99 : period,
          repeated: period > 1 || !absorbing ? period + 2 : 2,
          complex: period === 2 ? 4 : 3,
        };
        if (states < 2 || size < fewest[eigenvalues])
          return void expect(() => exercise(options)).toThrow(/needs \d states|complex\.|from 2/);
        const given = rowsOf(exercise(options));
        const rows = given.map((row, i) =>
          time
            ? row.with(
                i,
                row.reduce((sum, x, j) => (j === i ? sum : sum.sub(x)), new Fraction(0)),
              )
            : row,
        );
        expect(rows.flat().every(({ d, n }) => d <= 12n && n <= 12n)).toBe(true);
        expect(rows.map((row, i) => row[i].equals(time ? 0 : 1))).toEqual(
          Array.from({ length: states }, (_, i) => i >= size),
        );
        const block = rows.slice(0, size).map((row) => row.slice(0, size));
        if (!time) expect(periodOf(block)).toBe(period);
        const { roots, rest } = spectrum(block, !time);
        expect(roots).not.toContain(absorbing > 0 ? (time ? 0 : 120) : NaN);
        if (eigenvalues === 'rational') expect(roots).toHaveLength(size);
        if (eigenvalues === 'repeated') expect(new Set(roots).size).toBeLessThan(roots.length);
        if (eigenvalues === 'complex') {
          expect(rest).toHaveLength(3);
          expect(rest[1].pow(2).lt(rest[2].mul(4))).toBe(true);
        }
      }),
      { numRuns: 30 },
    );
  });

  it('has answers with small denominators', async () => {
    await fc.assert(
      fc.asyncProperty(seed, fc.constantFrom(0, 1), async (seed, absorbing) => {
        const { results } = await sheet(exercise({ seed, absorbing }).markdown);
        const denominators = results.flatMap(
          ({ value, formula }) => `${[value ?? formula].flat()}`.match(/(?<=\/)\d+/g) ?? [],
        );
        expect(Math.max(...denominators)).toBeLessThanOrEqual(50);
      }),
      { numRuns: 5 },
    );
  });
});

describe('an exercise on a decision process', () => {
  it('takes the iterations asked for, and has one best policy', () => {
    fc.assert(
      fc.property(
        seed,
        fc.integer({ min: 1, max: 4 }),
        fc.constantFrom('discrete', 'continuous'),
        (seed, iterations, time) => {
          const solved = solve(exercise({ seed, iterations, time }).model);
          expect(solved.iterations).toHaveLength(iterations);
          expect(solved.optimalActions.flat()).toEqual(solved.policy);
        },
      ),
      { numRuns: 5 },
    );
  });
});

describe('the options of an exercise', () => {
  it.each([
    [{ states: 2, eigenvalues: 'complex' }, 'a complex pair takes two more: this needs 3 states'],
    [{ states: 3, absorbing: 3 }, 'needs 4 states'],
    [{ period: 3, eigenvalues: 'rational' }, 'so some are complex'],
    [{ period: 2, time: 'continuous' }, 'has no period'],
    [{ period: 7, absorbing: 2 }, 'at most 8'],
    [{ iterations: 5, states: 2 }, 'no policy is evaluated twice'],
    [{ iterations: 2, absorbing: 1 }, 'Keep one'],
    [{ seed: 1.5 }, 'whole number'],
    [{ eigenvalues: 'real' }, 'no such kind'],
  ])('are refused as %j', (options, reason) => {
    expect(() => exercise(options)).toThrow(reason);
  });

  it('fix the model by the seed', () => {
    expect(rowsOf(exercise({ seed: 3 })).map((row) => row.map((x) => x.toFraction()).join(' ')))
      .toMatchInlineSnapshot(`
        [
          "1/3 0 2/3",
          "0 1/3 2/3",
          "1/2 1/2 0",
        ]
      `);
  });

  it('draw a seed, which is printed and gives the same sheet again', async () => {
    const { stdout, stderr } = await howard(['exercise']);
    const [, drawn] = /--seed (\d+)/.exec(stderr);
    expect(stdout).toContain(`# Exercise ${drawn}\n`);
    expect((await howard(['exercise', '--seed', drawn])).stdout).toBe(stdout);
  });
});
