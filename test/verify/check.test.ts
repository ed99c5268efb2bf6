import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toPlaces } from '../../src/algebra/decimal.js';
import { Rational } from '../../src/algebra/rational.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askCheck } from '../../src/questions/check.js';
import { howard, howardJson } from '../support/cli.js';

const MODELS = {
  wheel: { rates: [{ 2: 1 }, { 3: 1 }, { 1: 1 }] },
  lazyWheel: {
    transitions: [
      { 1: '2/3', 2: '1/3' },
      { 2: '2/3', 3: '1/3' },
      { 3: '2/3', 1: '1/3' },
    ],
  },
  golden: { transitions: [{ 1: '1/2', 2: '1/4', 3: '1/4' }, { 1: 1 }, { 3: 1 }] },
  stages: {
    transitions: [{ 1: '1/2', 2: '1/2' }, { 2: '1/2', 3: '1/2' }, { 3: '1/2', 4: '1/2' }, { 4: 1 }],
  },
  forgetful: {
    transitions: [
      ['1/3', '2/3'],
      ['1/3', '2/3'],
    ],
  },
  standby: { parameters: ['lambda', 'mu'], rates: [{ 2: 'lambda' }, { 1: 'mu', 3: 'lambda' }, {}] },
  twoWays: {
    parameters: ['a', 'b'],
    rates: [{ 2: 'a', 3: 'b' }, {}, {}],
    rewards: ['a - b', 0, 0],
  },
  names: {
    states: ['a,b', 'x = [y]', '50% off'],
    transitions: [
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 0],
    ],
  },
  ford: {
    states: ['bank', 'goal'],
    actions: [
      { state: 'bank', name: 'wait', transitions: { bank: 1 }, rewards: 0 },
      { state: 'bank', name: 'wade', transitions: { goal: 1 }, rewards: -1 },
      { state: 'goal', name: 'stay', transitions: { goal: 1 }, rewards: 0 },
    ],
  },
  mines: {
    states: ['poor', 'rich'],
    actions: [
      { state: 'poor', name: 'dig', transitions: { poor: 1 }, rewards: 1 },
      { state: 'poor', name: 'move', transitions: { rich: 1 }, rewards: 0 },
      { state: 'rich', name: 'dig', transitions: { rich: 1 }, rewards: 2 },
    ],
  },
  trap: {
    states: ['a', 'b', 'goal'],
    actions: [
      { state: 'a', name: 'pass', transitions: { b: 1 } },
      { state: 'a', name: 'go', transitions: { goal: 1 } },
      { state: 'b', name: 'pass', transitions: { a: 1 } },
      { state: 'b', name: 'go', transitions: { goal: 1 } },
      { state: 'goal', name: 'stay', transitions: { goal: 1 } },
    ],
  },
};

const results = (name, claims, options = {}) =>
  askCheck(buildModel(MODELS[name] ?? exampleSpec(name)), claims, options).data.results;
const result = (name, claim, options = {}) => results(name, [claim], options)[0];

describe('formulas', () => {
  test.each([
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 e^(-n ln 10)'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 sqrt(100^-n)'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 (cos(n)^2 + sin(n)^2) + 5/9 2^-n 5^-n'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 (cosh(n ln 10) - sinh(n ln 10))'],
    ['toymaker-chain', 'H[1,2](n) = 1/2 (1 - 0.1^n)/(1 - 0.1)'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.1^n + (sqrt(3 + 2sqrt(2)) - 1 - sqrt(2)) n'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.1^n + sin(pi n) + (4cos(pi/5) - 1 - sqrt(5))'],
    ['toymaker-chain', '$H_{12}(n) = \\frac{5}{9}\\left(1 - 10^{-n}\\right).$'],
    ['toymaker-chain', 'H(n) = [1 5; 1 -4] [1 0; 0 0.1^n] [4 5; 1 -1]/9'],
    ['toymaker-chain', 'H[2](n) = [4/9 - 4/9*0.1^n, 5/9 + 4/9*0.1^n]'],
    ['toymaker-chain', "v(n) = n [1; 1] + (1 - 10^-n)/9 [50 -40]'"],
    ['periodic', 'H[1,1](n) = cos(n pi/2)^2'],
    ['periodic', 'H[1,1](n) = (1 + i^(2n))/2'],
    ['forgetful', 'H[1,1](n) = 1/3 + 2/3 0^n'],
    ['forgetful', 'H[1,1](n) = 1/3 + 2/3 δ(n) 5^n'],
    ['stages', 'H[1,3](n) = binomial(n, n - 2)/2^n'],
    ['stages', 'H[1,3](n) = n(n - 1) 2^(-n-1)'],
    ['golden', 'H[1,1](n) = (((1+√5)/4)^(n+1) - ((1-√5)/4)^(n+1)) 2/√5'],
    ['golden', 'H[1,1](n) = (cos(pi/5)^(n+1) - cos(3pi/5)^(n+1))/sqrt(5/4)'],
    ['golden', 'H[1,1](n) = RootSum(4x^2 - 2x - 1, x -> 2x^(n+1)/(4x - 1))'],
    ['lazyWheel', 'H[1,2](n) = 1/3 + 2/3 3^(-n/2) cos(n pi/6 - 2pi/3)'],
    ['lazyWheel', 'H[1,2](n) = 1/3 + 2/3 sqrt(1/3)^n cos(n arccos(sqrt(3)/2) - 120°)'],
    ['lazyWheel', 'H[1,1](n) = (1 + (2/3 + e^(2pi i/3)/3)^n + (2/3 + e^(-2pi i/3)/3)^n)/3'],
    ['lazyWheel', 'H[1,1](n) = 1/3 + 2/3 3^(-n/2) (4cos(n pi/18)^3 - 3cos(n pi/18))'],
    ['wheel', 'H[1,2](t) = 1/3 + 2/3 e^(-3t/2) sin(sqrt(3) t/2 - arctan(1/sqrt(3)))'],
    ['wheel', 'H[1,1](t) = 1/3 + 2/3 e^(-3(t+1)/2) e^1.5 (2cos(sqrt(3) t/4)^2 - 1)'],
    ['wheel', 'H[1,1](t) = 1/3 + e^(-3t/2) (cos(√3 t/2 + 1) + cos(√3 t/2 - 1))/(3cos(1))'],
    ['foreman-chain', 'H[1,2](t) = 10/9 e^(-9t/2) sinh(9t/2)'],
    ['repairable', 'H[up,up](t) = μ/(λ+μ) + λ/(λ+μ)e^(-(λ+μ)t)'],
    ['two-state', 'H[1,2](n) = a/(a+b) (1 - (-1)^n (a + b - 1)^n)'],
    ['standby', 'H[1,2](t) = 2λ/sqrt(μ^2 + 4λμ) e^(-(λ + μ/2)t) sinh(t μ sqrt(1/4 + λ/μ))'],
  ])('%s: %s is exact', (name, claim) => {
    expect(result(name, claim)).toMatchObject({ verdict: 'exact', reason: undefined });
  });

  test.each([
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.1^n + binomial(n, 40)/10^99', '40'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.1^n + delta(n - 300)', '300'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.1^n + sqrt(10^400 + 1) - 10^200', '0'],
    ['toymaker-chain', 'H[1,1](n) = 1/(n + 1)', '2'],
    ['toymaker-chain', 'H[1,1](n) = 1/n', '0'],
    ['toymaker-chain', 'H[1,1](n) = 2^(10^6 n^2)', '1'],
    ['lazyWheel', 'H[1,1](n) = 1/3 + 2/3 3^(-n/2) cos(0.5235987757 n)', '1'],
    ['wheel', 'H[1,1](t) = 1/3 + 2/3 e^(-3t/2) cos(sqrt(3) t/2) + t^9/10^99', '1'],
    ['foreman-chain', 'H[1,1](t) = 4/9 + 5/9 e^(-9t) + sin(2pi t)', '1/3'],
    ['foreman-chain', 'H[1,1](t) = 4/9 + 5/9 e^(-9t^2)', '1/2'],
    ['repairable', 'H[1,1](t) = e^(-λt)', '1'],
  ])('%s: %s is wrong at %s', (name, claim, at) => {
    const { verdict, reason } = result(name, claim);
    expect(verdict).toBe('wrong');
    expect(reason).toMatch(new RegExp(`at [nt] = ${at}[.:]`));
  });

  test('outside the class, agreement is no proof', () => {
    expect(result('toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.1^n + sin(pi n^2)')).toMatchObject({
      verdict: 'undecided',
      expected: '4/9 + 5/9*(1/10)^n',
      reason: expect.stringContaining('not linear in n'),
    });
  });

  test('a root of a square is an absolute value', () => {
    const claim = (top) => `v[1](1) = ${top}/(a + b) (1 - e^(-a-b))`;
    const tops = ['(a - b)', 'sqrt((a - b)^2)', '(-sqrt((a - b)^2))', '(sqrt((a + b)^2) - 2b)'];
    const verdicts = results('twoWays', tops.map(claim)).map(({ verdict }) => verdict);
    expect(verdicts).toEqual(['exact', 'wrong', 'wrong', 'exact']);
  });
});

test('a proof that needs a sign says where it holds', () => {
  const transitions = [1, 2, 3].map((i) => ({ [i]: '1 - p', [(i % 3) + 1]: 'p' }));
  const claim =
    'H[1,1](n) = 1/3 + 2/3 sqrt(1 - 3p + 3p^2)^n cos(n arccos((1 - 3p/2)/sqrt(1 - 3p + 3p^2)))';
  const sine =
    'H[1,2](n) = 1/3 + 2/3 sqrt(1 - 3p + 3p^2)^n cos(n arccos((1 - 3p/2)/sqrt(1 - 3p + 3p^2)) - 2pi/3)';
  const { results } = askCheck(buildModel({ parameters: ['p'], transitions }), [claim, sine]).data;
  expect(results.map((r) => r.verdict)).toEqual(['exact', 'exact']);
  expect(results[1].reason).toBe('This is proved where 1 - 3*p + 3*p^2 > 0.');
});

describe('values', () => {
  test.each([
    ['pi[2] = 0.556', 'rounded'],
    ['pi[2] = 0.555', 'truncated'],
    ['H [1,2] (3) = 0.555', 'exact'],
    ['pi[2] = 55.6%', 'rounded'],
    ['pi[2] = 5.56e-1', 'rounded'],
    ['pi[2] = 5.56 \\times 10^{-1}', 'rounded'],
    ['pi[2] = 5.560*10^-1', 'wrong'],
    ['v[2](4) = -4.4×10⁻¹', 'rounded'],
    ['pi["unsuccessful"] == \\boxed{0.556}', 'rounded'],
    ['pi[2] = 0.556.', 'rounded'],
    ['H[1][2](n) = 5/9 (1 - 0.1^n), n >= 0', 'exact'],
    ['H[1,2](n) = 5/9 (1 - 0.1^n) \\quad (n \\ge 0)', 'exact'],
    ['H[1,2](n) = 5/9 (1 - 0.1^n) for n = 0, 1, 2, ...', 'exact'],
    ['v(n) = [n + 50/9 (1 - 0.1^n); n - 40/9 (1 - 0.1^n)]', 'exact'],
    ['g^* = -E**(I*pi)', 'exact'],
    ['π₂ ≈ 0.5555...', 'truncated'],
    ['pi[2] = 0.5560', 'wrong'],
    ['pi[2] = 139/250', 'wrong'],
    ['pi[1] = 0.0', 'wrong'],
    ['pi = [0.44, 0.55]', 'truncated'],
    ['\\pi = \\frac19 (4, 5)', 'exact'],
    ['v[2](4) = -0.44', 'rounded'],
    ['v[2](4) = 0.44', 'wrong'],
    ['H[1,1](2) = 0.5', 'rounded'],
    ['H[1,1](2) = 0.4', 'truncated'],
    ['H[1,1](10^9) = 0.44444', 'rounded'],
    ['H[1,1](10^9) = 4/9', 'wrong'],
    ['H(0) = [1 0; 0 1]', 'exact'],
    ['g = [1, 1]', 'exact'],
    ['g = sinh(arcsinh 2) - cosh(acosh 3) + 4 tanh(\\tanh^{-1}(1/2))', 'exact'],
    ['v[1] = Infinity', 'wrong'],
  ])('%s is %s', (claim, verdict) => expect(result('toymaker-chain', claim).verdict).toBe(verdict));

  test.each([
    ['H[1,1](2) = 1/3 + 2/3 e^-3 cos(sqrt 3)', 'exact'],
    ['H[1,1](1) = RootSum(x^3 - 1, x -> e^(x - 1)/3)', 'exact'],
    ['H[1,1](1) = 0.42970', 'rounded'],
    ['H[1,1](1) = 0.429704', 'truncated'],
    ['H[1,1](500) = 1/3', 'wrong'],
  ])('in continuous time %s is %s', (claim, verdict) => {
    expect(result('wheel', claim).verdict).toBe(verdict);
  });

  test('decimals get the verdicts that rounding and cutting off give', () => {
    const some = (max) => fc.integer({ min: 1, max });
    fc.assert(
      fc.property(some(999), some(80), some(4), fc.boolean(), (p, q, places, negative) => {
        const gain = Rational.of(negative ? -p : p, q);
        const model = buildModel({ transitions: [[1]], rewards: [`${gain}`] });
        const [near, cut] = ['round', 'truncate'].map((mode) => toPlaces(gain, places, mode));
        const beside = [-1, 0, 1].map((k) =>
          toPlaces(gain.add(Rational.of(k, 10 ** places)), places),
        );
        for (const text of [cut, ...beside].filter((decimal) => Number(decimal) !== 0)) {
          const [{ verdict }] = askCheck(model, [`g = ${text}`]).data.results;
          const isExact = (gain.num * 10n ** BigInt(places)) % gain.den === 0n;
          const good = isExact ? 'exact' : 'rounded';
          expect(verdict).toBe(text === near ? good : text === cut ? 'truncated' : 'wrong');
        }
      }),
    );
  });

  test.each([
    [', n >= 1', 'exact'],
    [' for n > 0', 'exact'],
    [' \\quad (2 \\le n < 5)', 'exact'],
    [' at n = 3', 'exact'],
    [', n = 1, 2, ...', 'exact'],
    [', n = 0', 'wrong'],
    [', n < 3', 'wrong'],
    [', n ≥ 0', 'wrong'],
  ])('with the condition "%s" a formula that fails at 0 is %s', (condition, verdict) => {
    expect(result('forgetful', `H[1,1](n) = 1/3${condition}`).verdict).toBe(verdict);
  });

  test('with several classes, g and pi depend on the start', () => {
    expect(result('two-classes', 'g = 1')).toMatchObject({
      verdict: 'wrong',
      reason: 'The right value depends on the start.',
    });
    expect(result('two-classes', 'pi[1] = 1/2').verdict).toBe('wrong');
    expect(() => result('two-classes', 'pi = [1/2, 1/2, 0]')).toThrow(/`initial`/);
    const claims = ['pi = [1/2, 1/2, 0]', 'pi[3](n) = 3^-n'];
    expect(results('two-classes', claims, { initial: 3 }).map((r) => r.verdict)).toEqual([
      'exact',
      'exact',
    ]);
  });

  test('names may hold commas, brackets and equals signs', () => {
    const claims = ['H[a,b,x = [y]](1) = 1', 'pi[x = [y]] = 1/3', '\\pi_{\\text{50\\% off}} = 1/3'];
    expect(results('names', claims).map((r) => r.verdict)).toEqual(Array(3).fill('exact'));
  });
});

describe('slips', () => {
  test.each([
    ['forgetful', 'H[1,1](n) = 1/3', 'late'],
    ['forgetful', 'H(n) = [1/3 2/3; 1/3 2/3]', 'late'],
    ['toymaker-chain', 'H[1,2](n) = 4/9 - 4/9 0.1^n', 'transposed'],
    ['toymaker-chain', 'H(1) = [0.5 0.4; 0.5 0.6]', 'transposed'],
    ['toymaker-chain', 'H[1,2](n) = 5/9 (1 - 0.1^(n+1))', 'offByOne'],
    ['toymaker-chain', 'H[1,2](n) = 5/9 (1 - 0.1^(n-1))', 'offByOne'],
    ['toymaker', 'v[1](3) = 8.2', 'offByOne'],
    ['toymaker-chain', 'v[2] = -10', 'shifted'],
    ['toymaker-chain', 'H(1) = [1/2 2/5; 2/5 3/5]', undefined],
    ['toymaker-chain', 'H[1](1) = [1/2, 2/5]', 'transposed'],
    ['toymaker-chain', 'P^2 = [1/2 1/2; 2/5 3/5]', 'offByOne'],
    ['toymaker-chain', 'P(X_2 = 1 | X_0 = 1) = 0.445', 'offByOne'],
    ['toymaker-chain', 'v(1) = [7.5, -3]', undefined],
    ['toymaker-chain', 'H[1,1](n) = 1/2 + 1/2 0.1^n', 'coefficients'],
    ['wheel', 'H[1,1](t) = 1/2 + 1/2 e^(-3t/2) cos(sqrt(3) t/2)', 'coefficients'],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.2^n', undefined],
    ['toymaker-chain', 'H[1,1](n) = 4/9 + 5/9 0.1^n + n', undefined],
    ['toymaker-chain', 'v = [12, 1]', undefined],
  ])('%s: %s has the slip %s', (name, claim, slip) => {
    expect(result(name, claim)).toMatchObject({ verdict: 'wrong', slip });
  });

  test('a shift is seen across separate claims, but not in present values', () => {
    const slips = (options) =>
      results('toymaker-chain', ['v[1] = 13', 'v[2] = 3'], options).map((r) => r.slip);
    expect(slips({})).toEqual(['shifted', 'shifted']);
    expect(slips({ discount: '1/2' })).toEqual([undefined, undefined]);
  });
});

describe('policies', () => {
  test('a wrong policy gets the state to change and its loss', () => {
    // The gains of the two policies are 1588/119 and 434/33.
    expect(result('taxicab', 'd = [cruise, stand, stand]')).toMatchObject({
      verdict: 'wrong',
      expected: ['stand', 'stand', 'stand'],
      reason: expect.stringMatching(/In state A, change to "stand"\..* 758\/3927/),
    });
  });

  test.each([
    ['d = (2 2 2)', {}, 'exact'],
    ['d = [cruise, cruise, cruise]', { discount: '0.1' }, 'exact'],
    ['d = \\left(\\text{stand},\\ \\text{stand},\\ 2\\right)^{T}', {}, 'exact'],
    ['d[A] = stand.', {}, 'exact'],
    ['d[A](1) = cruise', {}, 'exact'],
    ['v[A](1) = 8', { criterion: 'average' }, 'exact'],
    ['d[A] = stand', { horizon: 1 }, 'wrong'],
    ['v = [8, 16, 7]', { horizon: 1 }, 'exact'],
    ['pi[B] = 6/7', {}, 'exact'],
    ['d[A] = "stand"', { minimize: true }, 'wrong'],
  ])('%s with %o is %s', (claim, options, verdict) => {
    expect(result('taxicab', claim, options).verdict).toBe(verdict);
  });

  test.each([
    ['ford', 'd[bank] = wait', { reach: 'goal' }, 'wrong'],
    ['ford', 'd[bank] = wait', { until: 'goal' }, 'wrong'],
    ['ford', 'd[bank] = wait', { until: 'goal', minimize: true }, 'exact'],
    ['ford', 'v[bank] = -Infinity', { until: 'goal', policy: 'wait,stay' }, 'exact'],
    ['mines', 'd[poor] = dig', { criterion: 'total' }, 'exact'],
    ['mines', 'd[poor] = dig', {}, 'wrong'],
    ['multichain', 'd[1] = to 2', {}, 'wrong'],
  ])('%s: %s with %o is %s', (name, claim, options, verdict) => {
    expect(result(name, claim, options).verdict).toBe(verdict);
  });

  test('a policy at which the cycle can end is right', () => {
    // At v = (0, 0), from staying, leaving fails the value test. At its own (0, −1) it ties.
    const actions = [
      { state: '1', name: 'stay', transitions: [1, 0], rewards: 0 },
      { state: '2', name: 'leave', transitions: [1, 0], rewards: -1 },
      { state: '2', name: 'stay', transitions: [0, 1], rewards: 0 },
    ];
    const claims = ['d = [stay, leave]', 'd[2] = leave', 'd[2] = stay'];
    expect(askCheck(buildModel({ actions }), claims).data.passed).toBe(true);
  });

  test('actions that each lose nothing may fail together', () => {
    const claims = ['d[a] = pass', 'd[b] = pass', 'd = [pass, go, stay]', 'd = [pass, pass, stay]'];
    const verdicts = results('trap', claims, { reach: 'goal' }).map((r) => r.verdict);
    expect(verdicts).toEqual(['exact', 'exact', 'exact', 'wrong']);
  });
});

describe('the command', () => {
  test('claims come from a file, with comments and long formulas', async () => {
    const text = [
      '# homework',
      'pi[1] = 4/9  # by symmetry',
      '',
      'H[1,1](n) = 4/9',
      '  + 5/9 (1/10)^n',
      '\\[',
      'H(1) = \\begin{pmatrix} 0.5 & 0.5 \\\\',
      '0.4 & 0.6 \\end{pmatrix}',
      '\\]',
    ].join('\r\n');
    const args = ['check', 'toymaker-chain', 'g = 2', '--claims', 'answers.txt'];
    const { results } = await howardJson(args, { files: { 'answers.txt': text } });
    expect(results.map((r) => [r.verdict, r.expected])).toEqual([
      ['wrong', '1'],
      ['exact', '4/9'],
      ['exact', '4/9 + 5/9*(1/10)^n'],
      [
        'exact',
        [
          ['1/2', '1/2'],
          ['2/5', '3/5'],
        ],
      ],
    ]);
  });

  test.each([
    [['pi[1] = 0.44'], 0],
    [['pi[1] = 0.44', '--strict'], 1],
    [['pi[1] = 4/9', '--strict'], 0],
    [['pi[1] = 0.46'], 1],
  ])('%o exits with %i', async (args, code) => {
    expect((await howard(['check', 'toymaker-chain', ...args])).code).toBe(code);
  });

  test.each([
    [[], /nothing to check/],
    [['--claims', 'none.txt'], /no file "none.txt"/],
    [['4/9'], /write a quantity/],
    [['pi[3] = 1'], /no state "3"/],
    [['H[1,1](t) = 1'], /moves in steps/],
    [['H[1,1](n) = t'], /the name "t"/],
    [['pi[1] = n'], /must be a number/],
    [['pi = [1, 2, 3]'], /a vector of 2, but the answer is a vector of 3/],
    [['H[1,1](n) = 1/2n'], /Add brackets/],
    [['H[1,1](n) = 1/(2 - 2)'], /divides by zero/],
    [['H[1,1](n) = 9^9^9'], /limit/],
    [['H[1,1](n) = (n + 1)^9999'], /limit/],
    [['H[1,1](n) = 1/(2^(1/61) + 3^(1/59))'], /degree of a number/],
    [['g = 1', '--discount', '1/2'], /undiscounted/],
  ])('%o is refused', async (args, message) => {
    const { code, stderr } = await howard(['check', 'toymaker-chain', ...args]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
