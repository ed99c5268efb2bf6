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

/** Whatever has to be scrolled sideways can be reached by the keyboard. */
const overflows = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!target.isConnected) overflows.unobserve(target);
    for (const box of target.querySelectorAll('.equations, .table, figure, p, li')) {
      if (box.scrollWidth > box.clientWidth) box.setAttribute('tabindex', '0');
      else box.removeAttribute('tabindex');
    }
  }
});

export function passageElement({ html, latex }: Passage): HTMLElement {
  const passage = htmlElement(html, 'passage');
  for (const svg of passage.querySelectorAll('figure > svg'))
    if (svg instanceof SVGElement)
      svg.style.setProperty('--width', `${svg.getAttribute('width')}px`);
  if (latex) passage.append(copyButton('Copy LaTeX of the display above', latex));
  overflows.observe(passage);
  return passage;
}
