/** Equations as text, with their matrices aligned and side by side. */
import { signedTerms } from '../../expression/print-rules.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import type { Equation } from '../document.js';
import { columnRuns, columnWidths, totalWidth } from './columns.js';
import { withCommonFactors } from './common-factor.js';
import { equationRows, spacedBy } from './line-breaking.js';
import { visible } from './phrase.js';
import { sidesOf, type Side } from './rounding.js';
import { fill, formulaPieces, joinedPieces, pad, spaces, widthOf } from './text-width.js';

type Rows = readonly (readonly Expression[])[];

/** A rectangle of text. Boxes side by side line up at their `baseline`. */
interface Box {
  readonly lines: readonly string[];
  readonly width: number;
  readonly baseline: number;
  /** A term with matrices that takes several rows starts on a new one. */
  readonly startsLine?: boolean;
}

/** Marks the place of a matrix in a line of text. No name can hold it, once made visible. */
const MATRIX = '\0';
const GAP = 2;
/** Fractions with shorter denominators are read more easily as they are, as the book has them. */
const LEAST_COMMON_DENOMINATOR = 1000n;

export function inlineText(e: Expression): string {
  return toText(e, { words: visible });
}

function boxOf(lines: readonly string[], baseline = 0): Box {
  const width = lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  return { lines, width, baseline };
}

function beside(boxes: readonly Box[]): Box {
  const baseline = boxes.reduce((most, box) => Math.max(most, box.baseline), 0);
  const depth = boxes.reduce((most, box) => Math.max(most, box.lines.length - box.baseline), 1);
  const lines = Array.from({ length: baseline + depth }, (_, i) => {
    const pieces = boxes.map((box) => pad(box.lines[i - baseline + box.baseline] ?? '', box.width));
    // Beside a matrix the columns must stay in line, and a margin keeps its width.
    if (baseline + depth > 1) return pieces.join(' ');
    return pieces[0]?.trim()
      ? joinedPieces(pieces)
      : `${pieces[0] ?? ''} ${joinedPieces(pieces.slice(1))}`;
  });
  return { lines, baseline, width: widthOfRow(boxes) };
}

function widthOfRow(boxes: readonly Box[]): number {
  return boxes.reduce((total, box) => total + box.width + 1, -1);
}

/** A matrix too wide for `room` is given by runs of columns, or failing that entry by entry. */
function matrixBox(rows: Rows, room: number): Box {
  const cells = rows.map((row) => row.map(inlineText));
  const widths = columnWidths(cells, widthOf);
  const linesOf = (columns: readonly number[]): string[] =>
    cells.map((row) => `[ ${columns.map((j) => pad(row[j], widths[j], 'right')).join('  ')} ]`);
  const inside = room - '[  ]'.length;
  if (totalWidth(widths, GAP) <= inside) {
    return boxOf(linesOf([...widths.keys()]), (rows.length - 1) >> 1);
  }
  if (widths.some((width) => 2 * width + GAP > inside)) return entryList(cells, room);
  const runs = columnRuns(widths, GAP, inside).flatMap((run) => {
    const [first, last] = [run[0] + 1, run[0] + run.length];
    return [first === last ? `column ${first}:` : `columns ${first} to ${last}:`, ...linesOf(run)];
  });
  return { ...boxOf(runs), width: room };
}

function entryList(cells: readonly (readonly string[])[], room: number): Box {
  const lines = cells.flatMap((row, i) =>
    row.flatMap((cell, j) => {
      const label = row.length > 1 ? `[${i + 1},${j + 1}]  ` : `[${i + 1}]  `;
      const width = room - label.length;
      return fill(formulaPieces(cell, width), width, joinedPieces).map(
        (line, k) => (k === 0 ? label : spaces(label.length)) + line,
      );
    }),
  );
  return { lines, width: room, baseline: 0 };
}

/** A term as one box if it fits `room`, or else as the boxes that a line may break between. */
function termBoxes(lead: string, term: Expression, room: number): Box[] {
  const matrices: Box[] = [];
  const matrix = (rows: Rows): string => {
    matrices.push(matrixBox(rows, room));
    return MATRIX;
  };
  // As a factor of a product, the term is bracketed if it needs to be.
  const printed = toText({ kind: 'product', factors: [term] }, { words: visible, matrix });
  const between = (lead + printed).replaceAll(`*${MATRIX}`, MATRIX).split(MATRIX);
  const boxes = between.flatMap((text, k) => {
    const words = text.trim()
      ? formulaPieces(text.trim(), room).map((piece) => boxOf([piece]))
      : [];
    // A matrix stays with the factor in front of it, if the two fit a row.
    const pair = [...words.slice(-1), ...matrices.slice(k, k + 1)];
    return [
      ...words.slice(0, -1),
      ...(pair.length > 1 && widthOfRow(pair) <= room ? [beside(pair)] : pair),
    ];
  });
  if (widthOfRow(boxes) <= room) return [beside(boxes)];
  return boxes.with(0, { ...boxes[0], startsLine: matrices.length > 0 });
}

function sideBoxes({ relation, expression }: Side, room: number): Box[] {
  const terms = signedTerms(withCommonFactors(expression, LEAST_COMMON_DENOMINATOR));
  return terms.flatMap(({ negative, magnitude }, k) => {
    if (k > 0) return termBoxes(negative ? '- ' : '+ ', magnitude, room);
    return termBoxes(`${relation ? `${relation} ` : ''}${negative ? '-' : ''}`, magnitude, room);
  });
}

/** The lines of one block of equations, their first relations under one another where they can be. */
export function equationLines(equations: readonly Equation[], width: number): string[] {
  const all = equations
    .map((each) => sidesOf(each, 'formulas'))
    .filter((sides) => sides.length > 0);
  const lefts = all.map(([left]) => sideBoxes(left, width - 4));
  const aligned = lefts.map(widthOfRow).filter((size) => size <= width / 3);
  const column = aligned.reduce((most, size) => Math.max(most, size), 0);
  const written = all.map(([, ...rest], k) => {
    const short = widthOfRow(lefts[k]) <= column;
    const indent = short ? column + 1 : 4;
    const left = short ? [{ ...beside(lefts[k]), width: column }] : lefts[k];
    const sides = [left, ...rest.map((side) => sideBoxes(side, width - indent))];
    const rows = equationRows(
      sides,
      width,
      spacedBy(1, (box) => box.width, indent),
    );
    const margin = boxOf([spaces(indent - 1)]);
    return spaced(rows.map((row, i) => beside(i > 0 ? [margin, ...row] : row).lines));
  });
  return spaced(written);
}

/** The groups one under another, with a blank line round each that has several lines. */
function spaced(groups: readonly (readonly string[])[]): string[] {
  return groups.flatMap((lines, k) =>
    k > 0 && lines.length + groups[k - 1].length > 2 ? ['', ...lines] : lines,
  );
}
