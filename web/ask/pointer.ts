/** A chart that tells the values under the pointer, or at the point that the arrow keys choose. */
import { element, fill, onKeys } from '../dom.js';
import type { Drawn } from '../worker/chart.js';

export function cellText(cell: string | null): string {
  return cell?.replace(/^-/, '−').replace('Infinity', '∞') ?? 'no value';
}

export function pointedChart({ svg, columns, rows, places }: Drawn): HTMLElement[] {
  const frame = element('div', {
    class: 'chart',
    tabindex: 0,
    role: 'slider',
    'aria-label': `The point of the chart, by ${columns[0]}`,
    'aria-valuemin': 0,
    'aria-valuemax': rows.length - 1,
  });
  // The picture's writer has escaped every word of the user's.
  frame.innerHTML = svg;
  const readout = element('p', { class: 'readout' });
  const area = frame.querySelector('.plot-area');
  if (!(area instanceof SVGRectElement)) return [frame];
  const hair = area.cloneNode() as SVGRectElement;
  hair.setAttribute('class', 'hair');
  hair.setAttribute('width', '1');
  area.after(hair);

  let current = 0;
  const point = (row: number): void => {
    current = Math.max(0, Math.min(row, rows.length - 1));
    const [left, width] = ['x', 'width'].map((name) => Number(area.getAttribute(name)));
    hair.setAttribute('x', `${left + places[current] * width - 0.5}`);
    const values = rows[current].map(
      (cell, j) => `${columns[j]}${j ? ': ' : ' = '}${cellText(cell)}`,
    );
    fill(readout, ...values.flatMap((value) => [element('span', {}, value), ' ']));
    frame.ariaValueNow = `${current}`;
    frame.ariaValueText = values.join(', ');
  };
  const follow = ({ clientX }: PointerEvent): void => {
    const { left, width } = area.getBoundingClientRect();
    const distances = places.map((place) => Math.abs(left + place * width - clientX));
    point(distances.indexOf(Math.min(...distances)));
  };
  frame.addEventListener('pointermove', follow);
  frame.addEventListener('pointerdown', follow);
  onKeys(frame, {
    ArrowLeft: () => point(current - 1),
    ArrowRight: () => point(current + 1),
    PageDown: () => point(current - 10),
    PageUp: () => point(current + 10),
    Home: () => point(0),
    End: () => point(rows.length),
  });
  point(rows.length);
  return [frame, readout];
}
