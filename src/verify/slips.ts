/** The usual ways to go wrong. A slip is named only if it explains every wrong entry of the answer. */
import * as poly from '../algebra/polynomial.js';
import { Rational } from '../algebra/rational.js';
import { expand, normalForm } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import {
  type FormulaMode,
  type NormalForm,
  orderOf,
  rootCount,
} from '../transforms/forward/modes.js';
import type { Quantity } from './claim.js';
import type { Curve } from './curve.js';
import type { Facts, Truth } from './facts.js';
import { firstDifference, ifPossible } from './judge-formula.js';
import type { Entry } from './judge-value.js';
import type { Judge } from './judge.js';
import { holds, type Judgement, type Slip } from './verdict.js';

/** An entry of an answer, at row i and column j of its quantity, and how it fared. */
export interface Cell<T> extends Judgement {
  readonly i: number;
  readonly j: number;
  readonly entry: Entry;
  readonly truth: Truth<T>;
}

interface Formula {
  readonly ring: Functions;
  readonly form: NormalForm;
  readonly curve: Curve<unknown>;
}

/** Looking for a slip in a formula costs several times its verdict, so it stops at this order. */
const LARGEST_ORDER = 60;

/** The first n from which the formula is always right. Only impulses can make that n other than 0. */
function rightFrom({ ring, form, curve }: Formula): number | undefined {
  const isRightFrom = (n: number): boolean =>
    firstDifference(ring, form, curve, [n, n]) === undefined;
  if (!isRightFrom(Math.max(form.impulses.length, curve.order))) return undefined;
  let from = 1;
  while (!isRightFrom(from)) from++;
  return from;
}

/** Whether it has all the roots of the truth, no others, and none with too high a power of n or t. */
function hasRightRoots({ ring, form, curve }: Formula): boolean {
  const modes = curve.modes().map(({ polynomial, power }) => {
    const f = polynomial.map((value) => ring.constant({ value }));
    const own = form.modes.filter(({ root }) => ring.isZero(poly.evaluate(ring, f, root)));
    return {
      own,
      power,
      missing: own.reduce((count, mode) => count - rootCount(mode), poly.degree(f)),
    };
  });
  const isAllowed = (mode: FormulaMode): boolean =>
    modes.some(({ own, power }) => own.includes(mode) && poly.degree(mode.coefficients) <= power);
  return (
    modes.length > 0 && modes.every(({ missing }) => missing <= 0) && form.modes.every(isAllowed)
  );
}

function formulaSlip(formulas: readonly Formula[]): Slip | undefined {
  if (formulas.some(({ form, curve }) => orderOf(form) + curve.order > LARGEST_ORDER))
    return undefined;
  if (formulas[0].ring.time === 'discrete') {
    const starts = formulas.map(rightFrom);
    if (starts.every((from) => from !== undefined))
      return { kind: 'late', from: Math.max(...starts) };
    for (const by of [1, -1] as const) {
      const skipped = by === 1 ? ([0, 1] as const) : ([1, 0] as const);
      const fits = ({ ring, form, curve }: Formula): boolean =>
        firstDifference(ring, form, curve, skipped) === undefined;
      if (formulas.every(fits)) return { kind: 'offByOne', by };
    }
  }
  return formulas.every(hasRightRoots) ? { kind: 'coefficients' } : undefined;
}

function slipOf<T>(
  facts: Facts<T>,
  { ring, judge }: Judge,
  quantity: Quantity,
  wrong: readonly Cell<T>[],
): Slip | undefined {
  const fit = (truthOf: (cell: Cell<T>) => Truth<T>): boolean =>
    wrong.every((cell) => holds(judge(cell.entry, truthOf(cell))));
  const { name, at } = quantity;
  if (name === 'H' && fit(({ i, j }) => facts.truth(quantity, j, i))) return { kind: 'transposed' };
  if (at instanceof Rational && facts.model.time === 'discrete') {
    for (const by of at.isZero() ? ([1] as const) : ([1, -1] as const)) {
      const moved = { ...quantity, at: at.add(Rational.of(by)) };
      if (fit(({ i, j }) => facts.truth(moved, i, j))) return { kind: 'offByOne', by };
    }
  }
  const formulas = wrong.flatMap(({ entry, truth }) => {
    if (truth.kind !== 'function') return [];
    return [{ ring, form: normalForm(ring, entry.expression), curve: truth.curve }];
  });
  return formulas.length > 0 ? formulaSlip(formulas) : undefined;
}

export function findSlip<T>(
  facts: Facts<T>,
  judge: Judge,
  quantity: Quantity,
  cells: readonly Cell<T>[],
): Slip | undefined {
  const wrong = cells.filter(({ verdict }) => verdict === 'wrong');
  return wrong.length > 0 ? ifPossible(() => slipOf(facts, judge, quantity, wrong)) : undefined;
}

/**
 * Whether claimed relative values are all off by one constant. A lone value is, if it takes the first
 * state's value as 0, or is the bias.
 */
export function findShift<T>(
  facts: Facts<T>,
  judge: Judge,
  cells: readonly Cell<T>[],
): Slip | undefined {
  if (cells.length === 0 || cells.some(({ verdict }) => verdict !== 'wrong')) return undefined;
  const { field } = facts.model;
  const valueOf = (j: number): T => {
    const truth = facts.truth({ name: 'v', states: [] }, 0, j);
    return truth.kind === 'number' && field.isElement(truth.value) ? truth.value : field.zero;
  };
  const ownShift = ({ entry, j }: Cell<T>): T[] => {
    const { ring } = judge;
    const claimed = ring.toAlgebraic(expand(ring, entry.expression, new Map()));
    const value = claimed && !claimed.level ? claimed.value : undefined;
    return field.isElement(value) ? [field.sub(value, valueOf(j))] : [];
  };
  return ifPossible(() => {
    const bias = facts.bias();
    if (!bias) return undefined;
    const [{ j }] = cells;
    const usual = [field.neg(valueOf(0)), field.sub(bias[j], valueOf(j))];
    const isLone = cells.every((cell) => cell.j === j);
    // The value that was set to 0, or the first few, are the likeliest to carry no rounding.
    const zeros = cells.filter(
      ({ entry }) => entry.expression.kind === 'number' && entry.expression.value.isZero(),
    );
    const candidates = isLone
      ? usual
      : [...usual, ...[...zeros, ...cells].slice(0, 4).flatMap(ownShift)];
    const by = candidates.find((shift) =>
      cells.every((cell) =>
        holds(
          judge.judge(cell.entry, { kind: 'number', value: field.add(valueOf(cell.j), shift) }),
        ),
      ),
    );
    return by === undefined ? undefined : { kind: 'shifted', by: field.toExpression(by) };
  });
}
