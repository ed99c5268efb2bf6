/** A mode whose roots are not written out: an exact sum over them, or that sum in decimals. */
import { entryOf } from '../../algebra/matrix-polynomial.js';
import * as matrix from '../../algebra/matrix.js';
import { residueDecimals, rootDecimals } from '../../algebra/numeric/complex-roots.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import type { Time } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { Mode } from '../closed-form.js';
import { growth, multiple, type Summand, times, timeSymbol, type View, wave } from './term.js';

/** The name of the root that a sum runs over: x, unless a parameter has that name. */
export function rootName<T>({ parameters }: ScalarField<T>): string {
  let name = 'x';
  for (let k = 0; parameters.includes(name); k++) name = `x_${k}`;
  return name;
}

/** The content of p, with the sign that leaves its leading coefficient positive. */
function signedContent<T>(field: ScalarField<T>, p: Polynomial<T>): T {
  const content = field.content(p);
  return ex.splitSign(field.toExpression(field.div(poly.leading(p), content))).negative
    ? field.neg(content)
    : content;
}

function inRoot<T>(field: ScalarField<T>, p: Polynomial<T>, divisor: T): Expression {
  return ex.polynomial(
    p.map((c) => field.toExpression(field.div(c, divisor))),
    ex.symbol(rootName(field)),
  );
}

/** The polynomial with whole, coprime coefficients. */
export function rootEquation<T>(field: ScalarField<T>, p: Polynomial<T>): Expression {
  return inRoot(field, p, signedContent(field, p));
}

/** A mode's coefficient as scale · numerator/denominator, the last two with whole coefficients. */
interface RootCoefficient {
  readonly scale: Expression;
  readonly numerator: Expression;
  readonly denominator: Expression;
}

export function rootCoefficient<T>(
  field: ScalarField<T>,
  mode: Mode<T>,
  view: View,
): RootCoefficient {
  const below = signedContent(field, mode.denominator);
  const denominator = inRoot(field, mode.denominator, below);
  const written = (above: T, numerator: Expression): RootCoefficient => ({
    scale: field.toExpression(field.div(above, below)),
    numerator,
    denominator,
  });
  if ('row' in view) {
    const entry = entryOf(field, mode.numerator, view.row, view.column);
    if (entry.length === 0) return written(field.zero, ex.ZERO);
    const above = signedContent(field, entry);
    return written(above, inRoot(field, entry, above));
  }
  const above = field.content(mode.numerator.flat(2));
  const root = ex.symbol(rootName(field));
  const terms = mode.numerator.map((m, k) =>
    times(view, (i, j) => field.toExpression(field.div(m[i][j], above)), ex.power(root, k)),
  );
  return written(above, ex.sum(terms.reverse()));
}

/** The sum over the roots of `polynomial`. Any of the expressions may be a name that stands for it. */
export function rootSum(
  time: Time,
  power: number,
  variable: string,
  polynomial: Expression,
  { scale, numerator, denominator }: RootCoefficient,
): Expression {
  const body = multiple(ex.quotient(numerator, denominator), growth(time, 0, ex.symbol(variable)));
  return ex.product([
    scale,
    ex.power(timeSymbol(time), power),
    { kind: 'rootSum', variable, polynomial, body },
  ]);
}

function figure(text: string): Expression {
  return text === '0' ? ex.ZERO : ex.decimal(text);
}

/** A term for each real root and each complex pair, with every constant correctly rounded. */
export function decimalTerms(time: Time, mode: Mode<Rational>, digits: number): Summand[] {
  const { polynomial, power, denominator } = mode;
  const columns = mode.numerator[0][0].length;
  const entries = matrix
    .map(mode.numerator[0], (_, i, j) => entryOf(Q, mode.numerator, i, j))
    .flat();
  // A pair's coefficients are 2 Re c and −2 Im c. Doubling comes before rounding.
  const doubled = entries.map((entry) => poly.scale(Q, entry, Q.from(2)));
  const residues = residueDecimals(polynomial, [...entries, ...doubled], denominator, digits);
  return rootDecimals(polynomial, digits).flatMap(({ re, im, modulus, angle }, k): Summand[] => {
    const single = (i: number, j: number): Expression => figure(residues[k][i * columns + j].re);
    const twice = (i: number, j: number): { re: string; im: string } =>
      residues[k][entries.length + i * columns + j];
    if (im === '0') return [(view) => times(view, single, growth(time, power, figure(re)))];
    if (im.startsWith('-')) return [];
    const [size, frequency] = time === 'discrete' ? [modulus, angle] : [re, im];
    const phase = ex.product([figure(frequency), timeSymbol(time)]);
    return [
      wave(
        growth(time, power, figure(size)),
        phase,
        (i, j) => figure(twice(i, j).re),
        (i, j) => ex.negative(figure(twice(i, j).im)),
      ),
    ];
  });
}
