import { OPTIONS } from '../../questions/declarations.js';
import { DEFAULT_DIGITS } from '../../questions/options.js';
import type { TransientOptions } from '../../questions/transient.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND, STEPS } from '../flags.js';
import { loadModel } from '../load.js';
import { isRounded } from '../output-file.js';

export const transient: Command<TransientOptions<readonly string[]>> = {
  name: 'transient',
  summary: 'state probabilities H(n) or H(t) in closed form',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [...flagsOf(OPTIONS.transient), STEPS],
  examples: [
    'howard transient toymaker-chain',
    'howard transient toymaker-chain --from 1 --to 2 --format latex',
    'howard transient foreman-chain --at 1/3 --digits 30',
    'howard transient foreman-chain --initial 80,20 --at 0..1:0.1 --format csv',
    'howard transient foreman-chain --passage broken',
    'howard transient taxicab --policy stand,stand,stand --steps',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askTransient } = await import('../../questions/transient.js');
    const digits = flags.digits ?? (isRounded(model, flags) ? DEFAULT_DIGITS : undefined);
    return compute(() => askTransient(model, { ...flags, digits, at: flags.at?.join() }));
  },
};
