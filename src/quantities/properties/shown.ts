/** A property as it was typed, without its comments, for plain text and for LaTeX. */
import * as ex from '../../expression/build.js';
import type { Expression, Spelling } from '../../expression/tree.js';
import { type Token, Tokens } from '../../formats/prism/tokens.js';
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
  '^': '\\mathbin{\\hat{}}',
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

export function shownProperty({ start, end }: Property): Expression {
  const tokens = new Tokens(start.source, start.offset);
  const parts: (Spelling | Expression)[] = [];
  for (let last = start.offset; tokens.next.offset < end; last = tokens.end) {
    if (tokens.next.offset > last) parts.push({ text: ' ', latex: '\\;' });
    parts.push(...partsOf(tokens.advance()));
  }
  return { kind: 'notation', parts };
}
