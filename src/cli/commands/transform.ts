import { OPTIONS } from '../../questions/declarations.js';
import type { TransformOptions } from '../../questions/transform.js';
import type { Command } from '../command.js';
import { flagsOf } from '../flags.js';

export const transform: Command<TransformOptions> = {
  name: 'transform',
  summary: 'the z-transform or Laplace transform of an exponential polynomial',
  operands: [['<formula>', 'in n or t, as plain text or LaTeX']],
  readsFormula: true,
  flags: flagsOf(OPTIONS.transform),
  examples: [
    'howard transform "4/9 + 5/9 (1/10)^n"',
    'howard transform "n a^n" --convention engineering',
    'howard transform "e^(-a t) sin(w t)"',
  ],
  async run({ args: [formula], flags, compute }) {
    const { askTransform } = await import('../../questions/transform.js');
    return compute(() => askTransform(formula, flags));
  },
};
