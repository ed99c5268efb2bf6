/** Probabilities and means: the Markov property, conditioning, and the route that suits each part. */
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { prose } from '../../report/document.js';
import {
  allOf,
  atomsOf,
  compareAfter,
  type Event,
  instantsOf,
  isFixed,
  type PathFunction,
} from '../../solvers/events/event.js';
import { conditionalMeans, type Given, posedMeans } from '../paths/conditioning.js';
import type { Term, Working } from '../term.js';
import { entriesOf, type Numbers, requireNumbers } from '../values/value.js';
import { firstStepWorking } from './first-step.js';
import { Mean } from './mean.js';
import { occupationWorking } from './occupation.js';
import { pathWorking } from './paths.js';
import { meanName, timeName, variableName } from './spelling.js';
import { stretchWorking } from './stretches.js';
import { survivalWorking } from './survival.js';
import {
  ifKnown,
  minus,
  MOST_LISTED,
  over,
  shortForm,
  shortValues,
  stateName,
  times,
  weighted,
} from './written.js';

function byFirstStep(mean: Mean): void {
  const { sheet, chain, f, start } = mean;
  const unknowns = firstStepWorking(sheet, chain, f, start.states);
  if (unknowns && mean.isMixed) mean.totalProbability(unknowns);
}

function meanWorking(mean: Mean): void {
  const { sheet, chain, f } = mean;
  if (f.event === false) return sheet.say('The event is impossible.');
  if (f.event === true && !variableName(chain, f)) return;
  if (instantsOf(f).length === 0) return byFirstStep(mean);
  const routes = [pathWorking, survivalWorking, occupationWorking];
  sheet.once(
    `mean ${toText(mean.subject.whole)} ${mean.start.states}`,
    () => routes.some((route) => route(mean)) || stretchWorking(mean),
    () => sheet.say(prose`${mean.subject.whole} was found above.`),
  );
}

/** A mean from one start, by its name and its value. */
interface Found {
  readonly name: Expression;
  readonly value?: Expression;
  readonly isDefined: boolean;
  /** If the question leaves the start open. */
  readonly start?: Expression;
}

/** Whether the condition speaks only of times after all those of the event. */
function liesAhead({ working, f }: Mean, condition: Event): boolean {
  const [asked, given] = [f, { event: condition }].map((part) => instantsOf(part));
  const isAtTimes = atomsOf(allOf([f.event, condition])).every(({ kind }) => kind === 'in');
  return (
    isAtTimes &&
    asked.length * given.length > 0 &&
    asked.every(isFixed) &&
    asked.every((a) => given.every((b) => compareAfter(a, b, working.after) < 0))
  );
}

function quotientWorking(mean: Mean, condition: Event, found: readonly Found[]): void {
  const { sheet, chain, f } = mean;
  const [above, below] = [
    mean.of({ ...f, event: allOf([f.event, condition]) }),
    mean.of({ event: condition }),
  ];
  const isEvent = !variableName(chain, f);
  const start = mean.rows.length > 1 ? ex.symbol('i') : mean.subscripts[0];
  const [joint, chance, prior] = [above, below, mean].map((part) => meanName(chain, part.f, start));
  const isBayes =
    isEvent && liesAhead(mean, condition) && !mean.expectation().isPossible().includes(false);
  sheet.say(
    isBayes
      ? "The condition lies in the future of the event, so we use Bayes' rule:"
      : isEvent
        ? 'By the definition of conditional probability,'
        : 'A conditional mean is the mean counted only on the condition, over the chance of the condition:',
  );
  const bayes = isBayes
    ? over(times(prior, meanName(chain, below.f, start, f.event)), chance)
    : undefined;
  sheet.show([meanName(chain, f, start, condition), bayes, over(joint, chance)]);
  for (const part of isEvent ? [above, below] : [below, above]) meanWorking(part);
  if (found.length > MOST_LISTED) return;
  const lines = found.flatMap(({ name, value, isDefined }, r) => {
    const quotient = isDefined && ifKnown([above.values()[r], below.values()[r]], over);
    return quotient ? [[name, quotient, value]] : [];
  });
  if (lines.length > 0) sheet.say('Dividing,');
  sheet.show(...lines);
}

/** For each function, its mean from each start. */
export function conditionalValues(
  working: Working,
  given: Given,
  asked: readonly PathFunction<unknown>[],
): Found[][] {
  const { chain, start, condition, functions } = posedMeans(working, given, asked);
  const { subscripts } = new Mean(working, chain, functions[0], start);
  return conditionalMeans(working, given, asked).map((value, k) =>
    entriesOf(value).map(([entry], r) => ({
      name: meanName(chain, functions[k], subscripts[r], condition),
      value: subscripts.length > MOST_LISTED ? undefined : shortForm(working, entry),
      isDefined: entry.kind !== 'undefined',
      start: start.weights ? undefined : subscripts[r],
    })),
  );
}

/** The same, after their working. */
export function conditionalWorking(
  working: Working,
  given: Given,
  asked: readonly PathFunction<unknown>[],
): Found[][] {
  const { sheet } = working;
  const { chain, start, condition, functions, restart } = posedMeans(working, given, asked);
  const means = functions.map((f) => new Mean(working, chain, f, start));
  sheet.once('subscripts', () => {
    if (!means[0].isMixed && !given.start)
      sheet.say(prose`We write $P_i$ and $E_i$ for a start in state $i$.`);
  });
  if (restart)
    sheet.say(
      prose`By the Markov property, the chain starts afresh at time ${timeName(chain, restart)} in state ${stateName(chain, start.states[0])}, whatever came before. So we count time from there.`,
    );
  const rows = conditionalValues(working, given, asked);
  means.forEach((mean, k) => {
    if (condition === true) meanWorking(mean);
    else if (mean.f.event !== true || variableName(chain, mean.f))
      sheet.once(`quotient ${toText(rows[k][0].name)} ${rows[k].length}`, () =>
        quotientWorking(mean, condition, rows[k]),
      );
  });
  return rows;
}

export type PathPolynomial = readonly {
  readonly coefficient: Numbers;
  readonly f: PathFunction<unknown>;
}[];

/** E[Y] from one polynomial; Var, SD or Cov from the product and its factors. */
export function momentWorking(
  working: Working,
  given: Given,
  { shown, entryName }: Pick<Term, 'shown' | 'entryName'>,
  polynomials: readonly PathPolynomial[],
  isRoot = false,
): void {
  const { sheet } = working;
  // The factors come first, since the equations of the product use their means.
  const terms = polynomials.toReversed().flat();
  const rows = conditionalWorking(
    working,
    given,
    terms.map(({ f }) => f),
  );
  const starts = rows[0].map(({ start }) => start);
  const coefficientOf = ({ coefficient }: PathPolynomial[number]): Expression | undefined =>
    entriesOf(coefficient).length === 1
      ? shortForm(working, entriesOf(coefficient)[0][0])
      : undefined;
  const only = terms.length === 1 && coefficientOf(terms[0]);
  if (only && ex.isOne(only)) return;
  const combined = (
    r: number,
    part: (found: Found) => Expression | undefined,
  ): Expression | undefined => {
    const means = polynomials.map((p) =>
      ifKnown(
        p.map((term) =>
          ifKnown([coefficientOf(term), part(rows[terms.indexOf(term)][r])], (c, x) =>
            ex.isOne(x) ? c : weighted(c, x),
          ),
        ),
        (...parts) => ex.sum(parts),
      ),
    );
    return ifKnown(means, (joint, first, second) => {
      if (!first) return joint;
      const spread = minus(
        joint,
        second ? times(first, second) : { kind: 'power', base: first, exponent: ex.number(2) },
      );
      return isRoot ? ex.call('sqrt', spread) : spread;
    });
  };
  const lead = [
    'The mean of a sum is the sum of the means',
    `The variance is the mean of the square, less the square of the mean${isRoot ? ', and the standard deviation is its root' : ''}`,
    'The covariance is the mean of the product, less the product of the means',
  ][polynomials.length - 1];
  const isFinite = ({ isDefined, value }: Found): boolean =>
    isDefined && value?.kind !== 'constant';
  const results =
    starts.length > MOST_LISTED ? [] : shortValues(working, requireNumbers(working.value())).flat();
  const lines = starts.flatMap((state, r) =>
    results.length > 0 && rows.every((found) => isFinite(found[r]))
      ? [
          [
            (state && entryName?.(state)) ?? shown,
            combined(r, ({ name }) => name),
            combined(r, ({ value }) => value),
            results[r],
          ],
        ]
      : [],
  );
  sheet.say(lead, lines.length > 0 ? ':' : '.');
  sheet.show(...lines);
}
