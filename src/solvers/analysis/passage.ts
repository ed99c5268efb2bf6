/**
 * First passages and the deviation matrix, all from the one inverse W. With m = W·1, the mean time to
 * reach the last state of a recurrent class:
 *
 *     passage     mᵢⱼ = mᵢ − mⱼ + (Wⱼⱼ − Wᵢⱼ)/πⱼ where arrival is sure; the last term only if j recurs
 *     Kemeny      Σⱼ πⱼmᵢⱼ = trace W − πm
 *     deviation   D = (I − S)W(I − S), which has −GD = I − S and SD = 0
 */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import type { Extended } from '../../expression/scalar-field.js';
import { indicator, type Model } from '../../model/model.js';
import { approaches } from '../classes.js';
import { biasOf } from '../long-run.js';
import { stationaryRows, timesInTransient } from './absorption.js';
import type { Analysis } from './analysis.js';
import { totalOf } from './stationary.js';

/** The chance ever to be in j: the time spent in a transient j from i, over that from j itself. */
export function hittingMatrix<T>(analysis: Analysis<T>): Matrix<T> {
  const { field, classOf, size, transient } = analysis;
  analysis.checkMatrix(size, 'the hitting probabilities');
  const times = timesInTransient(analysis, 'the hitting probabilities');
  const place = new Map(transient.map((j, k) => [j, k]));
  const absorption = analysis.absorption();
  return matrix.build(size, size, (i, j) => {
    const k = place.get(j);
    return k === undefined ? absorption[i][classOf[j]] : field.div(times[i][k], times[j][k]);
  });
}

/** W·diag(scales) + UV as one product, so that each entry is reduced once. */
function updated<T>(
  { field }: Analysis<T>,
  w: Matrix<T>,
  scales: readonly T[],
  u: Matrix<T>,
  v: Matrix<T>,
): Matrix<T> {
  const diagonal = matrix.build(w.length, w.length, (i, j) => (i === j ? scales[j] : field.zero));
  return field.multiply(
    w.map((row, i) => [...row, ...u[i]]),
    [...diagonal, ...v],
  );
}

export function passageMatrix<T>(analysis: Analysis<T>): Matrix<Extended<T>> {
  const { field, classOf } = analysis;
  const w = analysis.occupation('the mean first-passage times');
  const m = w.map((row) => totalOf(field, row));
  const scales = m.map((_, j) =>
    classOf[j] < 0 ? field.zero : field.div(field.from(-1), analysis.weight(j)),
  );
  const offsets = m.map((time, j) => field.neg(field.add(time, field.mul(w[j][j], scales[j]))));
  const times = updated(
    analysis,
    w,
    scales,
    m.map((time) => [time, field.one]),
    [m.map(() => field.one), offsets],
  );
  const absorption = analysis.absorption();
  const isSure = (i: number, j: number): boolean =>
    classOf[j] < 0
      ? field.equals(w[i][j], w[j][j])
      : field.equals(absorption[i][classOf[j]], field.one);
  return matrix.map(times, (time, i, j) => (isSure(i, j) ? time : 'Infinity'));
}

/** For an irreducible chain. */
export function kemenyConstant<T>(analysis: Analysis<T>): T {
  const { field } = analysis;
  const w = analysis.occupation("the inverse behind Kemeny's constant");
  const [[mean]] = field.multiply(
    [analysis.stationary(0)],
    w.map((row) => [totalOf(field, row)]),
  );
  return field.sub(
    totalOf(
      field,
      w.map((row, j) => row[j]),
    ),
    mean,
  );
}

/** The name of D or of D + S, which a chain with durations does not have. */
function deviationName(analysis: Analysis<unknown>, withLimit: boolean): string {
  const name = withLimit ? 'fundamental matrix' : 'deviation matrix';
  analysis.requireMarkov(`The ${name}`);
  return `the ${name}`;
}

/** The sum of the columns of a set in D, or in D + S: the bias, and the gain, of earning 1 there. */
export function deviationColumn<T>(
  analysis: Analysis<T>,
  members: readonly number[],
  withLimit: boolean,
): Matrix<T> {
  const { field, generator } = analysis;
  const rewards = indicator(analysis.chain, members);
  const { gain, bias } = analysis.withinLimit(
    deviationName(analysis, withLimit),
    generator,
    2,
    () => biasOf(field, generator, rewards),
  );
  return bias.map((value, i) => [withLimit ? field.add(value, gain[i]) : value]);
}

/** D, or with `withLimit` the fundamental matrix D + S. */
export function deviationMatrix<T>(analysis: Analysis<T>, withLimit: boolean): Matrix<T> {
  const { field } = analysis;
  const w = analysis.occupation(deviationName(analysis, withLimit));
  const [b, pi] = [analysis.absorption(), stationaryRows(analysis)];
  const piW = field.multiply(pi, w);
  // D = W − B(ΠW) + (BΠWB − WB)Π.
  const inner = matrix.sub(field, field.multiply(b, field.multiply(piW, b)), field.multiply(w, b));
  const weights = withLimit ? matrix.add(field, inner, b) : inner;
  const u = b.map((row, i) => [...row.map(field.neg), ...weights[i]]);
  return updated(
    analysis,
    w,
    w.map(() => field.one),
    u,
    [...piW, ...pi],
  );
}

/** How often a state is entered anew while the chain is there. A step that stays counts as an entry. */
export function entryRate<T>({ field, time, actions }: Model<T>, j: number): T {
  const [{ row, duration = field.one }] = actions[j];
  return time === 'discrete'
    ? field.div(field.one, duration)
    : field.neg(sparse.entry(field, row, j));
}

/** The mean time from one entry into a state to the next. */
export function returnTimes<T>(analysis: Analysis<T>): Extended<T>[] {
  const { chain, field } = analysis;
  return chain.actions.map((_, j) => {
    const frequency = field.mul(analysis.weight(j), entryRate(chain, j));
    return field.isZero(frequency) ? 'Infinity' : field.div(field.one, frequency);
  });
}

/** One column: the chance ever to be among the targets. */
export function hittingColumn<T>(analysis: Analysis<T>, targets: readonly number[]): Matrix<T> {
  const { field, generator } = analysis;
  const { sure, unsure } = approaches(analysis.generator, targets);
  const certain = generator.map(() => field.zero);
  for (const i of [...sure, ...targets]) certain[i] = field.one;
  const chances = analysis.solveOn('the hitting probabilities', unsure, 1, (i) =>
    sparse.dot(field, generator[i], certain),
  );
  return matrix.map(chances, (chance, i) => field.add(chance, certain[i]));
}

/** One column: the mean time to get among the targets. */
export function passageColumn<T>(
  analysis: Analysis<T>,
  targets: readonly number[],
): Matrix<Extended<T>> {
  const { sure } = approaches(analysis.generator, targets);
  const finite = new Set([...sure, ...targets]);
  const times = analysis.solveOn('the mean first-passage times', sure, 1, () => analysis.field.one);
  return matrix.map(times, (time, i) => (finite.has(i) ? time : 'Infinity'));
}
