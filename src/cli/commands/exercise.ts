import { extname } from 'node:path';
import { OPTIONS } from '../../questions/declarations.js';
import type { ExerciseOptions } from '../../questions/exercise/options.js';
import type { SheetOptions } from '../../questions/sheet.js';
import type { Command } from '../command.js';
import { flagsOf, SHEET_FLAGS } from '../flags.js';
import { note } from '../io.js';

export const exercise: Command<ExerciseOptions & SheetOptions> = {
  name: 'exercise',
  summary: 'make up a model with small numbers and nice answers, as a worksheet',
  operands: [],
  standalone: true,
  flags: [...flagsOf(OPTIONS.exercise), ...SHEET_FLAGS],
  examples: [
    'howard exercise --states 4 --absorbing 2 -o week3.md',
    'howard exercise --time continuous --eigenvalues complex --seed 7 -o solutions.tex',
    'howard exercise --iterations 3 --no-answers',
  ],
  moreHelp: () =>
    Promise.resolve(
      '\nIt writes Markdown for "howard sheet". With a format, a file of another kind, or a flag on the\n' +
        'answers or the working, it typesets that sheet.',
    ),
  async run({ flags, io, compute }) {
    const { makeExercise } = await import('../../questions/exercise.js');
    const { seed, markdown } = compute(() => makeExercise(flags));
    if (flags.seed === undefined) note(io, `--seed ${seed} gives this exercise again.`);
    const { format, output = '', answers, steps, digits } = flags;
    const isSource = format === undefined && ['', '.md'].includes(extname(output).toLowerCase());
    if (isSource && answers !== false && (steps ?? digits) === undefined) return markdown;
    const { askSheet } = await import('../../questions/sheet.js');
    return askSheet(markdown, { answers, steps, digits });
  },
};
