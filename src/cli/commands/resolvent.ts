import { OPTIONS } from '../../questions/declarations.js';
import type { ResolventOptions } from '../../questions/resolvent.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND, STEPS } from '../flags.js';
import { loadModel } from '../load.js';

export const resolvent: Command<ResolventOptions> = {
  name: 'resolvent',
  summary: 'the inverse of I - zP or sI - A, and its partial fractions',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [...flagsOf(OPTIONS.resolvent), STEPS],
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
