/** Whether a distribution that is positive everywhere is in detailed balance. */
import * as sparse from '../../algebra/sparse.js';
import { isNumeric } from '../../model/model.js';
import { type Block, heading, paragraph } from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { isReversible } from '../../solvers/analysis/stationary.js';
import { named } from '../notation/indices.js';
import type { Section } from '../quantity.js';
import { worked } from '../working/section.js';
import { reversibilityWorking } from '../working/structure.js';

function isBalanced<T>({ chain, generator, recurrent, transient }: Analysis<T>): boolean {
  return (
    transient.length === 0 &&
    recurrent.every((states) => isReversible(chain, sparse.submatrix(generator, states)))
  );
}

function reversibilityBlocks<T>(page: Page<T>, reversible: boolean): Block[] {
  const { analysis } = page;
  const failure =
    analysis.transient.length > 0
      ? 'The chain is not reversible: it has transient states.'
      : `The chain is not reversible${isNumeric(analysis.chain) ? '' : ' for general values of its parameters'}: in the long run, the flow from some state to another differs from the flow back.`;
  const success =
    'The chain is reversible: in the long run, the flow from any state to another equals the flow back.';
  return [
    heading(3, 'Reversibility'),
    ...worked(page, reversibilityWorking),
    paragraph(reversible ? success : failure),
  ];
}

const MEANING = 'whether, in the long run, the flow between any two states is the same both ways';

export const reversible = <T>(): Section<T, boolean> => ({
  spellings: ['reversible'],
  forms: [{ question: 'reversible', meaning: MEANING }],
  read: (_, word) => ({
    shown: named(word),
    working: (working) => reversibilityWorking(working.sheet, working.analysis()),
    evaluate(context) {
      const analysis = context.analysis();
      const holds = isBalanced(analysis);
      if (!holds && !isNumeric(analysis.chain) && analysis.transient.length === 0)
        context.remark('It may be reversible at special values of its parameters.');
      return { kind: 'words', words: [[holds]] };
    },
  }),
  isUsual: ({ transient }) => transient.length === 0,
  compute: isBalanced,
  blocks: reversibilityBlocks,
});
