/** A property as it was typed, without its comments, for plain text and for LaTeX. */
import * as ex from '../../expression/build.js';
import type { Expression, Spelling } from '../../expression/tree.js';
import { type Token, Tokens } from '../../formats/prism/tokens.js';
import { unescaped } from '../../model/set-reader.js';
import type { Property } from './syntax.js';

/** A property that was read has no other signs than these, and those that LaTeX takes as they are. */
const SIGNS: Readonly<Record<string, string>> = {
  '<=': '\\le',
  '>=': '\\ge',
  '!=': '\\ne',
  '!': '\\lnot',
  '&': '\\land',
  '|': '\\lor',
  '=>': '\\Rightarrow',
  '<=>': '\\Leftrightarrow',
  '*': '\\cdot',
  '^': '\\text{\\textasciicircum}',
  '{': '\\{',
  '}': '\\}',
};

function partsOf({ kind, text }: Token): (Spelling | Expression)[] {
  if (kind === 'name') return [ex.text(text)];
  if (kind === 'number') return [{ text, latex: `\\text{${text}}` }];
  if (kind === 'quoted')
    return [{ text: '"', latex: '\\text{``}' }, ex.text(text), { text: '"', latex: "\\text{''}" }];
  // In braces a sign has no space of its own, so the property is spaced as it was typed.
  return [{ text, latex: /^[[\]()?]$/.test(text) ? text : `{${SIGNS[text] ?? text}}` }];
}

/** In LaTeX, a line ends at the first space past so many characters. */
const LINE = 56;

export function shownProperty({ start, end }: Property): Expression {
  const tokens = new Tokens(start.source, start.offset);
  const parts: (Spelling | Expression)[] = [];
  let [width, isBroken] = [0, false];
  for (let last = start.offset; tokens.next.offset < end; last = tokens.end) {
    if (tokens.next.offset > last) {
      const isFull = ++width > LINE;
      parts.push({ text: ' ', latex: isFull ? '\\\\ \\quad ' : '\\;' });
      if (isFull) [width, isBroken] = [0, true];
    }
    width += tokens.next.end - tokens.next.offset;
    parts.push(...partsOf(tokens.advance()));
  }
  const [open, close] = ['\\begin{array}{l}', '\\end{array}'].map((latex) => ({ text: '', latex }));
  return { kind: 'notation', parts: isBroken ? [open, ...parts, close] : parts };
}

const TYPESET_TOKEN =
  /\\text\{((?:\\.|[^{}\\])*)\}|\{(\\text\{\\textasciicircum\}|\\[{}]|[^{}]+)\}|\\;|\\\\ \\quad |\\begin\{array\}\{l\}|\\end\{array\}|[?()[\],]/y;
const TYPESET_OPERATOR = /\{=\}\?|\\text\{[PSR]\}(?:\{(?:[<>]|\\[lg]e)\}|\{\\\{\})/;

/** `latex` with the property that it starts with, if it has one as LaTeX shows it, in plain text. */
export function withPlainProperty(latex: string): string {
  const signs = new Map(Object.entries(SIGNS).map(([sign, typeset]) => [typeset, sign]));
  let [plain, end] = ['', 0];
  for (const { 0: token, 1: words, 2: sign } of latex.matchAll(new RegExp(TYPESET_TOKEN, 'gy'))) {
    if (words !== undefined) plain += /^(?:``|'')$/.test(words) ? '"' : unescaped(words);
    else plain += sign ? (signs.get(sign) ?? sign) : token.replace(/\\.*/, ' ');
    end += token.length;
  }
  if (!TYPESET_OPERATOR.test(latex.slice(0, end))) return latex;
  return (
    plain +
    latex
      .slice(end)
      .replace(/^(?:_\{((?:[^{}]|\{[^{}]*\})*)\})?\s*&?/, (_, state) =>
        state ? `[${state}] ` : ' ',
      )
  );
}
