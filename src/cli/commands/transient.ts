import type { TransientOptions } from '../../questions/transient.js';
import type { Command } from '../command.js';
import { AT, DIGITS, INITIAL, MODEL_OPERAND, POLICY, STEPS } from '../flags.js';
import { loadModel } from '../load.js';

export const transient: Command<TransientOptions> = {
  name: 'transient',
  summary: 'state probabilities H(n) or H(t) in closed form',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [
    { syntax: '--from <state>', help: 'only the row of this starting state' },
    { syntax: '--to <state>', help: 'only the column of this state' },
    INITIAL,
    {
      syntax: '--passage <states>',
      help: 'the distribution of the time to first reach these states or labels',
    },
    AT,
    DIGITS,
    POLICY,
    STEPS,
  ],
  examples: [
    'howard transient toymaker-chain',
    'howard transient toymaker-chain --from 1 --to 2 --format latex',
    'howard transient foreman-chain --at 1/3 --digits 30',
    'howard transient foreman-chain --passage broken',
    'howard transient taxicab --policy stand,stand,stand --steps',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askTransient } = await import('../../questions/transient.js');
    return compute(() => askTransient(model, flags));
  },
};
