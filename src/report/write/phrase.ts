/** Walking the text and the mathematics of a document. */
import type { Expression } from '../../expression/tree.js';
import type { Inline, Phrase } from '../document.js';

function isRun(phrase: Phrase): phrase is readonly Inline[] {
  return Array.isArray(phrase);
}

export function inlinesOf(phrase: Phrase): readonly Inline[] {
  return isRun(phrase) ? phrase : [phrase];
}

/** A phrase as one string. A user's words that stand alone in it are text, not mathematics. */
export function writePhrase(
  phrase: Phrase,
  text: (words: string) => string,
  math: (e: Expression) => string,
): string {
  const parts = inlinesOf(phrase).map((inline) => {
    if (typeof inline === 'string') return text(visible(inline));
    return inline.kind === 'text' && !inline.isNotation ? text(visible(inline.text)) : math(inline);
  });
  return parts.join('');
}

const CONTROLS = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/**
 * `text` with each character that would move the cursor or turn the line round spelt as it is in
 * JSON, so that no name can disturb what is printed beside it.
 */
export function visible(text: string): string {
  return text.replace(CONTROLS, (control) => {
    const code = control.charCodeAt(0);
    return code < 32
      ? JSON.stringify(control).slice(1, -1)
      : `\\u${code.toString(16).padStart(4, '0')}`;
  });
}
