import { OPTIONS } from '../../questions/declarations.js';
import type { ReportOptions } from '../../questions/report.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND } from '../flags.js';
import { loadModel } from '../load.js';

export const report: Command<ReportOptions> = {
  name: 'report',
  summary: 'the whole worked solution, as text, LaTeX, Markdown or HTML',
  operands: [MODEL_OPERAND],
  readsModel: true,
  standalone: true,
  flags: flagsOf(OPTIONS.report),
  examples: [
    'howard report toymaker-chain',
    'howard report taxicab -o taxicab.tex',
    'howard report toymaker --discount 0.9 -o toymaker.html',
    'howard report foreman --policy 1,1 -o foreman.md',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askReport } = await import('../../questions/report.js');
    return compute(() => askReport(model, flags));
  },
};
