/** State probabilities and first passages, for a reader. */
import type { Matrix } from '../../algebra/matrix.js';
import * as poly from '../../algebra/polynomial.js';
import { type Time, TIME_VARIABLE } from '../../base/time.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isSemiMarkov, type Model } from '../../model/model.js';
import type { ClosedForm } from '../../transforms/closed-form.js';
import { partialFractions } from '../../transforms/partial-fractions.js';
import { circleOf } from '../../transforms/real-form/periodic.js';
import { times } from '../../transforms/real-form/term.js';
import type { Resolvent } from '../../transforms/resolvent.js';
import { isSteady } from '../../transforms/spectrum.js';
import { type LinearSystem, type Shape } from '../../transforms/system.js';
import {
  determinantOf,
  type Transform,
  transformFrom,
  withoutCommonFactors,
} from '../../transforms/transform.js';
import { Rational } from '../../algebra/rational.js';
import { type Block, paragraph, prose, type Inline } from '../document.js';
import { type Quantity, quantityEquations } from './closed-form.js';
import { determinantSteps, pencilSymbol, tablePairSteps } from './derivation.js';
import { inPartialFractions, overDenominator, transformSymbol } from './partial-fractions.js';
import { resolventDocument } from './resolvent.js';

/** Where the chain starts: in a state, from a distribution, or else in each state in turn. */
export type Start = number | 'distribution' | undefined;

function moment(time: Time): Inline[] {
  return time === 'discrete' ? prose`after $n$ steps` : prose`at time $t$`;
}

function startingFrom<T>({ states }: Model<T>, start: Start): Inline[] | string {
  if (start === undefined) return prose`starting from state $i$`;
  return start === 'distribution'
    ? 'from the initial distribution'
    : `starting from state ${states[start]}`;
}

/** H or π, or the part of it that ends in the state `to`. */
export function probabilities<T>(
  { states }: Model<T>,
  shape: Shape,
  start: Start,
  to?: number,
): Quantity {
  if (start === 'distribution')
    return { shape, whole: ex.symbol('pi'), entry: (_, j) => ex.indexed('pi', states[to ?? j]) };
  if (start === undefined && to === undefined) return { shape, whole: ex.symbol('H') };
  const whole = ex.indexed(
    'H',
    start === undefined ? 'i' : states[start],
    to === undefined ? 'j' : states[to],
  );
  return { shape, whole, entry: (i, j) => ex.indexed('H', states[start ?? i], states[to ?? j]) };
}

/** A quantity with a value for each starting state, such as R or v. */
export function byStart<T>(
  { states }: Model<T>,
  letter: string,
  shape: Shape,
  start: Start,
): Quantity {
  const whole = ex.symbol(letter);
  return {
    shape,
    whole,
    entry: (i) => (start === 'distribution' ? whole : ex.indexed(letter, states[start ?? i])),
  };
}

export function probabilitiesIntroduction<T>(chain: Model<T>, start: Start, to?: number): Block {
  const { time, states, name } = chain;
  const place = to === undefined ? prose`state $j$` : `state ${states[to]}`;
  const sentences = [
    prose`${name ? `${name}: the` : 'The'} probability of being in ${place} ${moment(time)}, ${startingFrom(chain, start)}.`,
    start === undefined && to === undefined
      ? prose` Rows $i$ and columns $j$ follow the states ${listed(states)}.`
      : '',
    isSemiMarkov(chain) ? ' A step is one transition, whatever its duration.' : '',
  ];
  return paragraph(...sentences.flat());
}

export function survivalIntroduction<T>(
  chain: Model<T>,
  start: Start,
  targets: readonly number[],
): Block {
  const goal = listed(
    targets.map((state) => chain.states[state]),
    'or',
  );
  const x = TIME_VARIABLE[chain.time];
  return paragraph(
    ...prose`Let $T$ be the time to first reach state ${goal}, ${startingFrom(chain, start)}. `,
    ...prose`The reliability $R(${x})$ is the probability that $T > ${x}$, and $1 − R(${x})$ is the distribution function of $T$.`,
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

/** The quantity at one time: exact, or in decimals of so many digits. */
export function valueBlocks<T>(
  field: ScalarField<T>,
  quantity: Quantity,
  at: Rational,
  value: Matrix<T | string>,
  digits: number,
): Block[] {
  const entry = (i: number, j: number): Expression => valueExpression(field, value[i][j]);
  const rounded = typeof value[0][0] === 'string';
  return [
    quantityEquations(
      quantity,
      ex.number(at),
      (view) => times(view, entry, ex.ONE),
      rounded ? '≈' : '=',
    ),
    ...(rounded ? [paragraph(`Rounded to ${digits} significant digits.`)] : []),
  ];
}

export function valueExpression<T>(field: ScalarField<T>, value: T | string): Expression {
  return field.isElement(value) ? field.toExpression(value) : ex.decimal(value);
}

/** The transform of a quantity goes by the quantity's own name, as the book has it. */
export function transformBlocks<T>(
  field: ScalarField<T>,
  transform: Transform<T>,
  quantity: Quantity,
  steps: boolean,
): Block[] {
  const notation = { field, time: transform.time };
  const variable = transformSymbol(transform.time);
  const whole = quantityEquations(quantity, variable, overDenominator(notation, transform));
  if (!steps) return [whole];
  const fractions = partialFractions(field, transform);
  return [
    whole,
    paragraph('In partial fractions,'),
    quantityEquations(quantity, variable, inPartialFractions(notation, fractions)),
    ...tablePairSteps(notation, fractions),
  ];
}

/** The working that leads up to a closed form. `stopped` says that the matrix is a first passage's. */
export function transientSteps<T>(
  chain: Model<T>,
  system: LinearSystem<T>,
  resolvent: Resolvent<T>,
  quantity: Quantity,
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
  const part = withoutCommonFactors(field, transform);
  // Parameters leave the order of some factors open, and both fractions should show the same one.
  const factors = determinant.factors.flatMap(({ polynomial }) =>
    part.factors.filter((factor) => poly.equals(field, factor.polynomial, polynomial)),
  );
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
    ...transformBlocks(field, { ...part, factors }, quantity, true),
    conclusion,
  ];
}
