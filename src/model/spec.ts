/** The shape of a model file, and of a model given to the library as an object. */
import type { NumberLike } from '../expression/number.js';
import type { Objective } from './model.js';
import type { Name } from './names.js';

/** The newest version of the model file that this release reads. */
export const FILE_VERSION = 1;

/** One item for each state in their order, or a map from states to items. */
type ByState<Item> = readonly Item[] | { readonly [state: string]: Item };

/** Numbers, or formulas in the parameters. A map leaves out its zeros. */
export type RowSpec = ByState<NumberLike>;

/**
 * One of the `actions` of a `ModelSpec`.
 * @example
 * const repair: ActionSpec = { state: 'down', name: 'repair', transitions: { up: 1 }, rewards: -5 };
 */
export interface ActionSpec {
  readonly state: Name;
  /** By default its number from 1 among the actions of its state. */
  readonly name?: Name;
  /** The probabilities of the next state. */
  readonly transitions?: RowSpec;
  /** In place of `transitions`, for continuous time. The diagonal entry may be left out. */
  readonly rates?: RowSpec;
  /** The expected immediate reward, or a row of transition rewards. */
  readonly rewards?: NumberLike | RowSpec;
  /** The mean holding time, in a semi-Markov process. */
  readonly duration?: NumberLike;
}

/**
 * A chain has `transitions` or `rates`, and a decision process has `actions`.
 * @example
 * const spec: ModelSpec = { states: ['up', 'down'], rates: [[0, 1], [4, 0]] };
 */
export interface ModelSpec {
  readonly $schema?: string;
  readonly version?: number;
  readonly name?: string;
  /** "1", "2", ... by default. */
  readonly states?: readonly Name[];
  /** The names that formulas may hold. */
  readonly parameters?: readonly string[];
  readonly transitions?: ByState<RowSpec>;
  readonly rates?: ByState<RowSpec>;
  /** For each state of a chain, its expected immediate reward or a row of transition rewards. */
  readonly rewards?: ByState<NumberLike | RowSpec>;
  readonly actions?: readonly ActionSpec[];
  /**
   * Several rewards, such as cost and utility, of which a question takes one. Each is shaped like
   * `rewards`. In a decision process a state has one number, or an item for each of its actions.
   */
  readonly namedRewards?: {
    readonly [name: string]: ByState<NumberLike | RowSpec | ByState<NumberLike | RowSpec>>;
  };
  /** `maximize` by default. */
  readonly objective?: Objective;
  /** β per step. */
  readonly discount?: NumberLike;
  /** α, in continuous time. */
  readonly discountRate?: NumberLike;
  /** A state, or a row of probabilities. */
  readonly initial?: Name | RowSpec;
  /** v(0). */
  readonly terminal?: RowSpec;
  /** Names for sets of states. */
  readonly labels?: { readonly [label: string]: Name | readonly Name[] };
}

/**
 * A bare square matrix: P, or A if its rows sum to 0. Letters in it declare themselves.
 * @example
 * const matrix: MatrixSpec = [['1 - a', 'a'], [1, 0]];
 */
export type MatrixSpec = readonly (readonly NumberLike[])[];
