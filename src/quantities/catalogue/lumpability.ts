/** Whether the chain, watched only through a partition of the user's own, is a Markov chain. */
import { lumpedRow, type Partition, partitionOf } from '../../algebra/lumping.js';
import * as sparse from '../../algebra/sparse.js';
import { quoted } from '../../base/words.js';
import { joined, notation } from '../../expression/notation.js';
import { isNumeric } from '../../model/model.js';
import { listOf, singleState, type StateSet } from '../../model/state-sets.js';
import { prose, table } from '../../report/document.js';
import { obstacleTo } from '../../solvers/conversion/lumped.js';
import type { QuestionReader } from '../notation/question-reader.js';
import type { Quantity } from '../quantity.js';
import type { Working } from '../term.js';
import { MOST_LISTED } from '../working/written.js';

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

function sumsWorking(working: Working, partition: Partition): void {
  const { sheet } = working;
  const chain = working.chain();
  const { field, states, actions } = chain;
  const { blocks } = partition;
  const what = chain.time === 'discrete' ? 'probability' : 'rate';
  sheet.say(
    `It is lumpable if, into each other block, all states of a block have the same total ${what}.`,
  );
  if (states.length > MOST_LISTED || blocks.length < 2) return;
  const names = blocks.map((block) => listOf(block.map((i) => singleState(chain, i))).shown);
  const rows = blocks.flatMap((block, k) =>
    block.map((i, place) => {
      const sums = lumpedRow(field, partition, actions[i][0].row);
      const cells = blocks.map((_, j) =>
        j === k ? '' : field.toExpression(sparse.entry(field, sums, j)),
      );
      return [place === 0 ? names[k] : '', states[i], ...cells];
    }),
  );
  sheet.say('The totals are');
  sheet.add(table(['block', 'state', ...names.map((name) => prose`into ${name}`)], rows));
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
      working: (working) => sumsWorking(working, partition),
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
