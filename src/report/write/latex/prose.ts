/** Sentences and names in LaTeX. */
import type { Phrase } from '../../document.js';
import { type Marking, visible, writePhrase } from '../phrase.js';
import { plainNumber } from '../typeset/inline.js';
import { formulaWidth, proseWidth } from '../typeset/measure.js';
import type { Page } from '../typeset/page.js';
import { escapeLatex } from './escape.js';

/** A name inside a formula takes several lines if it is wider than this many ems. */
const NAME_WIDTH = 12;

/** Text for the typewriter font, which has each sign of ASCII at its own code, and no curly quotes. */
export function latexCode(text: string): string {
  return text.replace(/(["#$%&<>\\^_{|}~])|[^"#$%&<>\\^_{|}~]+/g, (run, sign?: string) =>
    sign ? `{\\char${sign.charCodeAt(0)}}` : escapeLatex(run),
  );
}

const MARKING: Marking = {
  code: (_, raw) => `\\texttt{${latexCode(raw)}}`,
  emphasis: (words) => `\\emph{${words}}`,
  strong: (words) => `\\textbf{${words}}`,
  break: () => '\\leavevmode\\newline{}',
};

/** `latex` on as many lines of `width` ems as it needs. */
export function wrapped(latex: string, width: number): string {
  return `\\parbox[t]{${width}em}{\\raggedright\\strut ${latex}\\strut}`;
}

/** A user's words inside a formula. */
export function latexWords(text: string): string {
  const latex = escapeLatex(visible(text));
  return `\\text{${proseWidth(latex) > NAME_WIDTH ? wrapped(latex, NAME_WIDTH) : latex}}`;
}

/** A phrase that can be broken into lines of `room` ems. */
export function latexPhrase(phrase: Phrase, page: Page, room = page.room): string {
  const latex = writePhrase(
    phrase,
    escapeLatex,
    (e) => {
      const number = plainNumber(e, '-');
      if (number && formulaWidth(number) <= room) return `$${number}$`;
      // TeX breaks after a plus or a minus sign by itself, but not between factors.
      const pieces = page.pieces(e, room).map(({ joint, latex: piece }) => {
        return `${joint}${joint && !/[+-]/.test(joint) ? '\\allowbreak ' : ''}${piece}`;
      });
      return `$${pieces.join('')}$`;
    },
    MARKING,
  );
  // After \\ or \item, a bracket or a star would be taken for an option.
  return latex.replace(/^\s*[[*]/, '{}$&');
}
