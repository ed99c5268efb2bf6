/** LaTeX that needs only amsmath, that KaTeX accepts, and that the parser reads back. */
import * as ex from './build.js';
import { atom, Binding, deltaSides, GREEK_LETTERS, printSigned, splitName } from './print-rules.js';
import type { Printed } from './print-rules.js';
import type { ConstantName, Expression } from './tree.js';

export interface LatexOptions {
  /** Sets a user's words inside a formula; by default in `\text`, with TeX's signs escaped. */
  readonly words?: (text: string) => string;
}

interface Style extends LatexOptions {
  /** In an exponent or an index a fraction is written with a slash. */
  readonly script?: boolean;
}

const CONSTANTS: Record<ConstantName, string> = { pi: '\\pi', e: 'e', i: 'i', infinity: '\\infty' };

/** The Greek letters that TeX has no command for, because they look like these. */
const LOOKALIKES = new Map([...'ΑΒΕΖΗΙΚΜΝΟΡΤΧο'].map((letter, k) => [letter, 'ABEZHIKMNOPTXo'[k]]));

const TEXT_COMMANDS = new Map([
  ['\\', 'backslash'],
  ['^', 'asciicircum'],
  ['~', 'asciitilde'],
  ['<', 'less'],
  ['>', 'greater'],
  ['|', 'bar'],
]);

/** amsmath's matrices stop at this many columns unless the document raises a counter. */
const MATRIX_COLUMNS = 10;

export function toLatex(e: Expression, options: LatexOptions = {}): string {
  return print(e, options).text;
}

/** `e` as a term of a sum or a factor of a product: in brackets if need be. */
export function toLatexOperand(e: Expression, options: LatexOptions): string {
  return at(Binding.quotient, e, options);
}

/** `text` with the characters that mean something to TeX made to stand for themselves. */
export function escapeTexSigns(text: string): string {
  return text.replace(/[#$%&_{}\\^~<>|]/g, (sign) => {
    const command = TEXT_COMMANDS.get(sign);
    return command ? `\\text${command}{}` : `\\${sign}`;
  });
}

/** The Greek letter called `name`, in a formula. */
export function greekLatex(name: string): string | undefined {
  const letter = GREEK_LETTERS.get(name);
  if (letter === undefined) return undefined;
  const lookalike = LOOKALIKES.get(letter);
  return lookalike ? `\\mathrm{${lookalike}}` : `\\${name}`;
}

function isTall(latex: string): boolean {
  return /\\(frac|binom|sum|begin)\b/.test(latex);
}

function bracketed(latex: string): string {
  return isTall(latex) ? `\\left(${latex}\\right)` : `(${latex})`;
}

function at(least: number, e: Expression, style: Style): string {
  const { text, binding } = print(e, style);
  return binding < least ? bracketed(text) : text;
}

function script(e: Expression, style: Style): string {
  return print(e, { ...style, script: true }).text;
}

function words(text: string, style: Style): string {
  if (/^\d{1,9}$/.test(text)) return text;
  return style.words?.(text) ?? `\\text{${escapeTexSigns(text.replace(/\p{Cc}/gu, ' '))}}`;
}

const NOTATION = new Map([
  ...[...GREEK_LETTERS].map(([name, letter]) => [letter, `${greekLatex(name)} `] as const),
  ...Object.entries({ '−': '-', '≤': '\\le ', '≥': '\\ge ' }),
]);

function notation(text: string): string {
  return text.replace(/[^ -~]/g, (sign) => NOTATION.get(sign) ?? sign).trim();
}

function namePart(part: string, style: Style): string {
  if (/^([A-Za-z]|\d+)$/.test(part)) return part;
  return (
    greekLatex(part) ?? (/^[A-Za-z\d]+$/.test(part) ? `\\mathit{${part}}` : words(part, style))
  );
}

function symbol(name: string, style: Style): string {
  const { stem, subscript } = splitName(name);
  return namePart(stem, style) + (subscript && `_{${namePart(subscript, style)}}`);
}

function fraction(top: Expression, bottom: Expression, style: Style): Printed {
  const text = style.script
    ? `${at(Binding.product, top, style)}/${at(Binding.power, bottom, style)}`
    : `\\frac{${print(top, style).text}}{${print(bottom, style).text}}`;
  return { text, binding: Binding.quotient };
}

/** What stands between two factors: a dot where putting them side by side could be misread. */
export function timesSign(left: string, right: string): string {
  const number = /^(\d|\\frac\{\d+\}\{\d+\})/.test(right);
  const mixedNumber = /^\d+$/.test(left) && right.startsWith('\\frac');
  const isRun = left === right || [left, right].every((side) => side.startsWith('\\frac'));
  if (number || mixedNumber || isRun || left.includes('\\times')) return ' \\cdot ';
  return /^\\(mathit|text)/.test(left) || /^\\(mathit|text)/.test(right) ? ' \\, ' : ' ';
}

function product(factors: readonly Expression[], style: Style): Printed {
  const last = factors.length - 1;
  const parts = factors.map((factor, k) => {
    // A sum over roots, or a fraction with a slash, would seem to take in what follows it.
    const open = k < last && (style.script || factor.kind === 'rootSum');
    return at(open ? Binding.product : Binding.quotient, factor, style);
  });
  const text = parts.map((part, k) => (k > 0 ? timesSign(parts[k - 1], part) : '') + part).join('');
  return { text, binding: Binding.product };
}

function power(base: Expression, exponent: Expression, style: Style): Printed {
  // A reader could misread cos(x)² or 2·0.25ⁿ.
  const least = base.kind === 'call' || base.kind === 'decimal' ? Infinity : Binding.atom;
  return {
    text: `${at(least, base, style)}^{${script(exponent, style)}}`,
    binding: Binding.power,
  };
}

function call({ name, args }: Expression & { kind: 'call' }, style: Style): Printed {
  const [first, second] = args;
  switch (name) {
    case 'exp':
      return power(ex.constant('e'), first, style);
    case 'sqrt':
      return atom(`\\sqrt{${print(first, style).text}}`);
    case 'binomial':
      return atom(`\\binom{${print(first, style).text}}{${print(second, style).text}}`);
    case 'factorial':
      return { text: `${at(Binding.atom, first, style)}!`, binding: Binding.power };
    case 'delta': {
      const sides = deltaSides(first).map((side) => script(side, style));
      return atom(`\\delta_{${sides.join(',')}}`);
    }
    default:
      return atom(`\\${name}${bracketed(print(first, style).text)}`);
  }
}

function matrix(rows: readonly (readonly Expression[])[], style: Style): string {
  const lines = rows.map((row) => row.map((entry) => print(entry, style).text).join(' & '));
  const body = lines.join(lines.some(isTall) ? ' \\\\[0.5em] ' : ' \\\\ ');
  const columns = rows[0]?.length ?? 0;
  return columns > MATRIX_COLUMNS
    ? `\\left[\\begin{array}{${'c'.repeat(columns)}} ${body} \\end{array}\\right]`
    : `\\begin{bmatrix} ${body} \\end{bmatrix}`;
}

function decimal(text: string): Printed {
  const [mantissa, exponent] = text.split('e');
  return exponent === undefined
    ? atom(text)
    : { text: `${mantissa} \\times 10^{${exponent}}`, binding: Binding.product };
}

function indexed({ base, indices }: Expression & { kind: 'indexed' }, style: Style): string {
  const head = at(Binding.atom, base, style);
  const index = indices.map((part) => script(part, style)).join(',');
  return `${head.includes('_') ? `(${head})` : head}_{${index}}`;
}

function print(e: Expression, style: Style): Printed {
  const signed = printSigned(e, (term) => at(Binding.quotient, term, style));
  if (signed) return signed;
  switch (e.kind) {
    case 'number':
      return e.value.isInteger()
        ? atom(e.value.toString())
        : fraction(...ex.splitFraction(e), style);
    case 'decimal':
      return decimal(e.text);
    case 'constant':
      return atom(CONSTANTS[e.name]);
    case 'symbol':
      return atom(symbol(e.name, style));
    case 'text':
      return atom(e.isNotation ? notation(e.text) : words(e.text, style));
    case 'notation':
      // Brackets in notation do not grow, so its fractions take a slash.
      return atom(
        e.parts.map((part) => ('kind' in part ? script(part, style) : part.latex)).join(''),
      );
    case 'indexed':
      return atom(indexed(e, style));
    case 'applied': {
      const { text } = print(e.argument, style);
      // A matrix has brackets of its own.
      const argument = e.argument.kind === 'matrix' ? text : bracketed(text);
      return atom(at(Binding.power, e.head, style) + argument);
    }
    case 'product':
      return product(e.factors, style);
    case 'quotient':
      return fraction(e.numerator, e.denominator, style);
    case 'power':
      return power(e.base, e.exponent, style);
    case 'call':
      return call(e, style);
    case 'rootSum': {
      const range = `${symbol(e.variable, style)} \\,:\\, ${script(e.polynomial, style)} = 0`;
      const text = `\\sum_{${range}} ${at(Binding.quotient, e.body, style)}`;
      return { text, binding: Binding.quotient };
    }
    case 'matrix':
      return atom(matrix(e.rows, style));
    default:
      throw new Error(`printSigned takes every ${e.kind}`);
  }
}
