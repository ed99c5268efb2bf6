/** The variables of a model that was written as a program, by which its states can be picked. */

export type Labels = ReadonlyMap<string, readonly number[]>;

export interface Condition {
  /** The states where it holds, rising. */
  readonly members: readonly number[];
  /** Where it ends in its text. */
  readonly end: number;
}

export interface Variables {
  /** The states that these are the variables of. */
  readonly states: readonly string[];
  readonly names: readonly string[];
  /** Whether each state's name is the condition that holds in it alone, such as `x=1 & y=0`. */
  readonly namesStates: boolean;
  /** The value in each state, if there is just one variable and it is a number. */
  numbers(): readonly number[] | undefined;
  /**
   * Reads one comparison such as `z/N<0.1`, a bool, or any condition in brackets, if one starts at
   * `at`. With `isWhole` it reads a condition that fills the rest of the text.
   */
  readCondition(text: string, at: number, labels: Labels, isWhole?: boolean): Condition | undefined;
}

/** A model that was made from another, with states of its own, has none. */
export function variablesOf(model: {
  readonly states: readonly string[];
  readonly variables?: Variables;
}): Variables | undefined {
  return model.variables?.states === model.states ? model.variables : undefined;
}
