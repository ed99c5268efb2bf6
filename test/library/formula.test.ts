/** Formulas at a point, against powers and exponentials of the matrix itself. */
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { createModel, example, invert, transient } from '../../src/index.js';

const first = (model, options?) => transient(model, options).entries()[0][0];

/** Up to five states, so that surds, cosines, root sums and impulses all come up. */
const weights = fc
  .integer({ min: 2, max: 5 })
  .chain((size) =>
    fc.array(fc.array(fc.constantFrom(0, 0, 1, 2), { minLength: size, maxLength: size }), {
      minLength: size,
      maxLength: size,
    }),
  )
  .map((rows) => rows.map((row, i) => row.map((w, j) => w + +(j === (i + 1) % row.length))));

function rowOfPower(p, n) {
  let row = p.map((_, j) => new Fraction(+(j === 0)));
  for (let k = 0; k < n; k++)
    row = row.map((_, j) =>
      row.reduce((total, x, i) => total.add(x.mul(p[i][j])), new Fraction(0)),
    );
  return row;
}

describe('evaluate', () => {
  it('gives the entries of the powers of P exactly', () => {
    fc.assert(
      fc.property(weights, fc.nat(9), (rows, n) => {
        const p = rows.map((row) =>
          row.map(
            (w) =>
              new Fraction(
                w,
                row.reduce((a, b) => a + b),
              ),
          ),
        );
        const [entries] = transient(p, { from: 1 }).entries();
        expect(entries.map((entry) => entry.evaluate({ n }))).toEqual(rowOfPower(p, n));
      }),
      { numRuns: 40 },
    );
  });

  it('gives the digits of exp(At), and fractions at t = 0', () => {
    fc.assert(
      fc.property(weights, fc.constantFrom('1/3', 2), (rows, t) => {
        const model = { rates: rows.map((row, i) => row.with(i, 0)) };
        const result = transient(model, { from: 1, at: t, digits: 25 });
        const [entries] = transient(model, { from: 1 }).entries();
        expect(entries.map((entry) => entry.evaluate({ t }, { digits: 25 }))).toEqual(
          result.value[0],
        );
        expect(entries.map((entry) => entry.evaluate({ t: 0 }))).toEqual(rowOfPower(rows, 0));
      }),
      { numRuns: 15 },
    );
  });

  it('gives a decimal for an irrational value, and where digits are asked for', () => {
    expect(first(example('foreman-chain')).evaluate({ t: 1 })).toBe('0.4445130054');
    expect(first(example('toymaker-chain')).evaluate({ n: 1e9 }, { digits: 4 })).toBe('0.4444');
    // The Fibonacci number 55, from powers of the golden ratio, is a tie at one digit.
    const [[fibonacci]] = invert('z/(1 - z - z^2)').entries();
    expect(fibonacci.evaluate({ n: 10 })).toEqual(new Fraction(55));
    expect(Number(fibonacci.evaluate({ n: 10 }, { digits: 1 }))).toBe(60);
  });

  it.each([
    ['NO_MEANING', /a number for b and n/, { a: 1 }],
    ['NO_MEANING', /divides by zero/, { a: 0, b: 0, n: 1 }],
    ['NO_MEANING', /not a real number/, { a: 1, b: 1, n: 0.5 }],
    ['UNKNOWN_NAME', /no name "c"/, { c: 1 }],
    ['SYNTAX', /The value of a/, { a: null }],
    ['LIMIT', /digits: "?10/, { a: 0.1, b: 0.2, n: 1e9 }],
    ['INVALID_OPTION', /by name/, 3],
  ])('refuses with %s: %s', (code, message, values) => {
    expect(() => first(example('two-state')).evaluate(values)).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });

  it('adds no digits to a rounded figure', () => {
    expect(() => first(example('foreman-chain'), { at: 1 }).evaluate({}, { digits: 20 })).toThrow(
      /rounded already/,
    );
  });
});

describe('substitute', () => {
  const two = first(example('two-state'));
  const CUBIC = [
    ['1 - p', 'p', 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    ['1/2', '1/3', 0, '1/6'],
  ];

  it('puts all values in at once, and works out what is rational', () => {
    expect(
      [
        { a: '1/2', b: 0.4 },
        { a: 'b', b: 'a' },
        { n: 1 },
        { a: two.substitute({ n: 0 }) },
        { t: 1 },
      ].map((values) => String(two.substitute(values))),
    ).toEqual([
      '4/9 + 5/9*(1/10)^n',
      'a/(a + b) + b/(a + b)*(1 - a - b)^n',
      '1 - a',
      'b/(1 + b) + 1/(1 + b)*(-b)^n',
      String(two),
    ]);
    expect(String(first(example('parallel-units')).substitute({ t: 0 }))).toBe('1');
    expect(String(first(CUBIC).substitute({ n: 2 }))).toBe('(1 - p)^2');
    expect(() => two.substitute({ a: '-b' })).toThrow(/divides by zero/);
  });

  it('agrees with setting the parameter in the model, in either order', () => {
    const models = [
      (set?) => createModel(CUBIC, { set }),
      (set?) => example('gamblers-ruin', { set }),
      (set?) =>
        createModel(
          [
            [0, 'p', '1 - p'],
            [0, 0, 1],
            [0, 0, 1],
          ],
          { set },
        ),
    ];
    for (const model of models) {
      const [entries] = transient(model(), { from: 2 }).entries();
      for (const [p, n] of [
        ['1/3', 0],
        ['2/7', 1],
        ['1/2', 4],
      ]) {
        const [right] = transient(model({ p }), { from: 2, at: n }).value;
        expect(entries.map((e) => e.substitute({ p }).evaluate({ n }))).toEqual(right);
        expect(entries.map((e) => e.substitute({ n }).evaluate({ p }))).toEqual(right);
        // x is the name of the root in a sum.
        expect(entries.map((e) => e.substitute({ p: 'x' }).evaluate({ x: p, n }))).toEqual(right);
      }
    }
  });

  it('takes irrational values, also under a sum over roots', () => {
    // (1 − p)² = 3/2 − √2.
    expect(first(CUBIC).evaluate({ p: '1/sqrt(2)', n: 2 })).toBe('0.08578643763');
  });
});
