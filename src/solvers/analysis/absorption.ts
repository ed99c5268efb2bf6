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

const TIMES = 'the times to absorption';

/** The column m with −Gm = 1. */
export function meanAbsorptionTime<T>(analysis: Analysis<T>): Matrix<T> {
  return analysis.solveOn(TIMES, analysis.transient, 1, () => analysis.field.one);
}

/** The second moment has −Gs = 2m, or 2m − 1 in steps. Its entries are twice as long as the mean's. */
export function absorptionMoments<T>(analysis: Analysis<T>): AbsorptionTime<T> {
  const { generator, transient } = analysis;
  return analysis.withinLimit(TIMES, sparse.submatrix(generator, transient), 3, () =>
    momentsOf(analysis),
  );
}

function momentsOf<T>(analysis: Analysis<T>): AbsorptionTime<T> {
  const { chain, field, transient } = analysis;
  const mean = meanAbsorptionTime(analysis).flat();
  if (isSemiMarkov(chain)) return { mean };
  const step = chain.time === 'discrete' ? field.one : field.zero;
  const second = analysis.solveOn(TIMES, transient, 1, (i) =>
    field.sub(field.add(mean[i], mean[i]), step),
  );
  return { mean, variance: second.map(([s], i) => field.sub(s, field.mul(mean[i], mean[i]))) };
}

/** (−G)⁻¹ on the transient states, with a row for every state: the mean time spent in each. */
export function timesInTransient<T>(analysis: Analysis<T>, what: string): Matrix<T> {
  const { field, transient } = analysis;
  return analysis.solveOn(what, transient, transient.length, (i, k) =>
    i === transient[k] ? field.one : field.zero,
  );
}

/** S = BΠ, where Π has a stationary vector in each row. */
export function limitingMatrix<T>(analysis: Analysis<T>): Matrix<T> {
  const { field, classOf, size } = analysis;
  analysis.checkMatrix(size, 'the limiting matrix');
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

/** The long-run mean of a value of the states, from each start: S times its column. */
export function longRunMeans<T>(analysis: Analysis<T>, valueOf: (state: number) => T): T[] {
  const { field, classOf, generator, recurrent, transient } = analysis;
  const means = recurrent.map((_, c) => analysis.meanOver(c, valueOf));
  if (means.every((mean) => field.equals(mean, means[0]))) return generator.map(() => means[0]);
  const settled = Array.from(classOf, (c) => means[c] ?? field.zero);
  const passing = analysis.solveOn('the long-run values', transient, 1, (i) =>
    sparse.dot(field, generator[i], settled),
  );
  return passing.map(([mean], i) => (classOf[i] < 0 ? mean : settled[i]));
}

/** The long-run share of time among `members`, from each start. */
export function limitingColumn<T>(analysis: Analysis<T>, members: readonly number[]): Matrix<T> {
  const { zero, one } = analysis.field;
  const inside = new Set(members);
  return matrix.column(longRunMeans(analysis, (j) => (inside.has(j) ? one : zero)));
}

/** The chance to end in each recurrent class, from one system however many classes there are. */
function endingChances<T>(analysis: Analysis<T>, initial: readonly T[]): T[] {
  const { field, classOf, generator, recurrent, transient } = analysis;
  const times = analysis
    .solveOn('the long-run distribution', transient, 1, (i) => initial[i], 'left')
    .flat();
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
