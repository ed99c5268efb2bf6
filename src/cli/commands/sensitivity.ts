import { OPTIONS } from '../../questions/declarations.js';
import type { SensitivityOptions } from '../../questions/sensitivity.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND } from '../flags.js';
import { loadModel } from '../load.js';

export const sensitivity: Command<SensitivityOptions> = {
  name: 'sensitivity',
  summary: 'the exact regions of the discount, or of a parameter, for each optimal policy',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: flagsOf(OPTIONS.sensitivity),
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
