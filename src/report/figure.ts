/** Pictures as plain data. Their numbers place ink and decide nothing. */
import type { Expression } from '../expression/tree.js';

export interface StateDiagram {
  readonly kind: 'diagram';
  readonly states: readonly {
    readonly name: string;
    /** The action whose transitions are drawn, in a decision process. */
    readonly action?: string;
  }[];
  readonly classes: readonly { readonly states: readonly number[]; readonly recurrent: boolean }[];
  /** All states are in one class, which says nothing of them: the reader is to classify them. */
  readonly isUnclassified?: boolean;
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly label: Expression;
  }[];
}

export type Point = readonly [x: number, y: number];

/** A user's words, or mathematics. */
export type Label = string | Expression;

export interface Series {
  readonly name: Label;
  /** Rising in x. The line has a gap where y is NaN. */
  readonly points: readonly Point[];
  readonly dashed?: boolean;
}

export interface Chart {
  readonly kind: 'chart';
  readonly xLabel: Label;
  readonly yLabel: Label;
  /** Whether x takes whole values only. */
  readonly discrete: boolean;
  /** Which axes are logarithmic. */
  readonly log?: { readonly x: boolean; readonly y: boolean };
  /** Series with one name share a colour; an asymptote is dashed. */
  readonly series: readonly Series[];
  /** Shaded ranges of x. */
  readonly bands?: readonly { readonly from: number; readonly to: number; readonly name: string }[];
  /** A map: shaded parts of the plane between two corners, and the lines that part them. */
  readonly map?: {
    readonly corners: readonly [Point, Point];
    readonly areas: readonly {
      readonly name: string;
      readonly polygons: readonly (readonly Point[])[];
      /** Where it is widest, for its number. */
      readonly middle?: Point;
    }[];
    readonly borders: readonly (readonly Point[])[];
  };
}

export type Figure = StateDiagram | Chart;

/** A policy of more actions is too long for a legend. */
export const MOST_ACTIONS_NAMED = 8;
