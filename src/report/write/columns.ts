/** Sharing the width of a page among columns. */
import { firstFit, spacedBy } from './line-breaking.js';

/** The widest cell of each column. */
export function columnWidths<Cell>(
  rows: readonly (readonly Cell[])[],
  widthOf: (cell: Cell) => number,
): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, j) => (widths[j] = Math.max(widths[j] ?? 0, widthOf(cell))));
  }
  return widths;
}

export function totalWidth(widths: readonly number[], gap: number): number {
  return widths.reduce((total, width) => total + width + gap, -gap);
}

/** The columns from `first` on, in runs that each fit `room`, or else hold one column. */
export function columnRuns(
  widths: readonly number[],
  gap: number,
  room: number,
  first = 0,
): number[][] {
  return firstFit(
    [...widths.keys()].slice(first),
    room,
    spacedBy(gap, (j) => widths[j]),
  );
}

/** The columns of each part of a table. A table too wide for `room` repeats its first column. */
export function tableParts(widths: readonly number[], gap: number, room: number): number[][] {
  if (widths.length < 2) return [[...widths.keys()]];
  return columnRuns(widths, gap, room - widths[0] - gap, 1).map((run) => [0, ...run]);
}

/**
 * The widths with the widest of the columns that can wrap cut down, as far as `narrowest`, so that
 * the table fits `room`. If that is not enough the table will be split, and they get half the room.
 */
export function narrowed(
  widths: readonly number[],
  { gap, room, narrowest }: { gap: number; room: number; narrowest: number },
  wraps: readonly boolean[] = widths.map(() => true),
): number[] {
  const capped = (cap: number): number[] =>
    widths.map((width, j) => (wraps[j] ? Math.min(width, cap) : width));
  for (let cap = room; cap >= narrowest; cap--) {
    if (totalWidth(capped(cap), gap) <= room) return capped(cap);
  }
  return capped(Math.floor((room - gap) / 2));
}
