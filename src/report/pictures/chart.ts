/** Line charts, drawn by Observable Plot. */
import type * as PlotModule from '@observablehq/plot';
import type { Chart } from '../figure.js';
import { colour, textWidth } from './frame.js';
import type { Drawing, LegendEntry } from './frame.js';

type Plot = typeof PlotModule;
type Band = NonNullable<Chart['bands']>[number];

const WIDTH = 520;
const HEIGHT = 300;
/** Up to here each whole x gets a dot. */
const MOST_DOTS = 41;
const MOST_BANDS_IN_LEGEND = 8;

/** Plot builds elements. Node and a worker have no document to build them in. */
async function someDocument(): Promise<Document> {
  if (typeof document !== 'undefined') return document;
  const { parseHTML } = await import('linkedom');
  return parseHTML('<html></html>').document;
}

function tickText(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(12));
  const text = size >= 1e6 || (size > 0 && size < 1e-4) ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replace(/-/g, '−');
}

function range(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A flat line needs room above and below it. */
function withRoom([low, high]: [number, number]): [number, number] {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > 1e-9 * size) return [low, high];
  return [low - (size / 2 || 1), high + (size / 2 || 1)];
}

/** Counted from the far end of the palette, away from the colours of the first lines. */
function bandColour(index: number): string {
  return colour(7 - (index % 8));
}

/** Each band is shaded, and numbered if it has room for its number. */
function bandMarks(plot: Plot, bands: readonly Band[], span: number): PlotModule.Markish[] {
  const hasLegend = bands.length <= MOST_BANDS_IN_LEGEND;
  const fill = (k: number): string => (hasLegend ? bandColour(k) : k % 2 ? 'none' : 'currentColor');
  return bands.map(({ from, to }, k) => [
    plot.rect([0], { x1: from, x2: to, fill: fill(k), fillOpacity: hasLegend ? 0.13 : 0.1 }),
    hasLegend && k > 0 ? plot.ruleX([from], { strokeOpacity: 0.3 }) : null,
    ((to - from) / span) * WIDTH > textWidth(`${k + 1} `)
      ? plot.text([`${k + 1}`], { x: (from + to) / 2, frameAnchor: 'top', dy: 6, opacity: 0.75 })
      : null,
  ]);
}

function legendOf({ series, bands = [] }: Chart, names: readonly string[]): LegendEntry[] {
  const lines = names.map((name, k): LegendEntry => ({ name, mark: 'line', colour: colour(k) }));
  if (series.some(({ dashed }) => dashed)) {
    lines.push({ name: 'asymptote', mark: 'line', colour: 'currentColor', dashed: true });
  }
  const areas = (bands.length > MOST_BANDS_IN_LEGEND ? [] : bands).map(
    ({ name }, k): LegendEntry => ({
      name: `${k + 1}: ${name}`,
      mark: 'area',
      colour: bandColour(k),
    }),
  );
  return [...lines, ...areas];
}

export async function drawChart(chart: Chart): Promise<Drawing> {
  const [plot, document] = await Promise.all([import('@observablehq/plot'), someDocument()]);
  const { series, bands = [], discrete, xLabel, yLabel } = chart;
  const names = [...new Set(series.map(({ name }) => name))];
  const all = series.flatMap(({ points }) => points);
  const [left, right] = range(all.map(([x]) => x));
  const few = discrete && right - left < MOST_DOTS;
  const lines = series.map(({ name, points, dashed }) => {
    const ink = colour(names.indexOf(name));
    const style = dashed ? { strokeWidth: 1, strokeDasharray: '4 3' } : { strokeWidth: 1.75 };
    return [
      plot.line([...points], { stroke: ink, ...style }),
      few && !dashed ? plot.dot([...points], { fill: ink, r: 2.75 }) : null,
    ];
  });
  const svg = plot.plot({
    document,
    width: WIDTH,
    height: HEIGHT,
    marginTop: 32,
    marginBottom: 42,
    marginLeft: 64,
    x: {
      label: xLabel,
      labelArrow: 'none',
      labelAnchor: 'center',
      domain: [left, right],
      inset: few ? 12 : 0,
      ticks: discrete ? Math.max(1, Math.min(8, right - left)) : 6,
      tickFormat: tickText,
    },
    y: {
      label: yLabel,
      labelArrow: 'none',
      domain: withRoom(range(all.map(([, y]) => y))),
      insetTop: bands.length > 0 ? 24 : 0,
      nice: true,
      ticks: 6,
      grid: true,
      tickFormat: tickText,
    },
    marks: [bandMarks(plot, bands, right - left), lines],
  });
  svg.querySelector('style')?.remove();
  return {
    description: `Chart of ${yLabel} against ${xLabel}`,
    width: WIDTH,
    height: HEIGHT,
    body: `<g text-anchor="middle">${svg.innerHTML}</g>`,
    legend: legendOf(chart, names),
  };
}
