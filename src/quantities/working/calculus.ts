/** Derivatives by the quotient rule, optima by the derivative, and quantiles by the values on either side. */
import { Rational } from '../../algebra/rational.js';
import { distinctBy } from '../../base/cache.js';
import { attempt, HowardError } from '../../base/errors.js';
import * as ex from '../../expression/build.js';
import { decimalValue } from '../../expression/enclose.js';
import { evaluateIn } from '../../expression/evaluate.js';
import { notation, spelling } from '../../expression/notation.js';
import { type Expression, freeSymbols } from '../../expression/tree.js';
import { type Equation, prose } from '../../report/document.js';
import { SHOWN_DIGITS } from '../../report/write/rounding.js';
import {
  FREE,
  type Instant,
  instant,
  type PathFunction,
  type StoppingTime,
} from '../../solvers/events/event.js';
import { replaced } from '../../transforms/substitution.js';
import type { Given } from '../paths/conditioning.js';
import type { Working } from '../term.js';
import { withoutIdleStart } from '../values/arithmetic.js';
import { toRational } from '../values/entry.js';
import { elementsOf, entriesOf, requireNumbers } from '../values/value.js';
import { conditionalValues, conditionalWorking } from './expectation.js';
import { minus, MOST_ROWS, over, times } from './written.js';

type Slope = (element: unknown) => unknown;

/** The entries of a part of the question, if they are a few elements of the field. */
function elementsIn(working: Working, e: Expression): unknown[] | undefined {
  const value = withoutIdleStart(working, requireNumbers(working.evaluate(e)));
  const elements = elementsOf(working, value)?.flat() ?? [];
  return elements.length > 0 && elements.length <= MOST_ROWS ? elements : undefined;
}

/** diff(f, x) in text, and ∂f/∂x in LaTeX. */
export function slopeName(e: Expression, letter: string): Expression {
  const [open, close] = e.kind === 'notation' || e.kind === 'symbol' ? ['\\,', ''] : ['(', ')'];
  const above = spelling('diff(', `\\frac{\\partial${open}`);
  const below = spelling(', ', `${close}}{\\partial `);
  return notation`${above}${e}${below}${ex.symbol(letter)}${spelling(')', '}')}`;
}

export function derivativeWorking(
  working: Working,
  subject: Expression,
  letter: string,
  slope: Slope,
): void {
  const { sheet, field, limits } = working;
  working.workOut(subject, letter === 't');
  const elements = letter === 't' ? undefined : elementsIn(working, subject);
  if (!elements)
    return sheet.say(prose`Differentiate that term by term with respect to ${ex.symbol(letter)}.`);
  const slopeOf = (e: Expression): Expression =>
    field.toExpression(slope(evaluateIn(field, e, (name) => field.parameter(name), limits)));
  let isQuotient = false;
  const lines = elements.map((element) => {
    const e = field.toExpression(element);
    const { negative, magnitude } = ex.splitSign(e);
    const [top, bottom] = ex.splitFraction(magnitude);
    const result = field.toExpression(slope(element));
    const name = elements.length === 1 ? slopeName(subject, letter) : slopeName(e, letter);
    if (!freeSymbols(bottom).includes(letter)) return [name, result];
    isQuotient = true;
    const rule = over(
      minus(times(slopeOf(top), bottom), times(top, slopeOf(bottom))),
      ex.power(bottom, 2),
    );
    return [name, negative ? ex.negative(rule) : rule, result];
  });
  sheet.say(isQuotient ? 'By the quotient rule,' : 'Differentiating,');
  sheet.show(...lines);
}

export function optimumWorking(
  working: Working,
  subject: Expression,
  letter: string,
  slope: Slope,
  ends: readonly (Rational | undefined)[],
): void {
  const { sheet, field } = working;
  derivativeWorking(working, subject, letter, slope);
  const x = ex.symbol(letter);
  const [element, ...others] = elementsIn(working, subject) ?? [];
  const lead = prose`The best value of ${x} is at an end of the range, or where the derivative is 0`;
  if (element === undefined || others.length > 0) return sheet.say(lead, '.');
  const e = field.toExpression(element);
  const [top] = ex.splitFraction(ex.splitSign(field.toExpression(slope(element))).magnitude);
  sheet.say(
    lead,
    freeSymbols(top).includes(letter)
      ? prose`, which is at the roots of ${top}.`
      : ', which it never is.',
  );
  const [[best]] = entriesOf(requireNumbers(working.value()));
  const found =
    best.kind === 'formula'
      ? best.expression()
      : best.kind === 'exact'
        ? field.toExpression(best.value)
        : undefined;
  const points = [
    ...ends.flatMap((end) =>
      end && !toRational(working, best)?.equals(end) ? [ex.number(end)] : [],
    ),
    ...(found ? [found] : []),
  ];
  const lines = points.flatMap((point): Equation[] => {
    const there = replaced(e, new Map([[letter, point]]));
    const value =
      point.kind === 'number' ? rationalValueAt(there, working) : decimalValue(there, SHOWN_DIGITS);
    if (value === undefined) return [];
    const sides = [ex.applied(ex.symbol('f'), point), there];
    return [
      typeof value === 'string'
        ? { sides, decimal: { relation: '≈', expression: ex.decimal(value) } }
        : { sides: [...sides, value] },
    ];
  });
  if (lines.length > 0) sheet.say(prose`With $f$ for ${subject} as a function of ${x}, compare`);
  sheet.show(...lines);
}

/** Nothing at a pole. */
function rationalValueAt(e: Expression, { field, limits }: Working): Expression | undefined {
  const value = attempt(() => evaluateIn(field, e, () => undefined, limits), ['NO_MEANING']);
  return value instanceof HowardError ? undefined : field.toExpression(value);
}

export function quantileWorking(
  working: Working,
  given: Given,
  time: StoppingTime,
  level: Rational,
): void {
  const { sheet } = working;
  const by = (at: Instant): PathFunction<unknown> => ({ event: { kind: 'by', time, at } });
  const p = ex.number(level);
  const entries = entriesOf(requireNumbers(working.value())).flat();
  sheet.say(prose`We seek the least time by which the chance to have arrived is at least ${p}.`);
  if (working.time === 'continuous') {
    conditionalWorking(working.withFreeTime(), given, [by(FREE)]);
    return sheet.say(
      prose`Unless it is that large at time 0, set it equal to ${p} and solve for $t$${entries.some((entry) => entry.kind === 'formula' && !entry.expression()) ? ' numerically, by narrowing an interval whose ends lie on either side' : ''}.`,
    );
  }
  const steps = entries.map((entry) => toRational(working, entry));
  const around = (k?: Rational): Rational[] =>
    k ? [k.sub(Rational.ONE), k].filter((n) => n.sign() >= 0) : [];
  const moments = distinctBy(steps.flatMap(around), String).sort((a, b) => b.compare(a));
  if (moments.length === 0 || entries.length > MOST_ROWS)
    return sheet.say('That chance is found for rising times until it gets there, for each start.');
  // The longest time is worked out, and that working holds the others.
  conditionalWorking(working, given, [by(instant(moments[0]))]);
  const found = moments.map((k) => conditionalValues(working, given, [by(instant(k))])[0]);
  const lines = steps.flatMap((step, r) =>
    around(step).map((k): Equation => {
      const { name, value } = found[moments.findIndex((other) => other.equals(k))][r];
      const relation = step?.equals(k) ? '≥' : '<';
      return value
        ? { sides: [name, value], bound: { relation, expression: p } }
        : { sides: [name, p], relation };
    }),
  );
  sheet.say('The chances on either side are');
  sheet.show(...lines);
}
