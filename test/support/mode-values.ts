/** The terms of a closed form, by traces of companion matrices: no residue and no root. */
import { binomial, factorial } from '../../src/algebra/integer.js';
import * as matrix from '../../src/algebra/matrix.js';
import * as poly from '../../src/algebra/polynomial.js';
import { Q } from '../../src/algebra/field.js';

/** The sums of λ^m / denominator(λ) over the roots λ of f, for each m below `count`. */
function rootSums(f, denominator, count) {
  const size = poly.degree(f);
  const products = [poly.inverseModulo(Q, denominator, f)];
  while (products.length < count + size)
    products.push(poly.mod(Q, poly.shift(Q, products.at(-1), 1), f));
  const trace = (m) =>
    products.slice(m, m + size).reduce((sum, p, k) => sum.add(p[k] ?? Q.zero), Q.zero);
  return Array.from({ length: count }, (_, m) => trace(m));
}

/** The values at n = 0, 1, …, or the derivatives at t = 0. */
export function termsOfClosedForm(time, { modes, impulses }, rows, columns, count) {
  const terms = Array.from({ length: count }, () => matrix.build(rows, columns, () => Q.zero));
  for (const { at, coefficient } of impulses) terms[at] = coefficient;
  for (const { polynomial, power, numerator, denominator } of modes) {
    const sums = rootSums(polynomial, denominator, count + numerator.length);
    for (let m = 0; m < count; m++) {
      const [scale, first] =
        time === 'discrete'
          ? [BigInt(m) ** BigInt(power), m]
          : [binomial(m, power) * factorial(power), Math.max(0, m - power)];
      numerator.forEach((coefficient, k) => {
        terms[m] = matrix.add(
          Q,
          terms[m],
          matrix.scale(Q, coefficient, sums[first + k].mul(Q.from(scale))),
        );
      });
    }
  }
  return terms;
}
