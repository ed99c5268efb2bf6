/** The same process in another kind of time, built from its generator rows G and reward rates q. */
import { Q, sumOf } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseRow } from '../../algebra/sparse.js';
import { HowardError } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { quoted } from '../../base/words.js';
import { toText } from '../../expression/print-text.js';
import { type Action, generatorRow, type Model, rewardRate } from '../../model/model.js';

/** An action on the one time axis. */
interface Flow<T> {
  readonly name: string;
  readonly state: number;
  readonly row: SparseRow<T>;
  readonly reward: T;
  /** −gᵢᵢ. */
  readonly exitRate: T;
}

function flowsOf<T>(model: Model<T>): Flow<T>[][] {
  const { field } = model;
  return model.actions.map((actions, state) =>
    actions.map((action) => {
      const row = generatorRow(model, state, action);
      const exitRate = field.neg(sparse.entry(field, row, state));
      return { name: action.name, state, row, reward: rewardRate(model, action), exitRate };
    }),
  );
}

/** The action with the row I + G/rate and the reward q/divisor. */
function stepOf<T>(
  { field }: Model<T>,
  { name, state, row, reward }: Flow<T>,
  rate: T,
  divisor: T,
): Action<T> {
  const scaled = sparse.scaleRow(field, row, field.div(field.one, rate));
  return {
    name,
    row: sparse.addToEntry(field, scaled, state, field.one),
    reward: field.div(reward, divisor),
  };
}

/** The largest exit rate. Rates with parameters cannot be compared, so they are added to it. */
function stepRateOf<T>({ field }: Model<T>, flows: readonly Flow<T>[]): T {
  let largest = Q.zero;
  const symbolic: T[] = [];
  for (const { exitRate } of flows) {
    const number = field.toRational(exitRate);
    if (number && number.compare(largest) > 0) largest = number;
    if (!number && !symbolic.some((rate) => field.equals(rate, exitRate))) symbolic.push(exitRate);
  }
  const rate = sumOf(field, [...symbolic, field.from(largest)]);
  return field.isZero(rate) ? field.one : rate;
}

/** 1/step, if that leaves each state a probability of staying. */
function rateOfStep<T>({ field, states }: Model<T>, flows: readonly Flow<T>[], step: T): T {
  const written = (value: T): string => toText(field.toExpression(value));
  const refusal = (fault: string): HowardError =>
    new HowardError('INVALID_OPTION', say`${option('step')} is ${written(step)}${fault}.`);
  if ((field.toRational(step)?.sign() ?? 1) <= 0) throw refusal('. Give a length of time above 0');
  const leaving = ({ exitRate }: Flow<T>): Rational =>
    field.toRational(field.mul(step, exitRate)) ?? Q.zero;
  const fastest = flows.reduce((a, b) => (leaving(b).compare(leaving(a)) > 0 ? b : a));
  if (leaving(fastest).compare(Q.one) <= 0) return field.div(field.one, step);
  throw refusal(
    `, but state ${quoted(states[fastest.state])} is left at the rate ${written(fastest.exitRate)}, so its probability of staying would be negative. Give a step of at most ${written(field.div(field.one, fastest.exitRate))}`,
  );
}

/**
 * P = I + G/Λ, with β = Λ/(Λ + α) and the rewards q/(Λ + α). Then v = q/(Λ + α) + βPv is αv = q + Gv
 * over Λ + α, so values and optimal policies stay. Without α, the gain per step is the gain over Λ.
 */
export function discreteEquivalent<T>(model: Model<T>, step?: T): { model: Model<T>; stepRate: T } {
  const { field, discountRate } = model;
  const flows = flowsOf(model);
  const stepRate =
    step === undefined ? stepRateOf(model, flows.flat()) : rateOfStep(model, flows.flat(), step);
  const divisor = field.add(stepRate, discountRate ?? field.zero);
  const actions = flows.map((choice) =>
    choice.map((flow) => stepOf(model, flow, stepRate, divisor)),
  );
  const isDiscounted = discountRate !== undefined && !field.isZero(discountRate);
  const discount = isDiscounted ? field.div(stepRate, divisor) : undefined;
  return {
    stepRate,
    model: { ...model, time: 'discrete', actions, discount, discountRate: undefined },
  };
}

/**
 * The states in the order visited: pᵢⱼ = gᵢⱼ/(−gᵢᵢ), with the reward of a whole stay. A state that
 * is never left stays where it is, one unit of time a step.
 */
export function jumpChain<T>(model: Model<T>): { model: Model<T>; exitRates: T[][] } {
  const { field } = model;
  const flows = flowsOf(model);
  const jumpOf = (flow: Flow<T>): Action<T> => {
    const rate = field.isZero(flow.exitRate) ? field.one : flow.exitRate;
    return stepOf(model, flow, rate, rate);
  };
  const actions = flows.map((choice) => choice.map(jumpOf));
  return {
    model: { ...model, time: 'discrete', actions, discount: undefined, discountRate: undefined },
    exitRates: flows.map((choice) => choice.map(({ exitRate }) => exitRate)),
  };
}

/** A semi-Markov process with exponential holding times of the given means. */
export function withExponentialTimes<T>(model: Model<T>): Model<T> {
  const actions = flowsOf(model).map((choice) =>
    choice.map(({ name, row, reward }) => ({ name, row, reward })),
  );
  return { ...model, time: 'continuous', actions, discount: undefined };
}
