/** The closing words of a result with parameters: where it holds. */
import { advice, option } from '../../base/hints.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { Conditions } from '../../solvers/conditions.js';
import { type Block, type Inline, listedPhrases, paragraph, separated } from '../document.js';

/** "a, b and c are positive". */
function clause(items: readonly Expression[], property: string): Inline[] {
  if (items.length === 0) return [];
  return [...listedPhrases(items), items.length > 1 ? ' are ' : ' is ', property];
}

export function whereItHolds<T>(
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
  return paragraph(
    'This holds where ',
    separated(clauses, ', where ', ', and where '),
    '.',
    fromModel
      ? advice` At other points, give the values with ${option('set')}.`
      : ' At other points, put the values into the formula first.',
  );
}
