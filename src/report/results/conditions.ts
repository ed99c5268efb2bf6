import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Conditions } from '../../solvers/conditions.js';
import { children, type Expression } from '../../expression/tree.js';
import { type Block, equations, type Inline, paragraph } from '../document.js';

/** An expression of more parts than this gets a line of its own. */
const MOST_PARTS_IN_A_SENTENCE = 40;

function partCount(e: Expression): number {
  return children(e).reduce((count, child) => count + partCount(child), 1);
}

/** a, b and c. */
function inWords(items: readonly Expression[]): Inline[] {
  return items.flatMap((item, k) =>
    k === 0 ? [item] : [k < items.length - 1 ? ', ' : ' and ', item],
  );
}

function clause(items: readonly Expression[], property: string): Inline[] {
  return items.length === 0
    ? []
    : [...inWords(items), items.length > 1 ? ' are ' : ' is ', property];
}

/** The closing words of a result with parameters. `canSet` is whether it came from a model. */
export function conditionsBlocks<T>(
  field: ScalarField<T>,
  conditions: Conditions<T>,
  canSet: boolean,
): Block[] {
  const positive = clause(conditions.positive.map(field.toExpression), 'positive');
  const nonzero = conditions.nonzero.map(field.toExpression);
  const isLong = nonzero.some((e) => partCount(e) > MOST_PARTS_IN_A_SENTENCE);
  const clauses = [
    positive,
    conditions.simpleRoots.length > 0
      ? ['no root in a sum over roots is a repeated root of the transform’s denominator']
      : [],
    isLong ? [] : clause(nonzero, 'not 0'),
  ].filter((words) => words.length > 0);
  if (clauses.length === 0 && !isLong)
    return [paragraph('This holds for all values of the parameters.')];

  const where = [...clauses, ...(isLong ? [[]] : [])].flatMap((words, k) => [
    k === 0 ? 'This holds where' : ', and where',
    ...(words.length > 0 ? [' ', ...words] : []),
  ]);
  const otherwise = canSet
    ? 'At other points, give the values with --set.'
    : 'At other points, put the values into the formula first.';
  if (!isLong) return [paragraph(...where, `. ${otherwise}`)];
  return [
    paragraph(...where),
    equations(nonzero.map((e) => ({ sides: [e, ex.ZERO], relation: '≠' }))),
    paragraph(otherwise),
  ];
}
