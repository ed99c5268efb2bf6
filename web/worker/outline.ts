/** What the page must know of a valid model to offer its views, menus and suggestions. */
import { TIME_VARIABLE } from '../../src/base/time.js';
import { counted } from '../../src/base/words.js';
import { isChain, isSemiMarkov, type Model, transitionCount } from '../../src/model/model.js';
import { rewardNames } from '../../src/model/rewards.js';
import { sectionsOver } from '../../src/quantities/catalogue.js';
import type { Suggestion } from '../../src/quantities/quantity.js';
import { suggestionsFor } from '../../src/questions/ask.js';

export interface Outline {
  readonly name?: string;
  /** Such as "2 states, 4 transitions, discrete time". */
  readonly size: string;
  readonly timeLetter: string;
  readonly stateCount: number;
  /** The first states, each with the names of its actions. */
  readonly states: readonly { readonly name: string; readonly actions: readonly string[] }[];
  readonly hasChoices: boolean;
  readonly hasRewards: boolean;
  readonly hasTerminal: boolean;
  readonly hasDurations: boolean;
  readonly hasStart: boolean;
  /** The parameters that have no value. */
  readonly free: readonly string[];
  readonly rewardNames: readonly string[];
  readonly chosenRewards?: readonly string[];
  /** What the view Structure can show, each under its name in `analyze`. */
  readonly quantities: readonly string[];
  readonly suggestions: readonly Suggestion[];
}

const MOST_STATES_IN_MENU = 500;

function sizeOf(model: Model<unknown>): string {
  const { states, actions, time } = model;
  const choices = actions.reduce((count, { length }) => count + length, 0);
  // A row of rates that is not empty has its diagonal entry, which is no transition.
  const diagonal =
    time === 'discrete' ? 0 : actions.flat().filter(({ row }) => row.columns.length > 0).length;
  return [
    counted(states.length, 'state'),
    ...(isChain(model) ? [] : [counted(choices, 'action')]),
    counted(transitionCount(model) - diagonal, 'transition'),
    isSemiMarkov(model) ? 'semi-Markov' : `${time} time`,
  ].join(', ');
}

export function outlineOf(model: Model<unknown>): Outline {
  return {
    name: model.name,
    size: sizeOf(model),
    timeLetter: TIME_VARIABLE[model.time],
    stateCount: model.states.length,
    states: model.states
      .slice(0, MOST_STATES_IN_MENU)
      .map((name, i) => ({ name, actions: model.actions[i].map((action) => action.name) })),
    hasChoices: !isChain(model),
    hasRewards: model.hasRewards,
    hasTerminal: model.terminal !== undefined,
    hasDurations: isSemiMarkov(model),
    hasStart: model.initial !== undefined,
    free: model.field.parameters,
    rewardNames: rewardNames(model),
    chosenRewards: model.chosenRewards,
    quantities: Object.keys(sectionsOver()),
    suggestions: suggestionsFor(model),
  };
}
