import type { MatrixFraction } from '../algebra/domain.js';
import * as matrix from '../algebra/matrix.js';
import { command, option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import * as ex from '../expression/build.js';
import { chainOf, type ChainOptions } from '../model/adjust.js';
import { chainMatrix, type Model } from '../model/model.js';
import { inPartialFractions } from '../report/results/partial-fractions.js';
import { resolventDocument } from '../report/results/resolvent.js';
import { partialFractions, type PartialFractions } from '../transforms/partial-fractions.js';
import { CLOSED_FORMS_PER_RESOLVENT, closedFormDigits } from '../transforms/size.js';
import { transformOf } from '../transforms/transform.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import type { DigitsOptions } from './options.js';

/**
 * The options of `resolvent`.
 * @example
 * const options: ResolventOptions = { policy: ['advertising', 'research'] };
 */
export type ResolventOptions = ChainOptions & DigitsOptions;

/**
 * (I − zP)⁻¹ or (sI − A)⁻¹: the adjugate over the determinant, and its partial fractions.
 * @example
 * const data: ResolventData<Fraction> = resolvent(example('toymaker-chain'));
 */
export interface ResolventData<T> extends MatrixFraction<T>, PartialFractions<T>, Conditional<T> {
  readonly states: readonly string[];
}

export function askResolvent<T>(
  model: Model<T>,
  { policy }: ResolventOptions = {},
): Answer<ResolventData<T>> {
  const chain = chainOf(model, { policy });
  const { field, time, states, limits } = chain;
  const system = { time, matrix: chainMatrix(chain) };
  checkLimit(
    CLOSED_FORMS_PER_RESOLVENT * closedFormDigits(field, system),
    limits.answerDigits,
    'The estimated number of digits in the resolvent',
    say`Ask for one row of the closed form with ${command('transient', option('from'))}.`,
  );
  const transform = transformOf(field, system);
  const fractions = partialFractions(field, transform);
  return withConditions(
    {
      field,
      data: {
        states,
        numerator: transform.numerator,
        denominator: transform.denominator,
        ...fractions,
      },
      document: (steps) => resolventDocument(chain, transform, fractions, steps),
      formula: () => {
        const entry = inPartialFractions(chain, fractions);
        return ex.matrix(
          matrix.build(states.length, states.length, (row, column) => entry({ row, column })),
        );
      },
    },
    chain,
  );
}
