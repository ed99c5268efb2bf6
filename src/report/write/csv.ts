/** A table for a spreadsheet, as RFC 4180 has it. Numbers are decimals, since 1/2 would become a date. */
import { toSignificant } from '../../algebra/decimal.js';
import { abs } from '../../algebra/integer.js';
import { decimalValue } from '../../expression/enclose.js';
import { toText } from '../../expression/print-text.js';
import { type Expression, holdsKind } from '../../expression/tree.js';
import type { Phrase, Table } from '../document.js';
import { inlinesOf, writePhrase } from './phrase.js';

export interface CsvLayout {
  readonly digits: number;
  readonly separator: ',' | '\t';
}

/** A spreadsheet holds an integer below this exactly. */
const WHOLE_BELOW = 10n ** 15n;

/** What a spreadsheet would run as a formula, or turn into a date. A plain number is neither. */
const NOT_TEXT = /^(?!-\d+(?:\.\d+)?$)\s*(?:[-+=@＝＋－＠]|\d+(?:[-/]\d+){1,2}$)/;

function inAscii(e: Expression): string {
  return toText(e, { ascii: true });
}

function numberText(e: Expression, digits: number): string | undefined {
  if (e.kind === 'decimal') return e.text;
  if (e.kind === 'number') {
    const isWhole = e.value.isInteger() && abs(e.value.num) < WHOLE_BELOW;
    return isWhole ? `${e.value}` : toSignificant(e.value, digits);
  }
  if (holdsKind(e, 'symbol', 'text', 'notation', 'decimal', 'matrix', 'rootSum')) return undefined;
  const text = inAscii(e);
  if (/^-?Infinity$/.test(text)) return text;
  return /\b(?:i|Infinity)\b/.test(text) ? undefined : decimalValue(e, digits);
}

function cellText(phrase: Phrase, digits: number): string {
  const [only = '', ...others] = inlinesOf(phrase).filter((part) => part !== '');
  const formula = typeof only !== 'string' && others.length === 0 ? only : undefined;
  const number = formula && numberText(formula, digits);
  if (number !== undefined) return number;
  const text = writePhrase(phrase, String, inAscii);
  if (!NOT_TEXT.test(text)) return text;
  // In brackets a formula keeps its meaning for a program. An apostrophe marks a name as text.
  return formula && formula.kind !== 'text' ? `(${text})` : `'${text}`;
}

function field(text: string): string {
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeCsv({ header, rows }: Table, { digits, separator }: CsvLayout): string {
  const line = (row: readonly Phrase[]): string =>
    header.map((_, j) => field(cellText(row[j] ?? '', digits))).join(separator);
  return `${[header, ...rows].map(line).join('\n')}\n`;
}
