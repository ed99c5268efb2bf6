/**
 * Principal powers and the principal logarithm of a matrix. With Mⁿ = Σ nᵏλⁿCₖ(λ), the power Mˣ is
 * that sum at n = x, and ln M is its derivative at n = 0.
 */
import { Q } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import { complexBalls, fromReal } from '../../algebra/numeric/complex.js';
import { encloseRoots } from '../../algebra/numeric/isolation.js';
import { argument, pi } from '../../algebra/numeric/elementary.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { noMeaning } from '../../base/errors.js';
import * as ex from '../../expression/build.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import {
  inIndependentLogarithms,
  type Logarithm,
  logarithmOf,
} from '../../solvers/conversion/logarithm.js';
import type { ClosedForm, Mode } from '../../transforms/closed-form.js';
import { rootEquation, rootName } from '../../transforms/real-form/root-sum.js';
import { exactValueAt } from '../../transforms/series.js';
import { overRationals } from '../../transforms/spectrum.js';
import {
  composed,
  type Entry,
  exact,
  type Formula,
  product,
  type Scope,
  settled,
  signOf,
  suspectedFraction,
  total,
} from './entry.js';
import { Trajectory } from './trajectory.js';

/** weight · coefficient. */
interface Part {
  readonly weight: Entry;
  readonly coefficient: Matrix<unknown>;
}

function combination(scope: Scope, size: number, parts: readonly Part[]): Matrix<Entry> {
  return matrix.build(size, size, (i, j) =>
    total(
      scope,
      parts.map(({ weight, coefficient }) => product(scope, exact(coefficient[i][j]), weight)),
    ),
  );
}

function hasNegativeRoot(polynomial: readonly Rational[]): boolean {
  const signs = (bits: number): boolean | undefined => {
    const real = encloseRoots(polynomial, bits)
      .filter(({ im }) => ball.isZero(im))
      .map(({ re }) => ball.sign(re));
    return real.includes(undefined) ? undefined : real.includes(-1);
  };
  return ball.withRisingPrecision(64, signs);
}

function powersOf(
  scope: Scope,
  m: Matrix<unknown>,
  what: string,
  mayBeSingular: boolean,
): ClosedForm<unknown> {
  const { field } = scope;
  const form = new Trajectory(
    { ...scope, time: 'discrete' },
    { time: 'discrete', matrix: sparse.fromDense(field, m) },
  ).closedForm();
  if (form.impulses.some(({ at }) => at > 0 || !mayBeSingular))
    noMeaning(
      `The matrix has the eigenvalue 0${mayBeSingular ? ' with too few eigenvectors' : ''}, so it has no principal ${what}.`,
    );
  const numeric = form.modes
    .flatMap(({ polynomial }) => [overRationals(field, polynomial) ?? []])
    .filter(({ length }) => length > 0);
  if (numeric.some(hasNegativeRoot))
    noMeaning(`The matrix has a negative eigenvalue, so it has no real principal ${what}.`);
  return form;
}

/** The parts of Σ f(λ)·C(λ) over the roots of a mode. Conjugate roots make each weight real. */
function partsOf(
  scope: Scope,
  { polynomial, numerator, denominator }: Mode<unknown>,
  f: (root: Expression) => Expression,
): Part[] {
  const { field } = scope;
  if (polynomial.length === 2) {
    const weight = composed(scope, [exact(field.neg(polynomial[0]))], ([root]) => f(root));
    return [{ weight: settled(scope, weight), coefficient: numerator[0] }];
  }
  const variable = rootName(field);
  const x = ex.symbol(variable);
  const below = ex.polynomial(denominator.map(field.toExpression), x);
  return numerator.map((coefficient, k) => {
    const body = ex.quotient(ex.product([ex.power(x, k), f(x)]), below);
    const sum: Expression = {
      kind: 'rootSum',
      variable,
      polynomial: rootEquation(field, polynomial),
      body,
    };
    const { enclose, ...rest } = composed(scope, [], () => sum);
    const isNumber = enclose && overRationals(field, [...polynomial, ...denominator]);
    const weight: Formula = {
      ...rest,
      isShort: () => false,
      enclose: isNumber && ((bits) => fromReal(enclose(bits).re)),
    };
    return { weight, coefficient };
  });
}

/** The principal root if it is rational: it is the one root whose eigenvalues have angles below π/q. */
function rationalRoot(
  scope: Scope,
  m: Matrix<unknown>,
  q: bigint,
  entries: Matrix<Entry>,
): Matrix<Rational> | undefined {
  if (scope.field !== RATIONALS) return undefined;
  const guesses = matrix.map(entries, (entry) => suspectedFraction(scope, entry));
  if (guesses.some((row) => row.includes(undefined))) return undefined;
  const root = sparse.fromDense(Q, guesses as Matrix<Rational>);
  const power = exactValueAt(RATIONALS, { time: 'discrete', matrix: root }, q);
  if (!matrix.isZero(Q, matrix.sub(Q, power, m as Matrix<Rational>))) return undefined;
  const field = complexBalls(128);
  const { real } = field;
  const isInSector = (angle: ball.Ball): boolean =>
    [angle, real.neg(angle)].every(
      (side) => ball.sign(real.sub(pi(field).re, real.mul(real.from(q), side))) === 1,
    );
  const factors = RATIONALS.characteristicBlocks(root)
    .flatMap(RATIONALS.factor)
    .filter(({ polynomial }) => !polynomial[0].isZero());
  const isPrincipal = ball.unlessTooWide(() =>
    factors.every(({ polynomial }) =>
      encloseRoots(polynomial, 128).every((z) => isInSector(argument(field, z))),
    ),
  );
  return isPrincipal ? (guesses as Matrix<Rational>) : undefined;
}

export function principalPower(scope: Scope, m: Matrix<unknown>, x: Rational): Matrix<Entry> {
  const { modes } = powersOf(scope, m, 'root', x.sign() > 0);
  const parts = modes.flatMap((mode) =>
    partsOf(scope, mode, (root) =>
      ex.product([ex.number(x.pow(mode.power)), ex.powerOrRoot(root, ex.number(x))]),
    ),
  );
  const entries = combination(scope, m.length, parts);
  const rational = x.num === 1n ? rationalRoot(scope, m, x.den, entries) : undefined;
  return rational ? matrix.map(rational, exact) : entries;
}

export function principalLogarithm(scope: Scope, m: Matrix<unknown>): Matrix<Entry> {
  const { field } = scope;
  const { modes } = powersOf(scope, m, 'logarithm', false);
  const linear = modes.filter(({ polynomial }) => polynomial.length === 2);
  const others = modes
    .filter((mode) => !linear.includes(mode) && mode.power <= 1)
    .flatMap((mode) =>
      partsOf(scope, mode, (root) => (mode.power === 0 ? ex.call('ln', root) : ex.ONE)),
    );
  if (linear.length === 0) return combination(scope, m.length, others);
  const found = logarithmOf(field, { modes: linear, impulses: [] });
  const { constant, terms }: Logarithm<unknown> =
    field === RATIONALS ? inIndependentLogarithms(found as Logarithm<Rational>) : found;
  const logarithms = terms.map(({ argument: base, coefficient }) => ({
    weight: composed(scope, [exact(base)], ([e]) => ex.call('ln', e)),
    coefficient,
  }));
  return combination(scope, m.length, [
    { weight: exact(field.one), coefficient: constant },
    ...logarithms,
    ...others,
  ]);
}

/** For a root or the logarithm of a transition matrix `m`: whether it is a model again. */
export function validityRemark(
  scope: Scope,
  m: Matrix<unknown>,
  result: Matrix<Entry>,
  isRates: boolean,
): string | undefined {
  const { field } = scope;
  const isStochastic = m.every(
    (row) =>
      field.equals(
        row.reduce((a, b) => field.add(a, b)),
        field.one,
      ) && row.every((x) => field.toRational(x)?.sign() !== -1),
  );
  if (!isStochastic) return undefined;
  const kind = isRates ? 'rate matrix' : 'transition matrix';
  const signs = matrix.map(result, (entry, i, j) =>
    isRates && i === j ? 0 : signOf(scope, entry),
  );
  const row = signs.findIndex((line) => line.includes(-1));
  if (row >= 0)
    return `It is not a valid ${kind}: the entry in row ${row + 1}, column ${signs[row].indexOf(-1) + 1} is negative.`;
  const off = isRates ? ' off its diagonal' : '';
  return signs.flat().includes(undefined)
    ? `It is a valid ${kind} wherever it is real and no entry${off} is negative.`
    : `It is a valid ${kind}.`;
}
