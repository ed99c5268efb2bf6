/** What happens before a chain settles in a recurrent class, and where it ends up. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { isSemiMarkov } from '../../model/model.js';
import type { Analysis } from './analysis.js';
import { totalOf } from './stationary.js';

/**
 * The time until the chain is in a recurrent class, from each state.
 * @example
 * const result = analyze(example('two-classes'), { show: 'absorptionTime' });
 * const part: AbsorptionTime<Fraction> = result.absorptionTime;
 */
export interface AbsorptionTime<T> {
  readonly mean: readonly T[];
  /** Absent with durations, whose means do not fix it. */
  readonly variance?: readonly T[];
}

/** The mean has −Gm = 1. The second moment has −Gs = 2m, or 2m − 1 in steps. */
export function absorptionTime<T>(analysis: Analysis<T>): AbsorptionTime<T> {
  const { chain, field, transient } = analysis;
  analysis.checkMatrix(3, transient, 'the times to absorption');
  const mean = analysis.solveOn(transient, 1, () => field.one).flat();
  if (isSemiMarkov(chain)) return { mean };
  const step = chain.time === 'discrete' ? field.one : field.zero;
  const second = analysis.solveOn(transient, 1, (i) =>
    field.sub(field.add(mean[i], mean[i]), step),
  );
  return { mean, variance: second.map(([s], i) => field.sub(s, field.mul(mean[i], mean[i]))) };
}

/** (−G)⁻¹ on the transient states, with a row for every state: the mean time spent in each. */
export function timesInTransient<T>(analysis: Analysis<T>, what: string): Matrix<T> {
  const { field, transient } = analysis;
  analysis.checkMatrix(transient.length, transient, what);
  return analysis.solveOn(transient, transient.length, (i, k) =>
    i === transient[k] ? field.one : field.zero,
  );
}

/** S = BΠ, where Π has a stationary vector in each row. */
export function limitingMatrix<T>(analysis: Analysis<T>): Matrix<T> {
  const { field, classOf, size } = analysis;
  analysis.checkMatrix(size, [], 'the limiting matrix');
  const weights = [...classOf.keys()].map((j) => analysis.weight(j));
  analysis.checkCopies(size, weights, 'the limiting matrix');
  return analysis
    .absorption()
    .map((chances) =>
      weights.map((weight, j) =>
        classOf[j] < 0 ? weight : field.mul(chances[classOf[j]], weight),
      ),
    );
}

/** The chance to end in each recurrent class, from one system however many classes there are. */
function endingChances<T>(analysis: Analysis<T>, initial: readonly T[]): T[] {
  const { field, classOf, generator, recurrent, transient } = analysis;
  analysis.checkMatrix(1, transient, 'the long-run distribution');
  const times = analysis.solveOn(transient, 1, (i) => initial[i], 'left').flat();
  const arrivals = recurrent.map((states) => states.map((j) => initial[j]));
  for (const i of transient) {
    for (const [j, rate] of sparse.entries(generator[i])) {
      if (classOf[j] >= 0) arrivals[classOf[j]].push(field.mul(times[i], rate));
    }
  }
  return arrivals.map((flows) => totalOf(field, flows));
}

/** initial · S. With one recurrent class the start does not matter, and may be left out. */
export function longRunDistribution<T>(analysis: Analysis<T>, initial?: readonly T[]): T[] {
  const { field, classOf, recurrent } = analysis;
  const chances = initial && recurrent.length > 1 ? endingChances(analysis, initial) : [field.one];
  return [...classOf].map((c, j) =>
    c < 0 || field.isZero(chances[c]) ? field.zero : field.mul(chances[c], analysis.weight(j)),
  );
}

/** Π. */
export function stationaryRows<T>(analysis: Analysis<T>): Matrix<T> {
  const { field, classOf, recurrent, size } = analysis;
  return matrix.build(recurrent.length, size, (c, j) =>
    classOf[j] === c ? analysis.weight(j) : field.zero,
  );
}
