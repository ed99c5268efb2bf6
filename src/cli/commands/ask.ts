import { invalidOption } from '../../base/errors.js';
import type { AskOptions } from '../../questions/ask.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND, STEPS } from '../flags.js';
import { loadModel, loadQuestions } from '../load.js';
import { isRounded } from '../output-file.js';

interface AskFlags extends Omit<AskOptions, 'set'> {
  readonly at?: readonly string[];
  readonly questions?: string;
}

export const ask: Command<AskFlags> = {
  name: 'ask',
  summary: "answer questions in the textbook's notation, or PRISM's properties",
  operands: [
    MODEL_OPERAND,
    [
      '[question...]',
      'such as "P(X_2 = a | X_0 = b)"; with none, it lists some that suit the model',
    ],
  ],
  readsModel: true,
  readsFormula: true,
  flags: [
    {
      syntax: '--questions <file>',
      help: "read questions from a file, one to a line, or PRISM's .props; - is standard input",
    },
    ...flagsOf(OPTIONS.ask),
    STEPS,
  ],
  examples: [
    'howard ask toymaker-chain',
    'howard ask toymaker-chain "P(X_3 = 1 | X_0 = 2)" "P^n" "pi"',
    'howard ask gamblers-ruin "P_2(T_4 < T_0)" "E_2[T_4 | T_4 < T_0]"',
    'howard ask toymaker-chain "pi" "P^n" --steps --method eigen',
    'howard ask parallel-units "MTTF" "R(t)"',
    'howard ask foreman-chain "P_1(X(t) = 1)" --at 0..1:1/4',
    `howard ask gamblers-ruin 'P=? [ F<=10 "4" ]' --initial 2`,
  ],
  moreHelp: async () => (await import('../quantities.js')).formsHelp(),
  async run({ args: [source, ...typed], flags, io, compute }) {
    if (source === '-' && flags.questions === '-')
      invalidOption('Standard input can hold the model or the questions. Put one in a file.');
    const { askQuestions } = await import('../../questions/ask.js');
    const { list, set } = await loadQuestions(typed, flags, io);
    const model = await loadModel(source, { ...flags, set }, io);
    const decimal = flags.decimal ?? isRounded(model, flags);
    const at = flags.at?.join();
    return compute(() => askQuestions(model, list, { ...flags, decimal, at, set: undefined }));
  },
};
