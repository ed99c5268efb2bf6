/** An answer as the library gives it: its data, with methods that write it. */
import Fraction from 'fraction.js';
import { abs } from '../algebra/integer.js';
import { Rational } from '../algebra/rational.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { Answer } from '../questions/answer.js';
import { loadWriter, type WriteOptions } from '../questions/output.js';
import { writeJson } from '../report/write/json.js';
import { writeLatex } from '../report/write/latex.js';
import { writeMarkdown } from '../report/write/markdown.js';
import { writeSympy } from '../report/write/sympy.js';
import { writeText } from '../report/write/text.js';
import { type Formula, formulaOf } from './formula.js';

/** The ways to write a result. Each gives what the command gives in that format. */
interface Printable {
  toString(options?: Pick<WriteOptions, 'steps' | 'width'>): string;
  /** A fragment that needs only amsmath, or with `standalone` a whole document, as a report is. */
  toLatex(options?: Pick<WriteOptions, 'steps' | 'standalone'>): string;
  toMarkdown(options?: Pick<WriteOptions, 'steps'>): string;
  /** A whole page. It loads the typesetter, and so is asynchronous. */
  toHtml(options?: Pick<WriteOptions, 'steps'>): Promise<string>;
  toSympy(): string;
  /** The data with each exact number a string, which is what `JSON.stringify` writes. */
  toJSON(): Record<string, unknown>;
}

export type Result<Data> = Data & Printable;

/** A result that is one function, or a matrix of them. */
export type FormulaResult<Data> = Result<Data> & {
  /** Row by row. A vector of values by starting state is one column, and a scalar is 1 × 1. */
  entries(): Formula[][];
};

/** Sets the parts directly: the constructor would run Euclid's algorithm on them again. */
function toFraction({ num, den }: Rational): Fraction {
  return Object.assign(new Fraction(), { s: num < 0n ? -1n : 1n, n: abs(num), d: den });
}

function published(field: ScalarField<unknown>, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Rational) return toFraction(value);
  if (Array.isArray(value)) return value.map((item) => published(field, item));
  if (field.isElement(value)) return formulaOf(field.toExpression(value));
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, published(field, member)]));
}

function entriesOf(answer: Answer): Formula[][] {
  const e = answer.formula?.();
  const rows = e?.kind === 'matrix' ? e.rows : e ? [[e]] : [];
  return rows.map((row) => row.map(formulaOf));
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
    toJSON: () => JSON.parse(writeJson(field, data)),
    entries: () => entriesOf(answer),
  };
  // On the prototype, the methods stay out of the result's own keys.
  return Object.assign(Object.create(methods), published(field, data));
}
