import type { Matrix } from '../algebra/matrix.js';
import * as matrix from '../algebra/matrix.js';
import * as poly from '../algebra/polynomial.js';
import type { Polynomial } from '../algebra/polynomial.js';
import type { Rational } from '../algebra/rational.js';
import { HowardError, invalidOption, noMeaning, within } from '../base/errors.js';
import { advice, option, say } from '../base/hints.js';
import { suggestion } from '../base/words.js';
import type { NumberLike } from '../expression/number.js';
import { toText } from '../expression/print-text.js';
import type { Extended } from '../expression/scalar-field.js';
import { adjustModel, chainOf, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { chainMatrix, isNumeric, isSemiMarkov, type Model, requireChain } from '../model/model.js';
import { carryingRewards } from '../model/rewards.js';
import { scalarsIn } from '../model/scalars.js';
import type { ModelSpec } from '../model/spec.js';
import { specOf } from '../model/to-spec.js';
import * as report from '../report/results/conversion.js';
import { eigenvalueFactors } from '../solvers/analysis/convergence.js';
import {
  inIndependentLogarithms,
  type Logarithm,
  logarithmOf,
  roundedEntries,
} from '../solvers/conversion/logarithm.js';
import {
  discreteEquivalent,
  jumpChain,
  withExponentialTimes,
} from '../solvers/conversion/steps.js';
import { closedFormOf } from '../transforms/inverse.js';
import { rootEquation } from '../transforms/real-form/root-sum.js';
import { checkClosedFormSize } from '../quantities/values/trajectory.js';
import { findSet } from '../model/names.js';
import { unchosenRewards } from '../model/rewards.js';
import { coarsestPartition, lumpedChain } from '../solvers/conversion/lumped.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import { digitsOption } from './options.js';

const KINDS = ['discrete', 'jump', 'continuous', 'lumped'] as const;

/**
 * The options of `convert`.
 * @example
 * const options: ConvertOptions = { to: 'jump' };
 */
export interface ConvertOptions
  extends ChainOptions, Pick<ModelOverrides, 'discount' | 'discountRate'> {
  /**
   * `discrete`: the equivalent process in steps. `jump`: the chain of the states visited.
   * `continuous`: A = ln P, or with durations the process with exponential holding times.
   * `lumped`: the smallest chain that keeps the labels and the rewards.
   */
  readonly to: (typeof KINDS)[number];
  /** To `discrete`: the time that a step stands for. By default, 1 over the greatest exit rate. */
  readonly step?: NumberLike;
  /** To `lumped`: the sets of states to keep apart, each as one text, in place of the labels and the named rewards. */
  readonly keep?: string | readonly string[];
  /** Significant digits in the decimals of ln P; 10 by default. */
  readonly digits?: number;
}

/**
 * The data of `convert`, with numbers of type `T`.
 * @example
 * const data: ConvertData<Fraction> = convert(example('foreman'), { to: 'discrete' });
 */
export interface ConvertData<T> extends Conditional<T> {
  readonly states: readonly string[];
  /** The converted model, as a model file has it. A logarithm gives none. */
  readonly model?: ModelSpec;
  /** To `discrete`: the steps per unit of time. */
  readonly stepRate?: T;
  /** To `jump`: the mean length of a stay, for each state and each of its actions. */
  readonly holdingTimes?: readonly (readonly Extended<T>[])[];
  /** To `lumped`: the old states that each new one stands for. */
  readonly blocks?: readonly (readonly string[])[];
  /** A = ln P, exactly. */
  readonly logarithm?: Logarithm<T>;
  /** The same in correctly rounded decimals. Absent with parameters, as is `valid`. */
  readonly value?: Matrix<string>;
  /** Whether ln P is a rate matrix: nothing off its diagonal is negative. */
  readonly valid?: boolean;
}

interface Conversion<T> extends Answer<ConvertData<T>> {
  /** The converted model, unless it is a logarithm, whose entries are no fractions. */
  readonly model?: Model<T>;
}

function modelAnswer<T>(
  model: Model<T>,
  data: Omit<ConvertData<T>, 'states'>,
  document: Answer['document'],
): Conversion<T> {
  return {
    field: model.field,
    model,
    data: { states: model.states, ...data, model: specOf(model) },
    document,
  };
}

function toDiscrete<T>(source: Model<T>, step?: NumberLike): Conversion<T> {
  if (source.time === 'discrete' && !isSemiMarkov(source)) {
    noMeaning([
      'The model is in discrete time already.',
      advice` Use ${option('to', 'continuous')} or ${option('to', 'jump')}.`,
    ]);
  }
  const length =
    step === undefined
      ? undefined
      : within(option('step'), () =>
          scalarsIn(source.field, source.limits, source.given).read(step),
        );
  const { model: steps, stepRate } = discreteEquivalent(source, length);
  const model = carryingRewards(source, steps, (other) => discreteEquivalent(other, length).model);
  return modelAnswer(model, { stepRate }, () => report.discreteDocument(source, model, stepRate));
}

function toJump<T>(source: Model<T>): Conversion<T> {
  const { field } = source;
  const { model: jumps, exitRates } = jumpChain(source);
  const model = carryingRewards(source, jumps, (other) => jumpChain(other).model);
  const holdingTimes = matrix.map(exitRates, (rate): Extended<T> =>
    field.isZero(rate) ? 'Infinity' : field.div(field.one, rate),
  );
  return modelAnswer(model, { holdingTimes }, () =>
    report.jumpDocument(source, model, holdingTimes),
  );
}

/** The label `init` is not kept, since the initial distribution is lumped with the chain. */
function toLumped<T>(source: Model<T>, keep: ConvertOptions['keep']): Conversion<T> {
  const chain = requireChain(source);
  const texts =
    keep === undefined
      ? [...chain.labels].flatMap(([label, { length }]) =>
          label !== 'init' && length > 0 ? [label] : [],
        )
      : [keep].flat();
  const sets = texts.map((text) => findSet(chain, text, option('keep')));
  const named = keep === undefined ? unchosenRewards(chain).map(([, structure]) => structure) : [];
  if (sets.length === 0 && named.length === 0 && !chain.hasRewards)
    noMeaning([
      'The model has no labels and no rewards, so all its states would be lumped into one.',
      advice` Name the states to keep apart with ${option('keep')}.`,
    ]);
  const partition = coarsestPartition(
    chain,
    sets.map(({ members }) => members),
    named,
  );
  const model = lumpedChain(chain, partition);
  const blocks = partition.blocks.map((block) => block.map((i) => chain.states[i]));
  return modelAnswer(model, { blocks }, () => report.lumpedDocument(chain, model, blocks, sets));
}

function checkEigenvalues<T>({ field }: Model<T>, factors: readonly Polynomial<T>[]): void {
  const roots = factors
    .filter((f) => poly.degree(f) === 1)
    .map(([c]) => field.toRational(c)?.neg());
  if (roots.some((root) => root?.isZero())) {
    noMeaning(
      'P has the eigenvalue 0, so it has no logarithm: no chain in continuous time has H(1) = P.',
    );
  }
  const negative = roots.find((root) => root?.sign() === -1);
  if (negative) {
    noMeaning(
      `P has the negative eigenvalue ${negative.toString()}, which has no real logarithm. ln P needs every eigenvalue to be a positive fraction.`,
    );
  }
  const higher = factors.find((f) => poly.degree(f) > 1);
  if (!higher) return;
  const written = toText(rootEquation(field, higher));
  const polynomial =
    written.length <= 60 ? written : `a polynomial of degree ${poly.degree(higher)}`;
  throw new HowardError(
    'UNSUPPORTED',
    `ln P is exact only where every eigenvalue is a positive fraction. The roots of ${polynomial} are eigenvalues of P, and are not fractions.`,
  );
}

function exactLogarithm<T>(chain: Model<T>): Logarithm<T> {
  const system = { time: chain.time, matrix: chainMatrix(chain) };
  checkClosedFormSize(chain, system, '');
  return logarithmOf(chain.field, closedFormOf(chain.field, system));
}

function logarithmAnswer<T>(
  chain: Model<T>,
  logarithm: Logarithm<T>,
  verdict?: report.DecimalLogarithm,
): Conversion<T> {
  return {
    field: chain.field,
    data: {
      states: chain.states,
      logarithm,
      value: verdict?.value,
      valid: verdict && !verdict.negative,
    },
    document: () => report.logarithmDocument(chain, logarithm, verdict),
    formula: () => report.logarithmMatrix(chain.field, logarithm),
  };
}

function numericLogarithm(
  chain: Model<Rational>,
  eigenvalues: number,
  digits: number,
): Conversion<Rational> {
  const byEigenvalue = exactLogarithm(chain);
  const independent = inIndependentLogarithms(byEigenvalue);
  const entries = roundedEntries(independent, digits);
  const [negative] = entries.flatMap((row, from) =>
    row.flatMap(({ sign }, to) => (sign < 0 && from !== to ? [{ from, to }] : [])),
  );
  const value = matrix.map(entries, ({ decimal }) => decimal);
  const shorter =
    independent.terms.length <= byEigenvalue.terms.length ? independent : byEigenvalue;
  return logarithmAnswer(chain, shorter, {
    value,
    negative,
    isOnlyLogarithm: eigenvalues === chain.states.length,
  });
}

function toContinuous<T>(source: Model<T>, digits: number): Conversion<T> {
  if (source.time === 'continuous') {
    noMeaning([
      'The model is in continuous time already.',
      advice` Use ${option('to', 'discrete')} or ${option('to', 'jump')}.`,
    ]);
  }
  if (isSemiMarkov(source)) {
    const model = carryingRewards(source, withExponentialTimes(source), withExponentialTimes);
    return modelAnswer(model, {}, () => report.exponentialDocument(model));
  }
  const chain = requireChain(source);
  const factors = eigenvalueFactors(chain);
  checkEigenvalues(chain, factors);
  if (!isNumeric(chain)) return logarithmAnswer(chain, exactLogarithm(chain));
  return numericLogarithm(chain, factors.length + 1, digits) as Conversion<T>;
}

export function askConvert<T>(model: Model<T>, options: ConvertOptions): Conversion<T> {
  const { to, step, keep, policy, discount, discountRate } = options;
  if (!KINDS.includes(to)) {
    invalidOption(say`${option('to')} names no conversion. ${suggestion(String(to), KINDS)}`);
  }
  if (step !== undefined && to !== 'discrete')
    invalidOption(say`${option('step')} goes with ${option('to', 'discrete')}. Leave it out.`);
  if (keep !== undefined && to !== 'lumped')
    invalidOption(say`${option('keep')} goes with ${option('to', 'lumped')}. Leave it out.`);
  const digits = digitsOption(options.digits, model.limits);
  const source =
    policy === undefined
      ? adjustModel(model, { discount, discountRate })
      : chainOf(model, { policy, discount, discountRate });
  if (to !== 'jump' && to !== 'lumped' && isSemiMarkov(source) && source.discount !== undefined) {
    noMeaning(
      'A discount for each transition has no equivalent when durations differ. Leave the discount out.',
    );
  }
  const answer = {
    discrete: () => toDiscrete(source, step),
    jump: () => toJump(source),
    continuous: () => toContinuous(source, digits),
    lumped: () => toLumped(source, keep),
  }[to]();
  return { ...withConditions(answer, source), model: answer.model };
}
