/** A validated, immutable decision process. A chain is one with a single action in each state. */
import { indicatorVector } from '../algebra/matrix.js';
import type { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import type { SparseMatrix, SparseRow } from '../algebra/sparse.js';
import { noMeaning } from '../base/errors.js';
import { advice, command, type Message, option } from '../base/hints.js';
import type { Limits } from '../base/limits.js';
import { reportProgress } from '../base/progress.js';
import type { Time } from '../base/time.js';
import { listed, quoted } from '../base/words.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { Spellings } from './spelling.js';
import type { Variables } from './variables.js';

/**
 * Whether the greatest or the least is sought.
 * @example
 * const part: Objective = solve(example('lathe')).objective;
 */
export type Objective = 'maximize' | 'minimize';

/** What one action earns. */
export interface Earnings<T> {
  /** The expected immediate reward q; in continuous time, the earning rate. */
  readonly reward: T;
  /** The transition rewards that `reward` comes from, if the model gave them. */
  readonly transitionRewards?: SparseRow<T>;
  /** The part of `reward` for being in the state, if the format tells it. See `stateRewards`. */
  readonly stateReward?: T;
}

/** The earnings of each action of each state, worked out when first asked for. */
export type RewardStructure<T> = () => readonly (readonly Earnings<T>[])[];

export interface Action<T> extends Earnings<T> {
  readonly name: string;
  /** A second name, which several actions of a state may share. */
  readonly label?: string;
  /** A row of P, or a row of A with its diagonal entry. */
  readonly row: SparseRow<T>;
  /** In continuous time, the rate of a program's jumps back to the same state. No row shows them. */
  readonly loopRate?: T;
  /** The mean holding time of a semi-Markov process, whose `time` is discrete. */
  readonly duration?: T;
}

export interface Model<T> {
  readonly field: ScalarField<T>;
  readonly limits: Limits;
  /** The parameters that were given values. Options and questions may name them too. */
  readonly given?: ReadonlyMap<string, T>;
  /** How its numbers were typed, where its reader tells. */
  readonly spellings?: Spellings;
  readonly name?: string;
  readonly time: Time;
  readonly states: readonly string[];
  /** Read them through `variablesOf`. */
  readonly variables?: Variables;
  /** The actions of each state; every state has at least one. */
  readonly actions: readonly (readonly Action<T>[])[];
  /** Whether its actions carry rewards. If they do not, those are all zero. */
  readonly hasRewards: boolean;
  /**
   * The rewards that `withRewards` chooses from. They belong to these very actions: choose before
   * making a model with others, or make it through `carryingRewards`.
   */
  readonly namedRewards?: ReadonlyMap<string, RewardStructure<T>>;
  /** The names of those that its actions carry, added up; absent if they carry its unnamed ones. */
  readonly chosenRewards?: readonly string[];
  readonly objective: Objective;
  /** β per step, 0 ≤ β ≤ 1, in discrete time. */
  readonly discount?: T;
  /** α ≥ 0, in continuous time. */
  readonly discountRate?: T;
  readonly initial?: readonly T[];
  /** The states that `initial` is spread evenly over, if an option gave several as a set. */
  readonly spreadOver?: readonly number[];
  /** The size of the cohort, if an option gave head counts. `initial` then holds their shares. */
  readonly cohort?: Rational;
  /** Whether it is a model checker's export, whose properties are about state 0 if it has no `initial`. */
  readonly startsAtFirst?: boolean;
  /** v(0). */
  readonly terminal?: readonly T[];
  /** The states that carry each label, rising. */
  readonly labels: ReadonlyMap<string, readonly number[]>;
}

/** The index of one action for each state. */
export type Policy = readonly number[];

export function isChain<T>(model: Model<T>): boolean {
  return model.actions.every((actions) => actions.length === 1);
}

export function isSemiMarkov<T>(model: Model<T>): boolean {
  return model.actions.some((actions) => actions.some(({ duration }) => duration !== undefined));
}

/** The entries that are not 0, over all the actions. */
export function transitionCount({ actions }: Model<unknown>): number {
  return actions.flat().reduce((count, { row }) => count + row.columns.length, 0);
}

export function isNumeric(model: Model<unknown>): model is Model<Rational> {
  return model.field.parameters.length === 0;
}

/** The sentence that tells how to give this parameter, and others, values. */
export function giveValues(parameter: string, otherwise: Message = ''): Message {
  return advice` Give values with ${option('set', `${parameter}=VALUE`)}${otherwise}.`;
}

/** The model over ℚ, for a question that compares or rounds numbers. */
export function requireNumeric(
  model: Model<unknown>,
  question: string,
  otherwise: Message = '',
): Model<Rational> {
  if (isNumeric(model)) return model;
  const { parameters } = model.field;

  noMeaning([
    `${question} needs numbers, and the model leaves ${listed(parameters)} free.`,
    giveValues(parameters[0], otherwise && advice`, or ${otherwise}`),
  ]);
}

/** The model with its named rewards made anew by `change`, each when it is asked for. */
export function mapNamedRewards<T>(
  model: Model<T>,
  change: (structure: RewardStructure<T>, name: string) => ReturnType<RewardStructure<T>>,
): Model<T> {
  if (!model.namedRewards) return model;
  const changed = [...model.namedRewards].map(
    ([name, structure]) => [name, () => change(structure, name)] as const,
  );
  return { ...model, namedRewards: new Map(changed) };
}

/** The chain that follows `policy`. */
export function underPolicy<T>(model: Model<T>, policy: Policy): Model<T> {
  const followed = <A>(all: readonly (readonly A[])[]): A[][] =>
    all.map((own, i) => [own[policy[i]]]);
  return mapNamedRewards({ ...model, actions: followed(model.actions) }, (all) => followed(all()));
}

export function requireChain<T>(model: Model<T>): Model<T> {
  const undecided = model.actions.findIndex((actions) => actions.length > 1);
  if (undecided < 0) return model;
  const best = advice`; ${command('solve')} finds the best`;
  // Where an action is named by a number, 1 is no position.
  const firsts = model.actions
    .slice(0, 8)
    .map((choice) => (choice.some(({ name }) => /^-?[\d./]+$/.test(name)) ? choice[0].name : '1'));
  const example = (model.states.length <= 8 ? firsts : [...firsts.slice(0, 2), '...']).join(',');
  noMeaning([
    `This question is about a chain, but state ${quoted(model.states[undecided])} has a choice of actions.`,
    advice` Fix one for each state, by name or number, with ${option('policy', example)}${best}.`,
  ]);
}

export function rewardsUnder<T>({ actions }: Model<T>, policy: Policy): T[] {
  return policy.map((action, state) => actions[state][action].reward);
}

export function actionNames<T>(model: Model<T>, policy: Policy): string[] {
  return policy.map((action, i) => model.actions[i][action].name);
}

/** P or A. */
export function chainMatrix<T>(chain: Model<T>): SparseMatrix<T> {
  return chain.actions.map(([action]) => action.row);
}

/** The row on the one time axis, summing to zero: of P − I, of A, or of (P − I)/duration. */
export function generatorRow<T>(
  { field, time }: Model<T>,
  state: number,
  { row, duration }: Action<T>,
): SparseRow<T> {
  if (time === 'continuous') return row;
  const change = sparse.addToEntry(field, row, state, field.neg(field.one));
  return duration === undefined
    ? change
    : sparse.scaleRow(field, change, field.div(field.one, duration));
}

/** The reward per unit of that axis. */
export function rewardRate<T>({ field }: Model<T>, { reward, duration }: Action<T>): T {
  return duration === undefined ? reward : field.div(reward, duration);
}

export function chainGenerator<T>(chain: Model<T>): SparseMatrix<T> {
  return chain.actions.map(([action], state) => {
    if (state % 256 === 255) reportProgress('forming the generator', state, chain.states.length);
    return generatorRow(chain, state, action);
  });
}

/** 1 in the states that are `members`, and 0 in the others. */
export function indicator<T>({ field, states }: Model<T>, members: Iterable<number> = []): T[] {
  return indicatorVector(field, states.length, members);
}

/** The probabilities, the rates off the diagonal, and the durations. */
export function transitionEntries<T>({ time, actions }: Model<T>): T[] {
  return actions.flatMap((choices, state) =>
    choices.flatMap(({ row, duration }) => [
      ...row.values.filter((_, k) => time === 'discrete' || row.columns[k] !== state),
      ...(duration === undefined ? [] : [duration]),
    ]),
  );
}

/** The row of P or A of a state that is never left. */
export function absorbingRow<T>({ field, time }: Model<T>, state: number): SparseRow<T> {
  return time === 'discrete'
    ? { columns: [state], values: [field.one] }
    : { columns: [], values: [] };
}
