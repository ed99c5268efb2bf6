import type { AnalyzeOptions } from '../../questions/analyze.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND, STEPS } from '../flags.js';
import { loadModel } from '../load.js';

export const analyze: Command<AnalyzeOptions> = {
  name: 'analyze',
  summary: 'classes, stationary distributions, absorption and passage times',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [...flagsOf(OPTIONS.analyze), STEPS],
  examples: [
    'howard analyze toymaker-chain',
    'howard analyze two-classes --show absorption,absorptionTime,visits',
    'howard analyze foreman-chain --to broken',
    'howard analyze taxicab --policy stand,stand,stand --show all --digits 5',
  ],
  moreHelp: async () => (await import('../quantities.js')).sectionsHelp(),
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askAnalyze } = await import('../../questions/analyze.js');
    return compute(() => askAnalyze(model, flags));
  },
};
