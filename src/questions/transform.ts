import { HowardError, noMeaning } from '../base/errors.js';
import { advice, command } from '../base/hints.js';
import { raisedLimits } from '../base/limits.js';
import { type Time, TIME_VARIABLE } from '../base/time.js';
import { parameterField } from '../expression/parameter-field.js';
import { parseExpression } from '../expression/parse.js';
import { toText } from '../expression/print-text.js';
import { RATIONALS, type ScalarField } from '../expression/scalar-field.js';
import { type Expression, freeSymbols } from '../expression/tree.js';
import { inPartialFractions, type Notation } from '../report/results/partial-fractions.js';
import { overDenominator } from '../report/results/partial-fractions.js';
import { type Forms, transformDocument, writtenForms } from '../report/results/transform.js';
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { newRing, normalForm } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { groundAt } from '../algebra/number-field/ground.js';
import type { Sum } from '../transforms/forward/sums.js';
import { inGround, tablePairs, transformRatio } from '../transforms/forward/transform.js';
import { written } from '../transforms/forward/written.js';
import { partialFractions, type PartialFractions } from '../transforms/partial-fractions.js';
import { type Convention, scalarTransform } from '../transforms/transform.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import type { DigitsOptions } from './options.js';

/**
 * The options of `transform`.
 * @example
 * const options: TransformOptions = { convention: 'engineering' };
 */
export interface TransformOptions extends DigitsOptions {
  /** Which z-transform is meant; `book` by default. */
  readonly convention?: Convention;
  /** Multiplies every size limit. */
  readonly raiseLimits?: number;
}

/**
 * Polynomials in z or s; in the engineering convention, in z⁻¹. A coefficient that is not rational is
 * a text such as "-2*cos(1)". The partial fractions, 1 × 1 matrices, are given where none is.
 * @example
 * const data: TransformData<Fraction> = transform('n^2');
 */
export interface TransformData<T> extends Partial<PartialFractions<T>>, Conditional<T> {
  readonly time: Time;
  readonly numerator: readonly (T | string)[];
  readonly denominator: readonly (T | string)[];
}

function timeOf(symbols: readonly string[], convention?: Convention): Time {
  const transformed = symbols.find((name) => name === 'z' || name === 's');
  if (transformed) {
    noMeaning([
      `The formula holds ${transformed}, the variable of a transform. Write it in n or t`,
      advice`, or go back from ${transformed} with ${command('invert')}`,
      '.',
    ]);
  }
  const [inN, inT] = [symbols.includes('n'), symbols.includes('t')];
  if (inN !== inT) return inN ? 'discrete' : 'continuous';
  if (!inN && convention) return 'discrete';
  throw new HowardError(
    'AMBIGUOUS',
    inN
      ? 'The formula holds both n and t. Write it in n for a sequence, or in t for a function of time.'
      : 'The formula holds neither n nor t. Multiply a constant by the unit step u(n) or u(t).',
  );
}

function transformIn(
  ring: Functions,
  notation: Notation<unknown>,
  typed: Expression,
): { data: TransformData<unknown>; forms: Forms } {
  const { field, time } = notation;
  const form = normalForm(ring, typed);
  const ratio = transformRatio(ring, form);
  const [top, bottom] = [ratio.numerator, ratio.denominator].map((p) =>
    p.map((c) => inGround(ring, c)),
  );
  if (![...top, ...bottom].includes(undefined)) {
    const transform = scalarTransform(field, time, top, bottom);
    const fractions = partialFractions(field, transform);
    const only = { row: 0, column: 0 };
    const numerator = transform.numerator.map(([[c]]) => c);
    return {
      data: { time, numerator, denominator: transform.denominator, ...fractions },
      forms: {
        whole: overDenominator(notation, transform)(only),
        parts: inPartialFractions(notation, fractions)(only),
      },
    };
  }
  const write = (p: readonly Sum[]): Expression[] => p.map((c) => written(ring, c));
  const [numerator, denominator] = [write(ratio.numerator), write(ratio.denominator)];
  const pairs = tablePairs(ring, form).map((pair) => ({
    ...pair,
    numerator: write(pair.numerator),
    factor: write(pair.factor),
  }));
  const asText = (c: Expression): string => toText(c, { ascii: true });
  return {
    data: {
      time,
      numerator: numerator.map((c, k) => top[k] ?? asText(c)),
      denominator: denominator.map((c, k) => bottom[k] ?? asText(c)),
    },
    forms: writtenForms(notation, { numerator, denominator }, pairs),
  };
}

export function askTransform(
  formula: string,
  options: TransformOptions = {},
): Answer<TransformData<unknown>> {
  const { convention = 'book' } = options;
  const limits = raisedLimits(options.raiseLimits);
  const typed = parseExpression(formula, { limits });
  const symbols = freeSymbols(typed);
  const time = timeOf(symbols, options.convention);
  const variable = TIME_VARIABLE[time];
  const parameters = symbols.filter((name) => name !== variable);
  const field: ScalarField<unknown> =
    parameters.length === 0 ? RATIONALS : parameterField(parameters, limits);
  const ring = newRing(groundAt(field, limits), time);

  const result = unlessUndecidable(() => transformIn(ring, { field, time, convention }, typed));
  if (result instanceof Undecidable) {
    const growth = time === 'discrete' ? 'a^n' : 'e^(at)';
    noMeaning(
      `No rational transform was found for the formula, because ${result.message}. ` +
        `Give sums and products of powers of ${variable}, ${growth}, cos, sin, cosh and sinh.`,
    );
  }
  if (ring.tower.assumesSigns) {
    throw new HowardError(
      'AMBIGUOUS',
      'The transform depends on the signs of what stands under the roots. Simplify the roots first.',
    );
  }
  return withConditions({
    field,
    data: result.data,
    formula: () => result.forms.whole,
    document: () => transformDocument(time, convention, typed, result.forms),
  });
}
