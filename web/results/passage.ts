/** What the worker has typeset, as elements of the page. */
import { copyButton } from '../clipboard.js';
import { element } from '../dom.js';
import type { Passage } from '../worker/typeset.js';

/** The HTML writer has escaped every word of the user's, and the page's policy runs no script of it. */
export function htmlElement(html: string, kind: string): HTMLElement {
  const built = element('div', { class: kind });
  built.innerHTML = html;
  return built;
}

/** Below this share of its size a display is hard to read, and scrolls instead. */
const LEAST_SCALE = 0.75;

/** A display that is a little too wide shrinks. What still has to scroll can be reached by the keyboard. */
function fit(passages: readonly Element[]): void {
  const all = (selector: string): HTMLElement[] =>
    passages.flatMap((passage) => [...passage.querySelectorAll<HTMLElement>(selector)]);
  // Each measuring follows all the changes before it, so that the page is laid out only twice.
  const displays = all('.equations, .table');
  for (const { style } of displays) style.fontSize = '';
  const scales = displays.map(({ clientWidth, scrollWidth }) => clientWidth / scrollWidth);
  scales.forEach((scale, k) => {
    if (scale < 1 && scale >= LEAST_SCALE) displays[k].style.fontSize = `${0.98 * scale}em`;
  });
  const boxes = all('.equations, .table, figure, p, li');
  const scrolls = boxes.map(({ clientWidth, scrollWidth }) => scrollWidth > clientWidth);
  boxes.forEach((box, k) =>
    scrolls[k] ? box.setAttribute('tabindex', '0') : box.removeAttribute('tabindex'),
  );
}

const sizes = new ResizeObserver((entries) => {
  const passages = entries.map(({ target }) => target);
  for (const passage of passages) if (!passage.isConnected) sizes.unobserve(passage);
  // Fitting changes heights, which an observer may not do while it is told of them.
  requestAnimationFrame(() => fit(passages));
});

function passageElement({ html, latex }: Passage): HTMLElement {
  const passage = htmlElement(html, 'passage');
  for (const svg of passage.querySelectorAll('figure > svg'))
    if (svg instanceof SVGElement)
      svg.style.setProperty('--width', `${svg.getAttribute('width')}px`);
  if (latex) passage.append(copyButton('Copy LaTeX of the display above', latex));
  sizes.observe(passage);
  return passage;
}

/** The passages of one extra go together into a fold. */
export function addPassage(holder: HTMLElement, passage: Passage): void {
  const { extra } = passage;
  if (extra && holder.lastElementChild?.getAttribute('data-extra') !== extra)
    holder.append(
      element('details', { class: 'more', 'data-extra': extra }, element('summary', {}, extra)),
    );
  (extra ? holder.lastElementChild : holder)?.append(passageElement(passage));
}

export function passagesElement(passages: readonly Passage[]): HTMLElement {
  const holder = element('div');
  for (const passage of passages) addPassage(holder, passage);
  return holder;
}
