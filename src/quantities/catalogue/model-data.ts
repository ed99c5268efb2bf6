/** What the model itself holds: P or A, and the identity of its size. */
import * as matrix from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { checkLimit } from '../../base/limits.js';
import { chainMatrix, type Model } from '../../model/model.js';
import { wholeOrEntry } from '../notation/indices.js';
import type { Quantity } from '../quantity.js';
import { everyState, exactMatrix, type Value } from '../values/value.js';

/** A matrix over the states, unless it is too large to write out. */
function squareMatrix(model: Model<unknown>, entries: () => matrix.Matrix<unknown>): Value {
  const size = model.states.length ** 2;
  checkLimit(
    size,
    model.limits.entries,
    'The number of entries in the matrix',
    'Ask about one state, as in H[1,2](3).',
  );
  return exactMatrix(entries(), { rows: everyState(model), columns: everyState(model) });
}

export const modelMatrix: Quantity = {
  spellings: ['P', 'p', 'A', 'Q', 'a', 'q'],
  forms: [
    {
      question: 'P, p_{ab}, A, Q, a_{ab}',
      meaning: 'the matrix of probabilities, or of rates, and its entries',
    },
    {
      question: 'P^(1/12), ln(P)',
      meaning: 'the principal root and logarithm, and whether they are a valid model',
    },
  ],
  read(reader, letter) {
    const { time } = reader.model;
    const { at } = reader;
    const isEntry = reader.foresees(() => reader.pairIndex()) !== undefined;
    if (/[a-z]/.test(letter) && !isEntry) return undefined;
    if (/p/i.test(letter) !== (time === 'discrete')) {
      const cause =
        time === 'discrete'
          ? `moves in steps, so its matrix is P${letter === 'Q' ? '. For the inverse of I - Q on the transient states, ask visits' : ''}`
          : 'has rates: its matrix is A, and P(t) holds its probabilities';
      throw reader.fault(`the model ${cause}.`, 'NO_MEANING', at - 1);
    }
    return wholeOrEntry(reader, letter, 2, {
      isGiven: true,
      takesSteps: isEntry && time === 'discrete',
      evaluate(context) {
        const chain = context.chain();
        return squareMatrix(chain, () => sparse.toDense(chain.field, chainMatrix(chain)));
      },
    });
  },
};

export const identity: Quantity = {
  spellings: ['I'],
  forms: [{ question: 'I', meaning: 'the identity matrix' }],
  read: (reader) =>
    wholeOrEntry(reader, 'I', 2, {
      isGiven: true,
      evaluate: ({ study: { model } }) =>
        squareMatrix(model, () => matrix.identity(model.field, model.states.length)),
    }),
};
