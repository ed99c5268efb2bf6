import type { SolveOptions } from '../../questions/solve.js';
import type { Command, Flag } from '../command.js';
import { DISCOUNT, DISCOUNT_RATE, MODEL_OPERAND, STEPS, TERMINAL } from '../flags.js';
import { loadModel } from '../load.js';

export const OBJECTIVE_FLAGS: readonly Flag[] = [
  { syntax: '--minimize', help: 'seek the least: the rewards are costs' },
  { syntax: '--maximize', help: 'seek the greatest, whatever the file says' },
];

/** The flags that say what is optimised. */
export const PROBLEM_FLAGS: readonly Flag[] = [
  {
    syntax: '--criterion <name>',
    help: 'discounted if there is a discount, and otherwise average',
    choices: ['average', 'discounted', 'bias', 'blackwell', 'total'],
  },
  DISCOUNT,
  DISCOUNT_RATE,
  { syntax: '--reach <states>', help: 'the probability of reaching these labels or states' },
  { syntax: '--until <states>', help: 'the expected reward until these labels or states' },
  { syntax: '--horizon <steps>', help: 'over this many steps only', type: 'number' },
  TERMINAL,
  ...OBJECTIVE_FLAGS,
  { syntax: '--start <actions>', help: 'the first policy of the iteration, by names or numbers' },
];

export const solve: Command<SolveOptions> = {
  name: 'solve',
  summary: 'the optimal policy and its exact values',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: [
    ...PROBLEM_FLAGS,
    { syntax: '--policy <actions>', help: 'evaluate this policy, and say what it loses' },
    STEPS,
  ],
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
