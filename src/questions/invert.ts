import { HowardError, noMeaning } from '../base/errors.js';
import { advice, command } from '../base/hints.js';
import { type Limits, raisedLimits } from '../base/limits.js';
import { type Time, TRANSFORM_VARIABLE } from '../base/time.js';
import * as ex from '../expression/build.js';
import { parameterField } from '../expression/parameter-field.js';
import { parseExpression } from '../expression/parse.js';
import { RATIONALS, type ScalarField } from '../expression/scalar-field.js';
import { type Expression, freeSymbols } from '../expression/tree.js';
import { equation, paragraph } from '../report/document.js';
import { closedFormBlocks } from '../report/results/closed-form.js';
import { tablePairSteps } from '../report/results/derivation.js';
import {
  conventionNote,
  inPartialFractions,
  overDenominator,
  transformSymbol,
} from '../report/results/partial-fractions.js';
import type { ClosedForm } from '../transforms/closed-form.js';
import { constantField } from '../transforms/constant-field.js';
import { nameConstants } from '../transforms/constant-names.js';
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { newRing } from '../transforms/forward/expand.js';
import { groundAt } from '../algebra/number-field/ground.js';
import { invertTransform } from '../transforms/inverse.js';
import { partialFractions, type PartialFractions } from '../transforms/partial-fractions.js';
import { readTransform } from '../transforms/rational-function.js';
import { entryExpression } from '../transforms/real-form.js';
import type { Convention } from '../transforms/transform.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import { digitsOption } from './options.js';

/**
 * The options of `invert`.
 * @example
 * const options: InvertOptions = { convention: 'engineering' };
 */
export interface InvertOptions {
  /** Which z-transform is meant; `book` by default. */
  readonly convention?: Convention;
  /** Significant digits in a table of roots; 10 by default. */
  readonly digits?: number;
  /** Multiplies every size limit. */
  readonly raiseLimits?: number;
}

/**
 * The partial fractions are 1 × 1 matrices in z or s; in the engineering convention, in z⁻¹.
 * @example
 * const data: InvertData<Fraction> = invert('1/(1 - z)');
 */
export interface InvertData<T> extends PartialFractions<T>, Conditional<T> {
  readonly time: Time;
  readonly closedForm: ClosedForm<T>;
}

function timeOf(symbols: readonly string[]): Time {
  const [inZ, inS] = [symbols.includes('z'), symbols.includes('s')];
  const solved = symbols.find((name) => name === 'n' || name === 't');
  if (solved) {
    noMeaning([
      `The formula holds ${solved}, but a transform is a function of z or s.`,
      advice` ${command('transform')} goes from ${solved} to those.`,
    ]);
  }
  if (inZ !== inS) return inZ ? 'discrete' : 'continuous';
  throw new HowardError(
    'AMBIGUOUS',
    `The formula holds ${inZ ? 'both z and s' : 'neither z nor s'}. Write it in z for a sequence, or in s for a function of time.`,
  );
}

/** The field of the formula's coefficients, and the formula as a rational expression over it. */
function overItsField(
  typed: Expression,
  time: Time,
  limits: Limits,
): { field: ScalarField<unknown>; formula: Expression } {
  const variable = TRANSFORM_VARIABLE[time];
  const letters = freeSymbols(typed).filter((name) => name !== variable);
  const ground: ScalarField<unknown> =
    letters.length === 0 ? RATIONALS : parameterField(letters, limits);
  const ring = newRing(groundAt(ground, limits), time);
  const named = nameConstants(ring, typed, variable);
  const field = named.meanings.size === 0 ? ground : constantField(ring, named, limits);
  return { field, formula: named.formula };
}

function decided<R>(work: () => R): R {
  const result = unlessUndecidable(work);
  if (!(result instanceof Undecidable)) return result;
  throw new HowardError(
    'UNSUPPORTED',
    `The formula cannot be inverted, because ${result.message}. Simplify its constants, or write letters for them.`,
  );
}

function inverted(formula: string, options: InvertOptions): Answer<InvertData<unknown>> {
  const { convention = 'book' } = options;
  const limits = raisedLimits(options.raiseLimits);
  const digits = digitsOption(options.digits, limits);
  const typed = parseExpression(formula, { limits });
  const time = timeOf(freeSymbols(typed));
  const { field, formula: rational } = overItsField(typed, time, limits);

  const transform = readTransform(field, time, rational, convention, limits);
  const fractions = partialFractions(field, transform);
  const closedForm = invertTransform(field, transform);
  const entry = entryExpression(field, time, closedForm, 0, 0);
  const notation = { field, time, convention };
  const only = { row: 0, column: 0 };
  const name = ex.applied(ex.symbol('F'), transformSymbol(time));
  const inverse = ex.symbol('f');
  return withConditions({
    field,
    data: { time, closedForm, ...fractions },
    formula: () => entry,
    document: (steps) => [
      conventionNote(time, convention),
      ...(steps
        ? [
            paragraph('In lowest terms, with its denominator factored, the transform is'),
            equation(name, overDenominator(notation, transform)(only)),
          ]
        : []),
      paragraph('In partial fractions,'),
      equation(name, inPartialFractions(notation, fractions)(only)),
      ...(steps ? tablePairSteps(notation, fractions) : []),
      paragraph('Transforming back, term by term:'),
      ...closedFormBlocks(
        field,
        time,
        closedForm,
        { shape: transform.shape, whole: inverse, entry: () => inverse },
        digits,
      ),
    ],
  });
}

export function askInvert(
  formula: string,
  options: InvertOptions = {},
): Answer<InvertData<unknown>> {
  const answer = decided(() => inverted(formula, options));
  return { ...answer, document: (steps) => decided(() => answer.document(steps)) };
}
