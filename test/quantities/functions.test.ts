import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { ask, createModel, example } from '../../src/index.js';
import { asked } from '../support/ask.js';
import { chains, specOf } from '../support/paths.js';

const number = (text) => Rational.of(...text.split('/').map(BigInt));
const product = (a, b) =>
  a.map((row) => b.map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));
const expectNear = (got, due) =>
  got.flat().forEach((x, k) => expect(x).toBeCloseTo(due.flat()[k], 9));

describe('quantiles', () => {
  it('are the first step at which the law reaches the level', () => {
    fc.assert(
      fc.property(chains, fc.constantFrom('1/4', '1/2', '9/10', '1'), (p, level) => {
        const model = createModel(specOf(p));
        const law = asked(model, 'P_0(T_3 <= n)', { at: '0..60' }).value.map(number);
        const due = law.findIndex((chance) => chance.compare(number(level)) >= 0);
        const ever = number(asked(model, 'P_0(T_3 < inf)').value);
        const question = `quantile(T_3, ${level} | X_0 = 0)`;
        if (due >= 0) expect(asked(model, question).value).toBe(`${due}`);
        else if (ever.compare(number(level)) <= 0)
          expect(() => ask(model, question)).toThrow(/undefined/);
        else expect(Number(asked(model, question).value)).toBeGreaterThan(60);
      }),
      { numRuns: 40 },
    );
  });

  it('have every digit right in continuous time', () => {
    // Two stages of rate 1: 1 − (1 + t)e^(−t) = 1/2 at t = −1 − W₋₁(−1/(2e)).
    const stages = {
      rates: [
        [0, 1, 0],
        [0, 0, 1],
        [0, 0, 0],
      ],
      initial: 1,
    };
    expect(asked(stages, 'median(T_3)', { digits: 20 }).decimal).toBe('1.6783469900166606534');
  });

  it('are written out for an exponential time', () => {
    expect(asked(example('repairable'), 'quantile(T_down, 0.9)').formula).toBe('ln(10)/lambda');
  });
});

describe('derivatives', () => {
  it.each(['MTTF', 'A(2)', 'E[T_down^2]', 'E[N_one(3)]'])(
    'of %s match a central difference',
    (question) => {
      const at = (mu) =>
        Number(
          asked(example('parallel-units', { set: { lambda: '1/2', mu } }), question, { digits: 17 })
            .decimal,
        );
      const [{ value, formula }] = ask(example('parallel-units'), `diff(${question}, mu)`).results;
      const slope = (formula ?? value).evaluate({ lambda: '1/2', mu: 2 }, { digits: 12 });
      expect(Number(slope)).toBeCloseTo((at('2.0001') - at('1.9999')) / 0.0002, 6);
    },
  );

  it('by t are taken before a time is put in', () => {
    const model = example('repairable', { set: { lambda: 3, mu: 1 } });
    expect(asked(model, '-diff(R(t), t)/R(t)', { at: '0,2' }).value).toEqual(['3', '3']);
  });

  it('of a generating function give the mean', () => {
    const [{ formula }] = ask(example('toymaker-chain'), 'diff(E_2[z^T_1], z)').results;
    expect(formula.evaluate({ z: 1 }).toFraction()).toBe('5/2');
  });
});

describe('argmax and argmin', () => {
  const model = example('gamblers-ruin');

  it.each([
    ['argmax(E_2[T_{0,4}], p, 0..1)', '0.5'],
    ['argmax(p (1 - p)/(4 - p), p, 0..1)', '0.5358983849'],
    ['argmin(p + 2/p, p, 0..inf)', '1.414213562'],
    ['argmax(p - p^4, p, 0..1)', '0.6299605249'],
    ['argmax(P_2(T_4 < T_0), p, 0..3/4)', '0.75'],
    ['argmax(1/(1 + p^2), p, -1..inf)', '0'],
  ])('%s', (question, decimal) => {
    expect(asked(model, question).decimal).toBe(decimal);
  });

  it('name a tie between irrational points', () => {
    expect(asked(model, 'argmin((p^2 - 2)^2 (p^2 - 2 + 3), p, -2..2)')).toMatchObject({
      decimal: '-1.414213562',
      notes: ['It is as good at 1.41421.'],
    });
  });

  it.each([
    ['argmax(p/(1 + p), p, 0..inf)', /no greatest value/],
    ['argmax(1/p, p, 0..1)', /no greatest value/],
    ['argmin(1/(2p - 1), p, 0..1)', /pole inside/],
    ['argmax(3, p, 0..1)', /does not depend on p/],
  ])('%s has no answer', (question, cause) => {
    expect(() => ask(model, question)).toThrow(cause);
  });

  it('are no worse than any point of a grid', () => {
    const coefficients = fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 3, maxLength: 6 });
    fc.assert(
      fc.property(coefficients, (c) => {
        fc.pre(c[1] !== 0);
        const f = (x) => c.reduce((sum, a, k) => sum + a * x ** k, 0) / (1 + x * x);
        const text = `(${c.map((a, k) => `(${a}) p^${k}`).join(' + ')})/(1 + p^2)`;
        const best = f(Number(asked(model, `argmax(${text}, p, -2..2)`).decimal));
        for (let x = -2; x <= 2; x += 1 / 64) expect(f(x)).toBeLessThan(best + 1e-7);
      }),
      { numRuns: 40 },
    );
  });
});

describe('roots and logarithms of P', () => {
  /** More than half of each row stays, so every eigenvalue has a positive real part. */
  const lazyChains = chains.map((p) =>
    p.map((row, i) => row.map((x, j) => x.add(Rational.of(i === j ? 2 : 0)).div(Rational.of(3)))),
  );
  const floats = (p) => p.map((row) => row.map(({ num, den }) => Number(num) / Number(den)));

  it('multiply back to P, and say whether they are a model', () => {
    fc.assert(
      fc.property(lazyChains, (p) => {
        const { decimal, notes } = asked(specOf(p), 'P^(1/3)', { digits: 14 });
        const root = decimal.map((row) => row.map(Number));
        expectNear(product(root, product(root, root)), floats(p));
        expect(notes[0].includes('not a valid')).toBe(root.flat().some((x) => x < 0));
      }),
      { numRuns: 20 },
    );
  });

  it('match the series of ln P', () => {
    fc.assert(
      fc.property(lazyChains, (p) => {
        const step = floats(p).map((row, i) => row.map((x, j) => Number(i === j) - x));
        let [power, due] = [step, step.map((row) => row.map(() => 0))];
        for (let k = 1; k < 90; k++, power = product(power, step))
          due = due.map((row, i) => row.map((x, j) => x - power[i][j] / k));
        expectNear(
          asked(specOf(p), 'ln(P)', { digits: 14 }).decimal.map((row) => row.map(Number)),
          due,
        );
      }),
      { numRuns: 20 },
    );
  });

  it('are exact where the root is rational', () => {
    fc.assert(
      fc.property(lazyChains, (p) => {
        expect(asked(specOf(p), '(P^2)^(1/2)').value).toEqual(specOf(p).transitions);
      }),
      { numRuns: 10 },
    );
  });

  it('are refused where there is no principal one', () => {
    expect(() => ask(example('periodic'), 'sqrt(P)')).toThrow(/negative eigenvalue/);
    expect(() =>
      ask(
        [
          ['1/2', '1/2'],
          ['1/2', '1/2'],
        ],
        'ln(P)',
      ),
    ).toThrow(/eigenvalue 0/);
  });
});
