import { invalidOption } from '../../base/errors.js';
import type { Command } from '../command.js';
import { MODEL_OPERAND } from '../flags.js';
import { loadModel, loadText } from '../load.js';

export const certify: Command = {
  name: 'certify',
  summary: 'confirm a saved result of solve, without solving again',
  operands: [MODEL_OPERAND, ['<result>', 'the JSON that solve wrote, or - for standard input']],
  readsModel: true,
  flags: [],
  examples: [
    'howard solve taxicab -o result.json && howard certify taxicab result.json',
    'howard solve toymaker --criterion blackwell -f json | howard certify toymaker -',
  ],
  async run({ args: [source, saved], flags, io, compute }) {
    if (source === '-' && saved === '-') {
      invalidOption('Standard input can hold the model or the result. Put one in a file.');
    }
    const model = await loadModel(source, flags, io);
    const result = await loadText(saved, model.limits, io);
    const { askCertify } = await import('../../questions/certify.js');
    return compute(() => askCertify(model, result));
  },
};
