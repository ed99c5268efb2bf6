/** Walking the text and the mathematics of a document. */
import { distinctBy } from '../../base/cache.js';
import { FOR_PAPER, FOR_PROGRAMS, isHint, worded, type Wording } from '../../base/hints.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { flattened, type Mark, type Marked, type Phrase, type Printed } from '../document.js';

/** The parts of a phrase, with its hints put into words. */
export function inlinesOf(phrase: Phrase, wording = FOR_PAPER): readonly Printed[] {
  return flattened(phrase).map((part) =>
    typeof part !== 'string' && isHint(part) ? worded(part, wording) : part,
  );
}

/** How a writer sets each mark. `words` are already escaped, and `raw` is what they were. */
export type Marking = Readonly<Record<Mark, (words: string, raw: string) => string>>;

function writeWords(
  { text: raw, marks = [] }: Marked,
  text: (words: string) => string,
  marking?: Marking,
): string {
  const words = visible(raw);
  return marks.reduce((inner, mark) => marking?.[mark](inner, words) ?? inner, text(words));
}

/** A phrase as one string. A user's words that stand alone in it are text, not mathematics. */
export function writePhrase(
  phrase: Phrase,
  text: (words: string) => string,
  math: (e: Expression) => string,
  marking?: Marking,
): string {
  const parts = inlinesOf(phrase).map((inline) => {
    if (typeof inline === 'string') return text(visible(inline));
    return inline.kind === 'text' && !inline.isNotation
      ? writeWords(inline, text, marking)
      : math(inline);
  });
  return parts.join('');
}

/** A phrase as one line of plain text, for a result's data. */
export function plainText(phrase: Phrase, wording: Wording): string {
  return writePhrase(inlinesOf(phrase, wording), (words) => words, toText);
}

/** Each sentence once. */
export function distinctPhrases<Words extends Phrase>(all: readonly Words[]): Words[] {
  return distinctBy(all, (words) => plainText(words, FOR_PROGRAMS));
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
