import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Q } from '../../../src/algebra/field.js';
import { Rational } from '../../../src/algebra/rational.js';
import { RATIONALS } from '../../../src/expression/scalar-field.js';
import { buildModel } from '../../../src/model/build.js';
import { requireNumeric } from '../../../src/model/model.js';
import { leavingPolicy } from '../../../src/solvers/decision/arrival/proposal.js';
import { Scalars } from '../../../src/solvers/decision/arrival/scalars.js';
import { valuesAtStarts } from '../../../src/solvers/decision/arrival/values.js';
import { valuationOfChain } from '../../../src/solvers/decision/chain-value.js';
import { optimize } from '../../../src/solvers/decision/optimize.js';
import { partOf } from '../../../src/solvers/decision/part.js';

const numbers = (process) => requireNumeric(process, 'Choosing');

/** Rewards that doubles cannot tell apart, or cannot hold. */
const REWARDS = ['0', '0', '0', '1', '2', '1.00000000000000000001', '1e400', '1e-400'];

/** Moves go mostly to near states, which makes several components, with ties and idle loops. */
function processes(mostActions, rewards = REWARDS) {
  const action = fc.record({
    steps: fc.array(fc.integer({ min: -3, max: 2 }), { minLength: 1, maxLength: 3 }),
    reward: fc.constantFrom(...rewards),
    duration: fc.constantFrom('1', '1/2'),
  });
  const choices = fc.array(fc.array(action, { minLength: 1, maxLength: mostActions }), {
    minLength: 3,
    maxLength: 14,
    size: 'max',
  });
  const kinds = fc.constantFrom('discrete', 'continuous', 'timed');
  const objectives = fc.constantFrom('maximize', 'minimize');
  return fc.tuple(choices, kinds, objectives).map(([all, kind, objective]) => {
    const actions = all.flatMap((own, i) =>
      own.map(({ steps, reward, duration }) => {
        const next = steps.map((step) => Math.min(Math.max(i + step, 0), all.length - 1));
        const counts = all.map((_, j) => next.filter((k) => k === j).length);
        const common = { state: `s${i}`, rewards: reward };
        if (kind === 'continuous') return { ...common, rates: counts.with(i, 0) };
        const transitions = counts.map((count) => `${count}/${steps.length}`);
        return { ...common, transitions, ...(kind === 'timed' && { duration }) };
      }),
    );
    return buildModel({ states: all.map((_, i) => `s${i}`), actions, objective });
  });
}

function journeyOf(process, criterion, starts = [...process.states.keys()]) {
  const goal = (i) => i === 0 || (i === 1 && criterion === 'until');
  return { process, starts, goal, stops: (i) => i <= 1 };
}

function plainValues({ process, stops, goal }, criterion, solve) {
  const all = [...process.states.keys()];
  const model = partOf(process, all, stops).process;
  return solve({ model, criterion, target: all.filter(goal) }).values.map(String);
}

test.each(['reach', 'until'])('%s has the values of plain policy iteration', (criterion) => {
  const property = fc.property(processes(3), (process) => {
    const journey = journeyOf(process, criterion);
    const expected = plainValues(journey, criterion, (problem) => optimize(problem).optimum);
    expect(valuesAtStarts(journey, criterion, numbers).map(String)).toEqual(expected);
    // The proposal only saves time.
    expect(valuesAtStarts(journey, criterion, numbers, leavingPolicy).map(String)).toEqual(
      expected,
    );
    const last = { ...journey, starts: [expected.length - 1] };
    expect(valuesAtStarts(last, criterion, numbers).map(String)).toEqual(expected.slice(-1));
  });
  fc.assert(property, { numRuns: 300 });
});

test.each(['reach', 'until'])('%s has the values of a chain with any rewards', (criterion) => {
  const property = fc.property(processes(1, ['0', '1', '-2', '1/3']), (process) => {
    const journey = journeyOf(process, criterion);
    expect(valuesAtStarts(journey, criterion, numbers).map(String)).toEqual(
      plainValues(journey, criterion, valuationOfChain),
    );
  });
  fc.assert(property, { numRuns: 200 });
});

test.each(['maximize', 'minimize'])(
  'to %s, a choice wins by less than doubles can see',
  (objective) => {
    const ends = ['won', 'lost'].map((state) => ({ state, transitions: { [state]: 1 } }));
    const chances = fc.integer({ min: 1, max: 996 }).map((k) => Rational.of(k, 997));
    // Among the least doubles, a product has hardly a digit.
    const scales = fc.constantFrom(0, -161).map((tens) => Q.from(10).pow(tens));
    const lead = Q.from(10)
      .pow(-30)
      .mul(Q.from(objective === 'maximize' ? 1 : -1));
    const toward = (state, next, p) => ({
      state,
      transitions: { [next]: `${p}`, lost: `${Q.one.sub(p)}` },
    });
    const property = fc.property(chances, chances, scales, (first, second, scale) => {
      const [p, q] = [first.mul(scale), second.mul(scale)];
      const direct = p.mul(q).mul(Q.one.sub(lead));
      const actions = [
        ...ends,
        toward('half', 'won', q),
        toward('s', 'won', direct),
        toward('s', 'half', p),
      ];
      const process = buildModel({ states: ['won', 'lost', 'half', 's'], actions, objective });
      expect(valuesAtStarts(journeyOf(process, 'reach', [3]), 'reach', numbers)).toEqual([
        p.mul(q),
      ]);
    });
    fc.assert(property, { numRuns: 300 });
  },
);

test('a choice among letters is refused, unless the graph makes it', () => {
  const gamble = { state: 's', transitions: { won: 'p', lost: '1-p' } };
  const ends = ['won', 'lost'].map((state) => ({ state, transitions: { [state]: 1 } }));
  const valueWith = (transitions) => {
    const actions = [...ends, gamble, { state: 's', transitions }];
    const process = buildModel({ states: ['won', 'lost', 's'], parameters: ['p'], actions });
    return valuesAtStarts(journeyOf(process, 'reach', [2]), 'reach', numbers).map((value) =>
      String(process.field.toRational(value)),
    );
  };
  expect(valueWith({ won: 1 })).toEqual(['1']);
  expect(() => valueWith({ won: '1/2', lost: '1/2' })).toThrow('Choosing needs numbers');
});

test('values that grow too long are refused', () => {
  const states = Array.from({ length: 600 }, (_, i) => `s${i}`);
  const actions = states.map((state, i) => ({
    state,
    transitions: i < 2 ? { [state]: 1 } : { s1: '1/1000', [i > 2 ? states[i - 1] : 's0']: '0.999' },
  }));
  const process = buildModel({ states, actions });
  const within = (answerDigits, starts = [599]) => {
    const limited = { ...process, limits: { ...process.limits, answerDigits } };
    return valuesAtStarts(journeyOf(limited, 'reach', starts), 'reach', numbers);
  };
  // The values have over a million digits in all, and the last has 3,600.
  expect(within(200_000)).toEqual([Rational.of(999, 1000).pow(598)]);
  expect(() => within(80_000)).toThrow(/so far .* past the limit of 800,000/);
  expect(() => within(200_000, [...states.keys()])).toThrow(
    /held at once .* past the limit of 200,000/,
  );
});

test.each(['reach', 'until'])(
  '%s has the same values if it sweeps at every chance',
  (criterion) => {
    const property = fc.property(
      processes(3),
      fc.array(fc.nat(), { minLength: 1, maxLength: 2 }),
      (process, picks) => {
        const journey = journeyOf(
          process,
          criterion,
          picks.map((k) => process.states.length - 1 - (k % 3)),
        );
        const expected = valuesAtStarts(journey, criterion, numbers);
        const crowded = vi.spyOn(Scalars.prototype, 'isCrowded', 'get').mockReturnValue(true);
        try {
          expect(valuesAtStarts(journey, criterion, numbers)).toEqual(expected);
        } finally {
          crowded.mockRestore();
        }
      },
    );
    fc.assert(property, { numRuns: 500 });
  },
);

test('a value that was let go gets a new place when it comes again', () => {
  const scalars = new Scalars(RATIONALS);
  const [lost, kept] = [Rational.of(1, 3), Rational.of(1, 7)];
  const places = [lost, kept].map((value) => scalars.place(value));
  expect(scalars.double(2)).toBe(1 / 3);
  expect(scalars.sweep(2, [places[1]]).map((place) => scalars.values[place])).toEqual([kept]);
  expect(scalars.double(2)).toBe(1 / 7);
  expect(scalars.values[scalars.place(lost)]).toEqual(lost);
});

test('sums of products are in lowest terms, and equal fractions share a place', () => {
  const parts = fc.constantFrom(1n, 2n, 3n, 12n, 2n ** 70n, 6n ** 40n, 7n ** 200n, 2147483630n);
  const fractions = fc
    .tuple(fc.constantFrom(-1n, 0n, 1n, 5n), parts, parts)
    .map(([sign, num, den]) => Rational.of(sign * num, den));
  const sums = fc.array(fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 4 }), { maxLength: 6 });
  const property = fc.property(fc.array(fractions, { minLength: 1 }), sums, (given, picks) => {
    const scalars = new Scalars(RATIONALS);
    for (const value of given) expect(scalars.values[scalars.place(value)]).toEqual(value);
    const { values } = scalars;
    for (const terms of picks) {
      const pairs = terms.map((pair) => pair.map((k) => k % values.length));
      const expected = pairs.reduce((sum, [a, b]) => sum.add(values[a].mul(values[b])), Q.zero);
      expect(values[scalars.dot(pairs.flat())]).toEqual(expected);
    }
    expect(new Set(values.map(String)).size).toBe(values.length);
  });
  fc.assert(property, { numRuns: 300 });
});
