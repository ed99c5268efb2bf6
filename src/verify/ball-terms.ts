/** An exponential polynomial multiplied out, with a ball for each constant and an interval for each decimal. */
import * as ball from '../algebra/numeric/ball.js';
import type { Complex } from '../algebra/numeric/complex.js';
import type { Rational } from '../algebra/rational.js';
import { type Time, TIME_VARIABLE } from '../base/time.js';
import * as ex from '../expression/build.js';
import { enclose, rootsOf } from '../expression/enclose.js';
import { children, type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import * as c from './constants.js';
import { BALLS, BITS, type Constant } from './constants.js';

const MOST_TERMS = 2000;

export interface Decimal {
  readonly box: Complex;
  readonly isShort: boolean;
}

/** coefficient · x^degree · rootⁿ or e^(root·t), perhaps times cos(frequency·x + arg turn) or δ(n − at). */
export interface BallTerm {
  readonly coefficient: Constant;
  readonly degree: number;
  readonly root: Constant;
  /** Only a wave that holds decimals. Any other is two exponentials. */
  readonly wave?: { readonly frequency: Constant; readonly turn: Constant };
  readonly at?: number;
  /** How many short decimals went into the coefficient. */
  readonly slack: number;
}

function unfit(): never {
  throw new ball.TooWide();
}

/** Throws `TooWide` if `e` is not of that kind. */
export function ballTerms(
  time: Time,
  formula: Expression,
  decimals: ReadonlyMap<Expression, Decimal>,
): BallTerm[] {
  const x = TIME_VARIABLE[time];
  const isStep = time === 'discrete';
  const unit: BallTerm = {
    coefficient: c.ONE,
    degree: 0,
    root: isStep ? c.ONE : c.ZERO,
    slack: 0,
  };
  const values = new Map<string, Rational | Complex>();
  const inside = (e: Expression): Decimal[] =>
    [decimals.get(e) ?? children(e).flatMap(inside)].flat();
  const slackOf = (e: Expression): number => inside(e).filter(({ isShort }) => isShort).length;

  const constantOf = (e: Expression): Constant => {
    const named = (part: Expression): Expression => {
      const [decimal, name] = [decimals.get(part), `#${values.size}`];
      if (decimal) values.set(name, decimal.box);
      return decimal ? ex.symbol(name) : mapChildren(part, named);
    };
    return c.constant(enclose(named(e), values, BITS) ?? unfit(), e);
  };
  const times = (left: readonly BallTerm[], right: readonly BallTerm[]): BallTerm[] => {
    if (left.length * right.length > MOST_TERMS) unfit();
    const product = (a: BallTerm, b: BallTerm): BallTerm => {
      const isPlain = (term: BallTerm): boolean =>
        term.root === unit.root && term.degree === 0 && !term.wave && term.at === undefined;
      if ((a.wave && b.wave) || ((a.at ?? b.at) !== undefined && !isPlain(a) && !isPlain(b)))
        unfit();
      return {
        coefficient: c.mul(a.coefficient, b.coefficient),
        degree: a.degree + b.degree,
        root:
          a.root === unit.root
            ? b.root
            : b.root === unit.root
              ? a.root
              : c[isStep ? 'mul' : 'add'](a.root, b.root),
        wave: a.wave ?? b.wave,
        at: a.at ?? b.at,
        slack: a.slack + b.slack,
      };
    };
    return left.flatMap((a) => right.map((b) => product(a, b)));
  };
  /** The a and b of a + bx. */
  const lineOf = (e: Expression): Constant[] => {
    const line = [c.ZERO, c.ZERO];
    for (const { coefficient, degree, root, wave, at } of termsOf(e)) {
      if (degree > 1 || root !== unit.root || wave || at !== undefined) unfit();
      line[degree] = c.add(line[degree], coefficient);
    }
    return line;
  };
  /** base^(offset + slope·x), where the base is e unless one is given. */
  const exponential = (
    [offset, slope]: readonly Constant[],
    base?: Constant,
    slack = 0,
  ): BallTerm => {
    const raised = (k: Constant): Constant => (base ? c.power(base, k) : c.exp(k));
    return {
      ...unit,
      coefficient: raised(offset),
      root: isStep ? raised(slope) : base ? c.mul(slope, c.ln(base)) : slope,
      // A short decimal that stands both in the root and in the coefficient fixes neither.
      slack: BALLS.isZero(offset) ? 0 : 2 * slack,
    };
  };
  const power = (base: Expression, exponent: Expression): BallTerm[] => {
    if (freeSymbols(base).includes(x)) {
      const isWhole = exponent.kind === 'number' && exponent.value.isInteger();
      const count = isWhole ? Number(exponent.value.num) : -1;
      if (count < 0 || count > MOST_TERMS) unfit();
      return Array<BallTerm[]>(count).fill(termsOf(base)).reduce(times, [unit]);
    }
    if (isStep && exponent.kind === 'symbol') return [{ ...unit, root: constantOf(base) }];
    const isE = base.kind === 'constant' && base.name === 'e';
    const slack = slackOf(base) + slackOf(exponent);
    return [exponential(lineOf(exponent), isE ? undefined : constantOf(base), slack)];
  };
  const wave = (isSine: boolean, angle: Expression): BallTerm[] => {
    const [phase, frequency] = lineOf(angle);
    const lag = isSine ? c.neg(c.I) : c.ONE;
    if (inside(angle).length > 0)
      return [{ ...unit, wave: { frequency, turn: c.mul(lag, c.exp(c.mul(c.I, phase))) } }];
    return [c.I, c.neg(c.I)].flatMap((turn, k) => {
      const half = c.div(k === 1 && isSine ? c.I : lag, c.whole(2));
      return times(
        [{ ...unit, coefficient: half }],
        [exponential([phase, frequency].map((part) => c.mul(turn, part)))],
      );
    });
  };
  const termsOf = (e: Expression): BallTerm[] => {
    if (!freeSymbols(e).includes(x))
      return ex.isZero(e) ? [] : [{ ...unit, coefficient: constantOf(e), slack: slackOf(e) }];
    switch (e.kind) {
      case 'symbol':
        return [{ ...unit, degree: 1 }];
      case 'sum':
        return e.terms.flatMap(termsOf);
      case 'negative':
        return times(termsOf(ex.number(-1)), termsOf(e.operand));
      case 'product':
        return e.factors.map(termsOf).reduce(times);
      case 'quotient': {
        const [divisor, ...more] = termsOf(e.denominator);
        if (
          !divisor ||
          more.length > 0 ||
          divisor.degree > 0 ||
          divisor.wave ||
          divisor.at !== undefined
        )
          unfit();
        const inverse = isStep ? c.div(c.ONE, divisor.root) : c.neg(divisor.root);
        const root = divisor.root === unit.root ? unit.root : inverse;
        return times(termsOf(e.numerator), [
          { ...divisor, root, coefficient: c.div(c.ONE, divisor.coefficient) },
        ]);
      }
      case 'power':
        return power(e.base, e.exponent);
      case 'rootSum':
        return rootsOf(e, { field: BALLS, values }).flatMap(
          (root) => (values.set(e.variable, root), termsOf(e.body)),
        );
      case 'call':
        if (e.name === 'exp') return power(ex.constant('e'), e.args[0]);
        if (e.name === 'cos' || e.name === 'sin') return wave(e.name === 'sin', e.args[0]);
        return e.name === 'delta'
          ? [{ ...unit, at: -ball.toDouble(lineOf(e.args[0])[0].re) + 0 }]
          : unfit();
      default:
        return unfit();
    }
  };
  return termsOf(formula);
}
