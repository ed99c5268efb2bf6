import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import * as poly from '../../src/algebra/polynomial.js';
import { rationalDomain } from '../../src/algebra/rational-domain.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { residuesAt, residuesOfResolvent } from '../../src/transforms/residues.js';
import { matrixFrom, matrixRecipe } from '../support/matrices.js';

const fractions = fc
  .tuple(fc.integer({ min: -5, max: 5 }), fc.constantFrom(1, 3, 1000))
  .map(([num, den]) => Rational.of(num, den));

test('an entry has the same residues alone as beside another', () => {
  const f = [Rational.of(-2, 1000), Rational.of(1, 10), Q.zero, Q.one];
  const denominator = poly.mul(Q, f, [1, 0, 0, 7].map(Q.from));
  const tops = fc.array(fractions, { minLength: 6, maxLength: 6 });
  const property = fc.property(tops, fc.constantFrom('discrete', 'continuous'), (top, time) => {
    const [alone, beside] = [(c) => [[c]], (c) => [[c, c]]].map((shape) =>
      residuesAt(
        rationalDomain,
        time,
        { numerator: top.map(shape), denominator },
        { polynomial: f, multiplicity: 1 },
      ),
    );
    const firstOf = (mode) => ({ ...mode, numerator: mode.numerator.map(([[c]]) => [[c]]) });
    expect(alone).toEqual({ ...beside, modes: beside.modes.map(firstOf) });
  });
  fc.assert(property);
});

test("a resolvent's residues from one row and one column are those of every entry", () => {
  let simple = 0;
  const side = fc.option(matrixRecipe([7, 9], ['tiny']), { nil: undefined, freq: 2 });
  const times = fc.constantFrom('discrete', 'continuous');
  const recipes = matrixRecipe([7, 8], ['tiny', 'short']);
  const property = fc.property(recipes, side, times, (recipe, rows, time) => {
    const left = rows && matrixFrom(rows, rows.size, recipe.size);
    const fraction = rationalDomain.resolvent(sparse.fromDense(Q, matrixFrom(recipe)), left);
    for (const factor of rationalDomain.factor(fraction.denominator)) {
      if (factor.multiplicity === 1 && factor.polynomial.length === 2) simple++;
      expect(residuesOfResolvent(rationalDomain, time, fraction, factor)).toEqual(
        residuesAt(rationalDomain, time, fraction, factor),
      );
    }
  });
  fc.assert(property);
  expect(simple).toBeGreaterThan(50);
});
