/**
 * The transform of an exponential polynomial. If its roots are those of the monic f, each counted as
 * often as it repeats, then Σ aₖzᵏ · f*(z) is a polynomial, where f* is f reversed and the aₖ are the
 * values at n = k. With the derivatives at t = 0 for the aₖ, the same holds in z = 1/s.
 */
import { fromPowerSums } from '../../algebra/newton-identities.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { checkLimit } from '../../base/limits.js';
import { mirrored } from './constants.js';
import type { Functions } from './functions.js';
import { firstTermsOf, type FormulaMode, type NormalForm, orderOf, rootCount } from './modes.js';
import { simplified } from '../../algebra/number-field/radicals.js';
import type { Sum } from './sums.js';

export interface Ratio<C> {
  readonly numerator: Polynomial<C>;
  readonly denominator: Polynomial<C>;
}

/** numerator / factor^power. */
export interface TablePair<C> {
  readonly numerator: Polynomial<C>;
  readonly factor: Polynomial<C>;
  readonly power: number;
}

/** The modes, with each complex one beside its conjugate. */
function realGroups(ring: Functions, modes: readonly FormulaMode[]): FormulaMode[][] {
  const groups: FormulaMode[][] = [];
  for (const mode of modes) {
    const image = mirrored(ring, mode.root);
    const partner = groups.find(([{ root }]) => image && ring.equals(root, image));
    if (partner) partner.push(mode);
    else groups.push([mode]);
  }
  return groups;
}

/** Π (1 − ρz) over the roots of the modes, from their power sums. */
function reversedFactor(ring: Functions, group: readonly FormulaMode[]): Sum[] {
  const degree = group.reduce((count, mode) => count + rootCount(mode), 0);
  const modes = group.map((mode) => ({ ...mode, coefficients: [ring.one] }));
  const sums = firstTermsOf(ring, { time: 'discrete', modes, impulses: [] }, degree + 1);
  return fromPowerSums(ring, sums).toReversed();
}

function multiplicityOf(group: readonly FormulaMode[]): number {
  return Math.max(...group.map(({ coefficients }) => coefficients.length));
}

/** The first `length` coefficients of `p` in the transform's variable, given them in z or 1/s. */
function inOwnVariable(ring: Functions, p: Polynomial<Sum>, length: number): Polynomial<Sum> {
  const kept = Array.from({ length }, (_, k) => p[k] ?? ring.zero);
  return poly.trim(ring, ring.time === 'discrete' ? kept : kept.reverse());
}

function ratioOver(ring: Functions, form: NormalForm, reversed: Polynomial<Sum>): Ratio<Sum> {
  const length = poly.degree(reversed) + form.impulses.length;
  const series = firstTermsOf(ring, form, length);
  const numerator = series.map((_, k) =>
    ring.collect(reversed.slice(0, k + 1).flatMap((c, j) => ring.mul(c, series[k - j]))),
  );
  return {
    numerator: inOwnVariable(ring, numerator, length),
    denominator: inOwnVariable(ring, reversed, reversed.length),
  };
}

/** The transform as one fraction. Its denominator starts with 1 in z, and is monic in s. */
export function transformRatio(ring: Functions, form: NormalForm): Ratio<Sum> {
  checkLimit(orderOf(form), ring.tower.ground.limits.degree, 'The degree of the transform');
  const reversed = realGroups(ring, form.modes)
    .map((group) => poly.pow(ring, reversedFactor(ring, group), multiplicityOf(group)))
    .reduce((product, factor) => poly.mul(ring, product, factor), [ring.one]);
  return ratioOver(ring, form, reversed);
}

/** The constant as an element of the ground field, if it is one. */
export function inGround(ring: Functions, constant: Sum): unknown {
  const number = ring.toAlgebraic(constant);
  const plain = number && simplified(ring.tower, number);
  return plain?.level ? undefined : plain?.value;
}

/** The partial fractions, over real factors where the function is real. Impulses come last, over 1. */
export function tablePairs(
  ring: Functions,
  { time, modes, impulses }: NormalForm,
): TablePair<Sum>[] {
  const fractions = realGroups(ring, modes).flatMap((group) => {
    const reversed = reversedFactor(ring, group);
    const factor = inOwnVariable(ring, reversed, reversed.length);
    const multiplicity = multiplicityOf(group);
    const part = { time, modes: group, impulses: [] };
    let rest = ratioOver(ring, part, poly.pow(ring, reversed, multiplicity)).numerator;
    const pairs: TablePair<Sum>[] = [];
    for (let power = multiplicity; power > 1; power--) {
      const { quotient, remainder } = poly.divide(ring, rest, factor);
      pairs.push({ numerator: remainder, factor, power });
      rest = quotient;
    }
    return [...pairs, { numerator: rest, factor, power: 1 }];
  });
  return [...fractions, { numerator: impulses, factor: [ring.one], power: 1 }];
}
