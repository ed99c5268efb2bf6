/** State probabilities and first passages, for a reader. */
import type { Matrix } from '../../algebra/matrix.js';
import * as poly from '../../algebra/polynomial.js';
import { type Time, TIME_VARIABLE } from '../../base/time.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isSemiMarkov, type Model } from '../../model/model.js';
import type { StateSet } from '../../model/state-sets.js';
import type { ClosedForm } from '../../transforms/closed-form.js';
import { partialFractions } from '../../transforms/partial-fractions.js';
import { circleOf } from '../../transforms/real-form/periodic.js';
import { times } from '../../transforms/real-form/term.js';
import type { Resolvent } from '../../transforms/resolvent.js';
import { isSteady } from '../../transforms/spectrum.js';
import { type LinearSystem, type Shape } from '../../transforms/system.js';
import {
  type Determinant,
  determinantOf,
  type Transform,
  transformFrom,
  withoutCommonFactors,
} from '../../transforms/transform.js';
import { Rational } from '../../algebra/rational.js';
import { type Block, paragraph, prose, type Inline } from '../document.js';
import { type Symbols, quantityEquations } from './closed-form.js';
import { determinantSteps, pencilSymbol, tablePairSteps } from './derivation.js';
import { inPartialFractions, overDenominator, transformSymbol } from './partial-fractions.js';
import { resolventDocument } from './resolvent.js';
import { opening, startRemark } from './start.js';

/** Where the chain starts: in each of some states, from a distribution, or else in each state. */
export type StartOption = readonly number[] | 'distribution' | undefined;

/** What each row starts from. */
export function startNames({ states }: Model<unknown>, start: StartOption): readonly string[] {
  return start === 'distribution' ? ['initial'] : (start?.map((i) => states[i]) ?? states);
}

function moment(time: Time): Inline[] {
  return time === 'discrete' ? prose`after $n$ steps` : prose`at time $t$`;
}

function startingFrom<T>(chain: Model<T>, start: StartOption): Inline[] | string {
  if (start === 'distribution') return 'from the initial distribution';
  return start?.length === 1
    ? `starting from state ${startNames(chain, start)[0]}`
    : prose`starting from state $i$`;
}

/** The sentence on the start, if it needs one, after a space. */
export function aboutStart(chain: Model<unknown>, start: StartOption, subject?: string): Inline[] {
  const words = start === 'distribution' ? startRemark(chain, subject) : [];
  return words.length > 0 ? [' ', ...words] : [];
}

/** The state's own name, or else the set as it was given. */
export function endName({ states }: Model<unknown>, { members, shown }: StateSet): Expression {
  return members.length === 1 ? ex.text(states[members[0]]) : shown;
}

/** H or π, or the part of it that ends in the set `to`. */
export function probabilities<T>(
  chain: Model<T>,
  shape: Shape,
  start: StartOption,
  to?: StateSet,
): Symbols {
  const named = (letter: string, ...indices: Expression[]): Expression => ({
    kind: 'indexed',
    base: ex.symbol(letter),
    indices,
  });
  const end = (j: number): Expression => (to ? endName(chain, to) : ex.text(chain.states[j]));
  if (start === 'distribution')
    return { shape, whole: ex.symbol('pi'), entry: (_, j) => named('pi', end(j)) };
  const starts = startNames(chain, start);
  const entry = (i: number, j: number): Expression => named('H', ex.text(starts[i]), end(j));
  if (!start && !to) return { shape, whole: ex.symbol('H'), cell: entry };
  const row = ex.text(start?.length === 1 ? starts[0] : 'i');
  return { shape, whole: named('H', row, to ? end(0) : ex.text('j')), entry };
}

/** A quantity with a value for each starting state, such as R or v. */
export function byStart<T>(
  chain: Model<T>,
  letter: string,
  shape: Shape,
  start: StartOption,
): Symbols {
  const [whole, starts] = [ex.symbol(letter), startNames(chain, start)];
  return {
    shape,
    whole,
    entry: (i) => (start === 'distribution' ? whole : ex.indexed(letter, starts[i])),
  };
}

function anyOf({ states }: Model<unknown>, members: readonly number[]): string {
  const names = members.map((state) => states[state]);
  return names.length > 0 ? `state ${listed(names, 'or')}` : 'a set with no state';
}

export function probabilitiesIntroduction<T>(
  chain: Model<T>,
  start: StartOption,
  to?: StateSet,
): Block {
  const { time, states, cohort } = chain;
  const place = to ? anyOf(chain, to.members) : prose`state $j$`;

  return paragraph(
    cohort && start === 'distribution'
      ? prose`${opening(chain, 'expected head count')} in ${place} ${moment(time)}, in the cohort of ${`${cohort}`}.`
      : prose`${opening(chain, 'probability')} of being in ${place} ${moment(time)}, ${startingFrom(chain, start)}.`,
    aboutStart(chain, start),
    !start && !to ? prose` Rows $i$ and columns $j$ follow the states ${listed(states)}.` : '',
    isSemiMarkov(chain) ? ' A step is one transition, whatever its duration.' : '',
  );
}

export function survivalIntroduction<T>(
  chain: Model<T>,
  start: StartOption,
  targets: readonly number[],
): Block {
  const x = TIME_VARIABLE[chain.time];
  const [span, chance] = isSemiMarkov(chain)
    ? ['number of transitions, whatever their durations,', '']
    : ['time', 'The reliability '];
  return paragraph(
    prose`Let $T$ be the ${span} to first reach ${anyOf(chain, targets)}, ${startingFrom(chain, start)}.`,
    aboutStart(chain, start, 'This'),
    prose` ${chance}$R(${x})$ is the probability that $T > ${x}$, and $1 − R(${x})$ is the distribution function of $T$.`,
  );
}

export function densityIntroduction(time: Time): Block {
  return paragraph(
    ...(time === 'discrete'
      ? prose`The probability that $T = n$ is`
      : prose`The density of $T$, for $t > 0$, is`),
  );
}

/** Whether a mode other than the constant one never dies out. */
export function oscillates<T>(
  field: ScalarField<T>,
  time: Time,
  { modes }: ClosedForm<T>,
): boolean {
  return (
    time === 'discrete' &&
    modes.some(
      ({ polynomial }) =>
        !isSteady(field, time, polynomial) &&
        circleOf(field, polynomial)?.radius.equals(Rational.ONE),
    )
  );
}

/** Names the parts of the whole matrix H = S + T. */
export function limitRemark<T>(field: ScalarField<T>, time: Time, form: ClosedForm<T>): Block {
  const x = TIME_VARIABLE[time];
  if (form.modes.length + form.impulses.length === 1)
    return paragraph(...prose`This is the limiting matrix $S$, for every $${x}$.`);
  return paragraph(
    ...(oscillates(field, time, form)
      ? prose`$H(n) = S + T(n)$, with $S$ the first matrix. The chain is periodic, so $T(n)$ never dies out, and $S$ is only the average of $H(n)$ over time.`
      : prose`$H(${x}) = S + T(${x})$: the first matrix is the limit $S$, and the rest dies out.`),
  );
}

/** The quantity at one time. */
export function valueBlock(
  quantity: Symbols,
  at: Expression,
  value: Matrix<Expression>,
  isRounded: boolean,
): Block {
  const entry = (i: number, j: number): Expression => value[i][j];
  return quantityEquations(
    quantity,
    at,
    (view) => times(view, entry, ex.ONE),
    isRounded ? '≈' : '=',
  );
}

export function roundingRemark(digits: number): Block {
  return paragraph(`Rounded to ${digits} significant digits.`);
}

export function valueExpression<T>(field: ScalarField<T>, value: T | string): Expression {
  return field.isElement(value) ? field.toExpression(value) : ex.decimal(value);
}

/** The transform of a quantity goes by the quantity's own name, as the book has it. */
export function transformBlocks<T>(
  field: ScalarField<T>,
  transform: Transform<T>,
  quantity: Symbols,
  steps: boolean,
): Block[] {
  const notation = { field, time: transform.time };
  const variable = transformSymbol(transform.time);
  const whole = quantityEquations(quantity, variable, overDenominator(notation, transform));
  if (!steps) return [whole];
  const fractions = partialFractions(field, transform);
  const isSplit = fractions.terms.length > 1 || fractions.polynomialPart.length > 0;
  const parts = quantityEquations(quantity, variable, inPartialFractions(notation, fractions));
  return [
    whole,
    ...(isSplit ? [paragraph('In partial fractions,'), parts] : []),
    ...tablePairSteps(notation, fractions),
  ];
}

/** Parameters leave the order of some factors open, so those that remain keep the determinant's. */
export function inLowestTerms<T>(
  field: ScalarField<T>,
  transform: Transform<T>,
  determinant: Determinant<T>,
): Transform<T> {
  const part = withoutCommonFactors(field, transform);
  const factors = determinant.factors.flatMap(({ polynomial }) =>
    part.factors.filter((factor) => poly.equals(field, factor.polynomial, polynomial)),
  );
  return { ...part, factors };
}

/** The working that leads up to a closed form. `stopped` says that the matrix is a first passage's. */
export function transientSteps<T>(
  chain: Model<T>,
  system: LinearSystem<T>,
  resolvent: Resolvent<T>,
  quantity: Symbols,
  stopped: boolean,
): Block[] {
  const { field, time } = chain;
  const transform = transformFrom(field, resolvent);
  const conclusion = paragraph('Transforming back, term by term:');
  if (!system.left && !system.right) {
    const fractions = partialFractions(field, transform);
    return [
      ...resolventDocument(chain, transform, fractions, true),
      ...tablePairSteps(chain, fractions),
      conclusion,
    ];
  }
  const determinant = determinantOf(field, resolvent, system.matrix);
  const pencil = stopped ? pencilSymbol(time, ex.symbol('Q')) : pencilSymbol(time);
  return [
    paragraph(
      stopped
        ? `Let Q be ${time === 'discrete' ? 'P' : 'A'} with zeros in the rows of the target. `
        : '',
      'The transform comes from the inverse of',
    ),
    ...determinantSteps(field, system.matrix, pencil, determinant),
    paragraph(
      stopped
        ? 'Adding up the columns of the inverse outside the target gives'
        : 'The part of the inverse that is needed gives',
    ),
    ...transformBlocks(field, inLowestTerms(field, transform, determinant), quantity, true),
    conclusion,
  ];
}
