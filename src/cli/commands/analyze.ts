import type { AnalyzeOptions } from '../../questions/analyze.js';
import type { Command } from '../command.js';
import { DIGITS, INITIAL, MODEL_OPERAND, POLICY, STEPS } from '../flags.js';
import { loadModel } from '../load.js';

export const analyze: Command<AnalyzeOptions> = {
  name: 'analyze',
  summary: 'classes, stationary distributions, absorption and passage times',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [
    {
      syntax: '--show <quantities>',
      help:
        'all, or any of classes, transient, absorbing, limiting, distribution, longRun, ' +
        'absorption, absorptionTime, visits, hitting, passage, returnTime, deviation, ' +
        'fundamental, kemeny, reversible, convergence',
      type: 'list',
    },
    { syntax: '--to <states>', help: 'hitting and passage for these states or labels only' },
    INITIAL,
    DIGITS,
    POLICY,
    STEPS,
  ],
  examples: [
    'howard analyze toymaker-chain',
    'howard analyze two-classes --show absorption,absorptionTime,visits',
    'howard analyze foreman-chain --to broken',
    'howard analyze taxicab --policy stand,stand,stand --show all --digits 5',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askAnalyze } = await import('../../questions/analyze.js');
    return compute(() => askAnalyze(model, flags));
  },
};
