/** Changes to the shape of a sheet. Each keeps every other entry at its state. */
import type { Time } from '../../src/base/time.js';
import { filled, nameAt, rowsOf, type Sheet, type SheetAction, spreadReward } from '../sheet.js';

/** An action that stays where it is, so that a new row is valid from the start. */
function stayingAction(time: Time, state: number): SheetAction {
  const moves: string[] = [];
  if (time === 'discrete') moves[state] = '1';
  return { name: '', moves, reward: '', rewards: [], duration: '' };
}

export function addAction({ time, states }: Sheet, state: number): void {
  states[state].actions.push(stayingAction(time, state));
}

/** The number of the first state, if the states are only numbered. */
export function firstNumber({ states }: Sheet): 0 | 1 | undefined {
  return ([0, 1] as const).find((first) =>
    states.every((_, i) => nameAt(states, i) === `${i + first}`),
  );
}

export function numberFrom({ states }: Sheet, first: 0 | 1): void {
  states.forEach((state, i) => (state.name = first === 0 ? `${i}` : ''));
}

export function addState(sheet: Sheet): void {
  const { time, states } = sheet;
  const name = firstNumber(sheet) === 0 ? `${states.length}` : '';
  states.push({ name, actions: [stayingAction(time, states.length)] });
}

/** Removes an action, and with a state's last action the state and its column. */
export function removeRow(sheet: Sheet, state: number, action: number): void {
  sheet.states[state].actions.splice(action, 1);
  if (sheet.states[state].actions.length > 0) return;
  sheet.states.splice(state, 1);
  for (const cells of rowsOf(sheet)) cells.splice(state, 1);
}

/**
 * Staying put means one thing in a row of P and another in a row of A, and β is not α. So these
 * entries go: P becomes P − I, and a row of rates shows by its sum what it lacks.
 */
export function setTime(sheet: Sheet, kind: Time | 'semi-markov'): void {
  const time = kind === 'semi-markov' ? 'discrete' : kind;
  sheet.hasDurations = kind === 'semi-markov';
  if (time === sheet.time) return;
  sheet.time = time;
  sheet.discount = '';
  sheet.states.forEach(({ actions }, i) => {
    for (const action of actions) {
      action.moves[i] = '';
      if (filled(action.moves).length === 0) action.moves = stayingAction(time, i).moves;
    }
  });
}

/** Carries the rewards over into the other form. Transition rewards typed earlier come back. */
export function setRewardForm(
  sheet: Sheet,
  form: Sheet['rewards'],
  expectedReward: (state: number, action: number) => string | undefined,
): void {
  sheet.states.forEach(({ actions }, i) =>
    actions.forEach((action, k) => {
      if (form === 'expected' && sheet.rewards === 'transition')
        action.reward = expectedReward(i, k) ?? action.reward;
      if (form === 'transition' && filled(action.rewards).length === 0)
        action.rewards = spreadReward(sheet.time, i, action);
    }),
  );
  sheet.rewards = form;
}

export function blankSheet(): Sheet {
  return {
    name: '',
    time: 'discrete',
    rewards: 'none',
    hasDurations: false,
    objective: 'maximize',
    discount: '',
    parameters: '',
    states: [0, 1].map((i) => ({ name: '', actions: [stayingAction('discrete', i)] })),
    initial: [],
    terminal: [],
    labels: [],
  };
}
