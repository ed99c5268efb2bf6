/**
 * What all pictures share: colours, the legend and the outer element. Ink is `currentColor` and
 * fills are translucent, so a picture takes on the light or dark of the page around it.
 */
import { firstFit, spacedBy } from '../write/line-breaking.js';
import { widthOf } from '../write/text-width.js';

export const FONT_SIZE = 13;
const FONT_FAMILY = 'Helvetica, Arial, sans-serif';

/** Mid-tones, each with a contrast of 3 or more against white and against near-black. */
const COLOURS = [
  '#3d7fc4',
  '#cf6a28',
  '#38946a',
  '#b45cb0',
  '#a58a1c',
  '#2c97a8',
  '#d4536a',
  '#8479d6',
];

export const COLOUR_COUNT = COLOURS.length;

export function colour(index: number): string {
  return COLOURS[index % COLOURS.length];
}

export interface LegendEntry {
  readonly name: string;
  readonly mark: 'line' | 'area';
  readonly colour: string;
  readonly dashed?: boolean;
}

export interface Drawing {
  /** What the picture shows, for those who cannot see it. */
  readonly description: string;
  readonly width: number;
  readonly height: number;
  /** SVG elements. */
  readonly body: string;
  readonly legend: readonly LegendEntry[];
}

/** A user's text on one line, cut to `most` characters, without what XML cannot hold. */
export function shortened(text: string, most: number): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, ' ')];
  return (letters.length > most ? [...letters.slice(0, most - 1), '…'] : letters).join('');
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** An estimate, since no font can be measured here. A letter is about 0.55 em for each cell. */
export function textWidth(text: string): number {
  return Math.ceil(0.55 * widthOf(text) * FONT_SIZE);
}

const MARGIN = 8;
const LINE_HEIGHT = 22;
const MARK_WIDTH = 26;
const GAP = 16;
const LEAST_WIDTH = 280;

function legendMark({ mark, colour, dashed }: LegendEntry): string {
  const stroke = `stroke="${colour}"${dashed ? ' stroke-dasharray="4 3"' : ''}`;
  const fill = dashed ? 'fill="none"' : `fill="${colour}" fill-opacity="0.16"`;
  return mark === 'line'
    ? `<path d="M0 -4h19" stroke-width="2" ${stroke}/>`
    : `<rect y="-10" width="19" height="12" rx="3" ${fill} ${stroke}/>`;
}

/** The entries in rows that fit `width`. Lines and areas do not share a row. */
function legendRows(legend: readonly LegendEntry[], width: number): LegendEntry[][] {
  const room = width - 2 * MARGIN;
  const letters = (room - MARK_WIDTH) / textWidth('x');
  const entries = legend.map((entry) => ({ ...entry, name: shortened(entry.name, letters) }));
  const measure = spacedBy(GAP, (entry: LegendEntry) => rowWidth([entry]));
  return firstFit(entries, room, measure, ({ mark }, k) => mark !== entries[k - 1].mark);
}

function rowWidth(row: readonly LegendEntry[]): number {
  return row.reduce((sum, { name }) => sum + MARK_WIDTH + textWidth(name) + GAP, -GAP);
}

function centredRow(row: readonly LegendEntry[], width: number, y: number): string[] {
  return row.map((entry, k) => {
    const x = (width - rowWidth(row)) / 2 + rowWidth(row.slice(0, k)) + GAP;
    const name = `<text x="${MARK_WIDTH}">${escapeXml(entry.name)}</text>`;
    return `<g transform="translate(${x} ${y})">${legendMark(entry)}${name}</g>`;
  });
}

// `svg:root` matches only in a file of its own, which then brings its own paper.
const OWN_PAPER =
  '<style>svg:root{color:#222;background:#fff}' +
  '@media(prefers-color-scheme:dark){svg:root{color:#e4e1da;background:#1b1b1d}}</style>';

export function framed(drawing: Drawing): string {
  const width = Math.max(drawing.width, LEAST_WIDTH);
  const rows = legendRows(drawing.legend, width);
  const end = drawing.height + rows.length * LINE_HEIGHT + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${end}" ` +
      `viewBox="0 0 ${width} ${end}" role="img" aria-label="${escapeXml(drawing.description)}" ` +
      `fill="currentColor" font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}">`,
    OWN_PAPER,
    `<g transform="translate(${(width - drawing.width) / 2} 0)">${drawing.body}</g>`,
    ...rows.flatMap((row, k) => centredRow(row, width, drawing.height + (k + 1) * LINE_HEIGHT)),
    '</svg>',
  ].join('\n');
}
