/** A document as aligned plain text. Every value stays exact; figures are left out. */
import { FOR_PROGRAMS, type Wording } from '../../base/hints.js';
import type { Block, Document, Phrase, Table } from '../document.js';
import { wordedDocument } from '../map-document.js';
import { columnWidths, narrowed, tableParts } from './columns.js';
import { inlinesOf, visible, writePhrase } from './phrase.js';
import { decimalBeside, wantsDecimal, withDecimals } from './rounding.js';
import { equationLines, inlineText } from './text-math.js';
import { fill, formulaPieces, joinedPieces, pad, widthOf } from './text-width.js';

interface TextLayout {
  /** The length of a line, 100 by default. Only a single number or name ever exceeds it. */
  readonly width?: number;
  readonly wording?: Wording;
}

const PROSE_WIDTH = 80;
const INDENT = '  ';
const GAP = 2;
const UNDERLINES = { 1: '=', 2: '-', 3: '' };
/** Stands for a space at which a line must not break. No name can hold it, once made visible. */
const TIE = '\0';

export function writeText(
  document: Document,
  { width = 100, wording = FOR_PROGRAMS }: TextLayout = {},
): string {
  return documentLines(wordedDocument(document, wording), width)
    .map((line) => `${line.trimEnd()}\n`)
    .join('');
}

function documentLines(document: Document, width: number): string[] {
  return document
    .map((block) => blockLines(block, width))
    .filter((lines) => lines.length > 0)
    .flatMap((lines, k) => (k > 0 ? ['', ...lines] : lines));
}

function blockLines(block: Block, width: number): string[] {
  const prose = Math.min(width, PROSE_WIDTH);
  const indented = (lines: string[]): string[] => lines.map((line) => INDENT + line);
  switch (block.kind) {
    case 'heading': {
      const lines = wrap(block.text, width);
      const length = lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
      return block.level === 3 ? lines : [...lines, UNDERLINES[block.level].repeat(length)];
    }
    case 'paragraph':
      return wrap(withDecimals(block.text), prose);
    case 'list':
      return block.items.flatMap((item) =>
        wrap(withDecimals(item), prose - 2).map((line, k) => (k === 0 ? '- ' : INDENT) + line),
      );
    case 'equations':
      return indented(equationLines(block.equations, width - INDENT.length));
    case 'table':
      return indented(tableLines(block, width - INDENT.length));
    case 'item': {
      const label = `${block.label || ' '} `;
      const lines = documentLines(block.blocks, width - label.length);
      return lines.map((line, k) => (k === 0 ? label : ' '.repeat(label.length)) + line);
    }
    case 'code':
      return indented(block.lines.map(visible));
    case 'rule':
      return ['-'.repeat(prose)];
    case 'figure':
      return [];
  }
}

/** Breaks between words, and inside a formula only if it is longer than a line. */
function wrap(phrase: Phrase, width: number): string[] {
  const tied = (words: string): string => (words === ' = ' ? `${TIE}=${TIE}` : words);
  const text = writePhrase(phrase, tied, (e) =>
    e.kind === 'text'
      ? e.text
      : fill(formulaPieces(inlineText(e), width), width, joinedPieces)
          .map((piece) => piece.replaceAll(' ', TIE))
          .join(' '),
  );
  const words = text.split(' ').map((word) => word.replaceAll(TIE, ' '));
  return text ? fill(words, width) : [];
}

function oneLine(phrase: Phrase): string {
  return writePhrase(phrase, String, inlineText);
}

interface Column {
  readonly cells: readonly Phrase[];
  readonly align: 'left' | 'right';
}

/** Column `j` with its heading, and a column of decimals if it holds long fractions. */
function columnsAt({ header, rows, align }: Table, j: number, width: number): Column[] {
  const cells = rows.map((row) => row[j] ?? '');
  const alone = cells.map((cell) => (inlinesOf(cell).length === 1 ? inlinesOf(cell)[0] : ''));
  const isWanted = alone.some((only, i) => wantsDecimal(only, inlinesOf(rows[i][j + 1] ?? [])[0]));
  const exact = cells.map((cell) => (inlinesOf(cell).length > 1 ? withDecimals(cell) : cell));
  const column: Column = { cells: [header[j] ?? '', ...exact], align: align?.[j] ?? 'left' };
  if (!isWanted) return [column];
  const decimals = alone.map((only) => oneLine(decimalBeside(only)));
  if (exact.every((cell) => oneLine(cell).length <= width / 2)) {
    return [column, { cells: ['', ...decimals], align: 'left' }];
  }
  // After a very long fraction the decimal would be lost, so it comes first.
  const short = exact.map((cell, i) => decimals[i] || cell);
  return [
    { ...column, cells: [column.cells[0], ...short] },
    { cells: ['exactly', ...exact], align: 'left' },
  ];
}

function tableLines(table: Table, room: number): string[] {
  const count = table.rows.reduce((most, row) => Math.max(most, row.length), table.header.length);
  const columns = Array.from({ length: count }, (_, j) => columnsAt(table, j, room)).flat();
  if (columns.length === 0) return [];
  const texts = columns[0].cells.map((_, i) => columns.map(({ cells }) => oneLine(cells[i])));
  const natural = columnWidths(texts, widthOf);
  const wraps = columns.map((_, j) => texts.every((row) => !/\S{30}/.test(row[j])));
  const widths = narrowed(natural, { gap: GAP, room, narrowest: 30 }, wraps);
  const rowLines = (i: number, part: readonly number[]): string[] => {
    const cells = part.map((j) =>
      widthOf(texts[i][j]) > widths[j] ? wrap(columns[j].cells[i], widths[j]) : [texts[i][j]],
    );
    const height = cells.reduce((most, lines) => Math.max(most, lines.length), 1);
    return Array.from({ length: height }, (_, line) =>
      part.map((j, k) => pad(cells[k][line] ?? '', widths[j], columns[j].align)).join(INDENT),
    );
  };
  return tableParts(widths, GAP, room).flatMap((part, k) => {
    const rule = part.map((j) => (texts[0][j] ? '-' : ' ').repeat(widths[j]));
    const head = texts[0].some(Boolean)
      ? [...rowLines(0, part), rule.join(INDENT).slice(0, room)]
      : [];
    const body = table.rows.flatMap((_, i) => rowLines(i + 1, part));
    return [...(k > 0 ? [''] : []), ...head, ...body];
  });
}
