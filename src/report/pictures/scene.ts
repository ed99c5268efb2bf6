/** A chart laid out in the unit square, with y upwards. SVG and TikZ both draw from this. */
import { toText } from '../../expression/print-text.js';
import type { Chart, Label, Point } from '../figure.js';
import { colour, COLOUR_COUNT } from './frame.js';
import { isNamed, type Scale, scaleOf, type Tick, tickText } from './scale.js';

export interface Key {
  readonly name: Label;
  readonly mark: 'line' | 'area';
  /** The page's ink if there is none. */
  readonly colour?: string;
  readonly dashed?: boolean;
}

export interface Scene {
  readonly x: Scale;
  readonly y: Scale;
  readonly hasGrid: boolean;
  readonly shades: readonly {
    readonly colour?: string;
    readonly polygons: readonly (readonly Point[])[];
  }[];
  readonly borders: readonly (readonly Point[])[];
  readonly numbers: readonly { readonly text: string; readonly at: Point }[];
  readonly lines: readonly {
    readonly colour: string;
    readonly dashed: boolean;
    readonly isThin: boolean;
    /** The stretches between its gaps. */
    readonly runs: readonly (readonly Point[])[];
    readonly dots: readonly Point[];
  }[];
  readonly legend: readonly Key[];
}

/** Up to here each whole x gets a dot. */
const MOST_DOTS = 41;
const MOST_BANDS_IN_LEGEND = 8;
/** About the share of the x axis that one digit takes. */
const DIGIT_WIDTH = 0.018;

export function labelText(label: Label): string {
  return typeof label === 'string' ? label : toText(label);
}

function runsOf(points: readonly Point[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (point.every(Number.isFinite)) runs[runs.length - 1].push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** Long numbers along the x axis keep only every second or third name. */
function uncrowded(scale: Scale): Scale {
  let end = -Infinity;
  const ticks = scale.ticks.map((tick): Tick => {
    if (!isNamed(tick)) return tick;
    const half = ((tickText(tick).length + 1) * DIGIT_WIDTH) / 2;
    if (tick.place - half < end) return { place: tick.place };
    end = tick.place + half;
    return tick;
  });
  return { ...scale, ticks };
}

type Shading = Pick<Scene, 'shades' | 'borders' | 'numbers' | 'legend'>;

/** Their colours are counted from the far end of the palette, away from those of the first lines. */
function shadedBands(bands: NonNullable<Chart['bands']>, x: Scale): Shading {
  const hasLegend = bands.length <= MOST_BANDS_IN_LEGEND;
  const ink = (k: number): string | undefined =>
    hasLegend ? colour(COLOUR_COUNT - 1 - k) : undefined;
  const ends = bands.map(({ from, to }) => [x.place(from), x.place(to)]);
  const upright = (at: number): Point[] => [0, 1].map((height) => [at, height]);
  return {
    shades: ends
      .map(([a, b], k) => ({
        colour: ink(k),
        polygons: [[...upright(a), ...upright(b).reverse()]],
      }))
      .filter((_, k) => hasLegend || k % 2 === 0),
    borders: hasLegend ? ends.slice(1).map(([from]) => upright(from)) : [],
    numbers: ends.flatMap(([a, b], k) =>
      b - a > `${k + 1} `.length * DIGIT_WIDTH
        ? { text: `${k + 1}`, at: [(a + b) / 2, 1.035] }
        : [],
    ),
    legend: (hasLegend ? bands : []).map(({ name }, k) => ({
      name: `${k + 1}: ${name}`,
      mark: 'area',
      colour: ink(k),
    })),
  };
}

function shadedMap(
  { areas, borders }: NonNullable<Chart['map']>,
  placed: (point: Point) => Point,
): Shading {
  return {
    shades: areas.map(({ polygons }, k) => ({
      colour: colour(k),
      polygons: polygons.map((polygon) => polygon.map(placed)),
    })),
    borders: borders.map((border) => border.map(placed)),
    numbers: areas.flatMap(({ middle }, k) =>
      middle ? { text: `${k + 1}`, at: placed(middle) } : [],
    ),
    legend: areas.map(({ name }, k) => ({
      name: `${k + 1}: ${name}`,
      mark: 'area',
      colour: colour(k),
    })),
  };
}

export function sceneOf({ series, bands = [], map, discrete, log, yLabel }: Chart): Scene {
  const all = map?.corners ?? series.flatMap(({ points }) => points);
  const [xs, ys] = [0, 1].map((k) => all.map((point) => point[k]));
  const x = uncrowded(scaleOf(xs, { isLog: log?.x, isWhole: discrete }));
  const y = scaleOf(ys, { isLog: log?.y, isRounded: !map });
  const placed = ([a, b]: Point): Point => [x.place(a), y.place(b)];
  const names = [...new Map(series.map(({ name }) => [labelText(name), name]))];
  const lines = series.map(({ name, points, dashed = false }) => {
    const k = names.findIndex(([text]) => text === labelText(name));
    const runs = runsOf(points.map(placed));
    const isDotted = discrete && !dashed && points.length <= MOST_DOTS;
    return {
      colour: colour(k),
      dashed: dashed || k >= COLOUR_COUNT,
      isThin: dashed,
      runs: runs.filter((run) => run.length > 1),
      dots: runs.filter((run) => isDotted || run.length === 1).flat(),
    };
  });
  const keys = names
    .map(([, name], k): Key => ({
      name,
      mark: 'line',
      colour: colour(k),
      dashed: k >= COLOUR_COUNT,
    }))
    .filter(({ name }) => name !== yLabel);
  if (series.some(({ dashed }) => dashed))
    keys.push({ name: 'asymptote', mark: 'line', dashed: true });
  const shading = map ? shadedMap(map, placed) : shadedBands(bands, x);
  return { x, y, hasGrid: !map, ...shading, lines, legend: [...keys, ...shading.legend] };
}
