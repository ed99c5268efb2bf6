import { invalidOption } from '../../base/errors.js';
import { worded } from '../../base/hints.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { SimulateOptions } from '../../questions/simulate.js';
import type { Command } from '../command.js';
import { writeFiles } from '../files.js';
import { flagsOf, MODEL_OPERAND } from '../flags.js';
import { note } from '../io.js';
import { loadModel } from '../load.js';
import { FOR_TERMINAL } from '../wording.js';

export const simulate: Command<SimulateOptions> = {
  name: 'simulate',
  summary: 'seeded random paths, as CSV',
  operands: [MODEL_OPERAND],
  readsModel: true,
  fixedFormat: true,
  flags: [
    ...flagsOf(OPTIONS.simulate),
    { syntax: '-f, --format <name>', help: 'paths are always CSV', choices: ['csv'] },
  ],
  examples: [
    'howard simulate toymaker-chain --initial 1 --horizon 10',
    'howard simulate foreman --policy 1,2 --initial 1 --paths 100 --seed 7 -o paths.csv',
  ],
  async run({ args: [source], flags, io, compute }) {
    if (/\.(json|ya?ml|tsv|tex|md|html?|svg)$/i.test(flags.output ?? ''))
      invalidOption('-o: paths are written as CSV. End the name in .csv.');
    const model = await loadModel(source, flags, io);
    const { simulatePaths } = await import('../../questions/simulate.js');
    const { notes, csv } = compute(() => simulatePaths(model, flags));
    for (const words of notes) note(io, worded(words, FOR_TERMINAL));
    if (flags.output !== undefined) writeFiles(io, [[flags.output, csv()]], flags.force);
    else {
      for (const piece of csv()) {
        io.out(piece);
        // Only between turns of the event loop is it heard that the reader has closed the pipe.
        await new Promise(setImmediate);
      }
    }
    return undefined;
  },
};
