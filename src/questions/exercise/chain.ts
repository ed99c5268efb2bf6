/** An exercise on a chain: of several that have the features, the one with the plainest answers. */
import * as matrix from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { ensure } from '../../base/errors.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import { buildModel } from '../../model/build.js';
import { chainMatrix, type Model, requireNumeric } from '../../model/model.js';
import { periodOf } from '../../solvers/analysis/stationary.js';
import { communicatingClasses } from '../../solvers/classes.js';
import type { Mode } from '../../transforms/closed-form.js';
import { spectrumOf } from '../../transforms/spectrum.js';
import { askQuestions } from '../ask.js';
import { askTransient } from '../transient.js';
import { effortOf } from './effort.js';
import type { Features } from './features.js';
import type { Random } from './random.js';
import { drawWeights, movesKey, rowOf, type Weights } from './weights.js';

export interface DrawnProblem {
  readonly model: Model<Rational>;
  /** The lines of an `ask` block. */
  readonly questions: readonly string[];
}

const DENOMINATORS = [4, 5, 6, 8, 10, 12];
const CANDIDATES = 40;
const MOST_DRAWS = 20_000;
/** What a flaw costs, against the denominators of the answers. */
const FLAW = 25;

/** The states that do not absorb form one class of the right period, and lead to each that does. */
function hasShape(w: Weights, features: Features): boolean {
  const { states, absorbing, period, time, eigenvalues } = features;
  const size = states - absorbing;
  const p = sparse.fromDense(
    RATIONALS,
    matrix.map(w, (weight) => Rational.of(weight)),
  );
  const block = sparse.submatrix(p, [...p.keys()].slice(0, size));
  const isEntered = (j: number): boolean => p.some((row, i) => i !== j && row.columns.includes(j));
  if (!p.every((_, j) => j < size || isEntered(j))) return false;
  if (size === 2 && eigenvalues === 'repeated') return isEntered(1);
  return (
    communicatingClasses(block).length === 1 &&
    (time === 'continuous' || periodOf(block) === period)
  );
}

/** Above period 2 the Perron–Frobenius theorem gives complex eigenvalues. */
function hasSpectrum(model: Model<Rational>, features: Features): boolean {
  const { states, absorbing, period, time, eigenvalues } = features;
  const p = chainMatrix(model);
  const block = sparse.submatrix(p, [...p.keys()].slice(0, states - absorbing));
  const factors = spectrumOf(RATIONALS, time, RATIONALS.characteristicBlocks(block));
  const isComplex = ([c, b, a, more]: readonly Rational[]): boolean =>
    a !== undefined && more === undefined && b.mul(b).compare(a.add(a).mul(c.add(c))) < 0;
  if (eigenvalues === 'repeated') return factors.some(({ multiplicity }) => multiplicity > 1);
  return eigenvalues === 'rational'
    ? factors.every(({ polynomial }) => polynomial.length === 2)
    : period > 2 || factors.some(({ polynomial }) => isComplex(polynomial));
}

/** Those with a number for an answer. They start from state 1. */
function numericalQuestions({ states, absorbing, time }: Features, goal: number): string[] {
  const first = states - absorbing + 1;
  const ends = Array.from({ length: absorbing }, (_, k) => first + k);
  const early = time === 'discrete' ? [`P(X_2 = ${goal} | X_0 = 1)`] : [];
  if (absorbing === 0)
    return [
      ...early,
      'Find the stationary distribution $\\pi$. :: pi',
      `From state 1, how long does it take on average to reach state ${states}? :: E_1[T_${states}]`,
    ];
  const end = `From state 1, what is the chance to end in state ${first}? :: P_1(T_${first} < inf)`;
  return [
    ...early,
    ...(absorbing > 1 ? [end] : []),
    `From state 1, what is the mean time to absorption? :: E_1[T_${absorbing > 1 ? `{${ends.join()}}` : first}]`,
  ];
}

function questionsOf(features: Features, goal: number): string[] {
  const { time, period } = features;
  const [name, entry] =
    time === 'discrete' ? ['P', `p_{1,${goal}}^{(n)}`] : ['A', `p_{1,${goal}}(t)`];
  return [
    ...(period > 1 ? ['What is the period of state 1? :: period[1]'] : []),
    ...numericalQuestions(features, goal),
    `Find the eigenvalues of $${name}$. :: eigenvalues`,
    `Find $${entry}$ in closed form. :: ${entry}`,
  ];
}

function weighed(
  model: Model<Rational>,
  w: Weights,
  features: Features,
): DrawnProblem & { cost: number } {
  const { states, absorbing, period, eigenvalues } = features;
  const modes = askTransient(model, { from: '1' }).data.closedForm?.modes ?? [];
  const shows = (j: number): Mode<Rational>[] =>
    modes.filter(({ numerator }) => numerator.some(([row]) => !row[j].isZero()));
  // The entry that is asked for is one that shows the most of the spectrum.
  const j = [...w.keys()].reduce((best, k) => (shows(k).length >= shows(best).length ? k : best));
  const linear = shows(j).filter(({ polynomial }) => polynomial.length === 2);
  const asked = numericalQuestions(features, j + 1).map((line) => line.replace(/.* :: /, ''));
  const values = askQuestions(model, asked).data.results.map(({ value }) => value);
  const moving = w.slice(0, states - absorbing);
  const degree = shows(j).reduce((sum, { polynomial }) => sum + polynomial.length - 1, 0);
  const exits = moving.map((row) => `${row.slice(moving.length).reduce((a, b) => a + b, 0)}`);
  const shares = [values.find(Array.isArray)].flat().map(String);
  const flaws = [
    moving.length - new Set(moving.map(String)).size,
    period > 1 ? 0 : moving.length + Math.min(absorbing, 1) - degree,
    period > 1 ? 0 : moving.filter((row) => row.filter(Boolean).length === 1).length,
    // The same chance of absorption from everywhere, or the same long-run share for all.
    new Set(absorbing > 0 ? exits : shares).size === 1,
    eigenvalues === 'repeated' && !shows(j).some(({ power }) => power > 0) && 4,
    eigenvalues === 'complex' && linear.length === shows(j).length && 4,
  ];
  const efforts = [...values, linear.map(({ numerator }) => numerator.map(([row]) => row[j]))].map(
    effortOf,
  );
  const cost = [...efforts, ...flaws.map((count) => FLAW * Number(count))].reduce((a, b) => a + b);
  return { model, questions: questionsOf(features, j + 1), cost };
}

export function chainProblem(random: Random, features: Features): DrawnProblem {
  const denominators = DENOMINATORS.filter((d) => d > features.states).slice(0, 3);
  const found: ReturnType<typeof weighed>[] = [];
  for (let draw = 0; draw < MOST_DRAWS && found.length < CANDIDATES; draw++) {
    const w = drawWeights(random, random.pick(denominators), features);
    if (!hasShape(w, features)) continue;
    const rows = w.map((row, i) => rowOf(row, i, features));
    const model = requireNumeric(buildModel({ [movesKey(features)]: rows }), 'An exercise');
    ensure(hasSpectrum(model, features), 'the exercise has the eigenvalues asked for');
    found.push(weighed(model, w, features));
  }
  ensure(found.length > 0, 'an exercise has the shape asked for');
  return found.reduce((best, next) => (next.cost < best.cost ? next : best));
}
