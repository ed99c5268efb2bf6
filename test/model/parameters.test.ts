import { describe, expect, it } from 'vitest';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { adjustModel } from '../../src/model/adjust.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { refusalOf, rowsOf } from '../support/models.js';

const twoState = exampleSpec('two-state');
const withLetter = (name) => [
  [`1 - ${name}`, name],
  [0, 1],
];

describe('parameters', () => {
  it('declare themselves in a bare matrix, under one name for each spelling', () => {
    const { field, time } = buildModel([
      ['-λ', '\\lambda'],
      ['µ_1', '-mu_1'],
    ]);
    expect([field.parameters, time]).toEqual([['lambda', 'mu_1'], 'continuous']);
  });

  it.each(['e', 'i', 'delta', 'p1', 'rate', 'E', 'x'])('may be called %s', (name) => {
    expect(buildModel(withLetter(name)).field.parameters).toEqual([name]);
    const spec = { parameters: [name], transitions: withLetter(name) };
    expect(rowsOf(buildModel(spec, { set: { [name]: '1/3' } }))).toEqual(['2/3 1/3', '0 1']);
  });

  it.each(['n', 't', 'z', 's'])('may not be called %s', (name) => {
    expect(() => buildModel(withLetter(name))).toThrow(`cannot be called "${name}"`);
  });

  it('leave a model over the rationals once all are set', () => {
    const model = buildModel(twoState, { set: { b: '1 - a', a: 0.25 } });
    expect([model.field, rowsOf(model)]).toEqual([RATIONALS, ['3/4 1/4', '3/4 1/4']]);
  });

  it('may be set to formulas in those that stay free', () => {
    const { field, actions } = buildModel(twoState, { set: { b: 'a' } });
    expect(field.parameters).toEqual(['a']);
    expect(field.equals(actions[1][0].row.values[0], field.parameter('a'))).toBe(true);
  });

  it('keep a matrix of rates continuous when they are all set to 0', () => {
    expect(
      buildModel(
        [
          ['-a', 'a'],
          ['b', '-b'],
        ],
        { set: { a: 0, b: 0 } },
      ).time,
    ).toBe('continuous');
  });

  it('may stand in a discount', () => {
    const { field, discount } = adjustModel(buildModel(twoState), { discount: '1/(1 + a)' });
    const sum = field.add(field.one, field.parameter('a'));
    expect(field.equals(field.mul(discount, sum), field.one)).toBe(true);
  });

  it.each([
    [{ transitions: withLetter('a') }, {}, /UNKNOWN_NAME.*parameters: \[a\]/],
    [{ parameters: ['lambda'], transitions: withLetter('lamda') }, {}, /Did you mean "lambda"/],
    [{ parameters: ['lambda', 'λ'], transitions: [[1]] }, {}, /declared twice/],
    [{ parameters: ['π'], transitions: [[1]] }, {}, /cannot be called "pi"/],
    [{ parameters: ['a b'], transitions: [[1]] }, {}, /cannot be a name/],
    [
      [
        ['p', 'q'],
        [0, 1],
      ],
      {},
      /sum to p \+ q, not 1/,
    ],
    [twoState, { c: 1 }, /UNKNOWN_NAME: `set`: there is no parameter "c"/],
    [twoState, { a: 2 }, /negative/],
    [twoState, { a: 'b', b: 'a' }, /in a circle/],
    [
      [
        ['1 - 1/a', '1/a'],
        [0, 1],
      ],
      { a: 0 },
      /state "1".*divides by zero/,
    ],
    [withLetter('(a+b+c+d+f+g+h+j+k+l+m+o+p)'), {}, /LIMIT.*free parameters is 13/],
  ])('refuse %j with %j', async (spec, set, message) => {
    expect(await refusalOf(() => buildModel(spec, { set }))).toMatch(message);
  });
});
