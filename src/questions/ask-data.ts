/** The outcome of a question as plain data. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { TIME_VARIABLE } from '../base/time.js';
import * as ex from '../expression/build.js';
import { toSympy } from '../expression/print-sympy.js';
import { toText } from '../expression/print-text.js';
import type { Extended } from '../expression/scalar-field.js';
import { type Expression, freeSymbols } from '../expression/tree.js';
import { HOLDS_NAMES, WrittenValue } from '../expression/written.js';
import type { Outcome, Piece } from '../quantities/evaluate.js';
import { requireExpression } from '../quantities/present.js';
import { decimalOf, type Entry, settled, toRational } from '../quantities/values/entry.js';
import { entriesOf, type Value } from '../quantities/values/value.js';

/** One value, a vector or a matrix; with a list of times, one of those for each time. */
export type Shaped<Item> = Item | readonly Shaped<Item>[];

/** An entry is null where it is undefined, as from a start that the condition rules out. */
export interface AskResult<T, F = WrittenValue> {
  /** As it was typed. */
  readonly question: string;
  /** As it was read. */
  readonly reading: string;
  /** For a vector, or the rows of a matrix: the state of each. */
  readonly states?: readonly string[];
  /** Where the answer is rational, in numbers or in the parameters; or its names or truth values. */
  readonly value?: Shaped<Extended<T> | string | boolean | null>;
  /** Where no letter is left: correctly rounded. */
  readonly decimal?: Shaped<string | null>;
  /** Where the answer is a function of n, t, z or s, or is not rational in the parameters. */
  readonly formula?: Shaped<F | null>;
  /** The n or t from which `formula` holds, if that is not 0. */
  readonly from?: T;
  /** The same for `sympy.sympify`, with every piece if there are several. */
  readonly sympy?: string;
  /** The conventions and the assumptions that the answer rests on. */
  readonly notes?: readonly string[];
}

/** A vector is one list, whether it stands or lies. */
function shaped<Item>(value: Value, cells: Matrix<Item>): Shaped<Item> {
  if (cells.length > 1 && cells[0].length > 1) return cells;
  const items = cells.flat();
  return items.length === 1 && !value.rows && !value.columns && !value.isUnordered
    ? items[0]
    : items;
}

/** `convert` on each entry of each value, unless it gives nothing for one. */
function everyEntry<Item>(
  values: readonly Value[],
  convert: (entry: Entry) => Item | undefined,
): Shaped<Item | null>[] | undefined {
  let isWhole = true;
  const items = values.map((value) => {
    const cells = matrix.map(value.kind === 'words' ? [] : entriesOf(value), (entry) => {
      const item = !isWhole || entry.kind === 'undefined' ? null : convert(entry);
      isWhole &&= item !== undefined;
      return item ?? null;
    });
    return value.kind === 'words' ? ((isWhole = false), null) : shaped(value, cells);
  });
  return isWhole ? items : undefined;
}

/** The value as one expression, with `undefined` where it has none. */
export function expressionOfPiece({ scope }: Outcome, { value }: Piece): Expression | undefined {
  if (value.kind === 'words') return undefined;
  const rows = matrix.map(entriesOf(value), (entry) =>
    entry.kind === 'undefined' ? ex.decimal('nan') : requireExpression(scope, entry),
  );
  return rows.flat().length === 1 ? rows[0][0] : ex.matrix(rows);
}

function sympyOf(outcome: Outcome): string {
  const x = TIME_VARIABLE[outcome.scope.time];
  const formulas = outcome.pieces.map((piece) =>
    toSympy(expressionOfPiece(outcome, piece) ?? ex.ZERO),
  );
  const cases = outcome.pieces.map(
    ({ to }, k) => `(${formulas[k]}, ${to ? `${x} < ${toSympy(ex.number(to))}` : 'True'})`,
  );
  return formulas.length === 1 ? formulas[0] : `Piecewise(${cases.join(', ')})`;
}

/** Whether its only letter is n or t, and that has dropped out, as from P(X_{n+1} = b | X_n = a). */
function isConstant(outcome: Outcome): boolean {
  const { question, scope, pieces } = outcome;
  const x = TIME_VARIABLE[scope.time];
  if (pieces.length > 1 || [...question.letters].some((letter) => letter !== x)) return false;
  return !freeSymbols(expressionOfPiece(outcome, pieces[0]) ?? ex.ZERO).includes(x);
}

export interface DataOptions {
  readonly states: readonly string[];
  readonly digits: number;
  readonly isDecimal: boolean;
  /** Whether there is an outcome for each of a list of times. */
  readonly isList: boolean;
  /** Whether a letter other than a parameter is left. */
  readonly isFunction: boolean;
}

/** `outcomes` has one for each time, or one alone. */
export function resultOf(outcomes: readonly Outcome[], options: DataOptions): AskResult<unknown> {
  const [first] = outcomes;
  const { scope, question } = first;
  const lasts = outcomes.map(({ pieces }) => pieces[pieces.length - 1]);
  const values = lasts.map(({ value }) => value);
  const listed = <Item>(items: Shaped<Item>[] | undefined): Shaped<Item> | undefined =>
    options.isList ? items : items?.[0];
  const axis = values.map(({ rows, columns }) => rows ?? columns).find(Boolean);
  const heading = {
    question: question.text,
    reading: toText(question.tree, { ascii: true }),
    states: axis?.states.map((i) => options.states[i]),
  };
  if (values.every((value) => value.kind === 'words'))
    return {
      ...heading,
      ...HOLDS_NAMES,
      value: listed(values.map((value) => shaped(value, value.words))),
    };
  const isValue = !options.isFunction || outcomes.every(isConstant);
  const plain = (entry: Entry): Entry => (options.isFunction ? settled(scope, entry) : entry);
  const decimal = isValue
    ? everyEntry(values, (entry) => decimalOf(scope, plain(entry), options.digits))
    : undefined;
  const value =
    !isValue || (decimal && options.isDecimal)
      ? undefined
      : everyEntry(values, (given) => {
          const entry = plain(given);
          return entry.kind === 'exact' ? (toRational(scope, entry) ?? entry.value) : undefined;
        });
  const numbers = value || decimal ? { value: listed(value), decimal: listed(decimal) } : undefined;
  if (numbers && !options.isFunction) return { ...heading, ...numbers };
  return {
    ...heading,
    ...numbers,
    formula: listed(
      everyEntry(values, (entry) => new WrittenValue(requireExpression(scope, entry))),
    ),
    from: lasts[0].from.isZero() ? undefined : lasts[0].from,
    sympy: options.isList ? `[${outcomes.map(sympyOf).join(', ')}]` : sympyOf(first),
  };
}
