/** A chart in SVG. */
import type { Chart, Label, Point } from '../figure.js';
import { type Drawing, escapeXml, shortened, textWidth } from './frame.js';
import { isNamed, type Tick, tickText } from './scale.js';
import { labelText, sceneOf } from './scene.js';

const WIDTH = 520;
const MARGIN = { top: 32, right: 28, bottom: 44, left: 48 };
const LONGEST_LABEL = 70;

function lengthOf(tick: Tick): number {
  return isNamed(tick) ? 6 : 3;
}

/** The element of class `plot-area` spans the axes, so that a page can tell what is under the pointer. */
export function drawChart(chart: Chart): Drawing {
  const { x, y, hasGrid, shades, borders, numbers, lines, legend } = sceneOf(chart);
  const height = chart.map ? 420 : 300;
  const left = Math.max(
    MARGIN.left,
    ...y.ticks.map((tick) => Math.ceil(1.15 * textWidth(tickText(tick))) + 14),
  );
  const [right, top, bottom] = [WIDTH - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const pixel = (value: number): number => Number(value.toFixed(2));
  const across = (place: number): number => pixel(left + place * (right - left));
  const up = (place: number): number => pixel(bottom + place * (top - bottom));
  const through = (points: readonly Point[]): string =>
    `M${points.map(([a, b]) => `${across(a)} ${up(b)}`).join('L')}`;
  const stroke = (parts: readonly string[], style: string): string =>
    parts.length > 0 ? `<path d="${parts.join('')}" fill="none" ${style}/>` : '';
  const faint = (parts: readonly string[], opacity: number): string =>
    stroke(parts, `stroke="currentColor" stroke-opacity="${opacity}"`);
  const text = (words: Label, a: number, b: number, anchor = 'middle'): string =>
    `<text x="${a}" y="${pixel(b)}" text-anchor="${anchor}">` +
    `${escapeXml(shortened(labelText(words), LONGEST_LABEL))}</text>`;
  const [xNames, yNames] = [x, y].map(({ ticks }) => ticks.filter(isNamed));
  const body = [
    `<rect class="plot-area" x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" fill="none"/>`,
    ...shades.map(
      ({ colour = 'currentColor', polygons }) =>
        `<path d="${polygons.map((polygon) => `${through(polygon)}Z`).join('')}" ` +
        `fill="${colour}" fill-opacity="${chart.map ? 0.3 : 0.13}"/>`,
    ),
    faint(hasGrid ? yNames.map(({ place }) => `M${left} ${up(place)}H${right}`) : [], 0.12),
    faint(borders.map(through), chart.map ? 0.8 : 0.3),
    faint(
      [
        `M${left} ${top}V${bottom}H${right}${chart.map ? `V${top}Z` : ''}`,
        ...x.ticks.map((tick) => `M${across(tick.place)} ${bottom}v${lengthOf(tick)}`),
        ...y.ticks.map((tick) => `M${left} ${up(tick.place)}h-${lengthOf(tick)}`),
      ],
      0.6,
    ),
    ...lines.flatMap(({ colour, dashed, isThin, runs, dots }) => [
      stroke(
        runs.map(through),
        `stroke="${colour}" stroke-width="${isThin ? 1 : 1.75}" stroke-linejoin="round"` +
          (dashed ? ' stroke-dasharray="4 3"' : ''),
      ),
      ...dots.map(
        ([a, b]) => `<circle cx="${across(a)}" cy="${up(b)}" r="2.75" fill="${colour}"/>`,
      ),
    ]),
    ...numbers.map(({ text: number, at }) => text(number, across(at[0]), up(at[1]) + 4.5)),
    ...xNames.map((tick) => text(tickText(tick), across(tick.place), bottom + 20)),
    ...yNames.map((tick) => text(tickText(tick), left - 9, up(tick.place) + 4.5, 'end')),
    text(chart.xLabel, across(0.5), height - 4),
    text(chart.yLabel, 8, 16, 'start'),
  ];
  return {
    description: `Chart of ${labelText(chart.yLabel)} against ${labelText(chart.xLabel)}`,
    width: WIDTH,
    height,
    body: body.join(''),
    legend: legend.map((key) => ({
      ...key,
      name: labelText(key.name),
      colour: key.colour ?? 'currentColor',
    })),
  };
}
