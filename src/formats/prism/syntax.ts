/** A PRISM program as it is written. Each part keeps the token that messages point to. */
import type { Rational } from '../../algebra/rational.js';
import type { Token } from './tokens.js';

export type Type = 'bool' | 'int' | 'double';

/** The least and the most arguments of each function. */
export const FUNCTIONS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ['min', [1, Infinity]],
  ['max', [1, Infinity]],
  ['floor', [1, 1]],
  ['ceil', [1, 1]],
  ['round', [1, 1]],
  ['pow', [2, 2]],
  ['mod', [2, 2]],
  ['log', [2, 2]],
]);

export type Term =
  | {
      readonly kind: 'literal';
      readonly token: Token;
      readonly type: Type;
      readonly value: Rational;
    }
  | { readonly kind: 'name'; readonly token: Token }
  /** A label in quotes, which only questions can hold. */
  | { readonly kind: 'label'; readonly token: Token }
  /** An operator or a function, which `token` spells. `&` and `|` take any number of operands. */
  | { readonly kind: 'operation'; readonly token: Token; readonly operands: readonly Term[] }
  | Computed;

/** A term from outside the language, such as a property's P>0.5 [ … ]. */
export interface Computed {
  readonly kind: 'computed';
  readonly token: Token;
  readonly type: Type;
  /** The value in each state: a boolean, a whole number, or an `Extended` scalar of the model. */
  values(): (state: number) => unknown;
}

export interface Definition {
  readonly name: Token;
  readonly value: Term;
}

export interface Constant {
  readonly name: Token;
  readonly type: Type;
  /** Absent while the constant is open. */
  readonly value?: Term;
}

export interface Declaration {
  readonly name: Token;
  readonly type: 'bool' | 'int';
  readonly range?: readonly [Term, Term];
  readonly initial?: Term;
}

export interface Update {
  /** A probability or a rate. Absent, it is 1. */
  readonly weight?: Term;
  readonly assignments: readonly Definition[];
}

export interface Command {
  readonly token: Token;
  /** Empty if it has none. */
  readonly action: string;
  readonly guard: Term;
  readonly updates: readonly Update[];
}

export interface Module {
  readonly name: Token;
  readonly variables: readonly Declaration[];
  readonly commands: readonly Command[];
}

/** Pairs of an old name and a new one. */
export type Renames = readonly (readonly [Token, Token])[];

export interface RenamedModule {
  readonly name: Token;
  readonly base: Token;
  readonly renames: Renames;
}

export type Process =
  /** A module, or in quotes another system. */
  | { readonly kind: 'name'; readonly token: Token }
  | {
      readonly kind: 'parallel';
      readonly left: Process;
      readonly right: Process;
      /** The actions that the two take together. Absent, they are all that both have. */
      readonly actions?: readonly Token[];
    }
  | { readonly kind: 'hide'; readonly process: Process; readonly actions: readonly Token[] }
  | { readonly kind: 'rename'; readonly process: Process; readonly renames: Renames };

export interface System {
  readonly token: Token;
  readonly name?: Token;
  readonly process: Process;
}

export interface RewardItem {
  /** Absent for a reward of states. Its text is empty for the commands without an action. */
  readonly action?: Token;
  readonly guard: Term;
  readonly value: Term;
}

export interface Rewards {
  readonly name?: Token;
  readonly items: readonly RewardItem[];
}

export type ModelKind = 'dtmc' | 'ctmc' | 'mdp';

export interface Program {
  kind?: ModelKind;
  /** The condition of an `init` block. */
  initial?: Term;
  readonly constants: Constant[];
  readonly formulas: Definition[];
  readonly labels: Definition[];
  readonly globals: Declaration[];
  readonly modules: (Module | RenamedModule)[];
  readonly systems: System[];
  readonly rewards: Rewards[];
}

/** The names in a term, with repeats. */
export function namesIn(term: Term): Token[] {
  if (term.kind === 'name') return [term.token];
  return term.kind === 'operation' ? term.operands.flatMap(namesIn) : [];
}
