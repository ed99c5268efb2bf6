import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { buildModel } from '../../src/model/build.js';
import { ask, check, example, readModel } from '../../src/index.js';
import { asked } from '../support/ask.js';
import { allPolicies, compareValues, processSpecs } from '../support/decisions.js';

const RELATIONS = { '>': [1], '>=': [0, 1], '<': [-1], '<=': [-1, 0] };
const valueOf = (text) =>
  text === 'Infinity' ? text : Rational.of(...text.split('/').map(BigInt));
const shown = ({ value, decimal }) => value ?? Number(decimal);
const subsets = fc.subarray([0, 1, 2, 3]);

/** Small processes from s0, with the labels a and b. */
const labelled = (kinds, rewards = [0, 0, 1, 2]) =>
  fc.tuple(processSpecs({ kinds, rewards }), subsets, subsets).map(([spec, a, b]) => {
    const named = (set) => set.flatMap((i) => spec.states[i] ?? []);
    return { ...spec, initial: 's0', labels: { a: named(a), b: named(b) } };
  });
const firstActions = (spec) => ({
  ...spec,
  actions: spec.states.map((name) => spec.actions.find(({ state }) => state === name)),
});
const chains = (...kinds) => labelled(kinds).map(firstActions);

describe('against the textbook notation', () => {
  const arrives = 'T_b < T[not a and not b]';
  const PAIRS = [
    ['P=? [ F "b" ]', 'P(T_b < inf)'],
    ['P=? [ "a" U "b" ]', `P(${arrives})`],
    ['P=? [ "a" U<=3 "b" ]', `P(${arrives}, T_b <= 3)`],
    ['P=? [ F<2 "b" ]', 'P(T_b < 2)'],
    ['P=? [ F=2 "b" ]', 'P(X(2) in b)'],
    ['P=? [ G<=2 "a" ]', 'P(T[not a] > 2)'],
    ['P=? [ !(G "a") ]', 'P(T[not a] < inf)'],
    ['P=? [ "a" W "b" ]', 'P(not T[not a and not b] < T_b)'],
    ['P=? [ "a" R<=2 "b" ]', 'P(T[not b] > 2 or T[a and b] < T[not b])'],
    ['S=? [ "a" ]', 'pi[a]'],
    ['R=? [ C<=3 ]', 'v[s0](3)'],
    ['R=? [ S ]', 'g'],
  ];

  it('agrees on any chain, in steps or in continuous time', () => {
    fc.assert(
      fc.property(chains('discrete', 'continuous'), fc.constantFrom(...PAIRS), (spec, pair) => {
        const [property, question] = pair.map((text) => shown(asked(spec, text)));
        expect(property).toBe(question);
      }),
      { numRuns: 150 },
    );
  });

  it('gives a lower bound as the sum over the states at that time', () => {
    fc.assert(
      fc.property(chains('continuous'), (spec) => {
        const from = (state) => `P_${state}(${arrives}, T_b <= 1/2)`;
        const sum = spec.states.map((s) => `P(X(1) = ${s}, T[not a] > 1) * ${from(s)}`).join(' + ');
        const [property, question] = ['P=? [ "a" U[1,1.5] "b" ]', sum].map((q) => asked(spec, q));
        expect(Number(property.decimal)).toBe(Number(question.decimal));
      }),
      { numRuns: 25 },
    );
  });

  it('gives closed forms whose values are those at fixed times', () => {
    const paths = ['F<=n "b"', '"a" U>n "b"', 'G[n,n+1] "a"', '"a" U[1,n] "b"'];
    fc.assert(
      fc.property(chains('discrete'), fc.constantFrom(...paths), (spec, path) => {
        const [{ formula }] = ask(spec, `P=? [ ${path} ]`).results;
        const fixed = asked(spec, `P=? [ ${path.replaceAll('n', '3')} ]`);
        expect(Number(formula.evaluate({ n: 3 }, { digits: 10 }))).toBe(Number(fixed.decimal));
      }),
      { numRuns: 40 },
    );
  });
});

describe('against every policy', () => {
  const extremes = (values) => {
    const sorted = values.toSorted(compareValues);
    return [sorted[0], sorted.at(-1)].map(String);
  };
  const optima = (spec, [operator, path]) =>
    ['min', 'max'].map((end) => asked(spec, `${operator}${end}=? [ ${path} ]`).value);
  const UNBOUNDED = [
    ['P', '"a" U "b"'],
    ['P', 'G "a"'],
    ['P', '"a" W "b"'],
    ['P', 'X "b"'],
    ['S', '"a"'],
    ['R', 'F "b"'],
    ['R', 'C'],
    ['R', 'S'],
  ];

  it('finds the least and the greatest value of a stationary policy', () => {
    const specs = labelled(['discrete', 'continuous', 'semi-Markov']);
    fc.assert(
      fc.property(specs, fc.constantFrom(...UNBOUNDED), (spec, property) => {
        const values = allPolicies(buildModel(spec)).map((policy) => {
          const options = { policy: policy.map((k) => k + 1) };
          return valueOf(asked(spec, `${property[0]}=? [ ${property[1]} ]`, options).value);
        });
        expect(optima(spec, property)).toEqual(extremes(values));
      }),
      { numRuns: 80 },
    );
  });

  /** The best over all ways to choose by the path so far, of a function of whole paths. */
  const overHistories = ({ actions }, steps, score, end) => {
    const best = (path) => {
      if (path.length > steps) return Rational.of(Number(score(path)));
      const means = actions[path.at(-1)].map(({ row }) =>
        row.columns.map((j, k) => row.values[k].mul(best([...path, j]))).reduce((x, y) => x.add(y)),
      );
      return means.toSorted(compareValues).at(end);
    };
    return `${best([0])}`;
  };

  it('finds those over histories where there are bounds', () => {
    const times = fc.tuple(fc.nat(2), fc.nat(2));
    const signs = fc.constantFrom('U', 'R', 'W');
    fc.assert(
      fc.property(labelled(['discrete']), times, signs, (spec, [from, more], sign) => {
        const model = buildModel(spec);
        const [a, b] = ['a', 'b'].map((name) => (i) => model.labels.get(name).includes(i));
        const until = (path, through, goal) =>
          path.some((i, k) => k >= from && goal(i) && path.slice(0, k).every(through));
        const not = (holds) => (i) => !holds(i);
        const score = {
          U: (path) => until(path, a, b),
          R: (path) => !until(path, not(a), not(b)),
          W: (path) => !until(path, not(b), (i) => !a(i) && !b(i)),
        }[sign];
        expect(optima(spec, ['P', `"a" ${sign}[${from},${from + more}] "b"`])).toEqual(
          [0, -1].map((end) => overHistories(model, from + more, score, end)),
        );
      }),
      { numRuns: 120 },
    );
  });

  it('meets a threshold just where the worst value does', () => {
    const paths = ['"a" U "b"', 'G "a"', 'F<=2 "b"', '"a" U>=2 "b"', 'G[1,3] "a"', 'X "a"'];
    const thresholds = fc.tuple(
      fc.constantFrom(...Object.keys(RELATIONS)),
      fc.constantFrom('0', '1', '1/2'),
    );
    const specs = fc.oneof(labelled(['discrete']), chains('continuous'));
    fc.assert(
      fc.property(specs, fc.constantFrom(...paths), thresholds, (spec, path, [relation, p]) => {
        const worst = asked(spec, `P${relation[0] === '>' ? 'min' : 'max'}=? [ ${path} ]`, {
          digits: 30,
        });
        const sign = worst.value
          ? valueOf(worst.value).compare(valueOf(p))
          : p === '1/2'
            ? Math.sign(worst.decimal - 0.5)
            : 1 - 2 * p;
        expect(asked(spec, `P${relation}${p} [ ${path} ]`).value).toBe(
          RELATIONS[relation].includes(sign),
        );
      }),
      { numRuns: 150 },
    );
  });
});

const WALK = `dtmc
module walk
  x : [0..4];
  [step] x > 0 & x < 4 -> 1/3 : (x'=x+1) + 2/3 : (x'=x-1);
endmodule
init x = 2 endinit
label "won" = x = 4;
rewards "steps" [step] true : 1; endrewards
rewards "height" true : x; endrewards`;
const program = (text) => readModel(text, { fileName: 'm.prism' });
const walk = await program(WALK);
const ring = await program(`ctmc module m x : [0..2];
  [] x = 0 -> 1 : (x'=1) + 1 : (x'=2) + 2 : true; [] x > 0 -> 3 : (x'=0); endmodule`);

describe('formulas on states', () => {
  it.each([
    ['R=? [ F x=0 | "won" ]', '18/5'],
    ['R{2}=? [ I=1 ]', '5/3'],
    ['R{"steps"}=? [ I=1 ]', '0'],
    ['R{"steps"}=? [ F "won" ]', 'Infinity'],
    ['R{"steps"}=? [ C ]', '18/5'],
    ['P=? [ F P>0.4 [ F "won" ] ]', '3/7'],
    ['P=? [ F<0 x=2 ]', '0'],
    ['P=? [ F "won" ] = 1/5', true],
    ['x=2 => P<=1/5 [ F "won" ] & !P<1/5 [ F "won" ]', true],
    ['x=3 ? 7 : min(1, 2*P=? [ F "won" ])^2', '4/25'],
    ['floor(R=? [ C ]) + mod(filter(count, "deadlock"), 2)', '3'],
    ['filter(min, P=? [ F "won" ], x>0)', '1/15'],
    ['filter(max, P=? [ F "won" ], x<4)', '7/15'],
    ['filter(avg, x + P=? [ F "won" ], x>2)', '127/30'],
    ['filter(sum, P=? [ F<=1 "won" ])', '4/3'],
    ['filter(sum, x, false)', '0'],
    ['filter(count, P>0 [ F "won" ])', '4'],
    ['filter(forall, P>=1 [ F "deadlock" ])', true],
    ['filter(exists, "won", "init")', false],
    ['filter(state, P=? [ F "won" ], x=1)', '1/15'],
    ['filter(first, x, filter(argmax, R=? [ C ]))', '2'],
    ['filter(range, x, x>1)', ['2', '4']],
    ['filter(print, x>2, x>1)', [false, true, true]],
    ['P=? [ F "won" {x<4}{max} ]', '7/15'],
    ['P=? [ F "won" ] - P(T_won < inf)', '0'],
  ])('%s', (text, value) => expect(asked(walk, text).value).toEqual(value));

  it('counts a jump back to the same state as a step', () => {
    expect(asked(ring, 'P=? [ X x=0 ]').value).toBe('1/2');
  });

  it('takes the greatest of irrational values that are equal', () => {
    const [best, one] = ['max', 'first'].map((name) => `filter(${name}, P=? [ F<=1 x=0 ], x>0)`);
    expect(asked(ring, best).decimal).toBe(asked(ring, one).decimal);
  });

  it('gives from many states at once what it gives from each', async () => {
    const line = await program(`ctmc module m x : [0..11];
      [] x < 11 -> 1 : (x'=x+1); [] x > 0 -> 2 : (x'=x-1); endmodule`);
    for (const path of ['x>0 U[1,2] x>8', 'G<=1 x<9']) {
      const all = asked(line, `filter(print, P=? [ ${path} ])`).decimal;
      const each = line.states.map(
        (initial) => asked(line, `P=? [ ${path} ]`, { initial }).decimal,
      );
      expect(all).toEqual(each);
    }
  });

  it('decides a threshold that doubles cannot', () => {
    const [sure, near] = ['P>=1 [ F<=100 x>0 ]', 'P>1-1e-80 [ F<=100 x>0 ]'];
    expect([sure, near].map((text) => asked(ring, text).value)).toEqual([false, true]);
  });

  it('tells a strict lower bound of 0 from a weak one', () => {
    const values = ['>=0', '>0'].map((bound) => asked(ring, `P=? [ x>0 U${bound} x=0 ]`).value);
    expect(values).toEqual(['1', '0']);
  });

  it('keeps parameters, and needs no numbers for 0 and 1', () => {
    const model = example('repairable');
    expect(asked(model, 'S=? [ "up" ] * (lambda + mu)').value).toBe('mu');
    expect(asked(model, 'P>=1 [ F "down" ] & P<1 [ F<=5 "down" ]').value).toBe(true);
    expect(asked(model, 'P=? [ F<=t "down" ]').formula).toBe('1 - exp(-lambda*t)');
    expect(asked(model, 'diff(S=? [ "up" ], mu)').value).toBe(
      asked(model, 'diff(pi[up], mu)').value,
    );
  });

  it('decides a threshold at each of several times', () => {
    const { value } = asked(walk, 'P>0.12 [ F<=n "won" ]', { at: '2..4' });
    expect(value).toEqual([false, false, true]);
  });
});

describe('the start', () => {
  const ruin = 'P=? [ F "won" ]';

  it('gives a range over several initial states, and a truth for all of them', async () => {
    const model = await program(WALK.replace('x = 2 endinit', 'x = 1 | x = 2 endinit'));
    expect(asked(model, ruin)).toMatchObject({
      value: ['1/15', '1/5'],
      notes: [expect.stringMatching(/2 initial/)],
    });
    expect(asked(model, 'P>0.1 [ F "won" ]').value).toBe(false);
    expect(asked(model, 'P=? [ F "deadlock" ]').value).toBe('1');
  });

  it('gives the mean under a distribution', () => {
    expect(asked(walk, ruin, { initial: [0, '1/2', '1/2', 0, 0] }).value).toBe('2/15');
  });

  it('is state 0 of an export that marks none, and open in another model', async () => {
    const text = '3 4\n0 1 0.25\n0 2 0.75\n1 1 1\n2 2 1\n';
    const model = await readModel(text, { fileName: 'm.tra' });
    expect(asked(model, 'P=? [ F "1" ]').value).toBe('1/4');
    expect(asked(example('toymaker-chain'), 'P=? [ X "successful" ]').value).toEqual([
      '1/2',
      '2/5',
    ]);
  });
});

describe('claims', () => {
  it.each([
    ['P=? [ F "won" ] = 1/5', 'exact'],
    ['"steps": R=? [ F x=0 | x=4 ] = 3.5', 'wrong'],
    ['1 - P=? [ F x=3 ] ≈ 0.571', 'rounded'],
    ['P=? [ F "won" ] = P(T_won < inf)', 'exact'],
    ['P>=1 [ F "won" ]', 'wrong'],
    ['x=2 & P>=1 [ F "won" ] = false', 'exact'],
    ['P=? [ F<=n x!=2 ] = 1, n >= 1', 'exact'],
  ])('%s is %s', (claim, verdict) => expect(check(walk, [claim]).results[0].verdict).toBe(verdict));
});
