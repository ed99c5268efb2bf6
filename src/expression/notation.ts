/** The notation of questions, such as P(X₃ = a | X₀ = b), spelt for plain text and for LaTeX. */
import * as ex from './build.js';
import type { Expression, Spelling } from './tree.js';

const LATEX: Readonly<Record<string, string>> = {
  '|': '\\mid',
  '!=': '\\ne',
  '<=': '\\le',
  '>=': '\\ge',
  '&': '\\cap',
  '{': '\\{',
  '}': '\\}',
  in: '\\in',
  'not in': '\\notin',
  and: '\\text{ and }',
  or: '\\text{ or }',
  not: '\\text{not }',
};

/** `latex` is our own markup, never a user's words. */
export function spelling(text: string, latex: string): Expression {
  return { kind: 'notation', parts: [{ text, latex }] };
}

function spelt(text: string): Spelling {
  const latex = text.replace(/not in\b|[a-z]{2,}|[!<>]=|[|&{}]/gi, (sign) =>
    Object.hasOwn(LATEX, sign) ? LATEX[sign] : `\\mathrm{${sign}}`,
  );
  return { text, latex };
}

/** notation`Var[${x} | ${condition}]`. A string that is put in is notation too, never a name. */
export function notation(
  signs: TemplateStringsArray,
  ...values: (Expression | string)[]
): Expression {
  const parts = signs.flatMap((sign, k) => [sign, values[k] ?? '']).filter((part) => part !== '');
  return {
    kind: 'notation',
    parts: parts.map((part) => (typeof part === 'string' ? spelt(part) : part)),
  };
}

export function joined(items: readonly Expression[], separator: string): Expression {
  return {
    kind: 'notation',
    parts: items.flatMap((item, k) => (k > 0 ? [spelt(separator), item] : [item])),
  };
}

const PLAIN_NAME = /^(?!(?:and|or|not|in|given)$)(?:[\p{L}\d_]+|-?\d+(?:[./]\d+)?)$/u;

/** A user's name, in plain text between quotes unless it is one word. */
export function userName(name: string): Expression {
  if (PLAIN_NAME.test(name)) return ex.text(name);
  const quote = spelling('"', '');
  return notation`${quote}${ex.text(name)}${quote}`;
}

function isOneWord(e: Expression): boolean {
  if (e.kind === 'number') return e.value.isInteger() && e.value.sign() >= 0;
  return e.kind === 'symbol' || (e.kind === 'text' && /^[\p{L}\d]+$/u.test(e.text));
}

/** X_3, X_{n + 1}; with `brackets` a long index is written as in T[not up]. */
export function subscripted(base: Expression, index: Expression, brackets = false): Expression {
  const [open, close] = isOneWord(index) ? ['_', ''] : brackets ? ['[', ']'] : ['_{', '}'];
  return notation`${base}${spelling(open, '_{')}${index}${spelling(close, '}')}`;
}
