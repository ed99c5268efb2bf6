/**
 * Fitting formulas to the width of a typeset page, for LaTeX, Markdown and HTML alike.
 * A formula is cut into pieces that each fit a line. What cannot be cut, such as a matrix or the
 * top of a fraction, gets a name, and is spelt out after the block that it stood in.
 */
import { FOR_PAPER } from '../../../base/hints.js';
import * as ex from '../../../expression/build.js';
import { timesSign, toLatex, toLatexOperand } from '../../../expression/print-latex.js';
import type { LatexOptions } from '../../../expression/print-latex.js';
import { signedTerms } from '../../../expression/print-rules.js';
import { children, freeSymbols, mapChildren, type Expression } from '../../../expression/tree.js';
import {
  equations,
  paragraph,
  table,
  type Block,
  type Document,
  type Equation,
  type Relation,
} from '../../document.js';
import { wordedDocument } from '../../map-document.js';
import { formulaWidth } from './measure.js';

/** Part of a formula. `joint` comes before it within a line, and `opener` at the start of one. */
export interface Piece {
  readonly latex: string;
  readonly joint: string;
  readonly opener: string;
  /** A term that is itself cut into pieces starts a line, so as to need the fewest cuts. */
  readonly startsLine?: boolean;
}

export function joined(pieces: readonly Piece[]): string {
  return pieces.map(({ joint, latex }) => joint + latex).join('');
}

type MatrixExpression = Expression & { kind: 'matrix' };

/** More rows than this would not fit the height of a page. */
const MATRIX_ROWS = 24;
/** Room for what stands beside a piece: a relation, a sign, and the brackets of a broken sum. */
const SIGNS = 3;
/** A longer polynomial under a summation sign pushes the sum's terms away from it. */
const RANGE_WIDTH = 20;
/** Naming something no wider than this gains nothing. */
const NAME_WIDTH = 6;

const ROUNDED =
  'After ≈, decimals stand for numbers too long for the page. The JSON format has them exactly.';

export class Page {
  private notes: Block[] = [];
  private definitions: Equation[] = [];
  private readonly names = new Map<string, Expression>();
  private readonly counts = { M: 0, F: 0 };
  private readonly taken = new Set<string>();
  private explained = false;

  /** `room` is the width of a line in ems. */
  constructor(
    public room: number,
    private readonly options: LatexOptions = {},
  ) {}

  /** Each block as `writer` writes it, followed by the notes that fitting it gave rise to. */
  write<Written>(document: Document, writer: (block: Block) => Written): Written[] {
    return wordedDocument(document, FOR_PAPER).flatMap((block) => {
      const written = writer(block);
      const { notes } = this;
      [this.notes, this.definitions] = [[], []];
      return [written, ...this.write(notes, writer)];
    });
  }

  /** The same for blocks that are indented by so many ems. */
  indented<Written>(ems: number, document: Document, writer: (block: Block) => Written): Written[] {
    this.room -= ems;
    const written = this.write(document, writer);
    this.room += ems;
    return written;
  }

  latex(e: Expression): string {
    return toLatex(e, this.options);
  }

  width(e: Expression): number {
    return formulaWidth(this.latex(e));
  }

  /** Whether no number or matrix in `e`, which are never cut, is too large for `room`. */
  holds(e: Expression, room: number): boolean {
    if (e.kind === 'matrix' && e.rows.length > MATRIX_ROWS) return false;
    if (e.kind === 'matrix' || e.kind === 'number') return this.width(e) <= room - SIGNS;
    return children(e).every((part) => this.holds(part, room));
  }

  /** Adds a block after the one that is being written. */
  note(block: Block): void {
    this.notes.push(block);
  }

  /** Explains, once, the sign ≈ that marks whatever is rounded. */
  noteRounding(): void {
    if (!this.explained) this.notes.push(paragraph(ROUNDED));
    this.explained = true;
  }

  /** `e` in pieces no wider than `room`. */
  pieces(e: Expression, room: number): Piece[] {
    for (const name of freeSymbols(e)) this.taken.add(name);
    return signedTerms(this.withShortRanges(e)).flatMap(({ negative, magnitude }, k) => {
      const [first, ...rest] = rejoined(this.termPieces(magnitude, room), room);
      const startsLine = rest.length > 0;
      const sign = negative ? '-' : '+';
      return k > 0
        ? [{ ...first, joint: ` ${sign} `, opener: `{} ${sign} `, startsLine }, ...rest]
        : [{ ...first, latex: (negative ? '-' : '') + first.latex }, ...rest];
    });
  }

  /** Spells out a matrix that is too large: as a table, or if its entries are long, one by one. */
  spellOut(name: Expression, { rows }: MatrixExpression, relation?: Relation): void {
    const index = (k: number): Expression => ex.number(k + 1);
    if (rows.every((row) => row.every((entry) => this.width(entry) <= this.room / 3))) {
      const corner = relation === '≈' ? [name, ' ≈'] : name;
      const header = [corner, ...rows[0].map((_, j) => (rows[0].length > 1 ? index(j) : 'entry'))];
      const body = rows.map((row, i) => [index(i), ...row]);
      const align = header.map(() => 'right' as const);
      this.notes.push(table(header, body, align));
      return;
    }
    const base = name.kind === 'applied' ? name.head : name;
    const entries = rows.flatMap((row, i) =>
      row.map((entry, j) => {
        const indices = row.length > 1 ? [index(i), index(j)] : [index(i)];
        const head: Expression = { kind: 'indexed', base, indices };
        return { sides: [name.kind === 'applied' ? { ...name, head } : head, entry], relation };
      }),
    );
    this.notes.push(equations(entries));
  }

  private termPieces(term: Expression, room: number): Piece[] {
    const fits = (e: Expression): boolean => this.holds(e, room) && this.width(e) <= room - SIGNS;
    const whole = (e: Expression): Piece[] => [
      { latex: toLatexOperand(e, this.options), joint: '', opener: '' },
    ];
    if (fits(term)) return whole(term);
    if (term.kind === 'sum') return bracketed(this.pieces(term, room - 1));
    if (term.kind === 'product' && term.factors.every(({ kind }) => kind !== 'rootSum')) {
      return multiplied(term.factors.map((factor) => this.termPieces(factor, room)));
    }
    const shorter = this.abbreviated(term);
    return shorter === term ? whole(term) : this.termPieces(shorter, room);
  }

  private withShortRanges(e: Expression): Expression {
    const inner = mapChildren(e, (part) => this.withShortRanges(part));
    return inner.kind === 'rootSum' && this.width(inner.polynomial) > RANGE_WIDTH
      ? { ...inner, polynomial: this.named(inner.polynomial) }
      : inner;
  }

  private widestPart(e: Expression): { part: Expression; width: number } {
    return children(e)
      .map((part) => ({ part, width: this.holds(part, Infinity) ? this.width(part) : Infinity }))
      .reduce((most, next) => (next.width > most.width ? next : most), { part: e, width: 0 });
  }

  /** `e` with a name for the part that makes it wide; `e` itself if no name would help. */
  private abbreviated(e: Expression): Expression {
    if (e.kind === 'matrix') return this.named(e);
    const { part, width } = this.widestPart(e);
    if (width <= NAME_WIDTH || ['symbol', 'applied', 'text', 'notation'].includes(part.kind))
      return e;
    const hasCulprit = part.kind !== 'sum' && this.widestPart(part).width >= 0.6 * width;
    const inner = hasCulprit ? this.abbreviated(part) : part;
    const shorter = inner === part ? this.named(part) : inner;
    return mapChildren(e, (child) => (child === part ? shorter : child));
  }

  private named(e: Expression): Expression {
    const key = this.latex(e);
    const known = this.names.get(key);
    if (known) return known;
    const letter = e.kind === 'matrix' ? 'M' : 'F';
    while (this.taken.has(`${letter}_${++this.counts[letter]}`));
    const head = ex.symbol(`${letter}_${this.counts[letter]}`);
    const variables = freeSymbols(e);
    const name = variables.length === 1 ? ex.applied(head, ex.symbol(variables[0])) : head;
    this.names.set(key, name);
    if (this.definitions.length === 0)
      this.notes.push(paragraph('where'), equations(this.definitions));
    this.definitions.push({ sides: [name, e] });
    return name;
  }
}

/** `\left` and `\right` cannot span lines, so a broken sum gets brackets of a fixed size. */
function bracketed(pieces: readonly Piece[]): Piece[] {
  const size = pieces.some(({ latex }) => /\\(frac|begin)/.test(latex)) ? 'bigg' : 'big';
  return pieces.map((piece, k) => {
    const [open, close] = [k === 0, k === pieces.length - 1];
    const latex = `${open ? `\\${size}l( ` : ''}${piece.latex}${close ? ` \\${size}r)` : ''}`;
    return { ...piece, latex };
  });
}

function multiplied(factors: readonly (readonly Piece[])[]): Piece[] {
  return factors.flatMap(([first, ...rest], k) => {
    const before = factors[k - 1]?.at(-1);
    return before
      ? [{ ...first, joint: timesSign(before.latex, first.latex), opener: '{} \\times ' }, ...rest]
      : [first, ...rest];
  });
}

/** A term that fits a line once its parts have names is one piece again. */
function rejoined(pieces: readonly Piece[], room: number): readonly Piece[] {
  const latex = joined(pieces);
  return pieces.length > 1 && formulaWidth(latex) <= room - SIGNS
    ? [{ ...pieces[0], latex }]
    : pieces;
}
