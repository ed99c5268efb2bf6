/** A failure, as an element of the page. */
import { element } from './dom.js';
import { failureText, FOR_PAGE } from './messages.js';

/** The lines after the first are an excerpt, with a caret under the place. */
export function faultElement(error: unknown, wording = FOR_PAGE, kind = 'fault'): HTMLElement {
  const [sentence, ...excerpt] = failureText(error, wording).split('\n');
  return element(
    'div',
    { class: kind },
    sentence,
    excerpt.length > 0 && element('pre', {}, excerpt.join('\n')),
  );
}
