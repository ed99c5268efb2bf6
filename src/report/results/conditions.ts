/** The closing words of a result with parameters: its long denominators by name, and where it holds. */
import { advice, option } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { type Expression, mapChildren } from '../../expression/tree.js';
import type { Conditions } from '../../solvers/conditions.js';
import { type Block, type Document, equations, type Inline, paragraph } from '../document.js';
import { mapExpressions } from '../map-document.js';

/** A denominator or radicand with more characters than this is written once, and named. */
const LONGEST_REPEATED = 40;

/** Δ or Δ₁, Δ₂, …, under a letter that no parameter starts with. */
function freshNames(parameters: readonly string[], count: number): Expression[] {
  let letter = 'Delta';
  while (parameters.some((name) => name.startsWith(letter)))
    letter = letter === 'Delta' ? 'Den' : `${letter}n`;
  return Array.from({ length: count }, (_, k) =>
    ex.symbol(count > 1 ? `${letter}_${k + 1}` : letter),
  );
}

/** Puts each name for its value, and for the negative of its value. */
function abbreviator<T>(
  field: ScalarField<T>,
  values: readonly T[],
  names: readonly Expression[],
): (e: Expression) => Expression {
  const known = new Map(
    values.flatMap((value, k) => [
      [toText(field.toExpression(value)), names[k]],
      [toText(field.toExpression(field.neg(value))), ex.negative(names[k])],
    ]),
  );
  const abbreviate = (e: Expression): Expression =>
    (e.kind === 'sum' ? known.get(toText(e)) : undefined) ?? mapChildren(e, abbreviate);
  return abbreviate;
}

/** "a, b and c are positive". */
function clause(items: readonly Expression[], property: string): Inline[] {
  if (items.length === 0) return [];
  const words = items.flatMap((item, k) =>
    k === 0 ? [item] : [k < items.length - 1 ? ', ' : ' and ', item],
  );
  return [...words, items.length > 1 ? ' are ' : ' is ', property];
}

function whereItHolds<T>(
  field: ScalarField<T>,
  conditions: Conditions<T>,
  fromModel: boolean,
): Block {
  const clauses = [
    clause(conditions.positive.map(field.toExpression), 'positive'),
    clause(conditions.nonzero.map(field.toExpression), 'not 0'),
    conditions.simpleRoots.length > 0
      ? ['no denominator under a sum over roots is 0, as it is when roots merge']
      : [],
  ].filter((words) => words.length > 0);
  if (clauses.length === 0) return paragraph('This holds for all values of the parameters.');
  const opening = (k: number): string =>
    k === 0 ? 'This holds where ' : k < clauses.length - 1 ? ', where ' : ', and where ';
  return paragraph(
    ...clauses.flatMap((words, k) => [opening(k), ...words]),
    '.',
    fromModel
      ? advice` At other points, give the values with ${option('set')}.`
      : ' At other points, put the values into the formula first.',
  );
}

export function closedWithConditions<T>(
  document: Document,
  field: ScalarField<T>,
  conditions: Conditions<T>,
  fromModel: boolean,
): Document {
  const closing = whereItHolds(field, conditions, fromModel);
  const long = conditions.nonzero.filter(
    (value) => toText(field.toExpression(value)).length > LONGEST_REPEATED,
  );
  if (long.length === 0) return [...document, closing];
  const names = freshNames(field.parameters, long.length);
  const abbreviate = abbreviator(field, long, names);
  return [
    ...mapExpressions(document, abbreviate),
    paragraph('In these formulas,'),
    equations(long.map((value, k) => ({ sides: [names[k], field.toExpression(value)] }))),
    ...mapExpressions([closing], abbreviate),
  ];
}
