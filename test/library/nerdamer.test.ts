import fc from 'fast-check';
import nerdamer from 'nerdamer';
import 'nerdamer/Calculus.js';
import { describe, expect, it } from 'vitest';
import { approximate } from '../../src/algebra/decimal.js';
import { example, invert, readModel, resolvent, transient } from '../../src/index.js';
import { fromNerdamer, toNerdamer } from '../../src/nerdamer.js';
import { awkwardTransitions, powersOf } from '../support/spectra.js';

const valueOf = (e, values) => Number(e.evaluate(values).text('decimals'));

describe('toNerdamer', () => {
  it('gives closed forms that nerdamer evaluates to the powers of P', () => {
    let converted = 0;
    fc.assert(
      fc.property(
        awkwardTransitions.filter((p) => p.length <= 6),
        (p) => {
          const result = transient(
            p.map((row) => row.map(String)),
            { from: 1 },
          );
          if (result.toSympy().includes('RootSum')) return;
          const [row] = toNerdamer(result);
          converted++;
          powersOf(p, 4).forEach(([expected], n) =>
            row.forEach((entry, j) =>
              expect(valueOf(entry, { n })).toBeCloseTo(approximate(expected[j]), 6),
            ),
          );
        },
      ),
      { numRuns: 25 },
    );
    expect(converted).toBeGreaterThan(15);
  });

  it('gives expressions to go on with', () => {
    const [[entry]] = toNerdamer(transient(example('repairable')));
    expect(valueOf(nerdamer.diff(entry, 't'), { t: 0, lambda: 3, mu: 5 })).toBe(-3);
    const [[inverse]] = toNerdamer(resolvent(example('toymaker-chain')));
    expect(inverse.sub('z', '1/2').text('fractions')).toBe('28/19');
  });

  it('says what nerdamer cannot hold', () => {
    expect(() => toNerdamer(invert('1/(s^3 + s + 1)'))).toThrow(/sum over the roots/);
    expect(() =>
      toNerdamer(
        transient([
          ['1 - e', 'e'],
          [1, 0],
        ]),
      ),
    ).toThrow(/same value/);
  });
});

describe('fromNerdamer', () => {
  it('gives text that invert reads', () => {
    const [[entry]] = invert(fromNerdamer(nerdamer('1/((1-z)*(1-z/10))'))).entries();
    expect(String(entry)).toBe('10/9 - 1/9*(1/10)^n');
  });

  it('gives a matrix that reads as a model', async () => {
    const model = await readModel(fromNerdamer(nerdamer('matrix([1-a,a],[2/5,3/5])')));
    expect(transient(model, { at: 1 }).toJSON().value).toEqual([
      ['1 - a', 'a'],
      ['2/5', '3/5'],
    ]);
  });
});
