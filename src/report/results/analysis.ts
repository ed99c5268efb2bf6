/** The page of an analysis: how its sections write numbers and tables, and the words around them. */
import type { Matrix } from '../../algebra/matrix.js';
import { advice, type Message, option, say } from '../../base/hints.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { type Extended, extendedExpression } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isSemiMarkov } from '../../model/model.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import {
  type Block,
  type Document,
  equations,
  flattened,
  heading,
  list,
  paragraph,
  type Phrase,
  table,
} from '../document.js';
import { inlinesOf } from '../write/phrase.js';
import { longerThan, rounded } from '../write/rounding.js';
import { startRemark } from './start.js';

export interface PageOptions {
  /** Show the working of each quantity. */
  readonly steps: boolean;
  readonly targets?: readonly number[];
  /** The quantities on the page. */
  readonly shown: readonly string[];
  /** Why quantities that `all` covers are missing. */
  readonly omissions: readonly Message[];
  /** For an overview, which shortens what is long: the quantities that it leaves out. */
  readonly others?: readonly string[];
}

/** An overview shows so many rows of a table, and fractions of so many digits. */
const OVERVIEW_ROWS = 20;
const isUnreadable = longerThan(24);
/** Up to this many states a square matrix needs no names along its sides. */
const BARE_MATRIX = 8;

export class Page<T> {
  /** Whether an overview has rounded a number or dropped a row. */
  isShortened = false;

  constructor(
    readonly analysis: Analysis<T>,
    readonly options: PageOptions,
  ) {}

  get isDiscrete(): boolean {
    return this.analysis.chain.time === 'discrete';
  }

  /** What time is measured in. */
  get span(): string {
    return this.analysis.countsSteps ? 'number of steps' : 'time';
  }

  names(states: readonly number[]): string[] {
    return states.map((i) => this.analysis.chain.states[i]);
  }

  scalar(value: Extended<T>): Expression {
    const { others } = this.options;
    const exact = extendedExpression(this.analysis.field, value);
    if (exact.kind !== 'number') return exact;
    if (!others || !isUnreadable(exact.value)) return exact;
    this.isShortened = true;
    return rounded(exact);
  }

  /** name = value, or ≈ if it is in decimals. */
  named(name: string, value: Extended<T> | Matrix<T>): Block {
    const isMatrix = (given: typeof value): given is Matrix<T> => Array.isArray(given);
    const rows = (isMatrix(value) ? value : [[value]]).map((row) => row.map((x) => this.scalar(x)));
    const relation = rows.flat().some(({ kind }) => kind === 'decimal') ? '≈' : '=';
    return equations([
      { sides: [ex.symbol(name), isMatrix(value) ? ex.matrix(rows) : rows[0][0]], relation },
    ]);
  }

  /** A decimal comes after the sign ≈. */
  private marked(cell: Phrase): Phrase {
    const [first] = inlinesOf(cell);
    const isRounded = typeof first === 'object' && first.kind === 'decimal';
    return isRounded ? ['≈ ', ...inlinesOf(cell)] : cell;
  }

  /** A table with a row for each item, or in an overview for the first few. */
  rows<Item>(
    header: readonly Phrase[],
    items: readonly Item[],
    row: (item: Item, k: number) => Phrase[],
    align?: ('left' | 'right')[],
  ): Block[] {
    const shown =
      this.options.others && items.length > OVERVIEW_ROWS + 1
        ? items.slice(0, OVERVIEW_ROWS)
        : items;
    const cells = shown.map((item, k) => row(item, k).map((cell) => this.marked(cell)));
    const blocks = [
      table(header, cells, align ?? header.map((_, j) => (j === 0 ? 'left' : 'right'))),
    ];
    if (shown.length === items.length) return blocks;
    this.isShortened = true;
    return [...blocks, paragraph(`There are ${items.length - shown.length} more rows.`)];
  }

  /** A table of numbers with a row for each of `states`. */
  byState(
    header: readonly Phrase[],
    states: readonly number[],
    values: (state: number, k: number) => readonly Extended<T>[],
  ): Block[] {
    const names = this.analysis.chain.states;
    return this.rows(header, states, (i, k) => [
      names[i],
      ...values(i, k).map((x) => this.scalar(x)),
    ]);
  }

  /** A matrix over `states`, with their names along both sides. */
  square(m: Matrix<Extended<T>>, states = [...m.keys()]): Block[] {
    return this.byState(['from \\ to', ...this.names(states)], states, (_, k) => m[k]);
  }

  matrix(letter: string, m: Matrix<T>): Block[] {
    return m.length <= BARE_MATRIX ? [this.named(letter, m)] : this.square(m);
  }
}

function introduction<T>({ chain, size }: Analysis<T>): Block {
  const kind = isSemiMarkov(chain) ? 'semi-Markov chain' : `chain in ${chain.time} time`;
  return paragraph(
    `${chain.name ? `${chain.name}: a` : 'A'} ${kind} with ${counted(size, 'state')}.`,
  );
}

function closingWords<T>({ isShortened, options: { omissions, others } }: Page<T>): Block[] {
  const inFull = advice`; ${option('show')} gives each exactly and in full`;
  const more = others && advice` For more, use ${option('show', [...others, 'all'])}.`;
  return [
    ...(omissions.length > 0 ? [heading(3, 'Left out'), list(omissions.map(flattened))] : []),
    paragraph(isShortened ? say` Long results are shortened here${inFull}.` : '', more ?? ''),
  ];
}

/** `sections` have been written on `page`, which so knows whether they were shortened. */
export function analysisDocument<T>(page: Page<T>, sections: readonly Block[]): Document {
  const start = startRemark(page.analysis.chain, 'Every figure');
  return [
    introduction(page.analysis),
    ...(start.length > 0 ? [paragraph(start)] : []),
    ...sections,
    ...closingWords(page),
  ];
}
