import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { rationalSum } from '../../src/model/rounding.js';
import { buildModel } from '../../src/model/build.js';

function firstRow(row, options = {}, key = 'transitions') {
  const notes = [];
  const rest = row.slice(1).map(() => ({ 1: 1 }));
  const onNote = (note) => notes.push(note);
  const { actions } = buildModel({ [key]: [row, ...rest] }, { ...options, onNote });
  return { row: actions[0][0].row.values.join(' '), notes };
}

describe('a rounded row', () => {
  it.each([
    ['0.333333333333333 0.666666666666667', '1/3 2/3'],
    ['0.333333333333 0.666666666666', '1/3 2/3'],
    ['3.333333333333333148e-01 6.666666666666666297e-01', '1/3 2/3'],
    ['0.30000000000000004 0.7', '3/10 7/10'],
    ['0.33333333 0.33333333 0.33333333', '1/3 1/3 1/3'],
    ['0.0833 0.0833 0.8333', '1/12 1/12 5/6'],
    ['0.0313 0.9688', '1/32 31/32'],
    ['0.1562 0.1562 0.6875', '5/32 5/32 11/16'],
    ['0.09003057317 0.9099694269', '9003057317/100000000007 90996942690/100000000007'],
    ['33.33% 33.33% 33.33%', '1/3 1/3 1/3'],
    [
      '0.5 0.5000000000001234',
      '2500000000000000/5000000000000617 2500000000000617/5000000000000617',
    ],
  ])('%s is %s, with a note', (written, row) => {
    const notes = [expect.stringMatching(/^state "1": .*literal: true/)];
    expect(firstRow(written.split(' '))).toEqual({ row, notes });
  });

  it.each([
    ['0.3333 0.6667', '3333/10000 6667/10000'],
    ['5.000000000000000000e-01 0.5', '1/2 1/2'],
    ['0.999999999999999 1e-15', '999999999999999/1000000000000000 1/1000000000000000'],
    ['0.123456789012 0.876543210988', '30864197253/250000000000 219135802747/250000000000'],
  ])('%s is taken as written', (written, row) => {
    expect(firstRow(written.split(' '))).toEqual({ row, notes: [] });
  });

  it('is refused with too few digits, or when taken literally', () => {
    expect(() => firstRow(['0.333', '0.333', '0.333'])).toThrow('999/1000');
    expect(() => firstRow(['0.09003057317', '0.9099694279'])).toThrow('not 1');
    expect(() => firstRow(['0.3333', '0.3333', '0.3333'], { literal: true })).toThrow(
      '{ normalize: true }',
    );
    const { row } = firstRow(['0.333333333333333', '0.666666666666667'], { literal: true });
    expect(row).toMatch(/^333333333333333\//);
  });

  it('of rates is mended alike, where its diagonal can confirm the guess', () => {
    const rates = (text) => firstRow(text.split(' '), {}, 'rates').row;
    expect(rates('-0.666667 0.333333 0.333333')).toBe('-2/3 1/3 1/3');
    expect(rates('-0.30000000000000004 0.1 0.2')).toBe('-3/10 1/10 1/5');
    expect(rates('0 0.333333333333')).toBe(
      '-333333333333/1000000000000 333333333333/1000000000000',
    );
    expect(rates('-1234.56789012 1234.56789012')).toBe(
      '-30864197253/25000000 30864197253/25000000',
    );
  });

  it('of four places has the least denominators that a search finds', () => {
    const searched = (units) => {
      for (let den = 1; ; den++) {
        const num = Math.round((units * den) / 1e4);
        if (Math.abs(2e4 * num - 2 * units * den) <= den) return Rational.of(num, den);
      }
    };
    for (let units = 1; units < 5000; units += 2) {
      const rest = Rational.ONE.sub(searched(units));
      const { row } = firstRow([(units / 1e4).toFixed(4), String(rest)]);
      expect(row).toBe(`${searched(units)} ${rest}`);
    }
  });

  it('gives back the fractions that a program exported', () => {
    const exports = [String, (x) => x.toPrecision(15), (x) => x.toExponential(18)];
    const weights = fc.array(fc.integer({ min: 1, max: 1500 }), { minLength: 2, maxLength: 6 });
    fc.assert(
      fc.property(weights, fc.constantFrom(...exports), (list, write) => {
        const total = list.reduce((a, b) => a + b);
        const { row } = firstRow(list.map((weight) => write(weight / total)));
        expect(row).toBe(list.map((weight) => Rational.of(weight, total)).join(' '));
      }),
      { numRuns: 500 },
    );
  });
});

it('sums exactly on both sides of what a double holds', () => {
  const sized = (min) => fc.nat(58).chain((bits) => fc.bigInt(min(bits), 2n ** BigInt(bits)));
  const fraction = fc
    .tuple(
      sized((bits) => -(2n ** BigInt(bits))),
      sized(() => 1n),
    )
    .map(([num, den]) => Rational.of(num, den));
  fc.assert(
    fc.property(fc.array(fraction, { maxLength: 4 }), (values) => {
      expect(rationalSum(values)).toEqual(values.reduce((a, b) => a.add(b), Rational.ZERO));
    }),
    { numRuns: 2000 },
  );
});
