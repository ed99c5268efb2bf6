/**
 * The long run of a large chain, in balls. With πₕ = 1 at a hub h of a recurrent class, the other
 * weights are the times spent on one trip from h, and solve −xG = Gₕ off h.
 */
import { Q } from '../../algebra/field.js';
import { certifiedSolver } from '../../algebra/float/refinement.js';
import { reachable } from '../../algebra/graph.js';
import * as ball from '../../algebra/numeric/ball.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix, SparseRow } from '../../algebra/sparse.js';
import { cached, memoized } from '../../base/cache.js';
import { type Model, rewardRate } from '../../model/model.js';
import type { Analysis } from '../analysis/analysis.js';
import { entryRate } from '../analysis/passage.js';
import { totalOf } from '../analysis/stationary.js';
import { predecessorsOf } from '../classes.js';
import {
  ballOfValue,
  type Certified,
  certifiedMeans,
  FEW_UNKNOWNS,
  hubOf,
  matrixWithout,
  type Means,
  rowWithout,
  totalsOn,
} from './totals.js';

/** Weights on the states of one class, by their places in it. */
type ClassMeans = (weights: SparseRow<Rational>) => Certified<Rational>;

/** From a poor hub the trips are too long for doubles, and a better one is then looked for. */
const SWEEPS = [10, 300];

function stationaryMeans(g: SparseMatrix<Rational>): ClassMeans {
  const trips = memoized(() => {
    let last = -1;
    for (const sweeps of SWEEPS) {
      const hub = hubOf(g, sweeps);
      if (hub === last) break;
      const leaving = sparse.rowToDense(Q, rowWithout(g[hub], (last = hub)), g.length - 1);
      const times = certifiedSolver(matrixWithout(g, hub), 'left')(leaving);
      if (times) return { hub, times };
    }
    return undefined;
  });
  const weighted = (weights: SparseRow<Rational>, bits: number): Ball | undefined => {
    const [found, field] = [trips(), ball.realBalls(bits + 32)];
    const others = found?.times(rowWithout(weights, found.hub), bits + 1);
    return found && others && field.add(others, field.from(sparse.entry(Q, weights, found.hub)));
  };
  const length = memoized((bits: number) =>
    weighted({ columns: [...g.keys()], values: g.map(() => Q.one) }, bits),
  );
  return (weights) => (bits) => {
    const [part, whole] = [weighted(weights, bits), length(bits)];
    return part && whole && ball.realBalls(bits + 32).div(part, whole);
  };
}

const KNOWN = new WeakMap<Analysis<Rational>, ClassMeans[]>();

/** The questions about one chain share the work on its classes. */
function classMeans(analysis: Analysis<Rational>): ClassMeans[] {
  const { field, generator, recurrent } = analysis;
  return cached(KNOWN, analysis, () =>
    recurrent.map((states, c): ClassMeans => {
      if (states.length > FEW_UNKNOWNS) return stationaryMeans(sparse.submatrix(generator, states));
      return ({ columns, values }) =>
        totalOf(
          field,
          columns.map((k, at) => values[at].mul(analysis.stationary(c)[k])),
        );
    }),
  );
}

function isLarge({ recurrent, transient }: Analysis<Rational>): boolean {
  return (
    recurrent.some((states) => states.length > FEW_UNKNOWNS) ||
    (recurrent.length > 1 && transient.length > FEW_UNKNOWNS)
  );
}

/** The means of a value that each class has, and that a transient state gets from where it ends. */
function endingMeans(analysis: Analysis<Rational>, values: readonly Rational[]): Means<Rational> {
  const { generator, classOf, transient } = analysis;
  const backwards = predecessorsOf(generator);
  const known = generator.map((_, i) => values[classOf[i]] ?? Q.zero);
  const earning = reachable(
    backwards,
    [...known.keys()].filter((i) => !known[i].isZero()),
  );
  const open = transient.filter((i) => earning.has(i));
  return certifiedMeans(totalsOn(generator, open, known));
}

export function rewardRates(chain: Model<Rational>): (state: number) => Rational {
  return (i) => rewardRate(chain, chain.actions[i][0]);
}

/** The long-run share of time in a set, from each state. */
export function certifiedShareIn(
  analysis: Analysis<Rational>,
  members: readonly number[],
): Means<Rational> | undefined {
  const inside = new Set(members);
  return certifiedGains(analysis, (i) => (inside.has(i) ? Q.one : Q.zero));
}

/**
 * Averages of the gains of the states, for these reward rates: the weights add up to 1. Where a class's
 * gain is a ball, its middle is used, and an average of those errs by no more than the radii.
 */
export function certifiedGains(
  analysis: Analysis<Rational>,
  rateOf: (state: number) => Rational,
): Means<Rational> | undefined {
  if (!isLarge(analysis)) return undefined;
  const gains = analysis.recurrent.map((states, c) => {
    const rates = states.map(rateOf);
    if (rates.every((rate) => rate.equals(rates[0]))) return rates[0];
    return classMeans(analysis)[c](sparse.rowFromDense(Q, rates));
  });
  const [first] = gains;
  const isFirst = (gain: Certified<Rational>): boolean =>
    gain === first || (gain instanceof Rational && first instanceof Rational && gain.equals(first));
  if (gains.every(isFirst)) return () => first;
  if (gains.every((gain) => gain instanceof Rational)) return endingMeans(analysis, gains);
  const approximately = memoized((bits: number) => {
    const balls = gains.map((gain) => (gain instanceof Rational ? ball.ZERO : gain(bits)));
    if (!balls.every((gain) => gain !== undefined)) return undefined;
    const middles = gains.map((gain, c) =>
      gain instanceof Rational ? gain : ball.midpoint(balls[c]),
    );
    const radii = balls.map(({ rad, exp }) => ball.of(0n, rad, exp));
    return { means: endingMeans(analysis, middles), radii };
  });
  return (weights) => {
    const own = analysis.classOf[weights.columns[0]];
    if (own >= 0 && weights.columns.every((i) => analysis.classOf[i] === own)) return gains[own];
    return (bits) => {
      const [found, field] = [approximately(bits), ball.realBalls(bits + 32)];
      const middle = found && ballOfValue(found.means(weights), bits);
      return middle && found.radii.reduce(field.add, middle);
    };
  };
}

/** initial · S. With one recurrent class the start does not matter, and may be left out. */
export function certifiedShares(
  analysis: Analysis<Rational>,
  initial: readonly Rational[] = [],
): ((state: number) => Certified<Rational>) | undefined {
  if (!isLarge(analysis)) return undefined;
  const { generator, classOf, placeOf, recurrent, transient } = analysis;
  const start = sparse.rowFromDense(Q, initial);
  const ahead = reachable(
    generator.map(({ columns }) => columns),
    start.columns,
  );
  const ends = new Set([...ahead].map((i) => classOf[i]).filter((c) => c >= 0));
  const times = memoized(() => {
    const entering = transient.map((i) => initial[i]);
    return certifiedSolver(sparse.submatrix(generator, transient), 'left')(entering);
  });
  const inflows = memoized(() => {
    const flows = recurrent.map((): [number, Rational][] => []);
    transient.forEach((i, k) => {
      for (const [j, rate] of sparse.entries(generator[i])) flows[classOf[j]]?.push([k, rate]);
    });
    return flows.map((entries) => sparse.rowFromEntries(Q, entries));
  });
  const chance = memoized((c: number, bits: number): Ball | undefined => {
    const field = ball.realBalls(bits + 32);
    const atOnce = totalOf(
      analysis.field,
      recurrent[c].map((i) => initial[i]),
    );
    const later = inflows()[c].columns.length > 0 ? times()?.(inflows()[c], bits) : ball.ZERO;
    return later && field.add(later, field.from(atOnce));
  });
  return (state) => {
    const c = classOf[state];
    if (c < 0 || (recurrent.length > 1 && !ends.has(c))) return Q.zero;
    const weight = classMeans(analysis)[c]({ columns: [placeOf[state]], values: [Q.one] });
    if (ends.size <= 1) return weight;
    return (bits) => {
      const [a, b] = [chance(c, bits), ballOfValue(weight, bits)];
      return a && b && ball.realBalls(bits + 32).mul(a, b);
    };
  };
}

/** Those of `returnTimes`. */
export function certifiedReturnTimes(
  analysis: Analysis<Rational>,
): ((state: number) => Certified) | undefined {
  if (!isLarge(analysis)) return undefined;
  const { chain, classOf, placeOf } = analysis;
  return (state) => {
    const rate = entryRate(chain, state);
    if (classOf[state] < 0 || rate.isZero()) return 'Infinity';
    const means = classMeans(analysis)[classOf[state]];
    const frequency = means({ columns: [placeOf[state]], values: [rate] });
    if (frequency instanceof Rational) return frequency.inverse();
    return (bits) => {
      const [value, field] = [frequency(bits), ball.realBalls(bits + 32)];
      return value && field.div(field.one, value);
    };
  };
}
