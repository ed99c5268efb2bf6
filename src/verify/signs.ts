/** The signs that give a claim its outline, in plain text and in LaTeX. */
import { unescaped } from '../model/set-reader.js';

/** An arrow leads to an asymptote. */
export const RELATION = /(?<![<>!])==?|≈|\\approx|→|->|\\to(?![a-z])/;

/** Other ways to write ≈. */
export const NEARLY = /[≃≅≐]|\\(?:simeq|cong|doteq)(?![a-z])/g;

/** The name of a part of an answer and its variable, if it has one: Δ₁, F_{2}(t). */
export const PART_NAME =
  /((?:\\mathit\{\p{L}+\}|\\?\p{L}+)(?:_\{\d+\}|_?\d+|[₀-₉]+)?)(?:(?:\\left)?\(\s*(\\?\p{L}+(?:_\{?\d+\}?)?)\s*(?:\\right)?\))?/u;

const DISPLAY = String.raw`\{(?:align|equation|gather|split|multline)\w*\*?\}`;
const OPENING = new RegExp(String.raw`^(?:\$\$?|\\[[(]|\\begin${DISPLAY})`);
const CLOSING = new RegExp(String.raw`(?:\$\$?|\\[\])]|\\end${DISPLAY}\}?|\\\\\*?)$`);

/** `text` without the marks that open and close mathematics in LaTeX. */
export function withoutDelimiters(text: string): string {
  const peel = (outer: string): string => outer.replace(OPENING, '').replace(CLOSING, '').trim();
  return peel(peel(peel(text.trim())));
}

const BRACKET = /\\\\|\\[,;]|"[^"\n]*"|\\(begin|end)\{(?:\w*matrix|array)\}|[()[\]{}]/g;

function step([sign, edge]: RegExpExecArray): number {
  return (
    Number(edge === 'begin' || '([{'.includes(sign)) -
    Number(edge === 'end' || ')]}'.includes(sign))
  );
}

/** How many more brackets open than close. */
export function bracketBalance(text: string): number {
  return [...text.matchAll(BRACKET)].reduce((open, mark) => open + step(mark), 0);
}

/** `text` with a filler in place of each bracket, quotation and thin space, and all that they hold. */
export function outside(text: string): string {
  let [masked, open] = ['', 0];
  for (const mark of text.matchAll(BRACKET)) {
    const before = text.slice(masked.length, mark.index);
    masked += (open > 0 ? '□'.repeat(before.length) : before) + '□'.repeat(mark[0].length);
    open = Math.max(0, open + step(mark));
  }
  return open > 0 ? masked.padEnd(text.length, '□') : masked + text.slice(masked.length);
}

/** A name without quotes, or the markup with which LaTeX sets it: `\text{50\% off}`. */
export function plainName(name: string): string {
  const inner = /^\s*\\(?:text|mathrm|mathit)\s*\{(.*)\}\s*$/s.exec(name)?.[1];
  return (inner === undefined ? name : unescaped(inner)).trim().replace(/^(["'])([^"']*)\1$/, '$2');
}

/** The names in a list, without its brackets, quotes and LaTeX. Spaces part them if nothing else does. */
export function namesIn(list: string, isSeveral: boolean): string[] {
  const inside = (/^\s*\\text\{\\\{.*\\\}\}\s*$/s.test(list) ? plainName(list) : list)
    .replace(/\\(?:begin|end)\{[pb]?matrix\}|\\left|\\right|\.$/g, '')
    .replace(/(?<!\\)\\[ ,;]/g, ' ')
    .replace(/^\s*(?:[[(]|\\?\{)(.*?)(?:[\])]|\\?\})(?:'|ᵀ|\^\{?(?:T|\\top)\}?)?\s*$/s, '$1');
  // A comma within quotes or \text is part of a name.
  const cuts = inside.matchAll(/"[^"]*"|\\text\{(?:\\.|\{\}|[^{}\\])*\}|([,;]|(?<!\\)&|\\\\)|$/g);
  const names: string[] = [];
  let from = 0;
  for (const { index, 0: mark, 1: separator } of cuts) {
    if (mark && !separator) continue;
    names.push(inside.slice(from, index));
    from = index + mark.length;
  }
  return (names.length === 1 && isSeveral ? inside.trim().split(/\s+/) : names).map(plainName);
}
