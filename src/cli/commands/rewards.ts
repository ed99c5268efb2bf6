import { OPTIONS } from '../../questions/declarations.js';
import { DEFAULT_DIGITS } from '../../questions/options.js';
import type { RewardsOptions } from '../../questions/rewards.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND, STEPS } from '../flags.js';
import { loadModel } from '../load.js';
import { isRounded } from '../output-file.js';

export const rewards: Command<RewardsOptions<readonly string[]>> = {
  name: 'rewards',
  summary: 'expected total rewards v(n) or v(t) in closed form, with gain and bias',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [...flagsOf(OPTIONS.rewards), STEPS],
  examples: [
    'howard rewards toymaker-chain',
    'howard rewards toymaker --policy 1,1 --discount 1/2 --steps',
    'howard rewards foreman-chain --discount-rate 1/9 --at 2',
    'howard rewards toymaker-chain --initial 800,200 --at 0..10',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askRewards } = await import('../../questions/rewards.js');
    const digits = flags.digits ?? (isRounded(model, flags) ? DEFAULT_DIGITS : undefined);
    return compute(() => askRewards(model, { ...flags, digits, at: flags.at?.join() }));
  },
};
