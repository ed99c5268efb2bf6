import type Fraction from 'fraction.js';
import { attempt, HowardError, invalidOption, noMeaning, within } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { DEFAULT_LIMITS, type Limits, raisedLimits } from '../base/limits.js';
import { TIME_VARIABLE, TRANSFORM_VARIABLE } from '../base/time.js';
import { listed, quoted, suggestion } from '../base/words.js';
import type { NumberLike } from '../expression/number.js';
import { canonicalName } from '../expression/parse.js';
import { type Expression, freeSymbols, holdsKind } from '../expression/tree.js';
import { DEFAULT_DIGITS, digitsOption } from '../questions/options.js';
import { TREE, Written } from './display.js';
import { readExpression, toFraction } from './numbers.js';
import { checkOptionNames } from './options.js';
import {
  certifiedDigits,
  rationalValue,
  replaced,
  simplified,
  type Values,
} from '../transforms/substitution.js';

/** A number or a formula for each name, such as `{ n: 3, lambda: '2*mu' }`. */
type Substitution = Readonly<Record<string, NumberLike | Formula>>;

interface EvaluateOptions {
  /** Give a decimal of so many significant digits, even if the value is a fraction. */
  readonly digits?: number;
  /** Multiplies every size limit. */
  readonly raiseLimits?: number;
}

/**
 * An exact expression: an entry of a closed form, or a value that depends on parameters.
 * @example
 * const entry: Formula = transient(example('toymaker-chain')).entries()[0][0];
 * console.log(entry.evaluate({ n: 3 })); // → 89/200
 */
export interface Formula {
  /** Plain text, such as `4/9 + 5/9*(1/10)^n`. Models, claims and `invert` read it back. */
  toString(): string;
  toLatex(): string;
  toSympy(): string;
  /** Plain text with Greek letters spelt out. */
  toJSON(): string;
  /**
   * The formula with these values put in, all at once, and its rational parts worked out.
   * @example
   * const [[up]] = transient(example('repairable')).entries();
   * console.log(up.substitute({ lambda: 1, mu: 4 })); // → 4/5 + 1/5*exp(-5*t)
   */
  substitute(values: Substitution): Formula;
  /**
   * The value, with a number for every name: a `Fraction` if it is rational, and otherwise a decimal
   * of 10 significant digits, all of them right. With `digits` it is always a decimal.
   * @example
   * const [[up]] = transient(example('repairable')).entries();
   * console.log(up.evaluate({ lambda: 1, mu: 4, t: 0 })); // → 1
   * console.log(up.evaluate({ lambda: 1, mu: 4, t: 1 }, { digits: 5 })); // → 0.80135
   */
  evaluate(values: Substitution, options: EvaluateOptions & { readonly digits: number }): string;
  evaluate(values?: Substitution, options?: EvaluateOptions): Fraction | string;
}

const VARIABLES: readonly string[] = [TIME_VARIABLE, TRANSFORM_VARIABLE].flatMap((names) =>
  Object.values(names),
);

class WrittenFormula extends Written implements Formula {
  constructor(
    readonly expression: Expression,
    /** Those of the whole result, so that one set of values suits all of its entries. */
    private readonly parameters: readonly string[],
  ) {
    super();
  }

  [TREE](): Expression {
    return this.expression;
  }

  substitute(given: Substitution): Formula {
    const values = this.read(given, DEFAULT_LIMITS);
    const parts = [this.expression, ...values.values()];
    const names = [...new Set([...this.parameters, ...parts.flatMap(freeSymbols)])];
    const isTouched = freeSymbols(this.expression).some((name) => values.has(name));
    const result =
      isTouched && simplified(replaced(this.expression, values), names, DEFAULT_LIMITS);
    return formulaOf(result || this.expression, names);
  }

  evaluate(values: Substitution, options: EvaluateOptions & { readonly digits: number }): string;
  evaluate(values?: Substitution, options?: EvaluateOptions): Fraction | string;
  evaluate(given: Substitution = {}, options: EvaluateOptions = {}): Fraction | string {
    checkOptionNames('evaluate', options, { digits: true, raiseLimits: true });
    const limits = raisedLimits(options.raiseLimits);
    const constant = replaced(this.expression, this.read(given, limits));
    const missing = freeSymbols(constant);
    if (missing.length > 0)
      noMeaning(`The formula needs a number for ${listed(missing)}. Give one, or use substitute.`);
    if (holdsKind(constant, 'decimal'))
      noMeaning('The formula is rounded already. Evaluate an entry of the closed form instead.');
    if (options.digits !== undefined)
      return certifiedDigits(constant, digitsOption(options.digits, limits), limits);
    const value = attempt(() => rationalValue(constant, limits), ['LIMIT']);
    if (value instanceof HowardError)
      throw new HowardError('LIMIT', say`${value.words} ${option('digits', 10)} gives a decimal.`);
    return value ? toFraction(value) : certifiedDigits(constant, DEFAULT_DIGITS, limits);
  }

  private read(given: Substitution, limits: Limits): Values {
    if (typeof given !== 'object' || given === null)
      invalidOption('Give the values by name, as in { n: 3 }.');
    const own = [...new Set([...this.parameters, ...freeSymbols(this.expression)])];
    const values = new Map<string, Expression>();
    for (const [typed, value] of Object.entries(given)) {
      const name = canonicalName(typed);
      if (!own.includes(name) && !VARIABLES.includes(name)) {
        const cause = `The formula has no name ${quoted(typed)}.`;
        throw new HowardError('UNKNOWN_NAME', `${cause} ${suggestion(name, own)}`);
      }
      if (values.has(name)) invalidOption(`${name} is given two values. Keep one.`);
      values.set(
        name,
        within(`The value of ${name}`, () => readExpression(value, limits, own)),
      );
    }
    return values;
  }
}

export function formulaOf(expression: Expression, parameters: readonly string[]): Formula {
  return new WrittenFormula(expression, parameters);
}
