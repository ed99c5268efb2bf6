import type { SensitivityOptions } from '../../questions/sensitivity.js';
import type { Command } from '../command.js';
import { DIGITS, DISCOUNT, DISCOUNT_RATE, MODEL_OPERAND } from '../flags.js';
import { loadModel } from '../load.js';
import { OBJECTIVE_FLAGS } from './solve.js';

export const sensitivity: Command<SensitivityOptions> = {
  name: 'sensitivity',
  summary: 'the exact regions of the discount, or of a parameter, for each optimal policy',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [
    { syntax: '--values', help: "each region's values as rational functions" },
    DIGITS,
    ...OBJECTIVE_FLAGS,
    { syntax: '--parameter <name>', help: 'vary this parameter in place of the discount' },
    { syntax: '--range <from..to>', help: 'the range of the parameter: 0..1, or 1/2..inf' },
    {
      syntax: '--criterion <name>',
      help: 'with --parameter: discounted if there is a discount, and otherwise average',
      choices: ['average', 'discounted'],
    },
    DISCOUNT,
    DISCOUNT_RATE,
  ],
  examples: [
    'howard sensitivity taxicab',
    'howard sensitivity toymaker --values',
    'howard sensitivity machine.yaml --parameter p --range 0..1 --discount 0.9',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askSensitivity } = await import('../../questions/sensitivity.js');
    return compute(() => askSensitivity(model, flags));
  },
};
