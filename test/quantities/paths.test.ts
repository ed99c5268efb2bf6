import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { HowardError } from '../../src/base/errors.js';
import { ask, createModel } from '../../src/index.js';
import { toLatex } from '../../src/expression/print-latex.js';
import { buildModel } from '../../src/model/build.js';
import { readQuestion } from '../../src/quantities/read.js';
import { asked, valueOrNull } from '../support/ask.js';
import {
  chains,
  language,
  pathsOf,
  risingChains,
  specOf,
  starts,
  sumOverPaths,
} from '../support/paths.js';

const unit = (i) => [0, 1, 2, 3].map((j) => Rational.of(Number(i === j)));
const toNumber = (text) =>
  text
    .split('/')
    .map(Number)
    .reduce((a, b) => a / b);

/** A condition on X_0 gives the start, even one that the initial distribution rules out. */
const keepsStart = (initial, { condition }) =>
  !condition?.text.includes('X_{0}') || initial.every((p) => !p.isZero());

describe('against the sum over all paths', () => {
  it('gives any event and moment over a few steps', () => {
    fc.assert(
      fc.property(chains, starts, language({}), (p, initial, question) => {
        fc.pre(keepsStart(initial, question));
        expect(valueOrNull(specOf(p, initial), question.text)).toBe(
          sumOverPaths(pathsOf(p, initial, 4), question),
        );
      }),
      { numRuns: 200 },
    );
  });

  it('gives any that look at the whole path, on chains that come to rest', () => {
    fc.assert(
      fc.property(risingChains, starts, language({ endless: true }), (p, initial, question) => {
        fc.pre(keepsStart(initial, question));
        expect(valueOrNull(specOf(p, initial), question.text)).toBe(
          sumOverPaths(pathsOf(p, initial, 5), question),
        );
      }),
      { numRuns: 300 },
    );
  });

  it('gives a vector by start, or one value if all starts agree', () => {
    fc.assert(
      fc.property(risingChains, language({ endless: true }), (p, question) => {
        const byStart = [0, 1, 2, 3].map((i) => sumOverPaths(pathsOf(p, unit(i), 5), question));
        const distinct = [...new Set(byStart.filter((value) => value !== null))];
        expect(valueOrNull(specOf(p), question.text)).toEqual(
          distinct.length > 1 ? byStart : (distinct[0] ?? null),
        );
      }),
      { numRuns: 150 },
    );
  });

  it('gives a closed form that is right at every n, also where n passes another time', () => {
    const questions = language({ free: true }).filter(({ text }) => text.includes('n + '));
    fc.assert(
      fc.property(chains, starts, questions, (p, initial, question) => {
        fc.pre(keepsStart(initial, question));
        const paths = pathsOf(p, initial, 5);
        const due = [0, 1, 2, 3].map((n) => sumOverPaths(paths, question, n));
        fc.pre(due.some((value) => value !== null));
        const { formula } = ask(specOf(p, initial), question.text).results[0];
        due.forEach((value, n) => {
          if (value !== null)
            expect(Number(formula.evaluate({ n }, { digits: 15 }))).toBeCloseTo(toNumber(value), 8);
        });
      }),
      { numRuns: 40 },
    );
  });

  it('reads back what it shows, from text and from LaTeX', () => {
    fc.assert(
      fc.property(risingChains, starts, language({ endless: true }), (p, initial, { text }) => {
        const model = createModel(specOf(p, initial));
        fc.pre(valueOrNull(model, text) !== null);
        const { reading, value } = asked(model, text);
        const typeset = toLatex(readQuestion(buildModel(specOf(p, initial)), text).tree);
        expect(asked(model, reading)).toMatchObject({ reading, value });
        expect(asked(model, typeset)).toMatchObject({ reading, value });
      }),
      { numRuns: 60 },
    );
  });
});

/** The mean of `question` from `initial`, by first-step analysis carried to a long horizon in floats. */
function byIteration(p, initial, start, step, finish) {
  let mass = new Map(
    initial.map((chance, i) => [JSON.stringify([i, start(i)]), toNumber(`${chance}`)]),
  );
  for (let k = 0; k < 400; k++) {
    const next = new Map();
    for (const [key, weight] of mass) {
      const [i, memory] = JSON.parse(key);
      p[i].forEach((x, j) => {
        if (x.isZero() || weight < 1e-18) return;
        const to = JSON.stringify([j, step(memory, j, k + 1)]);
        next.set(to, (next.get(to) ?? 0) + weight * toNumber(`${x}`));
      });
    }
    mass = next;
  }
  return [...mass].reduce((total, [key, weight]) => total + weight * finish(JSON.parse(key)[1]), 0);
}

it('follows hitting times round cycles', () => {
  const note = (order, j) => (order.includes(j) ? order : [...order, j]);
  fc.assert(
    fc.property(chains, starts, (p, initial) => {
      const place = (order, j) => (order.includes(j) ? order.indexOf(j) : Infinity);
      const between = (order) =>
        Number(place(order, 1) < place(order, 2) && place(order, 2) < place(order, 3));
      const { decimal } = asked(specOf(p, initial), 'P(T_1 < T_2 < T_3)');
      expect(Number(decimal)).toBeCloseTo(
        byIteration(p, initial, (i) => [i], note, between),
        3,
      );
    }),
    { numRuns: 15 },
  );
});

describe('in continuous time', () => {
  const ratesOf = (p) => ({
    states: [0, 1, 2, 3],
    rates: p.map((row, i) => row.map((x, j) => (i === j ? 0 : `${x.mul(Rational.of(3))}`))),
  });

  /** Watched by a Poisson clock of rate 3, the chain makes the steps of p. */
  it('agrees with the uniformised chain', () => {
    const pairs = [
      ['P(T_1 < T_2 < T_3)', 'P(T_1 < T_2 < T_3)'],
      ['3 E[T_1 | T_1 < T_2]', 'E[T_1 | T_1 < T_2]'],
      ['9 E[T_1^2 | T_1 < T_2]', 'E[T_1 (T_1 + 1) | T_1 < T_2]'],
      ['9 E[N_0(T_3) N_1(T_3) | T_2 < T_3 < inf]', 'E[N_0(T_3) N_1(T_3) | T_2 < T_3 < inf]'],
      ['E[exp(-2 T_{2,3}); X(T_{2,3}) = 3]', 'E[(3/5)^T_{2,3}; T_3 <= T_2]'],
    ];
    fc.assert(
      fc.property(chains, starts, (p, initial) => {
        const model = { ...ratesOf(p), initial: initial.map(String) };
        for (const [inTime, inSteps] of pairs)
          expect(valueOrNull(model, inTime), inTime).toBe(valueOrNull(specOf(p, initial), inSteps));
      }),
      { numRuns: 25 },
    );
  });

  it('mixes the steps by the Poisson law, for events at several times', () => {
    const poisson = (mean) =>
      Array.from({ length: 13 }, (_, k) => k).map((k) => ({
        k,
        chance: Array.from({ length: k }).reduce(
          (x, _, j) => (x * mean) / (j + 1),
          Math.exp(-mean),
        ),
      }));
    const event = (a, b) =>
      `P(X(${a}) in {0, 1} or T_3 <= ${a}, X(${b}) != 0, T_2 > ${b}, T_1 < T_2)`;
    fc.assert(
      fc.property(chains, starts, (p, initial) => {
        const steps = createModel(specOf(p, initial));
        const due = poisson(0.3)
          .slice(0, 8)
          .flatMap((a) =>
            poisson(0.15)
              .slice(0, 6)
              .map(
                (b) => a.chance * b.chance * toNumber(asked(steps, event(a.k, a.k + b.k)).value),
              ),
          );
        const { decimal } = asked(
          { ...ratesOf(p), initial: initial.map(String) },
          event('1/10', '3/20'),
        );
        expect(Number(decimal)).toBeCloseTo(
          due.reduce((a, b) => a + b),
          6,
        );
      }),
      { numRuns: 6 },
    );
  });

  it('gives a formula in t for each side of another time', () => {
    const questions = [
      'P(X(t) = 1 | X(1) = 2)',
      'P(X(t) = 1, T_3 > 1)',
      'P(X(t + 1/2) = 0, X(t) != 0)',
      'E[N_1(t) | X(1) in {0, 1}]',
    ];
    fc.assert(
      fc.property(chains, starts, fc.constantFrom(...questions), (p, initial, question) => {
        const model = createModel({ ...ratesOf(p), initial: initial.map(String) });
        let formula;
        try {
          [{ formula }] = ask(model, question).results;
        } catch (error) {
          fc.pre(!(error instanceof HowardError && /probability 0/.test(error.message)));
          throw error;
        }
        expect(Number(formula.evaluate({ t: '7/4' }, { digits: 12 }))).toBeCloseTo(
          Number(asked(model, question, { at: '7/4' }).decimal),
          8,
        );
      }),
      { numRuns: 12 },
    );
  });
});
