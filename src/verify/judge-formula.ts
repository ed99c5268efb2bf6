/**
 * Verdicts on a formula in n or t. An exponential polynomial obeys a linear recurrence, or
 * differential equation, of some order p, and the truth obeys one of order q. Their difference obeys
 * one of order p + q, so it is zero if that many values, or derivatives at 0, are.
 */
import { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import { reportProgress } from '../base/progress.js';
import * as ex from '../expression/build.js';
import { decimalValue } from '../expression/enclose.js';
import type { Expression } from '../expression/tree.js';
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { vanishes } from '../transforms/forward/constants.js';
import { expand, normalForm } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { type NormalForm, orderOf, termsOf } from '../transforms/forward/modes.js';
import { written } from '../transforms/forward/written.js';
import type { Curve } from './curve.js';
import { equalsAt } from './judge-value.js';
import type { Judgement, Parting } from './verdict.js';

/** Where a formula that cannot be decided is tried. */
const TRIAL_STEPS = Array.from({ length: 65 }, (_, n) => Rational.of(n));
const TRIAL_TIMES = [0, 12, 6, 24, 4, 36, 3, 60, 1, 120, 17, 1200].map((k) => Rational.of(k, 12));

const SHOWN_DIGITS = 6;
const MOST_SHOWN_DIGITS = 400;

/**
 * The first k at which the formula's term k + `skipped[0]` is not the curve's term k + `skipped[1]`.
 * If there is none, the two are equal from there on for ever.
 */
export function firstDifference(
  ring: Functions,
  form: NormalForm,
  curve: Curve<unknown>,
  skipped: readonly [number, number] = [0, 0],
): number | undefined {
  const terms = termsOf(ring, form);
  for (let k = 0; k < skipped[0]; k++) terms.next();
  const count = orderOf(form) + curve.order;
  for (let k = 0; k < count; k++) {
    reportProgress('comparing terms', k, count);
    const right = ring.constant({ value: curve.term(k + skipped[1]) });
    if (!vanishes(ring, ring.sub(terms.next().value, right))) return k;
  }
  return undefined;
}

/** The result of work that only adds to a verdict, and so may meet a limit or an obstacle. */
export function ifPossible<R>(work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HowardError || error instanceof Undecidable) return undefined;
    throw error;
  }
}

/** The two values at a point where they differ, with digits enough to show it. */
function partingAt(ring: Functions, e: Expression, curve: Curve<unknown>, at: Rational): Parting {
  const { field } = ring.tower.ground;
  if (ring.time === 'discrete' || at.isZero()) {
    const bindings = new Map([[ring.variableName, ring.from(at)]]);
    const claimed = ifPossible(() => written(ring, expand(ring, e, bindings)));
    return { at, claimed, right: field.toExpression(curve.term(Number(at.num))) };
  }
  if (field.parameters.length > 0) return { at };
  const values = new Map([[ring.variableName, at]]);
  for (let digits = SHOWN_DIGITS; digits <= MOST_SHOWN_DIGITS; digits *= 2) {
    const [claimed, right] = [decimalValue(e, digits, values), curve.decimal(at, digits)];
    if (claimed === undefined) break;
    const plain = (decimal: string): string => decimal.replace(/\.?0*(?=e|$)/, '');
    if (plain(claimed) !== plain(right)) {
      return { at, claimed: ex.decimal(claimed), right: ex.decimal(right) };
    }
  }
  return { at };
}

/** The first trial point at which the two are proved to differ. */
function findParting(ring: Functions, e: Expression, curve: Curve<unknown>): Parting | undefined {
  for (const at of ring.time === 'discrete' ? TRIAL_STEPS : TRIAL_TIMES) {
    try {
      if (unlessUndecidable(() => equalsAt(ring, curve, at, e)) === false) {
        return partingAt(ring, e, curve, at);
      }
    } catch (error) {
      if (!(error instanceof HowardError)) throw error;
      if (error.code === 'NO_MEANING') return { at, claimed: 'no value' };
      if (error.code === 'LIMIT') return undefined;
      throw error;
    }
  }
  return undefined;
}

export function judgeFormula(ring: Functions, e: Expression, curve: Curve<unknown>): Judgement {
  const k = unlessUndecidable(() => firstDifference(ring, normalForm(ring, e), curve));
  if (k === undefined) return { verdict: 'exact' };
  if (k instanceof Undecidable) {
    const parting = findParting(ring, e, curve);
    return parting ? { verdict: 'wrong', parting } : { verdict: 'undecided', obstacle: k.message };
  }
  const parting =
    ring.time === 'discrete' || k === 0
      ? partingAt(ring, e, curve, Rational.of(k))
      : (findParting(ring, e, curve) ?? { at: Rational.ZERO, derivative: k });
  return { verdict: 'wrong', parting };
}
