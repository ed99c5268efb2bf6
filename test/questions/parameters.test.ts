import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toDouble } from '../../src/algebra/numeric/ball.js';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { enclose } from '../../src/expression/enclose.js';
import { evaluateIn } from '../../src/expression/evaluate.js';
import { buildModel } from '../../src/model/build.js';
import { askAnalyze } from '../../src/questions/analyze.js';
import { askResolvent } from '../../src/questions/resolvent.js';
import { askRewards } from '../../src/questions/rewards.js';
import { askTransient } from '../../src/questions/transient.js';
import { howard, howardJson } from '../support/cli.js';

/** Entries are at most 1/4 where the parameters are below 1, so that every row is valid. */
const ENTRIES = ['0', '0', '0', '0', '1/4', 'a/4', 'b/4', '(1-a)/4', 'a*b/4', 'a/(4*a+4*b)'];

const chains = fc
  .tuple(fc.integer({ min: 2, max: 4 }), fc.constantFrom('transitions', 'rates'))
  .chain(([size, key]) => {
    const listOf = (item) => fc.array(item, { minLength: size, maxLength: size });
    const entry = fc.constantFrom(...(size < 4 ? ENTRIES : ENTRIES.slice(0, 7)));
    return fc
      .tuple(listOf(listOf(entry)), listOf(fc.constantFrom('0', '3', 'b')))
      .map(([rows, rewards]) => ({
        parameters: ['a', 'b'],
        rewards,
        [key]: rows.map((row, i) =>
          row.with(i, key === 'rates' ? '0' : `1-(${row.with(i, '0').join('+')})`),
        ),
      }));
  });

/** Simple values, so that roots often merge and the conditions have work to do. */
const value = fc.constantFrom('1/2', '1/3', '2/3', '1/4', '3/7');
const points = fc.record({ a: value, b: value });

const valuesOf = (set) =>
  new Map(
    Object.entries(set).map(([name, text]) => [name, Rational.of(...text.split('/').map(BigInt))]),
  );

/** `data` with every scalar evaluated. */
function substituted(field, data, values) {
  if (field.isElement(data))
    return evaluateIn(Q, field.toExpression(data), (name) => values.get(name), DEFAULT_LIMITS);
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map((item) => substituted(field, item, values));
  return Object.fromEntries(
    Object.entries(data).map(([key, item]) => [key, substituted(field, item, values)]),
  );
}

/** The symbolic answer at the point, less its conditions, which the point must meet. */
function answerAt({ field, data: { conditions, ...data } }, values) {
  const { positive, nonzero } = substituted(field, conditions, values);
  fc.pre(positive.every((x) => x.sign() > 0) && nonzero.every((x) => !x.isZero()));
  return substituted(field, data, values);
}

describe('substituting into the symbolic answer equals solving the substituted model', () => {
  it('for the long run and first passages', () => {
    const show = 'classes,limiting,deviation,hitting,passage';
    fc.assert(
      fc.property(chains, points, (spec, set) => {
        const symbolic = answerAt(askAnalyze(buildModel(spec), { show }), valuesOf(set));
        expect(symbolic).toEqual(askAnalyze(buildModel(spec, { set }), { show }).data);
      }),
      { numRuns: 20 },
    );
  });

  it('for the resolvent, the gain and the bias', () => {
    fc.assert(
      fc.property(chains, points, (spec, set) => {
        const [symbolic, numeric] = [buildModel(spec), buildModel(spec, { set })];
        const { numerator, denominator } = askResolvent(numeric).data;
        const resolvent = answerAt(askResolvent(symbolic), valuesOf(set));
        // An eigenvalue that is 0 at the point leaves a zero coefficient at the end.
        expect(resolvent.numerator.slice(0, numerator.length)).toEqual(numerator);
        expect(resolvent.denominator.slice(0, denominator.length)).toEqual(denominator);
        const { gain, bias } = askRewards(numeric).data;
        expect(answerAt(askRewards(symbolic), valuesOf(set))).toMatchObject({ gain, bias });
      }),
      { numRuns: 15 },
    );
  });

  it('for the written closed form', () => {
    fc.assert(
      fc.property(chains, points, fc.integer({ min: 0, max: 3 }), (spec, set, at) => {
        const answer = askTransient(buildModel(spec));
        const values = valuesOf(set).set(spec.rates ? 't' : 'n', Rational.of(at));
        answerAt(answer, values);
        const { value } = askTransient(buildModel(spec, { set }), { at, digits: 20 }).data;
        answer.formula().rows.forEach((row, i) =>
          row.forEach((entry, j) => {
            const box = enclose(entry, values, 200);
            fc.pre(box !== undefined || answer.data.conditions.simpleRoots.length === 0);
            expect(toDouble(box.re)).toBeCloseTo(Number(value[i][j]), 12);
            expect(toDouble(box.im)).toBeCloseTo(0, 12);
          }),
        );
      }),
      { numRuns: 30 },
    );
  });
});

describe('textbook formulas', () => {
  const text = async (args, stdin) => (await howard(args, { stdin })).stdout.replace(/\s+/g, ' ');

  it.each([
    [['transient', 'two-state', '--from', '1', '--to', '1'], 'b/(a + b) + a/(a + b)*(1 - a - b)^n'],
    [['transient', 'repairable'], 'μ/(λ + μ) + λ/(λ + μ)*exp(-(λ + μ)*t)'],
    [['analyze', 'parallel-units', '--show', 'longRun'], 'μ*(2*λ + μ)/(2*λ^2 + 2*λ*μ + μ^2)'],
    [['analyze', 'gamblers-ruin'], 'p^2/(1 - 2*p + 2*p^2)'],
    [['invert', '1/(1 + a^2*z^2)'], 'a^n*cos(pi*n/2)'],
    [['invert', 'z/(1 + a*z + a^2*z^2)'], '2*sqrt(3)/(3*a)*a^n*sin(2*pi*n/3)'],
    [['invert', '1/(s^2 + k)'], '1/sqrt(k)*sin(sqrt(k)*t)'],
  ])('%j prints %s', async (args, formula) => expect(await text(args)).toContain(formula));

  it('names a long denominator, and keeps clear of the parameters’ names', async () => {
    const rates = (last) => `-a-b, a, b\nc, -c-d, d\nf, ${last}, -f-${last}\n`;
    const plain = await text(['analyze', '-'], rates('g'));
    expect(plain).toContain('(c*f + c*g + d*f)/Δ');
    expect(plain).toContain('Δ = a*d + a*f + a*g + b*c + b*d + b*g + c*f + c*g + d*f');
    expect(await text(['analyze', '-'], rates('Delta'))).toContain('/Δ_1');
  });
});

describe('where a result holds', () => {
  const conditions = async (args, stdin) => (await howardJson(args, { stdin })).conditions;
  const stages = '-a, a, 0\n0, -b, b\n0, 0, 0\n';

  it('lists the positive entries and the denominators', async () => {
    expect(await conditions(['transient', 'two-state'])).toEqual({
      positive: ['a', 'b', '1 - a', '1 - b'],
      nonzero: ['a + b'],
      simpleRoots: [],
    });
  });

  it('names the points at which roots merge, and --set answers there', async () => {
    expect((await conditions(['transient', '-'], stages)).nonzero).toEqual(['a - b']);
    expect((await conditions(['transient', 'parallel-units'])).nonzero).toContain('lambda + 4*mu');
    const merged = await howard(['transient', '-', '--set', 'b=a', '--from', '1', '--to', '2'], {
      stdin: stages,
    });
    expect(merged.stdout).toContain('a*t*exp(-a*t)');
  });

  it('names an eigenvalue that a repeated root divides by', async () => {
    expect((await conditions(['invert', 'z/(1 - a*z)^2'])).nonzero).toEqual(['a']);
  });

  it('names a discriminant that no coefficient divides by', async () => {
    const { nonzero } = await conditions(['invert', '(2*s + a)/(s^2 + a*s + b)']);
    expect(nonzero).toEqual(['4*b - a^2']);
  });

  it('names a denominator of an entry, which being positive does not rule out', async () => {
    const { nonzero } = await conditions(['transient', '-'], '-1/(a - 1), 1/(a - 1)\n0, 0\n');
    expect(nonzero.join()).toMatch(/^(a - 1|1 - a)$/);
  });

  it('lists the polynomials whose roots must stay simple', async () => {
    expect((await conditions(['invert', '1/(s^3 + a*s + 1)'])).simpleRoots).toEqual([
      ['1', 'a', '0', '1'],
    ]);
  });

  it('is absent once every parameter has a value', async () => {
    expect(
      await conditions(['transient', 'two-state', '--set', 'a=0', '--set', 'b=0']),
    ).toBeUndefined();
  });

  it('names the row of a pasted matrix that misses 1', async () => {
    const { stderr } = await howard(['analyze', '-'], { stdin: '1-a b\nb 1-b\n' });
    expect(stderr).toContain('sum to 1 - a + b');
  });

  it('refuses entries that cannot both be positive', async () => {
    const stdin = JSON.stringify({
      parameters: ['a'],
      transitions: [
        ['1+a', '-a'],
        ['a', '1-a'],
      ],
    });
    const { code, stderr } = await howard(['analyze', '-'], { stdin });
    expect([code, stderr]).toEqual([2, expect.stringContaining('both a and -a to be positive')]);
  });
});

it('refuses a model that swells, and stays usable afterwards', () => {
  const letters = [...'abcdefgh'];
  const rates = Array.from({ length: 12 }, (_, i) =>
    Array.from({ length: 12 }, (_, j) => (i === j ? '0' : letters[(i * i + 3 * j) % 8])),
  );
  const model = buildModel({ parameters: letters, rates });
  expect(() => askTransient(model)).toThrow(/terms.*`set`.*raiseLimits/);
  expect(
    askTransient(
      buildModel({
        parameters: ['a'],
        rates: [
          ['0', 'a'],
          ['1', '0'],
        ],
      }),
    ).data.closedForm.modes,
  ).toHaveLength(2);
});
