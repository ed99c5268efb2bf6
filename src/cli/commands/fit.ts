import { worded } from '../../base/hints.js';
import { raisedLimits } from '../../base/limits.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { FitOptions } from '../../questions/fit.js';
import type { Command } from '../command.js';
import { flagsOf, RAISE_LIMITS } from '../flags.js';
import { note } from '../io.js';
import { loadBytes } from '../load.js';
import { FOR_TERMINAL } from '../wording.js';
import { save, savedFormat } from './convert.js';

export const fit: Command<FitOptions> = {
  name: 'fit',
  summary: 'the likeliest chain for observed sequences, or for a table of id, time and state',
  operands: [['<data...>', 'one or more files, or - for standard input']],
  flags: [...flagsOf(OPTIONS.fit), RAISE_LIMITS],
  examples: [
    'echo "sun sun rain sun rain rain sun" | howard fit -',
    'howard simulate foreman-chain --initial 1 --paths 20 | howard fit - -o fitted.yaml',
  ],
  async run(call) {
    const { args, flags, io, compute } = call;
    const limits = raisedLimits(flags.raiseLimits);
    const sources = await Promise.all(
      args.map(async (path) => ({
        name: path === '-' ? 'standard input' : path,
        content: await loadBytes(path, limits, io),
      })),
    );
    const { askFit } = await import('../../questions/fit.js');
    const answer = compute(() => askFit(sources, flags));
    const format = savedFormat(call);
    if (format || flags.format === 'tsv' || flags.format === 'sympy')
      for (const words of answer.notes) note(io, worded(words, FOR_TERMINAL));
    return format ? save(answer.model, format, call) : answer;
  },
};
