import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toPlaces } from '../../src/algebra/decimal.js';
import { Rational } from '../../src/algebra/rational.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askCheck } from '../../src/questions/check.js';
import { askSolve } from '../../src/questions/solve.js';
import { claimsIn } from '../../src/verify/pasted.js';
import { howard } from '../support/cli.js';
import { smallChains } from '../support/small-chains.js';

const MODELS = {
  wheel: { rates: [{ 2: 1 }, { 3: 1 }, { 1: 1 }] },
  golden: {
    transitions: [
      ['1/2', '1/2', 0],
      ['1/2', 0, '1/2'],
      [0, 0, 1],
    ],
  },
  surds: {
    transitions: [
      ['.7', '.2', '.1'],
      ['.3', '.5', '.2'],
      ['.2', '.4', '.4'],
    ],
  },
  signed: {
    parameters: ['r'],
    transitions: [
      ['1/2', '1/2'],
      ['1/2', '1/2'],
    ],
    rewards: ['r', 0],
  },
  tilted: {
    parameters: ['a'],
    transitions: [
      ['1/2 + a', '1/2 - a'],
      [1, 0],
    ],
  },
  shadowed: { parameters: ['g'], transitions: [[1]], rewards: ['2g'] },
};

const results = (name, claims, options = {}) =>
  askCheck(buildModel(MODELS[name] ?? exampleSpec(name)), claims, options).data.results;
const result = (name, claim, options = {}) => results(name, [claim], options)[0];

describe('any question, any answer', () => {
  test.each([
    ['toymaker-chain', 'pi P = pi', 'exact'],
    ['toymaker-chain', 'pi[1] = pi[2]', 'wrong'],
    ['toymaker-chain', 'pi = pi P^n', 'exact'],
    ['toymaker-chain', 'pi (P - I) = 0', 'exact'],
    ['toymaker-chain', 'pi = 4/9, 5/9', 'exact'],
    ['toymaker-chain', 'pi = 5/9, 4/9', 'wrong'],
    ['toymaker-chain', 'pi[1] = 4/9 ≈ 0.444', 'rounded'],
    ['toymaker-chain', 'pi[1] = 4/9 ≈ 0.445', 'wrong'],
    ['toymaker-chain', 'pi[1] = 5/9 ≈ 0.444', 'wrong'],
    ['toymaker-chain', 'P^n = V D^n V^-1 where V = [1 5; 1 -4], D = [1 0; 0 0.1]', 'exact'],
    ['toymaker-chain', 'P^n = V D^n V^-1 where V = [1 4; 1 -5], D = [1 0; 0 0.1]', 'wrong'],
    ['toymaker-chain', 'P^n = [.5 .5; .4 .6]^n', 'exact'],
    ['toymaker-chain', 'E[z^T_2] = [z/(2 - z), 1]', 'exact'],
    ['toymaker-chain', 'H[1,1](n)/H[1,2](n) = (4 10^n + 5)/(5 10^n - 5)', 'exact'],
    ['toymaker-chain', 'H[1,1](n)/H[1,2](n) = (4 10^n + 5)/(5 10^n - 4)', 'wrong'],
    ['toymaker-chain', 'H[1,1](n) = (4 10^n + 5)(n - 3)/(9 10^n (n - 3))', 'wrong'],
    ['toymaker-chain', 'H[1,1](n) = (4 10^n + 5)(n + 3)/(9 10^n (n + 3))', 'exact'],
    ['toymaker-chain', 'v[1](n) → n + 50/9', 'exact'],
    ['toymaker-chain', 'v[1](n) \\to n + 10', 'wrong'],
    ['toymaker-chain', 'reversible = yes', 'exact'],
    ['toymaker-chain', 'reversible = false', 'wrong'],
    ['two-classes', 'E_1[T_2] = \\infty', 'exact'],
    ['two-classes', 'E_3[T_2] = 3', 'wrong'],
    ['foreman-chain', 'P_1(X(t) = 1 | X(1) = 1) = 4/9 + 5/9 e^(9 - 9t), t ≥ 1', 'exact'],
    ['foreman-chain', 'P_1(X(t) = 1 | X(1) = 1) = 4/9 + 5/9 e^(9 - 9t)', 'wrong'],
    ['foreman-chain', 'P(t) = exp([-5 5; 4 -4] t)', 'exact'],
    ['wheel', 'eigenvalues = -3/2 ± sqrt(3)/2 i, 0', 'exact'],
    ['wheel', 'eigenvalues = {-1.5 - 0.866i, 0, -1.5 + 0.866i}', 'rounded'],
    ['wheel', 'eigenvalues = 0, -1.5 + 0.866i, -1.5 + 0.866i', 'wrong'],
    ['wheel', 'eigenvalues = 0, -1.5, -1.5', 'wrong'],
    [
      'golden',
      'P^n = V D^n V^-1 where V = [1, a, b; 1, 1, 1; 1, 0, 0], D = [1, 0, 0; 0, a/2, 0; 0, 0, b/2], a = (1 + sqrt(5))/2, b = (1 - sqrt(5))/2',
      'exact',
    ],
    ['gamblers-ruin', 'P=? [F "rich"] = P(T_rich < inf)', 'exact'],
    ['shadowed', 'g = 2g', 'exact'],
    ['signed', 'g = sqrt(r^2)/2', 'wrong'],
    ['signed', 'g = r/2 + sqrt(r^2) - sqrt((-r)^2)', 'exact'],
    ['tilted', 'H[1,1](1) = 1/2 + sqrt(a^2)', 'wrong'],
    ['two-state', 'H[1,2](1) = sqrt(a^2)', 'exact'],
  ])('%s: %s is %s', (name, claim, verdict) => expect(result(name, claim).verdict).toBe(verdict));

  test('an answer by start is judged even where there is a start', () => {
    const claims = ['g = 3/2', 'g = [1, 2, 3/2]', 'g = [3/2, 3/2, 3/2]'];
    const verdicts = results('two-classes', claims, { initial: 3 }).map((r) => r.verdict);
    expect(verdicts).toEqual(['exact', 'exact', 'wrong']);
  });

  test.each([
    [{}, 'd = [1, 1]', /lower than the best by 1\./],
    [{ minimize: true }, 'd = [2, 2]', /higher than the best by 1\./],
    [{ minimize: true, horizon: 1 }, 'd[1] = 1', /higher than the best by 2\./],
  ])('with %o, %s loses in the right direction', (options, claim, reason) => {
    expect(result('toymaker', claim, options).reason).toMatch(reason);
  });
});

describe('rounded formulas', () => {
  test.each([
    ['toymaker-chain', 'H[1,1](n) = 0.4444 + 0.5556 (0.1)^n', 'rounded'],
    ['toymaker-chain', 'H[1,1](n) = 0.4444 + 0.5555 (0.1)^n', 'wrong'],
    ['toymaker-chain', 'H[1,1](n) = 0.4444', 'wrong'],
    ['toymaker-chain', 'H[1,1](n) = 0.4444 + 0.5556 (0.1)^n + 0.0001 (0.5)^n', 'wrong'],
    ['toymaker-chain', 'H[1,2](n) = 0.556 (1 - 0.1^n)', 'rounded'],
    ['toymaker-chain', 'H[1,2](n) = 0.5 (1 - 0.1^n)/(1 - 0.2)', 'wrong'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5 0.1^(n + 1)', 'wrong'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 10^-99 + 5/9 0.1^n', 'wrong'],
    ['toymaker-chain', 'pi[1] = 0.5/1.0', 'wrong'],
    ['toymaker-chain', '(I - zP)^-1[1,1] = 0.444/(1 - z) + 0.556/(1 - 0.1z)', 'rounded'],
    ['surds', 'H[1,1](n) = 0.4681 + 0.5217*0.4414^n + 0.0102*0.1586^n', 'rounded'],
    ['surds', 'H[1,1](n) = 0.4681 + 0.0102*0.4414^n + 0.5217*0.1586^n', 'wrong'],
    ['wheel', 'H[1,2](t) = 0.333 + 0.667 e^(-1.5t) sin(0.866t - 0.524)', 'rounded'],
    ['wheel', 'H[1,2](t) = 0.333 + 0.667 e^(-1.5t) sin(0.866t - 0.525)', 'wrong'],
    ['wheel', 'H[1,2](t) = 1/3 + e^(-1.5t) (0.577 sin(0.866t) - 0.333 cos(0.866t))', 'rounded'],
    ['wheel', 'H[1,2](t) = 1/3 + e^(-1.5t) (0.577 sin(0.866t) + 0.333 cos(0.866t))', 'wrong'],
    ['wheel', 'H[1,2](t) = 1/3 + 0.577 e^(-1.5t) sin(0.866t)', 'wrong'],
    ['parallel-units', 'MTTF = 1.5/λ + 0.5 μ/λ^2', 'exact'],
    ['repairable', 'pi[up]/3 = 0.333 μ/(λ + μ)', 'rounded'],
  ])('%s: %s is %s', (name, claim, verdict) => expect(result(name, claim).verdict).toBe(verdict));

  test('a two-state formula is rounded just if each decimal is', () => {
    const chance = fc.integer({ min: 1, max: 96 });
    const nudges = fc.tuple(...Array(3).fill(fc.constantFrom(0, 0, 0, 1, -1)));
    fc.assert(
      fc.property(chance, chance, nudges, (a, b, nudge) => {
        fc.pre(a + b < 97 && a !== b);
        const rows = [
          [97 - a, a],
          [b, 97 - b],
        ].map((row) => row.map((x) => `${x}/97`));
        const [limit, rest, root] = [
          [b, a + b],
          [a, a + b],
          [97 - a - b, 97],
        ].map(([p, q], k) => toPlaces(Rational.of(p, q).add(Rational.of(nudge[k], 10 ** 4)), 4));
        const claim = `H[1,1](n) = ${limit} + ${rest} (${root})^n`;
        const [{ verdict }] = askCheck(buildModel({ transitions: rows }), [claim]).data.results;
        expect(verdict, claim).toBe(nudge.some(Boolean) ? 'wrong' : 'rounded');
      }),
      { numRuns: 60 },
    );
  });
});

describe('relative values', () => {
  test.each([
    ['toymaker-chain', 'v[1] = 10', {}, 'exact', 'relative'],
    ['toymaker-chain', 'v_1 = 50/9', {}, 'exact', 'bias'],
    ['toymaker-chain', 'v = [5.56, -4.44]', {}, 'rounded', 'bias'],
    ['toymaker-chain', 'v = [0, -10]', {}, 'exact', 'shifted'],
    ['toymaker-chain', 'v = [10, 1]', {}, 'wrong', undefined],
    ['toymaker-chain', 'v[1] = 13', {}, 'wrong', undefined],
    ['toymaker-chain', 'v = [10, 0]', { criterion: 'bias' }, 'wrong', undefined],
    ['toymaker-chain', 'v = [180/19, 0]', { discount: '1/2' }, 'wrong', undefined],
    ['taxicab', 'v = [0, 13.83, 1.18]', {}, 'rounded', 'shifted'],
    ['two-classes', 'v = [1, 3, 17/4]', {}, 'exact', 'shifted'],
    ['two-classes', 'v = [1, 3, 13/4]', {}, 'wrong', undefined],
  ])('%s: %s with %o is %s', (name, claim, options, verdict, matches) => {
    expect(result(name, claim, options)).toMatchObject({ verdict, matches });
  });

  test('a whole vector is exact just if it solves the equations', () => {
    const changes = fc.array(fc.constantFrom(0, 0, 1, 1, 2), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(smallChains(4), changes, (spec, change) => {
        const model = buildModel(spec);
        const { gain, values } = askSolve(model).data;
        const v = values.map((value, i) => value.add(Rational.of(change[i], 7)));
        const solves = model.actions.every(([{ row, reward }], i) => {
          const moved = row.columns.reduce((sum, j, k) => sum.add(row.values[k].mul(v[j])), reward);
          return moved.sub(model.time === 'discrete' ? v[i] : Rational.ZERO).equals(gain[i]);
        });
        const claim = `v = [${v.map(({ num, den }) => `${num}/${den}`)}]`;
        expect(askCheck(model, [claim]).data.results[0].verdict).toBe(solves ? 'exact' : 'wrong');
      }),
    );
  });
});

describe('a claim that cannot be read', () => {
  test('leaves the others their verdicts', async () => {
    const { code, stdout, stderr } = await howard([
      'check',
      'toymaker-chain',
      'pi[1] = 4/9 + )',
      'g = 1',
    ]);
    expect(code).toBe(2);
    expect(stdout).toMatch(/\) +not judged\n +g = 1 +exact/);
    expect(stderr).toContain('  pi[1] = 4/9 + )\n                ^');
    expect(results('toymaker-chain', ['pi[7] = 1', 'g = 2'])).toMatchObject([
      { verdict: 'undecided', error: 'UNKNOWN_NAME' },
      { verdict: 'wrong', error: undefined },
    ]);
  });

  test.each([
    ['pi = [4/9, 5/9\ng = 1', ['pi = [4/9, 5/9', 'g = 1']],
    ['Here are my answers for the third week\ng = 1.\npi = 2', ['g = 1.', 'pi = 2']],
    [
      'g = 1 by the symmetry of it.\n4/9\nthe mean time = 3',
      ['g = 1 by the symmetry of it.', '4/9', 'the mean time = 3'],
    ],
    ['g = 1 +\n2\nv = f\nwhere\nf = 3\nq = 2', ['g = 1 + 2', 'v = f where f = 3', 'q = 2']],
  ])('is not lost from the text %j', (text, claims) => expect(claimsIn(text)).toEqual(claims));
});

describe('a constant that is written exactly in a rounded formula', () => {
  const verdictOf = (name, claim) =>
    askCheck(buildModel(MODELS[name]), [claim]).data.results[0].verdict;

  test.each([
    ['surds', 'H[1,1](n) = (22/47 + ε) + 0.5217*0.4414^n + 0.0102*0.1586^n'],
    ['surds', 'H[1,1](n) = 22/47 + 0.5217*((3 + sqrt(2))/10 + ε)^n + 0.0102*0.1586^n'],
    ['wheel', 'H[1,1](t) = 1/3 + (2/3 + ε) e^(-3t/2) cos(0.866 t)'],
    ['wheel', 'H[1,1](t) = 1/3 + 2/3 e^((ε - 3/2) t) cos(0.866 t)'],
    ['wheel', 'H[1,2](t) = 1/3 + 2/3 e^(-3t/2) cos(0.86603 t - 2pi/3 + ε)'],
    [
      'wheel',
      'H[1,2](t) = 1/3 + e^(-3t/2) ((ε - 1/3) cos(sqrt(3)/2 t) + 0.57735 sin(sqrt(3)/2 t))',
    ],
  ])('must be exact: %s, %s', (name, claim) => {
    expect(verdictOf(name, claim.replace('ε', '0'))).toBe('rounded');
    expect(['wrong', 'undecided']).toContain(verdictOf(name, claim.replace('ε', '10^(-99)')));
  });
});
