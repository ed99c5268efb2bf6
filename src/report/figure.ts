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
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly label: Expression;
  }[];
}

export interface Chart {
  readonly kind: 'chart';
  readonly xLabel: string;
  readonly yLabel: string;
  /** Whether x takes whole values only. */
  readonly discrete: boolean;
  /** Series with one name share a colour; an asymptote is dashed. */
  readonly series: readonly {
    readonly name: string;
    readonly points: readonly (readonly [x: number, y: number])[];
    readonly dashed?: boolean;
  }[];
  /** Shaded ranges of x. */
  readonly bands?: readonly { readonly from: number; readonly to: number; readonly name: string }[];
}

export type Figure = StateDiagram | Chart;
