import type { Figure } from '../figure.js';
import { drawChart } from './chart.js';
import { framed } from './frame.js';
import { drawDiagram } from './graph.js';

/** The figure as one `<svg>` element, fit to be a file or to stand inside a page. */
export async function drawFigure(figure: Figure): Promise<string> {
  return framed(figure.kind === 'chart' ? drawChart(figure) : await drawDiagram(figure));
}
