/** One entry of a value, and arithmetic on it. */
import { toSignificant } from '../../algebra/decimal.js';
import * as ball from '../../algebra/numeric/ball.js';
import { type Complex, complexBalls, fromReal } from '../../algebra/numeric/complex.js';
import { bitsFor, significant } from '../../algebra/numeric/rounding.js';
import { Rational, type Sign } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { attempt, HowardError } from '../../base/errors.js';
import type { Limits } from '../../base/limits.js';
import type { Time } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import { enclose } from '../../expression/enclose.js';
import { evaluateIn } from '../../expression/evaluate.js';
import { extendedExpression, type ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { rationalValue } from '../../transforms/substitution.js';

/** Where arithmetic is done. The field is the model's, with z or s if the question holds one. */
export interface Scope {
  readonly field: ScalarField<unknown>;
  readonly limits: Limits;
  readonly time: Time;
}

/** An element of the field, or `'Infinity'` or `'-Infinity'`. */
export interface Exact {
  readonly kind: 'exact';
  readonly value: unknown;
}

/** A number that is no fraction, or a function that is not rational. It is worked out on demand. */
export interface Formula {
  readonly kind: 'formula';
  /** Nothing if it has no closed form. */
  expression(): Expression | undefined;
  /** Whether the closed form is cheap enough to find unasked. */
  isShort(): boolean;
  /** The exact data behind the closed form, which tell where it holds. */
  parts?(): unknown;
  /** Absent while it holds a letter. It may throw `TooWide`. */
  readonly enclose?: (bits: number) => Complex;
  /** Its own way to certified digits, if it has a better one than ever narrower balls. */
  readonly decimal?: (digits: number) => string;
  /** Whether it is made of fractions that are too long to find unless balls leave a question open. */
  readonly isLongFraction?: boolean;
}

export interface Undefined {
  readonly kind: 'undefined';
  /** The words after "because". */
  readonly reason: string;
  /** Whether it is only that the condition rules out this start, so that nothing is asked of it. */
  readonly isRuledOut?: boolean;
}

export type Entry = Exact | Formula | Undefined;

export function exact(value: unknown): Exact {
  return { kind: 'exact', value };
}

/** A real number that is known only by ever narrower balls. */
export function enclosed(box: (bits: number) => ball.Ball): Formula {
  const enclose = (bits: number): Complex => fromReal(box(bits));
  return { kind: 'formula', expression: () => undefined, isShort: () => false, enclose };
}

export function undefinedBecause(reason: string): Undefined {
  return { kind: 'undefined', reason };
}

export function isRuledOut(entry: Entry): boolean {
  return entry.kind === 'undefined' && entry.isRuledOut === true;
}

export function isFinite({ field }: Scope, entry: Entry): entry is Exact {
  return entry.kind === 'exact' && field.isElement(entry.value);
}

/** For the values of exact entries, which may be infinite. */
export function areSame({ field }: Scope, a: unknown, b: unknown): boolean {
  return field.isElement(a) && field.isElement(b) ? field.equals(a, b) : a === b;
}

export function isZero(scope: Scope, entry: Entry): boolean {
  return isFinite(scope, entry) && scope.field.isZero(entry.value);
}

/** 1 or −1 for an infinite entry, and otherwise 0. */
export function infiniteSign(entry: Entry): Sign {
  if (entry.kind !== 'exact') return 0;
  return entry.value === 'Infinity' ? 1 : entry.value === '-Infinity' ? -1 : 0;
}

function infinity(sign: number): Exact {
  return exact(sign > 0 ? 'Infinity' : '-Infinity');
}

export function toRational(scope: Scope, entry: Entry): Rational | undefined {
  return isFinite(scope, entry) ? scope.field.toRational(entry.value) : undefined;
}

export function expressionOf({ field }: Scope, entry: Entry): Expression | undefined {
  if (entry.kind === 'undefined') return undefined;
  return entry.kind === 'exact' ? extendedExpression(field, entry.value) : entry.expression();
}

/** A box about an entry that holds no letter. */
export function enclosureOf(scope: Scope, entry: Entry): Formula['enclose'] {
  if (entry.kind === 'formula') return entry.enclose;
  const number = toRational(scope, entry);
  return number && ((bits) => complexBalls(bits).from(number));
}

/** What `build` makes of some finite entries. It only puts expressions together. */
export function composed(
  scope: Scope,
  parts: readonly Entry[],
  build: (parts: readonly Expression[]) => Expression,
): Formula {
  const enclosures = parts.map((part) => enclosureOf(scope, part));
  const formulas = parts.filter((part) => part.kind === 'formula');
  const boxed = (bits: number): Complex => {
    const values = parts.map((part, k) => toRational(scope, part) ?? enclosures[k]?.(bits));
    const names = new Map(values.flatMap((value, k) => (value ? [[`${k}`, value] as const] : [])));
    const box = enclose(build([...names.keys()].map(ex.symbol)), names, bits);
    if (!box) throw new ball.TooWide();
    return box;
  };
  return {
    kind: 'formula',
    expression: memoized(() => {
      const expressions = parts.map((part) => expressionOf(scope, part));
      return expressions.every((e) => e !== undefined) ? build(expressions) : undefined;
    }),
    isLongFraction: formulas.length > 0 && formulas.every((part) => part.isLongFraction),
    parts: () => parts.map((part) => (part.kind === 'formula' ? part.parts?.() : part)),
    isShort: () => parts.every((part) => part.kind !== 'formula' || part.isShort()),
    enclose: enclosures.every(Boolean) ? memoized(boxed) : undefined,
  };
}

const SUSPICION_BITS = 192;

/** A fraction with a short denominator that the entry seems to be. Only such a one is worth a proof. */
export function suspectedFraction(scope: Scope, entry: Entry): Rational | undefined {
  if (entry.kind !== 'formula') return toRational(scope, entry);
  const value = ball.unlessTooWide(() => entry.enclose?.(SUSPICION_BITS).re);
  if (value && !ball.sign(value)) return Rational.ZERO;
  if (!value || value.top > SUSPICION_BITS || value.top < -SUSPICION_BITS / 2) return undefined;
  let { num, den } = ball.midpoint(value).abs();
  // A convergent of the continued fraction is very near if the next partial quotient is very large.
  for (let [p, q, lastP, lastQ] = [1n, 0n, 0n, 1n]; q < 1n << 64n; [num, den] = [den, num % den]) {
    if (den === 0n || (p > 0n && q > 0n && num / den > 1n << 32n))
      return Rational.of(value.mid < 0n ? -p : p, q);
    [p, q, lastP, lastQ] = [(num / den) * p + lastP, (num / den) * q + lastQ, p, q];
  }
  return undefined;
}

/** The entry as an element of the field, if it can be proved to be one. */
export function settled(scope: Scope, entry: Entry): Entry {
  if (entry.kind !== 'formula' || !entry.isShort()) return entry;
  const { field, limits } = scope;
  const e = entry.enclose && !suspectedFraction(scope, entry) ? undefined : entry.expression();
  if (!e) return entry;
  const value = attempt(() => {
    if (!entry.enclose) return evaluateIn(field, e, (name) => field.parameter(name), limits);
    const number = rationalValue(e, limits);
    return number && field.from(number);
  }, ['UNSUPPORTED', 'UNKNOWN_NAME', 'LIMIT']);
  return value === undefined || value instanceof HowardError ? entry : exact(value);
}

/** The same, at any cost if it is made of long fractions. */
export function inFull(scope: Scope, entry: Entry): Entry {
  const e = entry.kind === 'formula' && entry.isLongFraction && entry.expression();
  const number = e && rationalValue(e, scope.limits);
  return number ? exact(scope.field.from(number)) : settled(scope, entry);
}

/** Precision is raised to so many times what the digits need. */
const PATIENCE = 64;

function unprovable(): never {
  throw new HowardError(
    'UNSUPPORTED',
    'The digits of the value cannot be proved: it is too near zero, a pole, or a tie in the rounding.',
  );
}

/** Unknown while the entry holds a letter. */
export function signOf(scope: Scope, given: Entry): Sign | undefined {
  const signIn = (entry: Entry, most: number): Sign | undefined => {
    const box = enclosureOf(scope, entry);
    return box && ball.withRisingPrecision(64, (bits) => ball.sign(box(bits).re), most);
  };
  if (given.kind !== 'formula') return infiniteSign(given) || toRational(scope, given)?.sign();
  if (!given.enclose) return undefined;
  return signIn(given, 128) ?? signIn(inFull(scope, given), 128 * PATIENCE) ?? unprovable();
}

export function complexDecimal(real: string, imaginary: string): string {
  return imaginary === '0' ? real : `${real} + ${imaginary}i`.replace('+ -', '- ');
}

/** Correctly rounded, such as `0.25` or `-0.5 + 0.8660254038i`; nothing while it holds a letter. */
export function decimalOf(scope: Scope, entry: Entry, digits: number): string | undefined {
  if (entry.kind !== 'formula') {
    const number = toRational(scope, entry);
    if (number) return toSignificant(number, digits);
    return infiniteSign(entry) ? (infiniteSign(entry) > 0 ? 'Infinity' : '-Infinity') : undefined;
  }
  const box = entry.enclose;
  if (!box || entry.decimal) return entry.decimal?.(digits);
  const rounded = (bits: number): string | undefined => {
    const { re, im } = box(bits);
    const [real, imaginary] = [re, im].map((part) => significant(part, digits));
    if (!real || !imaginary) return undefined;
    return complexDecimal(real, imaginary);
  };
  const first = bitsFor(digits);
  const soon = ball.withRisingPrecision(first, rounded, 4 * first);
  if (soon !== undefined) return soon;
  const full = entry.isLongFraction ? inFull(scope, entry) : entry;
  if (full.kind !== 'formula') return decimalOf(scope, full, digits);
  return ball.withRisingPrecision(8 * first, rounded, PATIENCE * first) ?? unprovable();
}

function firstUndefined(entries: readonly Entry[]): Undefined | undefined {
  return entries.find((entry) => entry.kind === 'undefined');
}

export function total(scope: Scope, terms: readonly Entry[]): Entry {
  const { field } = scope;
  const signs = new Set(terms.map(infiniteSign).filter(Boolean));
  const missing = firstUndefined(terms);
  if (missing) return missing;
  if (signs.size > 1) return undefinedBecause('it is the difference of two infinite values');
  if (signs.size > 0) return infinity([...signs][0]);
  const constant = terms.reduce<unknown>(
    (sum, term) => (term.kind === 'exact' ? field.add(sum, term.value) : sum),
    field.zero,
  );
  const formulas = terms.filter((term) => term.kind === 'formula');
  if (formulas.length === 0) return exact(constant);
  if (formulas.length === 1 && field.isZero(constant)) return formulas[0];
  return composed(scope, [exact(constant), ...formulas], ex.sum);
}

export function product(scope: Scope, a: Entry, b: Entry): Entry {
  const { field } = scope;
  const missing = firstUndefined([a, b]);
  if (missing) return missing;
  if (infiniteSign(a) || infiniteSign(b)) {
    const [x, y] = [a, b].map((entry) => signOf(scope, entry));
    if (x && y) return infinity(x * y);
    const factor = x === 0 || y === 0 ? '0' : 'a factor whose sign is not known';
    return undefinedBecause(`it is an infinite value times ${factor}`);
  }
  if (a.kind === 'exact' && b.kind === 'exact') return exact(field.mul(a.value, b.value));
  if (b.kind === 'exact') return product(scope, b, a);
  if (isZero(scope, a)) return a;
  if (a === b) return composed(scope, [a], ([base]) => ex.power(base, 2));
  return toRational(scope, a)?.equals(Rational.ONE) ? b : composed(scope, [a, b], ex.product);
}

export function quotient(scope: Scope, a: Entry, divisor: Entry): Entry {
  const { field } = scope;
  const b = settled(scope, divisor);
  const missing = firstUndefined([a, b]);
  if (missing) return missing;
  if (isZero(scope, b)) return undefinedBecause('it divides by 0');
  if (infiniteSign(b))
    return infiniteSign(a)
      ? undefinedBecause('it is the ratio of two infinite values')
      : exact(field.zero);
  if (b.kind === 'exact') return product(scope, a, exact(field.div(field.one, b.value)));
  if (a.kind === 'exact' && (infiniteSign(a) || field.isZero(a.value))) return product(scope, a, b);
  return composed(scope, [a, b], ([top, bottom]) => ex.quotient(top, bottom));
}
