import { expect, it } from 'vitest';
import { powerOf } from '../../src/algebra/field.js';
import { groundAt } from '../../src/algebra/number-field/ground.js';
import { principalRoot, signOf, toRational } from '../../src/algebra/number-field/radicals.js';
import { Tower } from '../../src/algebra/number-field/tower.js';
import { Rational } from '../../src/algebra/rational.js';
import { DEFAULT_LIMITS as limits } from '../../src/base/limits.js';
import { evaluateIn } from '../../src/expression/evaluate.js';
import { parameterField } from '../../src/expression/parameter-field.js';
import { parseExpression } from '../../src/expression/parse.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';

const field = parameterField(['a', 'b'], limits);
const read = (text) =>
  evaluateIn(field, parseExpression(text, { limits }), field.parameter, limits);

it('tells a fraction in disguise from a number within 10⁻¹⁶⁰ of one', () => {
  const tower = new Tower(groundAt(RATIONALS, limits));
  const root = (k, index) => principalRoot(tower, tower.from(k), index);
  expect(String(toRational(tower, tower.div(tower.mul(root(2, 2), root(3, 2)), root(6, 2))))).toBe(
    '1',
  );
  const tiny = powerOf(tower, tower.sub(root(2, 32), tower.one), 100);
  expect(toRational(tower, tower.add(tower.one, tiny))).toBeUndefined();
});

it('does not take a number for zero because its terms nearly cancel', () => {
  const tower = new Tower(groundAt(RATIONALS, limits));
  const unit = tower.sub(principalRoot(tower, tower.from(2), 2), tower.one);
  expect(tower.isZero(powerOf(tower, unit, 100))).toBe(false);
});

it.each([
  ['(a + 1)/(a + b)^3', 1],
  ['-a - 2b', -1],
  ['1 - a', undefined],
  ['a/(a - b)', undefined],
])('gives %s a sign only if it has it for all positive parameters', (text, sign) => {
  expect(signOf(new Tower(groundAt(field, limits)), { value: read(text) })).toBe(sign);
});

it('evaluates a rational function at a point, unless that is a pole', () => {
  const value = read('3 (a^2 + b + 1)/(a - b)^2');
  expect(String(field.valueAt(value, [Rational.of(1, 2), Rational.of(2)]))).toBe('13/3');
  expect(() => field.valueAt(value, [Rational.ONE, Rational.ONE])).toThrow('divides by zero');
});
