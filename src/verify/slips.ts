/** The usual ways to go wrong. A slip is named only if it explains the whole answer. */
import * as poly from '../algebra/polynomial.js';
import { Rational } from '../algebra/rational.js';
import * as ex from '../expression/build.js';
import { toText } from '../expression/print-text.js';
import { children, type Expression, mapChildren } from '../expression/tree.js';
import { outcomeOf } from '../quantities/evaluate.js';
import { entryName } from '../quantities/present.js';
import { readQuestion } from '../quantities/read.js';
import type { Study } from '../quantities/study.js';
import { requireNumbers } from '../quantities/values/value.js';
import type { Mode } from '../transforms/closed-form.js';
import { normalForm } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import {
  type FormulaMode,
  type NormalForm,
  orderOf,
  rootCount,
} from '../transforms/forward/modes.js';
import { isOneQuantity } from './claim.js';
import { type Course, expectedIn } from './expected.js';
import type { Cell, ValueFinding } from './finding.js';
import { firstDifference, ifPossible } from './judge-formula.js';
import { Judge } from './judge.js';
import { holds, type Slip } from './verdict.js';

interface Formula {
  readonly ring: Functions;
  readonly form: NormalForm;
  readonly course: Course;
}

/** Looking for a slip in a formula costs several times its verdict, so it stops at this order. */
const LARGEST_ORDER = 60;

/** The first n from which the formula is always right. Only impulses can make that n other than 0. */
function rightFrom({ ring, form, course }: Formula): number | undefined {
  const isRightFrom = (n: number): boolean =>
    firstDifference(ring, form, course, [n, n]) === undefined;
  if (!isRightFrom(Math.max(form.impulses.length, course.trajectory.order))) return undefined;
  let from = 1;
  while (!isRightFrom(from)) from++;
  return from;
}

/** Whether it has all the right roots, no others, and none with too high a power of n or t. */
function hasRightRoots({ ring, form, course }: Formula): boolean {
  const { trajectory, row, column } = course;
  const isPresent = ({ numerator }: Mode<unknown>): boolean =>
    numerator.some((m) => !trajectory.scope.field.isZero(m[row][column]));
  const modes = trajectory
    .closedForm()
    .modes.filter(isPresent)
    .map(({ polynomial, power }) => {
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

function formulaSlip(
  formulas: readonly Formula[],
  all: () => readonly Formula[],
): Slip | undefined {
  if (formulas.some(({ form, course }) => orderOf(form) + course.trajectory.order > LARGEST_ORDER))
    return undefined;
  if (formulas[0].ring.time === 'discrete') {
    const starts = formulas.map(rightFrom);
    if (starts.every((from) => from !== undefined))
      return { kind: 'late', from: Math.max(...starts) };
    for (const by of [1, -1] as const) {
      const skipped = by === 1 ? ([0, 1] as const) : ([1, 0] as const);
      const fits = ({ ring, form, course }: Formula): boolean =>
        firstDifference(ring, form, course, skipped) === undefined;
      if (formulas.every(fits) && all().every(fits)) return { kind: 'offByOne', by };
    }
  }
  return formulas.every(hasRightRoots) ? { kind: 'coefficients' } : undefined;
}

/** The leaves of a question as it is shown: its texts are the names of states. */
function leavesOf(e: Expression): Expression[] {
  const parts = e.kind === 'notation' ? e.parts.filter((part) => 'kind' in part) : children(e);
  return parts.length > 0 ? parts.flatMap(leavesOf) : [e];
}

/** The question with `change` made to its leaves, which it gets in their order. */
function withLeaves(tree: Expression, change: (leaf: Expression) => Expression): Expression {
  if (tree.kind === 'notation')
    return {
      ...tree,
      parts: tree.parts.map((part) => ('kind' in part ? withLeaves(part, change) : part)),
    };
  return children(tree).length > 0
    ? mapChildren(tree, (part) => withLeaves(part, change))
    : change(tree);
}

/** The question with its two states the other way round, if it names two. */
function swapped(tree: Expression): Expression | undefined {
  const names = leavesOf(tree).filter(({ kind }) => kind === 'text');
  if (names.length !== 2) return undefined;
  return withLeaves(tree, (leaf) => (leaf.kind === 'text' ? (names.pop() ?? leaf) : leaf));
}

/** The question with its number moved, if it holds just one besides the time 0. */
function moved(tree: Expression, by: number): Expression | undefined {
  const numbers = leavesOf(tree).filter(({ kind }) => kind === 'number');
  const steps = numbers.length > 1 ? numbers.filter((e) => !ex.isZero(e)) : numbers;
  const [step] = steps;
  if (steps.length !== 1 || step.kind !== 'number') return undefined;
  return withLeaves(tree, (leaf) =>
    leaf === step ? ex.number(step.value.add(Rational.of(by))) : leaf,
  );
}

export function findSlip(study: Study, finding: ValueFinding): Slip | undefined {
  const { outcome, frame, range, cells } = finding;
  const { tree, letters } = outcome.question;
  const judge = new Judge(study.model, outcome.scope, range);
  /** Whether the cells would hold as the answer to a neighbouring question. */
  const answers = (other: Expression | undefined, own: readonly Cell[]): boolean =>
    ifPossible(() => {
      if (!other) return false;
      const question = readQuestion(study.process, toText(other));
      const { pieces } = outcomeOf(study, question, { prefersDecimals: true });
      const right = expectedIn(requireNumbers(pieces[pieces.length - 1].value)).flat();
      return (
        right.length === own.length &&
        own.every(({ claimed }, k) => holds(judge.judge(claimed, right[k])))
      );
    }) === true;
  const all = cells.flat();
  const isWhole = cells.length > 1 && cells.length === cells[0].length;
  const isTransposed = cells.every((row, i) =>
    row.every((cell, j) =>
      isWhole
        ? ifPossible(() => holds(judge.judge(cell.claimed, cells[j][i].expected)))
        : answers(swapped(entryName(outcome, study.model.states, frame, i, j)), [cell]),
    ),
  );
  if (isTransposed) return { kind: 'transposed', of: all.length === 1 ? swapped(tree) : undefined };
  if (isOneQuantity(outcome.question) && study.model.time === 'discrete' && !letters.has('n')) {
    const by = ([1, -1] as const).find((step) => answers(moved(tree, step), all));
    if (by) return { kind: 'offByOne', by, of: moved(tree, by) };
  }
  const formulasOf = (own: readonly Cell[]): Formula[] =>
    own.flatMap(({ claimed, expected: { course } }) =>
      course
        ? [{ ring: judge.ring, form: normalForm(judge.ring, claimed.expression), course }]
        : [],
    );
  const wrong = all.filter(({ verdict }) => verdict === 'wrong');
  if (!range.from.isZero() || range.to || !wrong.every(({ expected }) => expected.course))
    return undefined;
  return ifPossible(() => formulaSlip(formulasOf(wrong), () => formulasOf(all)));
}
