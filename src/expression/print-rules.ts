/** What the printers share: where signs go, where brackets are needed, and how names are spelt. */
import * as ex from './build.js';
import type { Expression } from './tree.js';

/** How tightly printed text holds together. An operand that is looser than its place is bracketed. */
export const Binding = { sum: 0, signed: 1, quotient: 2, product: 3, power: 4, atom: 5 } as const;

export interface Printed {
  readonly text: string;
  readonly binding: number;
}

export function atom(text: string): Printed {
  return { text, binding: Binding.atom };
}

interface Signed {
  readonly negative: boolean;
  readonly magnitude: Expression;
}

/** Takes off the sign that would be printed first, also from inside a product or a numerator. */
export function leadingSign(e: Expression): Signed {
  if (e.kind === 'product' && e.factors.length > 0) {
    const { negative, magnitude } = leadingSign(e.factors[0]);
    if (negative) return { negative, magnitude: { ...e, factors: e.factors.with(0, magnitude) } };
  }
  if (e.kind === 'quotient') {
    const { negative, magnitude } = leadingSign(e.numerator);
    if (negative) return { negative, magnitude: { ...e, numerator: magnitude } };
  }
  return ex.splitSign(e);
}

/** The terms of a sum, or `e` as its only term. */
export function signedTerms(e: Expression): Signed[] {
  return e.kind === 'sum' ? e.terms.flatMap(signedTerms) : [leadingSign(e)];
}

/** A sum, or one term with a minus sign; nothing for any other expression. */
export function printSigned(
  e: Expression,
  term: (magnitude: Expression) => string,
): Printed | undefined {
  const terms = signedTerms(e);
  if (e.kind !== 'sum' && !terms[0].negative) return undefined;
  const parts = terms.map(({ negative, magnitude }, k) => {
    const sign = k > 0 ? (negative ? ' - ' : ' + ') : negative ? '-' : '';
    return sign + term(magnitude);
  });
  return { text: parts.join(''), binding: e.kind === 'sum' ? Binding.sum : Binding.signed };
}

const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho ' +
  'varsigma sigma tau upsilon phi chi psi omega';

/** Each Greek letter by its name: `lambda` is λ and `Lambda` is Λ. */
export const GREEK_LETTERS: ReadonlyMap<string, string> = new Map(
  GREEK_NAMES.split(' ').flatMap((name, k): [string, string][] => {
    const letter = String.fromCharCode('α'.charCodeAt(0) + k);
    const capital = name[0].toUpperCase() + name.slice(1);
    return name === 'varsigma'
      ? [[name, letter]]
      : [
          [name, letter],
          [capital, letter.toUpperCase()],
        ];
  }),
);

/** `mu_1` is the stem `mu` with the subscript `1`. */
export function splitName(name: string): { stem: string; subscript: string } {
  const cut = name.indexOf('_');
  return cut > 0 && cut < name.length - 1
    ? { stem: name.slice(0, cut), subscript: name.slice(cut + 1) }
    : { stem: name, subscript: '' };
}

/** δ(n − m) compares n with m. */
export function deltaSides(argument: Expression): [Expression, Expression] {
  if (argument.kind !== 'sum' || argument.terms.length !== 2) return [argument, ex.ZERO];
  const { negative, magnitude } = leadingSign(argument.terms[1]);
  return negative ? [argument.terms[0], magnitude] : [argument, ex.ZERO];
}
