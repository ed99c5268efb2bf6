/** What an exercise is to have, and why some wishes cannot be met together. */
import { invalidOption } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { counted } from '../../base/words.js';
import { OPTIONS } from '../declarations.js';
import type { ExerciseOptions } from './options.js';

export type Features = Required<Omit<ExerciseOptions, 'iterations'>> &
  Pick<ExerciseOptions, 'iterations'>;

/** More would not be worked by hand. */
const MOST_STATES = 8;

const RANGES = {
  seed: [0, 2 ** 32 - 1],
  states: [2, MOST_STATES],
  absorbing: [0, MOST_STATES - 1],
  period: [1, MOST_STATES],
  iterations: [1, MOST_STATES],
} as const;

function checkEach(options: ExerciseOptions): void {
  for (const [name, [least, most]] of Object.entries(RANGES)) {
    const value = options[name as keyof typeof RANGES];
    if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most))
      invalidOption(
        say`${option(name)} is ${value}. Give a whole number from ${least} to ${most}.`,
      );
  }
  for (const name of ['time', 'eigenvalues'] as const) {
    const { choices } = OPTIONS.exercise[name];
    if (options[name] !== undefined && !choices.some((choice) => choice === options[name]))
      invalidOption(say`There is no such kind. Give ${option(name, choices)}.`);
  }
}

function checkTogether(options: ExerciseOptions): void {
  const { time, eigenvalues, period, iterations } = options;
  const ofChain = (['eigenvalues', 'absorbing', 'period'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (iterations !== undefined && ofChain)
    invalidOption(
      say`${option(ofChain)} describes one chain, and ${option('iterations')} asks for a decision process, which has a chain for each policy. Keep one.`,
    );
  if (period !== undefined && time === 'continuous')
    invalidOption(say`A chain in continuous time has no period. Leave out ${option('period')}.`);
  if (eigenvalues === 'rational' && period !== undefined && period > 2)
    invalidOption(
      say`With period ${period}, an eigenvalue times any root of x^${period} = 1 is another, so some are complex. Leave out ${option('eigenvalues')}.`,
    );
}

/** The fewest states that do not absorb with which the features can be had, and why no fewer do. */
function fewestStates(wanted: Omit<Features, 'states' | 'seed'>): [count: number, reason: string] {
  const { eigenvalues, absorbing, period, iterations } = wanted;
  if (iterations !== undefined)
    return [
      (iterations - 1).toString(2).length,
      'Each state has two actions, and no policy is evaluated twice',
    ];
  if (eigenvalues === 'repeated' && period > 1)
    return [
      period + 2,
      `With period ${period}, the ${period} largest eigenvalues are simple, and a repeated one takes two more`,
    ];
  if (eigenvalues === 'complex' && period === 2)
    return [4, 'With period 2, two eigenvalues are real, and a complex pair takes two more'];
  if (period > 1) return [period, `A cycle of ${period} steps passes through as many states`];
  if (eigenvalues === 'complex')
    return [3, 'One eigenvalue is real, and a complex pair takes two more'];
  if (eigenvalues === 'rational') return [1, 'Some state must lead to those that absorb'];
  return absorbing > 0
    ? [2, 'A repeated eigenvalue takes two transient states']
    : [
        3,
        'In an irreducible chain the largest eigenvalue is simple, and a repeated one takes two more',
      ];
}

export function featuresOf(options: ExerciseOptions): Features {
  checkEach(options);
  checkTogether(options);
  const { time = 'discrete', absorbing = 0, period = 1, iterations } = options;
  const { eigenvalues = period > 2 ? 'complex' : 'rational' } = options;
  const wanted = { time, eigenvalues, absorbing, period, iterations };
  const [others, reason] = fewestStates(wanted);
  const fewest = others + absorbing;
  // A bare cycle, or a single transient state, would leave little to work out.
  const usual = Math.max(3, absorbing + 2, absorbing + period + 1, iterations ?? 0);
  const { states = Math.min(Math.max(fewest, usual), MOST_STATES) } = options;
  if (states < fewest) {
    const beside =
      absorbing > 0 ? `, with the ${absorbing} that absorb${absorbing > 1 ? '' : 's'}` : '';
    const fix =
      fewest > MOST_STATES
        ? `An exercise has at most ${MOST_STATES}.`
        : say`Give ${option('states', fewest)} or more.`;
    invalidOption(say`${reason}: this needs ${counted(fewest, 'state')}${beside}. ${fix}`);
  }
  const { seed = 1 + Math.floor(Math.random() * 99_999) } = options;
  return { ...wanted, states, seed };
}
