/** A verdict in words: what is right, where the answer parts from it, and the likely slip. */
import { toSignificant } from '../../algebra/decimal.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { decimalValue } from '../../expression/enclose.js';
import { extendedExpression, RATIONALS } from '../../expression/scalar-field.js';
import { type Expression, mapChildren } from '../../expression/tree.js';
import { isChain, type Model } from '../../model/model.js';
import type { Finding, ValueFinding } from '../check.js';
import type { Quantity } from '../claim.js';
import type { Facts, Truth } from '../facts.js';
import type { Loss, PolicyFinding } from '../judge-policy.js';
import type { Cell } from '../slips.js';
import type { Parting, SignCondition, Slip } from '../verdict.js';
import type { Inline } from '../../report/document.js';
import { SHOWN_DIGITS } from '../../report/write/rounding.js';
import { ONLY_DISCOUNTED } from '../../report/results/optimum.js';

const LONGEST_DENOMINATOR = 10n ** 12n;

/** Enough digits to see two places past the end of the answer's decimal. */
export function digitsFor(
  { entry: { expression, unit } }: Cell<unknown>,
  least = SHOWN_DIGITS,
): number {
  if (!unit || expression.kind !== 'number') return least;
  return Math.max(least, `${expression.value.div(unit).abs().num}`.length + 2);
}

function substituted(e: Expression, name: string, value: Expression): Expression {
  if (e.kind === 'symbol') return e.name === name ? value : e;
  const inner = mapChildren(e, (part) => substituted(part, name, value));
  return inner.kind === 'product' ? ex.product(inner.factors) : inner;
}

export function rightValue<T>(
  { field, time }: Model<T>,
  cell: Cell<T>,
  least = SHOWN_DIGITS,
): Expression {
  const { truth } = cell;
  if (truth.kind === 'number') return extendedExpression(field, truth.value);
  if (truth.kind === 'function') return truth.curve.expression();
  return field.parameters.length === 0
    ? ex.decimal(truth.curve.decimal(truth.at, digitsFor(cell, least)))
    : substituted(truth.curve.expression(), TIME_VARIABLE[time], ex.number(truth.at));
}

export function nameOf(
  { states, time }: Model<unknown>,
  { name, at }: Quantity,
  indices: readonly number[],
): Expression {
  const head =
    indices.length > 0 ? ex.indexed(name, ...indices.map((k) => states[k])) : ex.symbol(name);
  if (!at) return head;
  return ex.applied(head, at === 'all' ? ex.symbol(TIME_VARIABLE[time]) : ex.number(at));
}

export function indicesOf({ name }: Quantity, { i, j }: Cell<unknown>): number[] {
  return name === 'H' ? [i, j] : [j];
}

/** A fraction with its decimal; only the decimal where that is exact or the fraction is too long. */
export function withDecimal(e: Expression, digits = SHOWN_DIGITS): Inline[] {
  if (e.kind !== 'number' || e.value.isInteger()) return [e];
  const decimal = toSignificant(e.value, digits);
  if (decimal === toSignificant(e.value, digits + 1)) return [ex.decimal(decimal)];
  return e.value.den > LONGEST_DENOMINATOR
    ? ['≈ ', ex.decimal(decimal)]
    : [e, ' ≈ ', ex.decimal(decimal)];
}

function partingSentence(variable: string, { at, derivative, claimed, right }: Parting): Inline[] {
  const where = [ex.symbol(variable), ' = ', ex.number(at)];
  if (derivative)
    return [`The answer's derivative of order ${derivative} is wrong at `, ...where, '.'];
  if (claimed === 'no value') return ['The answer has no value at ', ...where, '.'];
  const start = variable === 'n' ? 'The answer first fails at ' : 'The answer fails at ';
  if (!claimed || !right) return [start, ...where, '.'];
  return [start, ...where, ': it gives ', claimed, ', and the right value is ', right, '.'];
}

function slipSentence(slip: Slip): Inline[] {
  const n = ex.symbol('n');
  switch (slip.kind) {
    case 'late':
      return ['The formula is true only from ', n, ` = ${slip.from} on.`];
    case 'transposed':
      return ['Rows and columns are swapped: the first index is the state to start from.'];
    case 'offByOne':
      return [
        'The step is off by one: the answer is the value at ',
        ex.sum([n, ex.number(slip.by)]),
        '.',
      ];
    case 'shifted':
      return [
        'The relative values are shifted by the constant ',
        slip.by,
        ', which leaves their differences right.',
      ];
    case 'coefficients':
      return ['The roots are right, but their coefficients are not.'];
  }
}

function casesSentence(cases: readonly (readonly SignCondition[])[]): Inline[] {
  const conditions = cases.flatMap((signs, k) =>
    signs.flatMap(({ factor, isPositive }, j) => [
      j > 0 ? ' and ' : k > 0 ? ', and where ' : 'This is proved where ',
      factor,
      isPositive ? ' > 0' : ' < 0',
    ]),
  );
  return [...conditions, '.'];
}

function lossSentence({ states, objective }: Model<unknown>, loss: Loss): Inline[] {
  const amount = withDecimal(extendedExpression(RATIONALS, loss.amount));
  const state = ex.text(states[loss.state]);
  if (loss.in === 'visit') {
    return [
      'The gain is as good, but the test quantity of state ',
      state,
      ' is worse by ',
      ...amount,
      '.',
    ];
  }
  const verb = objective === 'maximize' ? 'lower' : 'higher';
  return [
    `As claimed, the ${loss.in} from state `,
    state,
    ` is ${verb} than the best by `,
    ...amount,
    '.',
  ];
}

const MOST_CHANGES = 5;

function policySentences(
  process: Model<unknown>,
  { best, changes, loss }: PolicyFinding,
): Inline[][] {
  const advice = changes
    .slice(0, MOST_CHANGES)
    .map((i) => [
      'In state ',
      ex.text(process.states[i]),
      `, change to "${process.actions[i][best[i]].name}".`,
    ]);
  const more = changes.length - MOST_CHANGES;
  return [
    ...advice,
    ...(more > 0 ? [[`${counted(more, 'more state needs', 'more states need')} a change.`]] : []),
    ...(changes.length > 0 ? [loss ? lossSentence(process, loss) : [ONLY_DISCOUNTED]] : []),
  ];
}

export function worstCell<T>({ cells, verdict }: ValueFinding<T>): Cell<T> {
  return cells.flat().find((cell) => cell.verdict === verdict) ?? cells[0][0];
}

/** Whether every entry is one number, as the gain of most chains is. */
export function isUniform<T>({ field }: Model<T>, { cells, reading }: ValueFinding<T>): boolean {
  const same = (a: Truth<T>, b: Truth<T>): boolean =>
    a.kind === 'number' &&
    b.kind === 'number' &&
    field.isElement(a.value) &&
    field.isElement(b.value) &&
    field.equals(a.value, b.value);
  return cells
    .flat()
    .every(
      ({ entry, truth }) =>
        entry.expression === reading &&
        (truth === cells[0][0].truth || same(truth, cells[0][0].truth)),
    );
}

function looksRight<T>(model: Model<T>, cell: Cell<T>): boolean {
  const right = cell.truth.kind === 'moment' ? rightValue(model, cell) : undefined;
  return (
    right?.kind === 'decimal' && right.text === decimalValue(cell.entry.expression, digitsFor(cell))
  );
}

function valueSentences<T>(facts: Facts<T>, finding: ValueFinding<T>): Inline[][] {
  const { model } = facts;
  const { quantity, cells, slip, verdict } = finding;
  const cell = worstCell(finding);
  const all = cells.flat();
  const sentences: Inline[][] = [];
  if (verdict === 'wrong' && !isUniform(model, finding)) {
    const count = all.filter((other) => other.verdict === 'wrong').length;
    const first = nameOf(model, quantity, indicesOf(quantity, cell));
    if (cell.entry.expression === finding.reading)
      sentences.push(['The gain depends on the state.']);
    else if (all.length > 1) {
      const lead =
        count === 1
          ? 'One entry is wrong: '
          : `${count} of ${all.length} entries are wrong. The first is `;
      sentences.push([lead, first, '.']);
    }
  }
  if (cell.obstacle)
    sentences.push([`No difference was found, but there is no proof, because ${cell.obstacle}.`]);
  if (verdict === 'wrong' && looksRight(model, cell)) {
    sentences.push(['The answer agrees in the digits shown, but it is not equal.']);
  }
  if (cell.parting) sentences.push(partingSentence(TIME_VARIABLE[model.time], cell.parting));
  if (slip) sentences.push(slipSentence(slip));
  const cases = all.find((other) => other.cases)?.cases;
  if (cases && verdict === 'exact') sentences.push(casesSentence(cases));
  if (cell.truth.kind === 'function' && quantity.name === 'v' && !isChain(model)) {
    sentences.push([
      'The formula was compared with the rewards of the policy that is best in the long run.',
      ...(model.time === 'discrete' ? [' For the best value over four steps, write v[i](4).'] : []),
    ]);
  }
  return sentences;
}

/** What there is to say beyond the verdict and the right value. */
export function explanation<T>(facts: Facts<T>, finding: Finding<T>): Inline[] {
  const sentences =
    finding.kind === 'policy'
      ? policySentences(facts.process, finding)
      : valueSentences(facts, finding);
  return sentences.flatMap((sentence, k) => (k > 0 ? [' ', ...sentence] : sentence));
}
