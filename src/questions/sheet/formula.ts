/** An author's own TeX as an expression. Only what sets mathematics gets through. */
import katex from 'katex';
import { HowardError } from '../../base/errors.js';
import { nearestName, quoted, suggestion } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { Expression, Spelling } from '../../expression/tree.js';
import { TEX_COMMANDS, TEX_ENVIRONMENTS } from './tex-commands.js';

type Part = Spelling | Expression;

/** Plain words in `\text`; the start or the end of an environment; a command; a character. */
const TOKENS =
  /\\(?:text|mbox) ?\{(?<words>[^\\{}$]*)\}|\\(?<edge>begin|end) ?\{(?<name>[^{}]*)\}(?<columns>(?<=begin ?\{array\}) ?\{[lcr| ]+\})?|\\(?<command>[A-Za-z]+|.)|./gsu;

/** Displays of their own in LaTeX, which here stand inside one. */
const INNER_FORM = new Map([
  ['align', 'aligned'],
  ['align*', 'aligned'],
  ['gather', 'gathered'],
  ['gather*', 'gathered'],
]);

/** In Markdown a bar ends a table's cell, and a letter after < opens a tag. */
const RESPELT = new Map([
  ['|', '\\vert '],
  ['\\|', '\\Vert '],
  ['<', '< '],
  ['−', '-'],
]);

function refuse(cause: string): never {
  throw new HowardError('SYNTAX', cause);
}

function commandPart(name: string): Spelling {
  const text = TEX_COMMANDS.get(name);
  if (name === 'begin' || name === 'end') refuse(`\\${name} needs a name in braces.`);
  if (text !== undefined) return { text, latex: RESPELT.get(`\\${name}`) ?? `\\${name}` };
  const near = nearestName(name, TEX_COMMANDS.keys());
  refuse(
    `\\${name} is not among the commands that a formula may hold. ` +
      (near ? `Did you mean \\${near}?` : 'Use those of plain mathematics.'),
  );
}

function characterPart(sign: string): Part {
  if (/[#$%`"]/.test(sign))
    refuse(
      `${sign} cannot stand there. ${/[#$%]/.test(sign) ? `Write \\${sign}, or m` : 'M'}ove it out of the formula.`,
    );
  if (/[ -~−]/.test(sign)) return { text: sign, latex: RESPELT.get(sign) ?? sign };
  const name = [...TEX_COMMANDS].find(([, text]) => text === sign)?.[0];
  return name ? { text: sign, latex: `\\${name} ` } : ex.text(sign);
}

function partsOf(tex: string): Part[] {
  // TeX reads ^^5c as a backslash.
  if (tex.includes('^^')) refuse('^^ has no meaning. Put braces round the exponent.');
  let depth = 0;
  return [...tex.matchAll(TOKENS)].map(({ 0: token, groups = {} }): Part => {
    const { words, edge, columns = '', command } = groups;
    if (words !== undefined) return ex.text(words);
    if (edge) {
      const name = INNER_FORM.get(groups.name) ?? groups.name;
      if (!TEX_ENVIRONMENTS.includes(name))
        refuse(`there is no environment ${quoted(name)}. ${suggestion(name, TEX_ENVIRONMENTS)}`);
      depth += edge === 'begin' ? 1 : -1;
      const text = /matrix|array|cases/.test(name) ? (edge === 'begin' ? '[' : ']') : '';
      return { text, latex: `\\${edge}{${name}}${columns}` };
    }
    if (command === '\\' && depth === 0 && !tex.includes('\\substack'))
      refuse('\\\\ ends a line only inside an environment, such as aligned.');
    if (token === '&') return { text: ' ', latex: token };
    return command ? commandPart(command) : characterPart(token);
  });
}

const FRACTION = /^\\[dt]?frac$/;

/** The same with braces that suit plain text: a/b for a fraction, and none round a single thing. */
function withPlainBraces(parts: readonly Part[]): Part[] {
  const plain = [...parts];
  const latexAt = (k: number): string => {
    const part = parts[k];
    return part && !('kind' in part) ? part.latex : '';
  };
  const opened: number[] = [];
  const numeratorEnds = new Set<number>();
  parts.forEach((_, k) => {
    if (latexAt(k) === '{') opened.push(k);
    if (latexAt(k) !== '}') return;
    const start = opened.pop() ?? 0;
    const owner = latexAt(start - 1);
    const inner = toText({ kind: 'notation', parts: plain.slice(start + 1, k) });
    const isOperand = /^[_^]$/.test(owner) || FRACTION.test(owner) || numeratorEnds.has(start - 1);
    const isBracketed = isOperand
      ? !/^([\p{L}\d.]+|\([^()]*\))$/u.test(inner)
      : Boolean(TEX_COMMANDS.get(owner.slice(1)));
    if (FRACTION.test(owner)) numeratorEnds.add(k);
    plain[start] = { latex: '{', text: isBracketed ? '(' : '' };
    plain[k] = { latex: '}', text: (isBracketed ? ')' : '') + (numeratorEnds.has(k) ? '/' : '') };
  });
  return plain;
}

export function authorsFormula(given: string): Expression {
  const tex = given
    .normalize()
    .replace(/\s+/g, ' ')
    .replace(/(\\[dt]?frac) ?(\d) ?(\d)/g, '$1{$2}{$3}')
    .trim();
  const parts = partsOf(tex);
  try {
    const latex = parts.map((part) => ('kind' in part ? '\\text{}' : part.latex)).join('');
    katex.renderToString(latex, { strict: 'ignore' });
  } catch (error) {
    if (error instanceof RangeError) refuse('its braces are nested too deeply.');
    if (!(error instanceof katex.ParseError)) throw error;
    refuse(`it is not well formed. ${error.rawMessage}.`);
  }
  return { kind: 'notation', parts: withPlainBraces(parts) };
}
