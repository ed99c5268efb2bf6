/** A chart in TikZ. Its coordinates are places on the axes, so no value is too large or small for TeX. */
import type { Chart, Label, Point } from '../../figure.js';
import { shortened } from '../../pictures/frame.js';
import { isNamed, type Tick, tickText } from '../../pictures/scale.js';
import { type Key, labelText, sceneOf } from '../../pictures/scene.js';
import type { Page } from '../typeset/page.js';
import { latexPhrase } from './prose.js';

/** In ems. */
const WIDEST = 30;
const LONGEST_LABEL = 48;
/** So many of the widest letters still fit a line. */
const LONGEST_UNBROKEN = 24;
const POINTS_IN_A_LINE = 6;

function point([x, y]: Point): string {
  return `(${x.toFixed(4)},${y.toFixed(4)})`;
}

function through(points: readonly Point[]): string {
  return points
    .map((at, k) => (k === 0 ? '' : k % POINTS_IN_A_LINE ? ' -- ' : '\n  -- ') + point(at))
    .join('');
}

function ink(colour = '#000000'): string {
  const [red, green, blue] = [1, 3, 5].map((k) => parseInt(colour.slice(k, k + 2), 16));
  return `color={rgb,255:red,${red};green,${green};blue,${blue}}`;
}

function tickLatex({ digits, exponent, isBelowOne }: Tick): string {
  const parts = [digits, exponent !== undefined && `10^{${exponent}}`];
  return `$${isBelowOne ? '1 - ' : ''}${parts.filter(Boolean).join('{\\times}')}$`;
}

function keyMark({ mark, colour, dashed }: Key): string {
  return mark === 'line'
    ? `\\tikz[baseline=-0.6ex]\\draw[${ink(colour)}, thick${dashed ? ', densely dashed' : ''}] (0,0) -- (1.5em,0);`
    : `\\tikz[baseline=0.1ex]\\filldraw[${ink(colour)}, fill opacity=0.25] (0,0) rectangle (1.5em,0.7em);`;
}

export function tikzChart(chart: Chart, page: Page): string {
  const { x, y, hasGrid, shades, borders, numbers, lines, legend } = sceneOf(chart);
  const words = (label: Label): string => {
    const text = labelText(label);
    const fitted = text.length > LONGEST_LABEL ? shortened(text, LONGEST_LABEL) : label;
    return latexPhrase(fitted, page, Infinity);
  };
  const gutter = 0.5 * Math.max(...y.ticks.map((tick) => tickText(tick).length)) + 1;
  const width = Math.min(WIDEST, page.room - gutter - 4);
  const height = width * (chart.map ? 0.8 : 0.55);
  const tick = (mark: Tick, at: Point, side: 'below' | 'left'): string => {
    const length = isNamed(mark) ? '-3pt' : '-1.5pt';
    const end = side === 'below' ? `0pt,${length}` : `${length},0pt`;
    const name = isNamed(mark) ? ` node[${side}, black] {${tickLatex(mark)}}` : '';
    return `\\draw[black!60] ${point(at)} -- +(${end})${name};`;
  };
  const picture = [
    `\\begin{tikzpicture}[x=${width.toFixed(1)}em, y=${height.toFixed(1)}em, font=\\small, line join=round]`,
    ...shades.map(
      ({ colour, polygons }) =>
        `\\fill[${ink(colour)}, opacity=${chart.map ? 0.3 : 0.13}] ` +
        `${polygons.map((polygon) => `${through(polygon)} -- cycle`).join('\n  ')};`,
    ),
    ...(hasGrid ? y.ticks.filter(isNamed) : []).map(
      ({ place }) => `\\draw[black!12] ${point([0, place])} -- +(1,0);`,
    ),
    ...borders.map((border) => `\\draw[black!${chart.map ? 80 : 30}] ${through(border)};`),
    `\\draw[black!60] ${chart.map ? '(0,0) rectangle (1,1)' : '(0,1) |- (1,0)'};`,
    ...x.ticks.map((mark) => tick(mark, [mark.place, 0], 'below')),
    ...y.ticks.map((mark) => tick(mark, [0, mark.place], 'left')),
    ...lines.flatMap(({ colour, dashed, isThin, runs, dots }) => {
      const style = `${ink(colour)}, ${isThin ? 'thin' : 'thick'}${dashed ? ', densely dashed' : ''}`;
      const discs = dots.map((at) => `${point(at)} circle (1.5pt)`).join('\n  ');
      return [
        ...runs.map((run) => `\\draw[${style}] ${through(run)};`),
        ...(discs ? [`\\fill[${ink(colour)}] ${discs};`] : []),
      ];
    }),
    ...numbers.map(({ text, at }) => `\\node at ${point(at)} {${text}};`),
    `\\node[below=1.7em] at (0.5,0) {${words(chart.xLabel)}};`,
    `\\node[anchor=south west, shift={(-${gutter}em,0.6em)}] at (0,1) {${words(chart.yLabel)}};`,
    '\\end{tikzpicture}',
  ].join('\n');
  if (legend.length === 0) return picture;
  const keys = legend.map((key) => {
    const latex = `${keyMark(key)}~${words(key.name)}`;
    return labelText(key.name).length > LONGEST_UNBROKEN ? latex : `\\mbox{${latex}}`;
  });
  return `${picture}\\par\\nopagebreak\n{\\small ${keys.join(' \\quad\n')}\\par}`;
}
