import { OPTIONS } from '../../questions/declarations.js';
import type { ReportOptions } from '../../questions/report/options.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND, STEPS } from '../flags.js';
import { loadModel } from '../load.js';
import { formatOf } from '../output-file.js';

export const report: Command<ReportOptions> = {
  name: 'report',
  summary: 'the main results or the whole worked solution, as text, LaTeX, Markdown or HTML',
  operands: [
    MODEL_OPERAND,
    ['[question...]', 'to answer in place of those that matter most for the model'],
  ],
  readsModel: true,
  standalone: true,
  flags: [
    ...flagsOf(OPTIONS.report),
    { ...STEPS, help: 'show the working of the answers that lead it' },
  ],
  examples: [
    'howard report toymaker-chain',
    'howard report taxicab --sections all -o taxicab.tex',
    'howard report parallel-units MTTF "pi[up]" --steps',
    'howard report toymaker --discount 0.9 -o toymaker.html',
    'howard report foreman --policy 1,1 -o foreman.md',
  ],
  async run({ args: [source, ...questions], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askReport } = await import('../../questions/report.js');
    // The values of --set are in the model already.
    const options = { ...flags, set: undefined, questions };
    return compute(() => askReport(model, options, formatOf(flags) !== 'text'));
  },
};
