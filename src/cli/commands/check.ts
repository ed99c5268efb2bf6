import { invalidOption } from '../../base/errors.js';
import type { CheckOptions } from '../../questions/check.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND } from '../flags.js';
import { loadModel, loadQuestions, loadText } from '../load.js';

export const check: Command<
  CheckOptions & { readonly claims?: string; readonly questions?: string }
> = {
  name: 'check',
  summary: 'whether your answers are right, and where they go wrong',
  operands: [
    MODEL_OPERAND,
    ['[claim...]', 'QUESTION = ANSWER, for any question of "ask", in plain text or LaTeX'],
  ],
  readsModel: true,
  flags: [
    {
      syntax: '--claims <file>',
      help: 'read claims from a file, one to a line or as other commands print them; - is standard input',
    },
    {
      syntax: '--questions <file>',
      help: "PRISM's .props, whose names and constants the claims may use",
    },
    ...flagsOf(OPTIONS.check),
  ],
  examples: [
    'howard check toymaker-chain "pi[1] = 4/9" "H[1,2](n) = 5/9 (1 - 0.1^n)"',
    'howard check foreman-chain "v[1](t) = t + 5/9 - 5/9 e^(-9t)"',
    'howard check toymaker-chain "P(X_2 = 2 | X_0 = 1) = 0.55" "eigenvalues = 1, 0.1"',
    'howard check taxicab "d = [stand, stand, stand]" "g = 13.34"',
    'howard check toymaker --discount 0.9 --claims answers.txt',
  ],
  async run({ args: [source, ...typed], flags, io, compute }) {
    if ([source, flags.claims, flags.questions].filter((path) => path === '-').length > 1) {
      invalidOption('Standard input can hold the model or the claims. Put one in a file.');
    }
    const { list, set } = await loadQuestions([], flags, io);
    const model = await loadModel(source, { ...flags, set }, io);
    const { askCheck } = await import('../../questions/check.js');
    const { claimsIn } = await import('../../verify/pasted.js');
    const listed =
      flags.claims === undefined
        ? []
        : claimsIn(await loadText(flags.claims, model.limits, io), model);
    return compute(() => askCheck(model, [...typed, ...listed], flags, list));
  },
};
