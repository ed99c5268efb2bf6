import { raisedLimits } from '../../base/limits.js';
import type { SheetOptions } from '../../questions/sheet.js';
import type { Command } from '../command.js';
import { RAISE_LIMITS, SHEET_FLAGS } from '../flags.js';
import { note } from '../io.js';
import { loadText } from '../load.js';

export const sheet: Command<SheetOptions> = {
  name: 'sheet',
  summary: 'typeset a worksheet in Markdown: its solutions, or the problems alone',
  operands: [['<file>', 'Markdown with "model" and "ask" blocks; - is standard input']],
  standalone: true,
  flags: [...SHEET_FLAGS, RAISE_LIMITS],
  examples: [
    'howard sheet week3.md -o solutions.tex',
    'howard sheet week3.md --no-answers -o problems.html',
  ],
  async run({ args: [path], flags, io }) {
    const text = await loadText(path, raisedLimits(flags.raiseLimits), io);
    const { askSheet } = await import('../../questions/sheet.js');
    const fileName = path === '-' ? 'standard input' : path;
    return askSheet(text, { ...flags, fileName, onNote: (words) => note(io, words) });
  },
};
