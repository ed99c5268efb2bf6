/** The document tree. Results become one; text, Markdown, LaTeX and HTML are written from it. */
import type { Hint } from '../base/hints.js';
import type { Expression } from '../expression/tree.js';
import type { Figure } from './figure.js';

/** A string is plain text, whoever wrote it: every writer escapes it. */
export type Printed = string | Expression;

/** A hint is worded for the reader when the document is written, and on paper it is left out. */
export type Inline = Printed | Hint;

/** How an author's words are set. A `break` is a space at which the line ends. */
export type Mark = 'code' | 'emphasis' | 'strong' | 'break';

/** Words with their marks, innermost first. To all but the writers it is a plain text. */
export type Marked = Expression & { readonly kind: 'text'; readonly marks?: readonly Mark[] };

/** A run of text and mathematics. */
export type Phrase = Inline | readonly Inline[];

export type Relation = '=' | '≈' | '≠' | '<' | '≤' | '>' | '≥' | '→';

/** sides[0] = sides[1] = …, or with another relation between them. */
export interface Equation {
  readonly sides: readonly Expression[];
  readonly relation?: Relation;
  /** The last side again in decimals. Without it, a writer adds them to long fractions. */
  readonly decimal?: { readonly relation: '=' | '≈'; readonly expression: Expression };
  /** What the last side is compared with, as in P = 3/8 < 1/2. */
  readonly bound?: { readonly relation: Relation; readonly expression: Expression };
  /** Whether the working starts from it, so that an answer of the same value does not take its place. */
  readonly isPremise?: boolean;
}

export interface Table {
  readonly kind: 'table';
  readonly header: readonly Phrase[];
  readonly rows: readonly (readonly Phrase[])[];
  /** One for each column; left by default. */
  readonly align?: readonly ('left' | 'right')[];
}

/** Blocks that are indented together: an item of a list, or with no label a quotation. */
export interface Item {
  readonly kind: 'item';
  /** Such as "•", "2." or "(b)". */
  readonly label: string;
  readonly blocks: Document;
}

/** Text leaves every figure out. A LaTeX fragment and Markdown leave out what would cost them a package or a long line. */
export interface FigureBlock {
  readonly kind: 'figure';
  readonly figure: Figure;
  readonly caption: Phrase;
  /** Whether the reader asked for this very figure, so that it is drawn even at that cost. */
  readonly isAsked?: boolean;
}

type Content =
  | { readonly kind: 'heading'; readonly level: 1 | 2 | 3; readonly text: Phrase }
  | { readonly kind: 'paragraph'; readonly text: Phrase }
  /** Displayed one under another. */
  | { readonly kind: 'equations'; readonly equations: readonly Equation[] }
  | { readonly kind: 'list'; readonly items: readonly Phrase[] }
  | Table
  | Item
  | { readonly kind: 'code'; readonly lines: readonly string[] }
  | { readonly kind: 'rule' }
  | FigureBlock;

export type Block = Content & {
  /** What stands in its place for a reader who chose the digits. */
  readonly toDigits?: (digits: number) => Document;
  /** The title of the extra that it is part of, under which a screen may fold it away. */
  readonly extra?: string;
};

export type Document = readonly Block[];

/** Phrases and messages, such as an error's `words`, one after another. */
type Words = Inline | readonly Words[];

export function flattened(words: Words): Inline[] {
  return typeof words === 'string' || 'kind' in words ? [words] : words.flatMap(flattened);
}

/**
 * A sentence whose notation, between dollar signs, is typeset as mathematics: prose`$H(n)$ tends
 * to $S$.` Only the template's own dollar signs count, so a name that is put into it stays text.
 */
export function prose(parts: TemplateStringsArray, ...values: Words[]): Inline[] {
  const runs: Inline[][] = [[]];
  parts.forEach((part, k) => {
    const [first, ...others] = part.split('$');
    runs[runs.length - 1].push(first);
    runs.push(...others.map((text) => [text]));
    runs[runs.length - 1].push(...flattened(values[k] ?? []));
  });
  return runs.flatMap((run, k): Inline[] =>
    k % 2 === 0
      ? run.filter((inline) => inline !== '')
      : [{ kind: 'text', text: run.join(''), isNotation: true }],
  );
}

/** The items with `separator` between them, and `last` before the last. */
export function separated(items: readonly Words[], separator = ', ', last = separator): Inline[] {
  return items.flatMap((item, k) =>
    flattened(k === 0 ? item : [k < items.length - 1 ? separator : last, item]),
  );
}

/** "a, b and c". */
export function listedPhrases(items: readonly Words[]): Inline[] {
  return separated(items, ', ', ' and ');
}

export function marked(text: string, ...marks: Mark[]): Marked {
  return { kind: 'text', text, marks };
}

export function heading(level: 1 | 2 | 3, ...text: Inline[]): Block {
  return { kind: 'heading', level, text };
}

export function paragraph(...text: Words[]): Block {
  return { kind: 'paragraph', text: flattened(text) };
}

export function equation(...sides: Expression[]): Block {
  return equations([{ sides }]);
}

export function equations(list: readonly Equation[]): Block {
  return { kind: 'equations', equations: list };
}

export function list(items: readonly Phrase[]): Block {
  return { kind: 'list', items };
}

export function table(header: Table['header'], rows: Table['rows'], align?: Table['align']): Table {
  return { kind: 'table', header, rows, align };
}

export function asExtra(title: string, blocks: Document): Document {
  return blocks.map((block) => ({ ...block, extra: title }));
}

/** β = 1/2. A value that is a letter itself needs no name. */
export function namedValue(name: Inline, value: Expression): Inline[] {
  return value.kind === 'symbol' ? [value] : [name, ' = ', value];
}
