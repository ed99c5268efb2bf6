import { OPTIONS } from '../../questions/declarations.js';
import type { InvertOptions } from '../../questions/invert.js';
import type { Command } from '../command.js';
import { flagsOf, STEPS } from '../flags.js';

export const invert: Command<InvertOptions> = {
  name: 'invert',
  summary: 'the inverse z-transform or Laplace transform of a rational function',
  operands: [['<formula>', 'in z or s, as plain text or LaTeX']],
  readsFormula: true,
  flags: [...flagsOf(OPTIONS.invert), STEPS],
  examples: [
    'howard invert "1/((1 - z)(1 - 0.1z))" --steps',
    'howard invert "z/(z - 1/2)" --convention engineering',
    'howard invert "1/(s^2 + s + 1)"',
  ],
  async run({ args: [formula], flags, compute }) {
    const { askInvert } = await import('../../questions/invert.js');
    return compute(() => askInvert(formula, flags));
  },
};
