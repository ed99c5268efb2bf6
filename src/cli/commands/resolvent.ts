import type { ResolventOptions } from '../../questions/resolvent.js';
import type { Command } from '../command.js';
import { MODEL_OPERAND, POLICY, STEPS } from '../flags.js';
import { loadModel } from '../load.js';

export const resolvent: Command<ResolventOptions> = {
  name: 'resolvent',
  summary: 'the inverse of I - zP or sI - A, and its partial fractions',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [POLICY, STEPS],
  examples: [
    'howard resolvent toymaker-chain --steps',
    'howard resolvent foreman-chain --format latex',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askResolvent } = await import('../../questions/resolvent.js');
    return compute(() => askResolvent(model, flags));
  },
};
