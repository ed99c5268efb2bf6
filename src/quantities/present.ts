/** An outcome for a reader. The layout follows from the kind and the shape of the value. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { cached } from '../base/cache.js';
import { HowardError } from '../base/errors.js';
import { advice, FOR_PROGRAMS, option } from '../base/hints.js';
import { TIME_VARIABLE } from '../base/time.js';
import { listed } from '../base/words.js';
import * as ex from '../expression/build.js';
import { userName } from '../expression/notation.js';
import { toText } from '../expression/print-text.js';
import type { Expression } from '../expression/tree.js';
import {
  type Block,
  type Equation,
  equations,
  type Inline,
  listedPhrases,
  paragraph,
  prose,
  separated,
} from '../report/document.js';
import { closedFormBlocks, type Tabled } from '../report/results/closed-form.js';
import { plainText } from '../report/write/phrase.js';
import { SHOWN_DIGITS } from '../report/write/rounding.js';
import type { Outcome, Piece } from './evaluate.js';
import { FEW_STATES } from './overview.js';
import { FOLLOWED_POLICY } from './remarks.js';
import { decimalOf, type Entry, expressionOf, type Scope, toRational } from './values/entry.js';
import { inUnitFactors, overOneDenominator } from './values/pencil.js';
import { elementsOf, type Entries, type Frame, shapeOf, type Value } from './values/value.js';

export interface Style {
  readonly states: readonly string[];
  /** Of a value that is no fraction. */
  readonly digits: number;
  /** Whether the reader chose the digits, and so wants them for fractions too. */
  readonly hasDigits: boolean;
  /** Give decimals in place of fractions. */
  readonly isDecimal: boolean;
  readonly tabled: Tabled;
}

/** A row of up to so many entries is shown as one vector. */
const SHORT_ROW = 8;
/** The closed form of a number is shown beside its decimal up to this length, on a small model. */
const SHORT_FORM = 72;

/** The name of one entry of the value, which can itself be asked. */
export function entryName(
  { question }: Pick<Outcome, 'question'>,
  states: readonly string[],
  frame: Frame,
  i: number,
  j: number,
): Expression {
  const { tree, terms } = question;
  const indices = [frame.rows?.states[i], frame.columns?.states[j]].flatMap((k) =>
    k === undefined ? [] : userName(states[k]),
  );
  if (indices.length === 0) return tree;
  const own = indices.length === 1 ? terms.get(tree)?.entryName : undefined;
  return own?.(indices[0]) ?? { kind: 'indexed', base: tree, indices };
}

export function requireExpression(scope: Scope, entry: Entry): Expression {
  const e = expressionOf(scope, entry);
  if (e) return e;
  throw new HowardError('UNSUPPORTED', [
    'It has no closed form.',
    advice` Give the letters values with ${option('set')} and ${option('at')}.`,
  ]);
}

/** A decimal, which may be complex. */
export function decimalExpression(decimal: string): Expression {
  const [, re, sign, im] = /^(\S+)(?: ([+-]) (\S+)i)?$/.exec(decimal) ?? [];
  if (/Infinity/.test(re))
    return re === 'Infinity' ? ex.constant('infinity') : ex.negative(ex.constant('infinity'));
  if (!im) return ex.decimal(re);
  const imaginary = ex.product([ex.decimal(im), ex.constant('i')]);
  return ex.sum([
    re === '0' ? ex.ZERO : ex.decimal(re),
    sign === '-' ? ex.negative(imaginary) : imaginary,
  ]);
}

/** An entry as it is shown: its exact form, its decimal, or both. */
export interface Shown {
  readonly form?: Expression;
  readonly decimal?: Expression;
  /** Whether the decimal is the value itself. */
  readonly isFaithful: boolean;
}

function factored(scope: Scope, entry: Entry): Expression | undefined {
  const isElement = entry.kind === 'exact' && scope.field.isElement(entry.value);
  return isElement ? inUnitFactors(scope, entry.value) : undefined;
}

export function shownEntry(scope: Scope, entry: Entry, style: Style): Shown {
  if (entry.kind === 'undefined') return { form: ex.text('undefined'), isFaithful: true };
  const number = toRational(scope, entry);
  const isBeside = number && !style.isDecimal && !style.hasDigits;
  const digits = isBeside ? SHOWN_DIGITS : style.digits;
  const text = decimalOf(scope, entry, digits);
  if (text === undefined || (entry.kind === 'exact' && !number))
    return { form: factored(scope, entry) ?? requireExpression(scope, entry), isFaithful: true };
  const decimal = decimalExpression(text);
  if (number) {
    const isFaithful = text === decimalOf(scope, entry, digits + 1);
    if (number.isInteger() && (isFaithful || !style.isDecimal))
      return { form: ex.number(number), isFaithful: true };
    if (!style.isDecimal) return { form: ex.number(number), decimal, isFaithful };
    // Only a decimal that keeps its value is known to be exact when it is rounded anew.
    return { decimal: ex.decimalFor(isFaithful ? ex.number(number) : undefined, text), isFaithful };
  }
  const isCheap =
    entry.kind === 'formula' &&
    !style.isDecimal &&
    style.states.length <= FEW_STATES &&
    entry.isShort();
  const form = isCheap ? expressionOf(scope, entry) : undefined;
  return {
    form:
      form && toText(form).length <= SHORT_FORM && !/RootSum/.test(toText(form)) ? form : undefined,
    decimal,
    isFaithful: false,
  };
}

function equationOf(name: Expression, { form, decimal, isFaithful }: Shown): Equation {
  const relation = isFaithful ? '=' : '≈';
  if (!form) return { sides: [name, decimal ?? ex.ZERO], relation };
  return { sides: [name, form], decimal: decimal && { relation, expression: decimal } };
}

/** A matrix of them as one. It keeps its exact form if every entry has one. */
function together(cells: Matrix<Shown>, wantsDecimals: boolean): Shown {
  const all = cells.flat();
  const whole = (part: (cell: Shown) => Expression | undefined): Expression | undefined =>
    all.every(part) ? ex.matrix(matrix.map(cells, (cell) => part(cell) ?? ex.ZERO)) : undefined;
  const form = whole((cell) => cell.form);
  const hasDecimals = all.some(({ decimal }) => decimal) && (wantsDecimals || !form);
  const decimal = hasDecimals ? whole((cell) => cell.decimal ?? cell.form) : undefined;
  return { form, decimal, isFaithful: all.every(({ isFaithful }) => isFaithful) };
}

function isListed(value: Value): boolean {
  const { rows, columns } = shapeOf(value);
  return (rows === 1 && value.columns !== undefined) || (columns === 1 && value.rows !== undefined);
}

function orderRemark({ rows, columns }: Frame, states: readonly string[]): Block[] {
  const areCounted = states.every((name, k) => name === `${k + 1}`);
  const [down, across] = [rows, columns].map((axis) =>
    axis && !(areCounted && axis.states.length === states.length)
      ? listed(axis.states.map((i) => states[i]))
      : undefined,
  );
  const follow = (what: string, names?: string): string[] =>
    names ? [`${what} follow the states ${names}.`] : [];
  const sentences =
    !rows || !columns
      ? follow('The entries', down ?? across)
      : rows.states.join() === columns.states.join()
        ? follow('Rows and columns', down)
        : [...follow('Rows', down), ...follow('Columns', across)];
  return sentences.length > 0 ? [paragraph(sentences.join(' '))] : [];
}

function entryBlocks(outcome: Outcome, value: Entries, style: Style): Block[] {
  const { scope, question } = outcome;
  const { rows, columns } = shapeOf(value);
  const elements = rows > 1 && columns > 1 ? elementsOf(scope, value) : undefined;
  const fraction = elements && overOneDenominator(scope, elements);
  if (fraction)
    return [equations([{ sides: [question.tree, fraction] }]), ...orderRemark(value, style.states)];
  const cells = matrix.map(value.entries, (entry) => shownEntry(scope, entry, style));
  if (rows * columns === 1) return [equations([equationOf(question.tree, cells[0][0])])];
  const isShortRow =
    rows === 1 &&
    columns <= SHORT_ROW &&
    value.entries[0].every((entry) => toRational(scope, entry));
  if (!isListed(value) || isShortRow) {
    const isIrrational = value.entries.flat().some(({ kind }) => kind === 'formula');
    const whole = together(cells, rows === 1 || style.hasDigits || isIrrational);
    return [equations([equationOf(question.tree, whole)]), ...orderRemark(value, style.states)];
  }
  const missing = new Map<string, string[]>();
  const lines = matrix.map(value.entries, (entry, i, j) => {
    if (entry.kind !== 'undefined')
      return [equationOf(entryName(outcome, style.states, value, i, j), cells[i][j])];
    const state = style.states[value.rows?.states[i] ?? value.columns?.states[j] ?? 0];
    missing.set(entry.reason, [...(missing.get(entry.reason) ?? []), state]);
    return [];
  });
  return [
    equations(lines.flat(2)),
    ...[...missing].map(([reason, states]) =>
      paragraph(`It is undefined for ${listed(states)}, where ${reason}.`),
    ),
  ];
}

function valueBlocks(outcome: Outcome, { value, from }: Piece, style: Style): Block[] {
  const { scope, question } = outcome;
  const nameAt = (i: number, j: number): Expression =>
    entryName(outcome, style.states, value, i, j);
  if (value.kind === 'entries') return entryBlocks(outcome, value, style);
  if (value.kind === 'words') {
    if (value.isUnordered)
      return [
        equations([{ sides: [question.tree, ex.text(`{${value.words.flat().join(', ')}}`)] }]),
      ];
    const words = matrix.map(value.words, (word) => ex.text(`${word}`));
    const isByEntry = isListed(value) || words.flat().length === 1;
    const sides = isByEntry
      ? matrix.map(words, (word, i, j) => [nameAt(i, j), word]).flat()
      : [[question.tree, ex.matrix(words)]];
    return [equations(sides.map((pair) => ({ sides: pair })))];
  }
  const { shape } = value.trajectory;
  const { modes, impulses } = value.trajectory.closedForm();
  const form = { modes, impulses: impulses.filter(({ at }) => at >= Number(from.num)) };
  const isByEntry = isListed(value) || shape.rows * shape.columns === 1;
  const names = {
    shape,
    whole: question.tree,
    entry: isByEntry ? nameAt : undefined,
    holdsArgument: true,
  };
  return [
    ...closedFormBlocks(scope.field, scope.time, form, names, style.digits, style.tabled),
    ...(isByEntry ? [] : orderRemark(value, style.states)),
  ];
}

export function pieceRange({ time }: Scope, { from, to }: Piece): Inline[] {
  const x = TIME_VARIABLE[time];
  return to ? prose`$${`${from}`} ≤ ${x} < ${`${to}`}$` : prose`$${x} ≥ ${`${from}`}$`;
}

/** What the question asks for, if it is one quantity that can say so. */
export function meaningBlocks({ question: { tree, terms } }: Pick<Outcome, 'question'>): Block[] {
  const meaning = terms.get(tree)?.meaning;
  return meaning ? [paragraph(tree, ' is ', ...[meaning].flat(), '.')] : [];
}

/** What a remark says, if it is about quantities and starts with one, without their names. */
function patternOf(words: readonly Inline[]): string | undefined {
  const isName = (part: Inline): boolean => typeof part !== 'string' && part.kind === 'notation';
  const isPattern =
    words.length > 0 &&
    isName(words[0]) &&
    words.every((part) => isName(part) || typeof part === 'string');
  return isPattern
    ? words.map((part) => (typeof part === 'string' ? part : '_')).join('')
    : undefined;
}

/** A remark that holds for several quantities is made once. */
export function remarkBlocks(remarks: Outcome['remarks']): Block[] {
  const alike = new Map<unknown, (readonly Inline[])[]>();
  for (const words of remarks) cached(alike, patternOf(words) ?? words, () => []).push(words);
  const sentences = [...alike.values()].map(([first, ...others]) => [
    ...first,
    ...(others.length > 0
      ? [' The same goes for ', listedPhrases(others.map(([name]) => name)), '.']
      : []),
  ]);
  return sentences.length > 0 ? [paragraph(separated(sentences, ' '))] : [];
}

/** The outcomes, less each remark that names its own subject and was the last word on that subject. */
export function withoutRepeats(outcomes: readonly Outcome[]): Outcome[] {
  const latest = new Map<string, string>();
  const isNew = (words: readonly Inline[]): boolean => {
    const text = plainText(words, FOR_PROGRAMS);
    const subject = text.startsWith(FOLLOWED_POLICY) ? FOLLOWED_POLICY : patternOf(words) && text;
    if (!subject) return true;
    const isRepeat = latest.get(subject) === text;
    latest.set(subject, text);
    return !isRepeat;
  };
  return outcomes.map((outcome) => ({ ...outcome, remarks: outcome.remarks.filter(isNew) }));
}

/** The value and the remarks on it. */
export function answerBlocks(outcome: Outcome, style: Style): Block[] {
  const { pieces, scope, remarks } = outcome;
  const isWhole = pieces.length === 1 && pieces[0].from.isZero() && !pieces[0].to;
  const isAnyStart = pieces.every(({ isFromEveryStart }) => isFromEveryStart);
  return [
    ...pieces.flatMap((piece) => [
      ...(isWhole ? [] : [paragraph('For ', pieceRange(scope, piece), ':')]),
      ...valueBlocks(outcome, piece, style),
    ]),
    ...remarkBlocks([...(isAnyStart ? [['It does not depend on the start.']] : []), ...remarks]),
  ];
}

export function outcomeBlocks(outcome: Outcome, style: Style): Block[] {
  return [...meaningBlocks(outcome), ...answerBlocks(outcome, style)];
}
