/** Whether the chain, watched only through a partition of the user's own, is a Markov chain. */
import { type Partition, partitionOf } from '../../algebra/lumping.js';
import { quoted } from '../../base/words.js';
import { joined, notation } from '../../expression/notation.js';
import { isNumeric } from '../../model/model.js';
import { listOf, singleState, type StateSet } from '../../model/state-sets.js';
import { prose } from '../../report/document.js';
import { obstacleTo } from '../../solvers/conversion/lumped.js';
import type { QuestionReader } from '../notation/question-reader.js';
import type { Quantity } from '../quantity.js';

/** A state that no set holds is a block of its own. */
function readPartition(reader: QuestionReader): { sets: StateSet[]; partition: Partition } {
  const { states } = reader.model;
  const owners = states.map((_, i) => -1 - i);
  const sets = reader.list(() => {
    const at = reader.skip();
    const set = reader.sets({ prefers: 'label' }).set();
    const shared = set.members.find((i) => owners[i] >= 0);
    if (shared !== undefined)
      throw reader.fault(
        `state ${quoted(states[shared])} is in two blocks. Keep it in one.`,
        'NO_MEANING',
        at,
      );
    for (const i of set.members) owners[i] = at;
    return set;
  });
  return { sets, partition: partitionOf(owners) };
}

export const lumpability: Quantity = {
  spellings: ['lumpable'],
  forms: [
    {
      question: 'lumpable({a, b})',
      meaning: 'whether these blocks, with each other state alone, make a Markov chain',
    },
  ],
  read(reader) {
    const read = reader.bracketed(() => readPartition(reader), /\(/y);
    if (!read) throw reader.unexpected('a bracket', 'Write such as lumpable({1, 2}, {3, 4}).');
    const { sets, partition } = read;
    return {
      shown: notation`lumpable(${joined(
        sets.map(({ shown }) => shown),
        ', ',
      )})`,
      isTruth: true,
      working: ({ sheet, time }) =>
        sheet.say(
          `It is lumpable if, into each other block, all states of a block have the same total ${time === 'discrete' ? 'probability' : 'rate'}.`,
        ),
      evaluate(context) {
        const chain = context.chain();
        const obstacle = obstacleTo(chain, partition);
        if (obstacle) {
          const [from, other] = obstacle.states.map((i) => singleState(chain, i).shown);
          const [sum, otherSum] = obstacle.sums.map(chain.field.toExpression);
          const block = partition.blocks[obstacle.into];
          const into =
            block.length > 6
              ? prose`the block of ${singleState(chain, block[0]).shown}`
              : listOf(block.map((i) => singleState(chain, i))).shown;
          const what = chain.time === 'discrete' ? 'probability' : 'rate';
          context.remark(
            ...prose`The ${what} of a move to ${into} is ${sum} from ${from}, but ${otherSum} from ${other}.`,
          );
          if (!isNumeric(chain))
            context.remark('It may be lumpable at special values of its parameters.');
        }
        return { kind: 'words', words: [[!obstacle]] };
      },
    };
  },
};
