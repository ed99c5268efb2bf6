/** The state diagram of a model, as data for whichever writer draws it. */
import * as sparse from '../algebra/sparse.js';
import { chainMatrix, isChain, underPolicy, type Model, type Policy } from '../model/model.js';
import { communicatingClasses } from '../solvers/classes.js';
import type { StateDiagram } from './figure.js';
import { entryAsTyped } from './style/typed.js';

/** The transitions under `policy`, by default the first action of each state. */
export function stateDiagram<T>(model: Model<T>, policy?: Policy): StateDiagram {
  const chain = underPolicy(model, policy ?? model.states.map(() => 0));
  const matrix = chainMatrix(chain);
  const decides = !isChain(model);
  return {
    kind: 'diagram',
    states: model.states.map((name, i) =>
      decides ? { name, action: chain.actions[i][0].name } : { name },
    ),
    classes: communicatingClasses(matrix),
    edges: matrix.flatMap((row, from) =>
      sparse
        .entries(row)
        // The diagonal of a rate matrix is no transition.
        .filter(([to]) => to !== from || model.time === 'discrete')
        .map(([to, value]) => ({
          from,
          to,
          label: entryAsTyped(model.field.toExpression(value), model.spellings),
        })),
    ),
  };
}
