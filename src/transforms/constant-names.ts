/**
 * Names for the constants of a formula that are not rational, such as π, √2 and e⁻¹, so that the
 * formula is rational in those names. Exponentials, and waves, of multiples of one number share their
 * names, which lets (1 − e⁻¹z)(1 − e⁻²z) be factored however it was written.
 */
import { type Rational, rationalContent } from '../algebra/rational.js';
import { simplifySquareRoot } from '../algebra/surd.js';
import { HowardError } from '../base/errors.js';
import * as ex from '../expression/build.js';
import { toText } from '../expression/print-text.js';
import { children, type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import { isReal } from './forward/constants.js';
import { expand } from './forward/expand.js';
import type { Functions } from './forward/functions.js';
import type { Sum } from './forward/sums.js';
import { written } from './forward/written.js';

interface Angle {
  readonly angle: Expression;
  readonly cos: Expression;
  readonly sin: Expression;
}

/** All expressions but `meanings` and an angle itself are rational in the names. */
export interface NamedConstants {
  readonly formula: Expression;
  readonly meanings: ReadonlyMap<string, Expression>;
  /** The squares of the names that stand for square roots and sines. */
  readonly squares: ReadonlyMap<string, Expression>;
  readonly angles: readonly Angle[];
}

/** Numbers share a name only while each is at most this multiple of their common measure. */
const LARGEST_MULTIPLE = 12;

const GROWTH = ['exp', 'cosh', 'sinh'];
const WAVES = ['cos', 'sin'];

function argumentsOf(e: Expression, names: readonly string[]): Expression[] {
  return e.kind === 'call' && names.includes(e.name)
    ? [e.args[0]]
    : children(e).flatMap((child) => argumentsOf(child, names));
}

function holdsImaginaryUnit(e: Expression): boolean {
  return e.kind === 'constant' ? e.name === 'i' : children(e).some(holdsImaginaryUnit);
}

function withExp(e: Expression): Expression {
  const isE = (x: Expression): boolean => x.kind === 'constant' && x.name === 'e';
  if (e.kind === 'power' && isE(e.base)) return ex.call('exp', withExp(e.exponent));
  return isE(e) ? ex.call('exp', ex.ONE) : mapChildren(e, withExp);
}

/** cos kθ and sin kθ/sin θ are Chebyshev's polynomials in cos θ, with one recurrence. */
function chebyshev(first: Expression, second: Expression, cos: Expression, k: number): Expression {
  if (k === 0) return first;
  return chebyshev(
    second,
    ex.difference(ex.product([ex.number(2), cos, second]), first),
    cos,
    k - 1,
  );
}

/** `ring` holds the formula's letters. What depends on `variable` is left as it is. */
export function nameConstants(
  ring: Functions,
  typed: Expression,
  variable: string,
): NamedConstants {
  const source = withExp(typed);
  const meanings = new Map<string, Expression>();
  const squares = new Map<string, Expression>();
  const angles = new Map<string, Angle>();
  const valueOf = (e: Expression): Sum => expand(ring, e, new Map());
  const isConstant = (e: Expression): boolean => !freeSymbols(e).includes(variable);

  const name = (meaning: Expression, square?: Expression): Expression => {
    const key = `[${toText(meaning)}]`;
    const isNumber = freeSymbols(meaning).length === 0;
    if (isNumber ? !isReal(ring, valueOf(meaning)) : holdsImaginaryUnit(meaning)) {
      throw new HowardError(
        'UNSUPPORTED',
        `The formula holds ${toText(meaning)}, which is not real. Multiply out its conjugate factors, so that every coefficient is real.`,
      );
    }
    meanings.set(key, meaning);
    if (square) squares.set(key, square);
    return ex.symbol(key);
  };

  /** `argument` as a whole multiple of the unit that it shares with the like functions' arguments. */
  const measured = (argument: Expression, like: readonly string[]): [Expression, number] => {
    const own = valueOf(argument);
    const ratios = argumentsOf(source, like)
      .filter(isConstant)
      .flatMap((other): Rational | [] => ring.toRational(ring.div(valueOf(other), own)) ?? []);
    const share = rationalContent(ratios);
    if (ratios.some((ratio) => ratio.div(share).abs().num > LARGEST_MULTIPLE)) return [argument, 1];
    const unit = ring.mul(own, ring.from(share));
    const [up, down] = [unit, ring.neg(unit)].map((x) => written(ring, x));
    const count = Number(share.den);
    return toText(up).length <= toText(down).length ? [up, count] : [down, -count];
  };

  const growth = (kind: string, argument: Expression): Expression => {
    const [unit, count] = measured(argument, GROWTH);
    const [up, down] = [count, -count].map((k) => ex.power(name(ex.call('exp', unit)), k));
    if (kind === 'exp') return up;
    return ex.quotient(ex.sum([up, kind === 'cosh' ? down : ex.negative(down)]), ex.number(2));
  };

  const wave = (kind: string, argument: Expression): Expression => {
    const [unit, count] = measured(argument, WAVES);
    const cos = name(ex.call('cos', unit));
    const sin = name(ex.call('sin', unit), ex.difference(ex.ONE, ex.power(cos, 2)));
    const multiple = (k: number): Angle => ({
      angle: written(ring, ring.mul(valueOf(unit), ring.from(k))),
      cos: chebyshev(ex.ONE, cos, cos, k),
      sin: ex.product([sin, chebyshev(ex.ZERO, ex.ONE, cos, k)]),
    });
    for (let k = 1; k <= Math.abs(count); k++) angles.set(`${k} ${toText(unit)}`, multiple(k));
    const found = multiple(Math.abs(count));
    return kind === 'cos' ? found.cos : count > 0 ? found.sin : ex.negative(found.sin);
  };

  const visit = (e: Expression): Expression => {
    const exponent = e.kind === 'power' && isConstant(e.exponent) ? valueOf(e.exponent) : undefined;
    const whole = exponent && ring.toRational(exponent);
    if (e.kind === 'power' && whole?.isInteger())
      return { ...e, base: visit(e.base), exponent: ex.number(whole) };
    if (!['constant', 'call', 'power'].includes(e.kind)) return mapChildren(e, visit);
    if (!isConstant(e)) {
      throw new HowardError(
        'UNSUPPORTED',
        `The formula holds ${toText(e)}, so it is not a rational function of ${variable}. Give a quotient of polynomials in ${variable}.`,
      );
    }
    const fraction = ring.toRational(valueOf(e));
    if (fraction) return ex.number(fraction);
    if (e.kind !== 'call') return name(e);
    if (GROWTH.includes(e.name)) return growth(e.name, e.args[0]);
    if (WAVES.includes(e.name)) return wave(e.name, e.args[0]);
    if (e.name !== 'sqrt') return name(e);
    const square = ring.toRational(valueOf(e.args[0]));
    if (square?.sign() !== 1) return name(e, visit(e.args[0]));
    const { coefficient, radicand } = simplifySquareRoot(square);
    const root = name(ex.call('sqrt', ex.number(radicand)), ex.number(radicand));
    return ex.scaled(root, coefficient);
  };

  return { formula: visit(source), meanings, squares, angles: [...angles.values()] };
}
