/** PRISM's properties as they are written: terms of the language, with operators embedded in them. */
import type { Computed, Constant, Definition, Term, Type } from '../../formats/prism/syntax.js';
import type { Token } from '../../formats/prism/tokens.js';
import type { Objective } from '../../model/model.js';

export interface Bound {
  readonly time: Term;
  readonly isStrict?: boolean;
}

/** X, F or G before `right`, or U, W or R between the two. */
export interface Temporal {
  readonly kind: 'temporal';
  readonly token: Token;
  readonly left?: Term;
  readonly right: Term;
  readonly lower?: Bound;
  readonly upper?: Bound;
  readonly isNegated?: boolean;
}

/** What P, S or R measures. */
export type Measure =
  | Temporal
  | { readonly kind: 'share'; readonly states: Term }
  | { readonly kind: 'reward until'; readonly states: Term }
  | { readonly kind: 'reward by' | 'reward at'; readonly time: Term }
  | { readonly kind: 'total reward' | 'gain' };

export interface Operator {
  readonly kind: 'operator';
  readonly measure: Measure;
  readonly objective?: Objective;
  /** A name in quotes, or a number from 1. */
  readonly rewards?: Term;
  readonly threshold?: { readonly relation: Token; readonly value: Term };
}

export const FILTERS = [
  ...(['min', 'max', 'sum', 'avg', 'range', 'argmin', 'argmax'] as const),
  ...(['count', 'forall', 'exists'] as const),
  ...(['state', 'first', 'print', 'printall'] as const),
];

export interface Filter {
  readonly kind: 'filter';
  readonly name: (typeof FILTERS)[number];
  readonly operand: Term;
  /** Absent, they are all. */
  readonly states?: Term;
}

/** `clock` is the letter n or t. */
export type Construct = Operator | Filter | Temporal | { readonly kind: 'clock' };

/** The language checks the type of such a term, and never works it out. */
interface Embedded extends Computed {
  readonly construct: Construct;
}

export function embedded(token: Token, type: Type, construct: Construct): Term {
  const term: Embedded = { kind: 'computed', token, type, construct, values: () => () => 0 };
  return term;
}

export function constructOf(term: Term): Construct | undefined {
  return (term as Partial<Embedded>).construct;
}

/** Whether the term holds a construct that passes `test`, other than inside another. */
export function holds(term: Term, test: (construct: Construct) => boolean = () => true): boolean {
  const construct = constructOf(term);
  if (construct) return test(construct);
  return term.kind === 'operation' && term.operands.some((operand) => holds(operand, test));
}

export interface Property {
  readonly name?: Token;
  readonly term: Term;
  /** Its first token, and where its last one ends. */
  readonly start: Token;
  readonly end: number;
}

/** What properties may refer to, besides the model. */
export interface Definitions {
  readonly constants: readonly Constant[];
  readonly formulas: readonly Definition[];
  /** With the named properties. */
  readonly labels: readonly Definition[];
}
