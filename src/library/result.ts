/** An answer as the library gives it: its data, with methods that write it. */
import { Rational } from '../algebra/rational.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { WrittenValue } from '../expression/written.js';
import type { Answer } from '../questions/answer.js';
import { loadWriter, type WriteOptions } from '../questions/output.js';
import { writeSpreadsheet } from '../questions/spreadsheet.js';
import { writeJson } from '../report/write/json.js';
import { writeLatex } from '../report/write/latex.js';
import { writeMarkdown } from '../report/write/markdown.js';
import { writeSympy } from '../report/write/sympy.js';
import { writeText } from '../report/write/text.js';
import { displayDocument } from './display.js';
import { type Formula, formulaOf } from './formula.js';
import { toFraction } from './numbers.js';

/** The ways to write a result. Each gives what the command gives in that format. */
interface Printable {
  toString(options?: Pick<WriteOptions, 'steps' | 'width'>): string;
  /** A fragment that needs only amsmath, or with `standalone` a whole document, as a report is. */
  toLatex(options?: Pick<WriteOptions, 'steps' | 'standalone'>): string;
  toMarkdown(options?: Pick<WriteOptions, 'steps'>): string;
  /** A whole page. It loads the typesetter, and so is asynchronous. */
  toHtml(options?: Pick<WriteOptions, 'steps'>): Promise<string>;
  toSympy(): string;
  /** Numbers are decimals, to the option `digits`. It throws if the result is not one table. */
  toCsv(): string;
  /** The data with each exact number a string, which is what `JSON.stringify` writes. */
  toJSON(): Record<string, unknown>;
}

/**
 * The data of an answer, with methods that write it.
 * @example
 * const result: Result<AnalyzeData<Fraction>> = analyze(example('periodic'), { show: 'kemeny' });
 * console.log(JSON.stringify(result)); // → {"states":["1","2"],"kemeny":"1/2"}
 */
export type Result<Data> = Data & Printable;

/**
 * A result that is one function, or a matrix of them.
 * @example
 * const result: FormulaResult<object> = invert('1/(1 - z/2)');
 * console.log(result.entries()[0][0]); // → (1/2)^n
 */
export type FormulaResult<Data> = Result<Data> & {
  /** Row by row. A vector of values by starting state is one column, and a scalar is 1 × 1. */
  entries(): Formula[][];
};

function published(field: ScalarField<unknown>, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Rational) return toFraction(value);
  if (Array.isArray(value)) return value.map((item) => published(field, item));
  if (value instanceof WrittenValue) return formulaOf(value.expression, field.parameters);
  if (field.isElement(value)) return formulaOf(field.toExpression(value), field.parameters);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, published(field, member)]));
}

function entriesOf(answer: Answer): Formula[][] {
  const e = answer.formula?.();
  const rows = e?.kind === 'matrix' ? e.rows : e ? [[e]] : [];
  return rows.map((row) => row.map((entry) => formulaOf(entry, answer.field.parameters)));
}

/** `Data` is the answer's own data type, with Fraction or Formula for its scalars. */
export function resultOf<Data>(answer: Answer, isDocument = false): FormulaResult<Data> {
  const { field, data } = answer;
  const methods: FormulaResult<object> = {
    toString: ({ steps = false, width } = {}) => writeText(answer.document(steps), { width }),
    toLatex: ({ steps = false, standalone = isDocument } = {}) =>
      writeLatex(answer.document(steps), { standalone }),
    toMarkdown: ({ steps = false } = {}) => writeMarkdown(answer.document(steps)),
    toHtml: async (options = {}) => (await loadWriter('html'))(answer, options),
    toSympy: () => writeSympy(field, data, answer.formula?.()),
    toCsv: () => writeSpreadsheet(answer),
    toJSON: () => JSON.parse(writeJson(field, data)),
    entries: () => entriesOf(answer),
  };
  displayDocument(
    methods,
    () => answer.document(false),
    (self) => `\n\nKeys: ${Object.keys(self).join(', ')}`,
  );
  // On the prototype, the methods stay out of the result's own keys.
  return Object.assign(Object.create(methods), published(field, data));
}

/** The result with more methods, which also stay out of its own keys. */
export function withMethods<R extends object, Methods extends object>(
  result: R,
  methods: Methods,
): R & Methods {
  Object.assign(Object.getPrototypeOf(result), methods);
  return result as R & Methods;
}
