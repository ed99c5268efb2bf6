import { absorption, absorptionTime, visits } from './catalogue/absorption.js';
import {
  absorbing,
  aperiodic,
  classes,
  irreducible,
  period,
  recurrent,
  transient,
} from './catalogue/classes.js';
import { convergence } from './catalogue/convergence.js';
import { actionValues, optimalActions } from './catalogue/decisions.js';
import { derivative } from './catalogue/derivative.js';
import { deviation, fundamental, transientPart } from './catalogue/deviation.js';
import { determinant, eigenvalues, trace } from './catalogue/invariants.js';
import { distribution, limiting, longRun } from './catalogue/long-run.js';
import { lumpability } from './catalogue/lumpability.js';
import { identity, modelMatrix } from './catalogue/model-data.js';
import { mean, variance } from './catalogue/moments.js';
import { optimum } from './catalogue/optimum.js';
import { hitting, kemeny, passage, returnTime } from './catalogue/passage.js';
import { probability } from './catalogue/probability.js';
import { quantile } from './catalogue/quantile.js';
import { extremeTime, hittingTime, stateAtTime, visitCount } from './catalogue/random-variables.js';
import { reliability } from './catalogue/reliability.js';
import { reversible } from './catalogue/reversibility.js';
import { gain, immediateRewards, values } from './catalogue/rewards.js';
import { stateProbabilities } from './catalogue/state-probabilities.js';
import { transitionFunction } from './catalogue/transition-function.js';
import type { Quantity } from './quantity.js';

/** The sections of `analyze` with numbers of type `T`, in their order, under their names. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Quantities` is read off it
export const sectionsOver = <T>() => ({
  /** The communicating classes, in the order of their first states. */
  classes: classes<T>(),
  transient: transient<T>(),
  absorbing: absorbing<T>(),
  /** S: the long-run share of time in j, from i. */
  limiting: limiting<T>(),
  /** The long-run share of time in each state, from the initial distribution. */
  distribution: distribution<T>(),
  /** The same for each label. */
  longRun: longRun<T>(),
  /** The chance to end in each recurrent class, from each state. */
  absorption: absorption<T>(),
  absorptionTime: absorptionTime<T>(),
  /** The mean number of visits to j, or time in j, from i. Both run over the transient states. */
  visits: visits<T>(),
  /** The chance ever to be in j, from i; 1 on the diagonal. With `to`, one column. */
  hitting: hitting<T>(),
  /** The mean time to reach j from i; 0 on the diagonal. With `to`, one column. */
  passage: passage<T>(),
  /** The mean time from one entry into a state to the next. */
  returnTime: returnTime<T>(),
  /** D: the sum over n of Pⁿ − S, or the integral of H(t) − S. */
  deviation: deviation<T>(),
  /** Z = D + S. */
  fundamental: fundamental<T>(),
  /** Σⱼ πⱼ·passage[i][j], which is the same for every i. */
  kemeny: kemeny<T>(),
  /** Whether a distribution that is positive everywhere is in detailed balance. */
  reversible: reversible<T>(),
  convergence: convergence<T>(),
});

type DataOf<Sections> = {
  readonly [Name in keyof Sections]: Sections[Name] extends { compute(...given: never): infer Data }
    ? Data
    : never;
};

/** Vectors and matrices follow the order of the states. With durations, time is not counted in steps. */
export type Quantities<T> = DataOf<ReturnType<typeof sectionsOver<T>>>;

/** Every quantity, in the order of the manual. Those that share a letter are tried in this order. */
export const CATALOGUE: readonly Quantity[] = [
  reliability,
  stateProbabilities,
  probability,
  mean,
  variance,
  transientPart,
  stateAtTime,
  hittingTime,
  visitCount,
  extremeTime,
  transitionFunction,
  values,
  gain,
  optimalActions,
  actionValues,
  modelMatrix,
  identity,
  immediateRewards,
  quantile,
  derivative,
  optimum,
  ...Object.values(sectionsOver()),
  recurrent,
  irreducible,
  period,
  aperiodic,
  lumpability,
  eigenvalues,
  determinant,
  trace,
];
