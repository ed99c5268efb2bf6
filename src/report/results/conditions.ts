/** The closing words of a result with parameters: where it holds. */
import { advice, option } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { children, type Expression, freeSymbols } from '../../expression/tree.js';
import type { Conditions } from '../../solvers/conditions.js';
import { type Block, type Inline, listedPhrases, paragraph, separated } from '../document.js';

/** "a, b and c are positive". */
function clause(items: readonly Expression[], property: string): Inline[] {
  if (items.length === 0) return [];
  return [...listedPhrases(items), items.length > 1 ? ' are ' : ' is ', property];
}

/** A longer list of what must be positive gives way to the letters that make it so. */
const MOST_POSITIVE = 8;

/** Whether `e` is positive wherever its letters are, for want of a minus sign. */
function hasNoSign(e: Expression): boolean {
  if (e.kind === 'number') return e.value.sign() > 0;
  return (
    ['symbol', 'sum', 'product', 'quotient', 'power'].includes(e.kind) &&
    children(e).every(hasNoSign)
  );
}

/** The conditions for a reader, without those that follow from some letters' being positive. */
function essential(
  positive: readonly Expression[],
  nonzero: readonly Expression[],
): [positive: Expression[], nonzero: Expression[]] {
  const isLong = positive.length > MOST_POSITIVE;
  const sources = positive.filter((e) => (isLong ? hasNoSign(e) : e.kind === 'symbol'));
  const letters = new Set(sources.flatMap(freeSymbols));
  const isNeeded = (e: Expression): boolean =>
    !hasNoSign(e) || freeSymbols(e).some((name) => !letters.has(name));
  const kept = isLong
    ? [...[...letters].sort().map((name) => ex.symbol(name)), ...positive.filter(isNeeded)]
    : positive.filter((e) => e.kind === 'symbol' || isNeeded(e));
  return [kept, nonzero.filter(isNeeded)];
}

export function whereItHolds<T>(
  field: ScalarField<T>,
  conditions: Conditions<T>,
  fromModel: boolean,
): Block {
  const [positive, nonzero] = essential(
    conditions.positive.map(field.toExpression),
    conditions.nonzero.map(field.toExpression),
  );
  const clauses = [
    clause(positive, 'positive'),
    clause(nonzero, 'not 0'),
    conditions.simpleRoots.length > 0
      ? ['no denominator under a sum over roots is 0, as it is when roots merge']
      : [],
  ].filter((words) => words.length > 0);
  if (clauses.length === 0) return paragraph('This holds for all values of the parameters.');
  return paragraph(
    'This holds where ',
    separated(clauses, ', where ', ', and where '),
    '.',
    fromModel
      ? advice` At other points, give the values with ${option('set')}.`
      : ' At other points, put the values into the formula first.',
  );
}
