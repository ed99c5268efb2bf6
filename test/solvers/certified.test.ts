/** The balls of the certified solvers hold the fractions of the exact ones, at any precision. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { buildModel } from '../../src/model/build.js';
import { Analysis } from '../../src/solvers/analysis/analysis.js';
import { certifiedGains, certifiedShares } from '../../src/solvers/certified/long-run.js';
import { certifiedMeans, FEW_UNKNOWNS, totalsOn } from '../../src/solvers/certified/totals.js';
import { gainAndValues, solveVector } from '../../src/solvers/long-run.js';
import { holds } from '../support/balls.js';

it('holds a mean of totals, also where the chain leaves too rarely for doubles', () => {
  // A ring of open states, each with a leak to the last state, whose value is known.
  const small = fc.integer({ min: 1, max: 9 }).map(Q.from);
  const rings = fc.array(fc.record({ on: small, leak: small, reward: small, weight: small }), {
    minLength: 2,
    maxLength: 6,
  });
  fc.assert(
    fc.property(
      rings,
      fc.constantFrom(0, -20, -60),
      fc.constantFrom(30, 300),
      (ring, tens, bits) => {
        const size = ring.length;
        const generator = ring.map(({ on, leak }, i) => {
          const rare = leak.mul(Q.from(10).pow(tens));
          return sparse.rowFromEntries(Q, [
            [(i + 1) % size, on],
            [size, rare],
            [i, on.add(rare).neg()],
          ]);
        });
        const known = [...ring.map(() => Q.zero), Q.from(5)];
        const totals = totalsOn(
          [...generator, { columns: [], values: [] }],
          [...ring.keys()],
          known,
          (i) => ring[i].reward,
        );
        const exact = [...solveVector(RATIONALS, totals.g, totals.inflow.map(Q.neg)), known[size]];
        const weights = sparse.rowFromDense(Q, [...ring.map(({ weight }) => weight), Q.one]);
        return holds(certifiedMeans(totals)(weights)(bits), sparse.dot(Q, weights, exact));
      },
    ),
  );
});

describe('two large classes, after a state that leads to both', () => {
  const length = FEW_UNKNOWNS + 1;
  const [first, second, before] = [0, length, 2 * length];
  const states = Array.from({ length: before + 1 }, (_, i) => `s${i}`);
  const next = (i, step) => states[i - (i % length) + ((i + step) % length)];
  const rates = states.map((_, i) =>
    i === before
      ? { [states[first]]: 1, [states[second]]: 2 }
      : { [next(i, 1)]: 1 + (i % 7), [next(i, 2)]: 1 + (i % 3) },
  );
  const analysis = new Analysis(buildModel({ states, rates }));
  const gainsFor = (rewards) => gainAndValues(RATIONALS, analysis.generator, rewards).gain;

  it('hold the gain, whatever share of their precision the classes have to spare', () => {
    const rewards = states.map((_, i) => Q.from(i % 5));
    const gain = certifiedGains(
      analysis,
      (i) => rewards[i],
    )({ columns: [before], values: [Q.one] });
    const exact = gainsFor(rewards)[before];
    for (let bits = 20; bits <= 160; bits += 4) expect(holds(gain(bits), exact)).toBe(true);
  });

  it('hold the share of a state, from a start that is partly in its class', () => {
    const start = { columns: [first, before], values: [Rational.of(1, 4), Rational.of(3, 4)] };
    const share = certifiedShares(analysis, sparse.rowToDense(Q, start, states.length))(5);
    const exact = sparse.dot(Q, start, gainsFor(states.map((_, i) => Q.from(Number(i === 5)))));
    expect(holds(share(60), exact)).toBe(true);
  });
});
