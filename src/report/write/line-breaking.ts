/** Breaking into lines, in whatever unit a writer measures: a terminal's cells, ems or pixels. */

export interface Measure<Item> {
  /** What the item adds to a line, with the gap before it. */
  within(item: Item): number;
  /** What it takes at the start of a line, with any indent. */
  opening(item: Item, isFirstLine: boolean): number;
}

/** The measure of items that stand `gap` apart. */
export function spacedBy<Item>(
  gap: number,
  widthOf: (item: Item) => number,
  indent = 0,
): Measure<Item> {
  return {
    within: (item) => gap + widthOf(item),
    opening: (item, isFirstLine) => (isFirstLine ? 0 : indent) + widthOf(item),
  };
}

/** Fills each line in turn. An item that does not fit starts the next, if that moves it left. */
export function firstFit<Item>(
  items: readonly Item[],
  room: number,
  measure: Measure<Item>,
  startsLine: (item: Item, k: number) => boolean | undefined = () => false,
): Item[][] {
  const lines: Item[][] = [];
  let used = 0;
  items.forEach((item, k) => {
    used += measure.within(item);
    if (k === 0 || startsLine(item, k) || (used > room && measure.opening(item, false) < used)) {
      used = measure.opening(item, k === 0);
      lines.push([]);
    }
    lines[lines.length - 1].push(item);
  });
  return lines;
}

/** The sides of an equation on one line if they fit. If not, each from `breakFrom` on starts one. */
export function equationRows<Piece extends { readonly startsLine?: boolean }>(
  sides: readonly (readonly Piece[])[],
  room: number,
  measure: Measure<Piece>,
  breakFrom = 2,
): Piece[][] {
  const pieces = sides.flat();
  const width = pieces.reduce(
    (used, piece, k) => used + (k > 0 ? measure.within(piece) : measure.opening(piece, true)),
    0,
  );
  if (width <= room) return [pieces];
  const starts = sides.flatMap((side, i) =>
    side.map(({ startsLine }, k) => (k > 0 ? startsLine : i >= breakFrom)),
  );
  return firstFit(pieces, room, measure, (_, k) => starts[k]);
}
