/** The standard quantities of a chain, each under the word that asks for it. */
import type { Matrix } from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { noMeaning } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import { counted } from '../../base/words.js';
import type { Extended } from '../../expression/scalar-field.js';
import { chainMatrix, isSemiMarkov } from '../../model/model.js';
import {
  type AbsorptionTime,
  absorptionTime,
  limitingMatrix,
  longRunDistribution,
  timesInTransient,
} from './absorption.js';
import type { Analysis } from './analysis.js';
import { type Convergence, convergenceOf } from './convergence.js';
import * as passage from './passage.js';
import { isReversible, periodOf, totalOf } from './stationary.js';

/**
 * A communicating class.
 * @example
 * const part: ClassData<Fraction> = analyze(example('two-classes')).classes[0];
 */
export interface ClassData<T> {
  readonly states: readonly string[];
  readonly recurrent: boolean;
  /** Of a recurrent class, over its states. Without `show` it is left out where it is costly. */
  readonly stationary?: readonly T[];
  /** Of a recurrent class in discrete time. */
  readonly period?: number;
}

/** Vectors and matrices follow the order of the states. With durations, time is not counted in steps. */
export interface Quantities<T> {
  /** The communicating classes, in the order of their first states. */
  readonly classes: readonly ClassData<T>[];
  readonly transient: readonly string[];
  readonly absorbing: readonly string[];
  /** S: the long-run share of time in j, from i. */
  readonly limiting: Matrix<T>;
  /** The long-run share of time in each state, from the initial distribution. */
  readonly distribution: readonly T[];
  /** The same for each label. */
  readonly longRun: Readonly<Record<string, T>>;
  /** The chance to end in each recurrent class, from each state. */
  readonly absorption: Matrix<T>;
  readonly absorptionTime: AbsorptionTime<T>;
  /** The mean number of visits to j, or time in j, from i. Both run over the transient states. */
  readonly visits: Matrix<T>;
  /** The chance ever to be in j, from i; 1 on the diagonal. With `to`, one column. */
  readonly hitting: Matrix<T>;
  /** The mean time to reach j from i; 0 on the diagonal. With `to`, one column. */
  readonly passage: Matrix<Extended<T>>;
  /** The mean time from one entry into a state to the next. */
  readonly returnTime: readonly Extended<T>[];
  /** D: the sum over n of Pⁿ − S, or the integral of H(t) − S. */
  readonly deviation: Matrix<T>;
  /** Z = D + S. */
  readonly fundamental: Matrix<T>;
  /** Σⱼ πⱼ·passage[i][j], which is the same for every i. */
  readonly kemeny: T;
  /** Whether a distribution that is positive everywhere is in detailed balance. */
  readonly reversible: boolean;
  readonly convergence: Convergence<T>;
}

export type QuantityName = keyof Quantities<unknown>;

interface Request {
  readonly digits: number;
  /** The states that hitting probabilities and passage times are about; else each in turn. */
  readonly targets?: readonly number[];
}

function requireMarkov<T>({ chain }: Analysis<T>, what: string): void {
  if (!isSemiMarkov(chain)) return;
  noMeaning(
    `${what} depends on the whole law of each holding time, and durations are only their means.`,
  );
}

/** The classes, with the stationary vectors that `stationary` gives. */
export function classData<T>(
  analysis: Analysis<T>,
  stationary: (c: number) => readonly T[] | undefined,
): ClassData<T>[] {
  const { chain, classes, classOf } = analysis;
  const p = chain.time === 'discrete' && !isSemiMarkov(chain) ? chainMatrix(chain) : undefined;
  return classes.map(({ states, recurrent }) => {
    const names = states.map((i) => chain.states[i]);
    if (!recurrent) return { states: names, recurrent };
    return {
      states: names,
      recurrent,
      stationary: stationary(classOf[states[0]]),
      period: p && periodOf(p, states[0]),
    };
  });
}

function distribution<T>(analysis: Analysis<T>): T[] {
  const { chain, recurrent } = analysis;
  if (!chain.initial && recurrent.length > 1) {
    noMeaning([
      `The chain has ${recurrent.length} recurrent classes, so the long run depends on the start.`,
      advice` Give one with ${option('initial')}.`,
    ]);
  }
  return longRunDistribution(analysis, chain.initial);
}

function longRun<T>(analysis: Analysis<T>): Record<string, T> {
  const { field, labels } = analysis.chain;
  if (labels.size === 0) {
    noMeaning([
      'The model has no labels. Add some, as in "labels: {up: [1, 2]}"',
      advice`, or ask for ${option('show', 'distribution')}`,
      '.',
    ]);
  }
  const shares = distribution(analysis);
  return Object.fromEntries(
    [...labels].map(([label, states]) => [
      label,
      totalOf(
        field,
        states.map((i) => shares[i]),
      ),
    ]),
  );
}

function kemeny<T>(analysis: Analysis<T>): T {
  if (analysis.classes.length === 1) return passage.kemenyConstant(analysis);
  const classes = counted(analysis.classes.length, 'class', 'classes');
  return noMeaning(
    `Kemeny's constant needs every state to lead to every other, and this chain has ${classes}.`,
  );
}

/** How to work out each quantity, in the order in which they are shown. */
export function quantitiesOf<T>(
  analysis: Analysis<T>,
  { digits, targets }: Request,
): { [Name in QuantityName]: () => Quantities<T>[Name] } {
  const { chain, generator, recurrent, transient } = analysis;
  return {
    classes: () => classData(analysis, (c) => analysis.stationary(c)),
    transient: () => transient.map((i) => chain.states[i]),
    absorbing: () => recurrent.filter(({ length }) => length === 1).map(([i]) => chain.states[i]),
    limiting: () => limitingMatrix(analysis),
    distribution: () => distribution(analysis),
    longRun: () => longRun(analysis),
    absorption: () => analysis.absorption(),
    absorptionTime: () => absorptionTime(analysis),
    visits() {
      const times = timesInTransient(analysis, 'the expected visits');
      return transient.map((i) => times[i]);
    },
    hitting: () =>
      targets ? passage.hittingColumn(analysis, targets) : passage.hittingMatrix(analysis),
    passage: () =>
      targets ? passage.passageColumn(analysis, targets) : passage.passageMatrix(analysis),
    returnTime: () => passage.returnTimes(analysis),
    deviation() {
      requireMarkov(analysis, 'The deviation matrix');
      return passage.deviationMatrix(analysis, false);
    },
    fundamental() {
      requireMarkov(analysis, 'The fundamental matrix');
      return passage.deviationMatrix(analysis, true);
    },
    kemeny: () => kemeny(analysis),
    reversible: () =>
      transient.length === 0 &&
      recurrent.every((states) => isReversible(chain, sparse.submatrix(generator, states))),
    convergence() {
      requireMarkov(analysis, 'The rate of convergence');
      return convergenceOf(chain, digits);
    },
  };
}
