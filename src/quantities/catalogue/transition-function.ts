/** H(n) = Pⁿ and H(t) = e^(At), whole or by entries. */
import * as matrix from '../../algebra/matrix.js';
import type { Expression } from '../../expression/tree.js';
import { checkLimit } from '../../base/limits.js';
import { chainMatrix, indicator, isSemiMarkov } from '../../model/model.js';
import type { Instant } from '../../solvers/events/event.js';
import { named, shownSets, withSteps } from '../notation/indices.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { samplesOf } from '../notation/samples.js';
import type { Quantity } from '../quantity.js';
import { instantExpression, systemAt } from '../values/in-time.js';
import { everyState } from '../values/value.js';
import { transitionWorking } from '../working/distribution.js';

const RAISED = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿ]+/y;

/** The steps in a superscript: ^n, ^3, ^{(n)}, ⁽ⁿ⁾. */
function readSteps(reader: QuestionReader): Instant | undefined {
  if (reader.model.time === 'continuous') return undefined;
  const read = (inner: QuestionReader): Instant =>
    inner.bracketed(() => inner.instant()) ?? inner.bareInstant();
  return reader.tentatively(
    () => reader.inSmallType(RAISED, read) ?? (reader.takeHere(/\^/y) && read(reader)),
  );
}

/** The time of p_t(a,b), which stands below. */
function readLowTime(reader: QuestionReader): Instant | undefined {
  return reader.tentatively(() => {
    const at = reader.subscript(
      (inner) => inner.instant(),
      (inner) => inner.bareInstant(),
      false,
    );
    return reader.foresees(() => reader.roundPair()) ? at : undefined;
  });
}

export const transitionFunction: Quantity = {
  spellings: ['P', 'p', 'H'],
  forms: [
    {
      question: 'P^n, P^3, H(n), P(t), exp(A t)',
      meaning: 'the matrix of the chances to be in j at a time, from i',
    },
    {
      question: 'p_{ab}^{(n)}, p_{ab}(t), P^n[a,b], H[a,b](3)',
      meaning: 'one entry of it. A set for b adds up its states',
    },
  ],
  suggest(model) {
    if (model.states.length > 12) return [];
    const { x } = samplesOf(model);
    return [
      {
        question: x === 'n' ? 'P^n' : 'P(t)',
        meaning: 'all the transition probabilities, in closed form',
      },
    ];
  },
  read(reader, letter) {
    const before = readSteps(reader) ?? readLowTime(reader);
    // A small p is always one entry, so p_{12} is no row, even if there is a state 12.
    const indices = reader.pairIndex(letter !== 'p');
    // A power of the whole matrix is arithmetic.
    if (before && !indices && letter !== 'H') return undefined;
    // The steps are those of p_{ab}^2 and p[a,b]^(2), but p[a,b]^2 is a square.
    const isPower = /[\])]/.test(reader.source[reader.at - 1]) && !reader.sees(/\^\{?\(|⁽/y);
    const at =
      before ?? reader.timeArgument() ?? (indices && !isPower ? readSteps(reader) : undefined);
    if (!at && letter === 'H')
      throw reader.fault(`H needs a time, as in H[1,2](${samplesOf(reader.model).x}) or H(3).`);
    if (!at) return undefined;
    const [from, to] = indices ?? [];
    const isRaised = letter !== 'H' && reader.model.time === 'discrete' && to !== undefined;
    const nameOf = (
      sets = shownSets(indices),
      moment = instantExpression(reader.model, at),
    ): Expression => (isRaised ? withSteps(named('p', sets), moment) : named(letter, sets, moment));
    const setsAt = (state?: Expression): Expression[] =>
      !state ? shownSets(indices) : to ? [state, to.shown] : [...shownSets(indices), state];
    return {
      shown: nameOf(),
      entryName: (state) => nameOf(setsAt(state)),
      working: (working) =>
        transitionWorking(
          working,
          at,
          (moment, state) => nameOf(setsAt(state), moment),
          from?.members,
          to?.members,
        ),
      evaluate(context) {
        const chain = context.chain();
        if (isSemiMarkov(chain)) context.remark('A step is one transition, whatever its duration.');
        const rows = from
          ? from.members.length > 1
            ? { states: from.members }
            : undefined
          : everyState(chain);
        const size = (from?.members ?? chain.states).length * chain.states.length;
        checkLimit(
          size,
          chain.limits.entries,
          'The number of entries',
          'Ask about one start, as in H[1,2](3).',
        );
        const system = {
          time: chain.time,
          matrix: chainMatrix(chain),
          left: from?.members.map((i) => indicator(chain, [i])),
          right: to && matrix.column(indicator(chain, to.members)),
        };
        return systemAt(context, system, at, { rows, columns: to ? undefined : everyState(chain) });
      },
    };
  },
};
