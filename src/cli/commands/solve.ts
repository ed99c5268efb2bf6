import { OPTIONS } from '../../questions/declarations.js';
import type { SolveOptions } from '../../questions/solve.js';
import type { Command } from '../command.js';
import { flagsOf, MODEL_OPERAND, STEPS } from '../flags.js';
import { loadModel } from '../load.js';

export const solve: Command<SolveOptions> = {
  name: 'solve',
  summary: 'the optimal policy and its exact values',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [...flagsOf(OPTIONS.solve), STEPS],
  examples: [
    'howard solve toymaker',
    'howard solve taxicab --steps',
    'howard solve automobile --discount 0.97',
    'howard solve toymaker --horizon 4',
    'howard solve taxicab --policy cruise,cruise,cruise',
    'howard solve robot.tra --reach goal --minimize',
  ],
  async run({ args: [source], flags, io, compute }) {
    const model = await loadModel(source, flags, io);
    const { askSolve } = await import('../../questions/solve.js');
    return compute(() => askSolve(model, flags));
  },
};
