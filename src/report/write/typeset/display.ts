/** Displayed equations on a typeset page: exact where they fit, and broken into lines. */
import type { Expression } from '../../../expression/tree.js';
import type { Equation, Relation } from '../../document.js';
import { withCommonFactors } from '../common-factor.js';
import { equationRows, type Measure } from '../line-breaking.js';
import { holdsNumber, longerThan, rounded, sidesOf, type Side } from '../rounding.js';
import { formulaWidth } from './measure.js';
import { joined, type Page, type Piece } from './page.js';

const RELATIONS: Record<Relation, string> = {
  '=': '=',
  '≈': '\\approx',
  '≠': '\\ne',
  '<': '<',
  '≤': '\\le',
  '>': '>',
  '≥': '\\ge',
  '→': '\\to',
};

/** A formula with long numbers that takes more lines than this is rounded. */
const MOST_LINES = 5;
const FEWEST_DIGITS = 4;
/** The width of `\qquad`, which starts each further line of a side. */
const INDENT = 2;

/** A line of a display: what stands before the point of alignment, and what after it. */
type Line = readonly [left: string, right: string];

/** The best form of `e` that `room` allows, and whether that is rounded. */
function formFor(e: Expression, page: Page, room: number): [Expression, boolean] {
  const exact = [withCommonFactors(e), e].find((form) => page.holds(form, room));
  if (exact && (page.width(exact) <= MOST_LINES * room || !holdsNumber(e, longerThan(9)))) {
    return [exact, false];
  }
  const forms = [rounded(e), rounded(e, FEWEST_DIGITS)];
  const fitting = forms.find((form) => page.holds(form, room));
  if (fitting) return [fitting, true];
  return holdsNumber(e, longerThan(6)) ? [forms[0], true] : [e, false];
}

function fittedSides(equation: Equation, page: Page, room: number): Side[] {
  const sides = sidesOf(equation, 'values');
  const forms = sides.map(({ expression }) => formFor(expression, page, room));
  const isRounded = forms.map(([, rounds]) => rounds);
  if (isRounded.includes(true)) page.noteRounding();
  // The decimals that follow a long fraction are not needed after a side that is rounded itself.
  const count = isRounded[equation.sides.length - 1] ? equation.sides.length : sides.length;
  return sides.slice(0, count).map(({ relation }, k) => ({
    relation: relation === '=' && (isRounded[k] || isRounded[k - 1]) ? '≈' : relation,
    expression: forms[k][0],
  }));
}

/** Each side as its pieces. "Name = a matrix too large for the page" has none: a note takes over. */
export function equationPieces(equation: Equation, page: Page, line = page.room): Piece[][] {
  const room = line - INDENT;
  const sides = fittedSides(equation, page, room);
  const [name, value] = sides.map(({ expression }) => expression);
  const isDefinition =
    equation.sides.length === 2 &&
    ['symbol', 'applied', 'indexed'].includes(name.kind) &&
    ['=', '≈'].includes(equation.relation ?? '=');
  if (isDefinition && value.kind === 'matrix' && !page.holds(value, room)) {
    page.spellOut(name, value, sides[1].relation);
    return [];
  }
  return sides.map(({ relation, expression }) => {
    const [first, ...rest] = page.pieces(expression, room);
    if (!relation) return [first, ...rest];
    const sign = RELATIONS[relation];
    return [{ ...first, joint: ` ${sign} `, opener: `{} ${sign} ` }, ...rest];
  });
}

/** The lines of the sides. A line that starts within a side is indented. */
function broken(sides: readonly Piece[][], room: number, breakFrom: number): string[] {
  const opening = (piece: Piece): string =>
    sides.some(([first]) => first === piece)
      ? joined([piece]).trim()
      : `\\qquad ${piece.opener}${piece.latex}`;
  const measure: Measure<Piece> = {
    within: (piece) => formulaWidth(joined([piece])),
    opening: (piece) => formulaWidth(opening(piece)),
  };
  return equationRows(sides, room, measure, breakFrom).map(
    ([first, ...rest]) => opening(first) + joined(rest),
  );
}

/** The equations as lines, aligned at their first relations unless their left sides are long. */
export function displayLines(equations: readonly Equation[], page: Page): readonly Line[] {
  const given = equations.filter(({ sides }) => sides.length > 0);
  const widest = (widthOf: (equation: Equation) => number): number =>
    given.reduce((most, equation) => Math.max(most, widthOf(equation)), 0);
  const column = widest(({ sides }) => page.width(withCommonFactors(sides[0])));
  const rightWidth = ({ sides }: Equation): number =>
    sides.slice(1).reduce((total, side) => total + page.width(side) + INDENT, 0);
  const aligned =
    given.every(({ sides }) => sides.length > 1 && page.holds(sides[0], page.room)) &&
    (column <= page.room / 4 ||
      (column <= page.room / 2 && column + widest(rightWidth) <= page.room));
  const room = aligned ? page.room - column : page.room;
  const lines = given.flatMap((equation): Line[] => {
    const sides = equationPieces(equation, page, room);
    if (sides.length === 0) return [];
    if (!aligned) return broken(sides, room, 2).map((line) => ['', line]);
    return broken(sides.slice(1), room, 1).map((line, k) => [k > 0 ? '' : joined(sides[0]), line]);
  });
  return lines.length === given.length ? sideBySide(lines, page.room) : lines;
}

/** Short equations, such as the values of a few unknowns, share one line. */
function sideBySide(lines: readonly Line[], room: number): readonly Line[] {
  const each = lines.map((line) => line.join(' ').trim());
  const isShort = each.length < room / 4 && each.every((line) => formulaWidth(line) <= room / 4);
  const together = isShort ? each.join(', \\qquad ') : '';
  return together && formulaWidth(together) <= room ? [['', together]] : lines;
}

/** The rows of an `align*` or `aligned` environment. */
export function alignedRows(lines: readonly Line[]): string {
  return lines.map(([left, right]) => `${left} &${right}`.trim()).join(' \\\\\n');
}
