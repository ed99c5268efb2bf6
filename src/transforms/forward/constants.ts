/** What can be proved about a constant sum: its value to any precision, and whether it is zero. */
import { powerOf } from '../../algebra/field.js';
import type { Sign } from '../../algebra/rational.js';
import * as ball from '../../algebra/numeric/ball.js';
import {
  type Complex,
  type ComplexField,
  excludesZero,
  topOf,
} from '../../algebra/numeric/complex.js';
import * as elementary from '../../algebra/numeric/elementary.js';
import { isUnsigned, Undecidable, uses } from '../../algebra/number-field/algebraic.js';
import { firstTermsOf, type NormalForm, orderOf } from './modes.js';
import { conjugate } from '../../algebra/number-field/radicals.js';
import { type Atom, type Sum, type Sums, type Term, withPower } from './sums.js';
import { refine } from '../../algebra/number-field/tower.js';

/** Where no theorem promises that two constants part, the search stops at this precision. */
const SEARCH_BITS = 4096;
/** Past e^(2⁶⁴) even the exponent of a ball grows too long. */
const LARGEST_EXPONENT_BITS = 64n;

function encloseAtom(sums: Sums, field: ComplexField, { kind, of }: Atom): Complex {
  if (kind === 'pi') return elementary.pi(field);
  const argument = enclose(sums, field, of);
  if (kind === 'reciprocal') return field.div(field.one, argument);
  const log = elementary.ln(field, isReal(sums, of) ? { ...argument, im: ball.ZERO } : argument);
  return kind === 'log' ? log : { re: log.im, im: field.real.neg(log.re) };
}

export function enclose(sums: Sums, field: ComplexField, a: Sum): Complex {
  return a.reduce((total, { coefficient, powers, exponent }) => {
    const logarithm = enclose(sums, field, exponent);
    if (topOf(logarithm) > LARGEST_EXPONENT_BITS) throw new Undecidable('it is too large');
    let value = field.mul(sums.tower.enclose(field, coefficient), elementary.exp(field, logarithm));
    powers.forEach((power, k) => {
      if (power === 0) return;
      const atom = encloseAtom(sums, field, sums.atoms[k]);
      value = field.mul(value, powerOf(field, atom, BigInt(power)));
    });
    return field.add(total, value);
  }, field.zero);
}

/** `a` with i replaced by −i outside its atoms, where that can be done. */
export function mirrored(sums: Sums, a: Sum): Sum | undefined {
  const terms = a.map((term) => {
    const [coefficient, base] = [term.coefficient, term.base].map((x) => conjugate(sums.tower, x));
    const exponent = mirrored(sums, term.exponent);
    return coefficient && base && exponent && { ...term, coefficient, base, exponent };
  });
  return terms.every((term) => term !== undefined) ? terms : undefined;
}

/** The complex conjugate, where it is known. */
export function conjugateOf(sums: Sums, a: Sum): Sum | undefined {
  const hasRealParts = ({ coefficient, powers, exponent }: Term): boolean =>
    !uses(coefficient, isUnsigned) &&
    powers.every((power, k) => power === 0 || sums.atoms[k].isReal) &&
    exponent.every(hasRealParts);
  return a.every(hasRealParts) ? mirrored(sums, a) : undefined;
}

/** Whether `a` is known to be real. */
export function isReal(sums: Sums, a: Sum): boolean {
  const image = conjugateOf(sums, a);
  return image !== undefined && sums.equals(a, image);
}

/** `a` times whatever clears it of the reciprocals of sums. */
function withoutReciprocals(sums: Sums, a: Sum): Sum {
  return sums.atoms.reduceRight((cleared, { kind, of }, k) => {
    if (kind !== 'reciprocal') return cleared;
    const most = Math.max(0, ...cleared.map(({ powers }) => powers[k] ?? 0));
    return sums.collect(
      cleared.flatMap((term) => {
        let product: Sum = [withPower(term, k, 0)];
        for (let j = term.powers[k] ?? 0; j < most; j++) product = sums.mul(product, of);
        return product;
      }),
    );
  }, a);
}

/**
 * By the Lindemann–Weierstrass theorem, Σ cₖ exp(aₖ) with algebraic cₖ and aₖ is zero only if it
 * cancels term by term, and so only if Σ cₖ exp(aₖt) is zero for every t.
 */
function exponentialsCancel(sums: Sums, a: Sum): boolean {
  const form: NormalForm = {
    time: 'continuous',
    modes: a.map(({ coefficient, exponent, over }) => ({
      root: exponent,
      coefficients: [sums.constant(coefficient)],
      over,
    })),
    impulses: [],
  };
  return firstTermsOf(sums, form, orderOf(form)).every((derivative) => derivative.length === 0);
}

/** Whether the constant is zero. Only with π or logarithms left in it can that be undecidable. */
export function vanishes(sums: Sums, constant: Sum): boolean {
  const a = withoutReciprocals(sums, constant);
  const isSummed = a.some(({ over }) => over.length > 0);
  if (a.length <= 1 && !isSummed) return a.length === 0;
  if (a.every(({ powers, exponent }) => powers.length === 0 && sums.toAlgebraic(exponent))) {
    return isSummed && exponentialsCancel(sums, a);
  }
  return refine(SEARCH_BITS, (field) =>
    excludesZero(enclose(sums, field, a)) ? false : undefined,
  );
}

/** The sign of a real constant, at the sample point if it holds parameters. */
export function signOfConstant(sums: Sums, a: Sum): Sign {
  if (vanishes(sums, a)) return 0;
  return refine(sums.tower.mostBits, (field) => ball.sign(enclose(sums, field, a).re));
}
