/** Whether a model with one free parameter is a Markov model all along a range of it. */
import * as zx from '../../algebra/factor/integer-polynomial.js';
import type { IntegerPolynomial } from '../../algebra/factor/integer-polynomial.js';
import {
  coefficientsIn,
  evaluate,
  type Multivariate,
} from '../../algebra/multivariate/polynomial.js';
import { gcdOverRationals } from '../../algebra/factor/gcd.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { Rational } from '../../algebra/rational.js';
import { RealRoot, signAt } from '../../algebra/real-roots.js';
import {
  nextSignChange,
  realRoots,
  type Screened,
  screened,
  signsJustAbove,
} from '../../algebra/real-signs.js';
import * as sparse from '../../algebra/sparse.js';
import { invalidOption } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { quoted } from '../../base/words.js';
import type { ParametricValue } from '../../expression/parameter-field.js';
import { toText } from '../../expression/print-text.js';
import type { Model } from '../../model/model.js';
import type { HasSign, Setting } from './criterion.js';
import type { Range } from './regions.js';

/** The product of the factors of `value` whose exponents are `wanted`, each taken once. */
function productOf(
  { rest, powers }: ParametricValue,
  wanted: (exponent: number) => boolean,
): IntegerPolynomial {
  const inOneVariable = (p: Multivariate): bigint[] =>
    coefficientsIn(p, 0).map((c) => evaluate(c, []));
  const bases = [...powers]
    .filter(([, exponent]) => wanted(exponent))
    .map(([base]) => base.polynomial);
  return [wanted(1) ? rest : 1n, ...bases]
    .map(inOneVariable)
    .reduce<IntegerPolynomial>(zx.mul, [1n]);
}

/** A polynomial with the sign of `value`, except at isolated points. */
export function signPolynomial(value: ParametricValue): Screened {
  const sign = zx.trim([BigInt(value.scale.sign())]);
  return screened(
    zx.mul(
      sign,
      productOf(value, (exponent) => exponent % 2 !== 0),
    ),
  );
}

/** A number of the model, and what it must be. */
interface ModelEntry {
  readonly value: ParametricValue;
  readonly name: () => string;
  /** A transition must not be negative, and where it vanishes the classes may change. */
  readonly kind: 'reward' | 'transition' | 'nonNegative' | 'positive';
}

function* modelEntries({ model, horizon }: Setting<ParametricValue>): Generator<ModelEntry> {
  const { field, states, time, discount, discountRate } = model;
  for (const [state, choice] of model.actions.entries()) {
    for (const { name, row, reward, duration } of choice) {
      const action = (): string =>
        `state ${quoted(states[state])}${choice.length > 1 ? `, action ${quoted(name)},` : ''}`;
      for (const [j, value] of sparse.entries(row)) {
        if (time === 'continuous' && j === state) continue;
        const name = (): string => `the transition from ${action()} to ${quoted(states[j])}`;
        yield { value, kind: 'transition', name };
      }
      yield { value: reward, kind: 'reward', name: () => `the reward of ${action()}` };
      if (duration)
        yield { value: duration, kind: 'positive', name: () => `the duration of ${action()}` };
    }
  }
  if (discountRate)
    yield { value: discountRate, kind: 'positive', name: () => 'the discount rate' };
  if (discount) {
    yield { value: discount, kind: 'nonNegative', name: () => 'the discount' };
    yield {
      value: field.sub(field.one, discount),
      kind: horizon === undefined ? 'positive' : 'nonNegative',
      name: () => '1 minus the discount',
    };
  }
  for (const [state, value] of (horizon === undefined ? [] : (model.terminal ?? [])).entries())
    yield {
      value,
      kind: 'reward',
      name: () => `the terminal value of state ${quoted(states[state])}`,
    };
}

function rootsAtEnds(f: IntegerPolynomial, { from, to }: Range): RealRoot[] {
  return (to ? [from, to] : [from]).filter((end) => signAt(f, end) === 0).map(RealRoot.of);
}

/** Where a value that must not be negative first is, if anywhere. */
function firstNegative(value: ParametricValue, range: Range): RealRoot | undefined {
  const [start, f] = [RealRoot.of(range.from), signPolynomial(value)];
  return signsJustAbove(start)(f) < 0 ? start : nextSignChange([f], start, range.to);
}

/** Whether a value has a sign anywhere inside the range. */
export function signsAlong(
  { field }: Model<ParametricValue>,
  range: Range,
): HasSign<ParametricValue> {
  return (value, sign) => firstNegative(sign > 0 ? field.neg(value) : value, range) !== undefined;
}

/** Where all the rewards before the target are 0, so that never arriving scores plus infinity. */
function commonZeros({ model, target }: Setting<ParametricValue>, range: Range): RealRoot[] {
  const arrived = new Set(target);
  const common = model.actions
    .flatMap((choice, state) => (arrived.has(state) ? [] : choice))
    .filter(({ reward }) => !model.field.isZero(reward))
    .map(({ reward }) => productOf(reward, (exponent) => exponent > 0).map((c) => Rational.of(c)))
    .reduce<Polynomial<Rational>>(gcdOverRationals, []);
  const f = zx.fromRational(common);
  return [...rootsAtEnds(f, range), ...realRoots(f, range.from, range.to)];
}

function distinct(points: RealRoot[]): RealRoot[] {
  points.sort((a, b) => a.compare(b));
  return points.filter((point, k) => k === 0 || point.compare(points[k - 1]) !== 0);
}

/**
 * Refuses a range on part of which the model is not valid. Otherwise gives the points, rising, at
 * which what holds nearby need not hold: the ends at which the model breaks down and, without a
 * discount or a horizon, the points where a transition vanishes.
 */
export function exceptionalPoints(setting: Setting<ParametricValue>, range: Range): RealRoot[] {
  const { field, discount, discountRate } = setting.model;
  const isContinuous = (discount ?? discountRate ?? setting.horizon) !== undefined;
  const points = setting.never === '-Infinity' ? commonZeros(setting, range) : [];
  for (const { value, name, kind } of modelEntries(setting)) {
    if (field.toRational(value)) continue;
    const refuseAt = (point: RealRoot | undefined, fault: string): void => {
      if (!point) return;
      const place = point.isRational() ? `= ${point.lower}` : `≈ ${point.toSignificant(6)}`;
      invalidOption([
        say`${option('range')}: ${name().replace(/,$/, '')} is ${toText(field.toExpression(value))}, which ${fault} ${field.parameters[0]} ${place}.`,
        ' Give a range on which the model is valid.',
      ]);
    };
    const poles = productOf(value, (exponent) => exponent < 0);
    const zeros = productOf(value, (exponent) => exponent > 0);
    refuseAt(realRoots(poles, range.from, range.to)[0], 'is not defined at');
    if (kind !== 'reward') refuseAt(firstNegative(value, range), 'is negative just above');
    if (kind === 'positive') refuseAt(realRoots(zeros, range.from, range.to)[0], 'is 0 at');
    points.push(...rootsAtEnds(poles, range));
    if (kind === 'positive' || (kind === 'transition' && !isContinuous))
      points.push(...rootsAtEnds(zeros, range), ...realRoots(zeros, range.from, range.to));
  }
  return distinct(points);
}

/** Ranges on each of which the model is valid throughout or nowhere, those from 0 upwards first. */
export function candidateRanges(setting: Setting<ParametricValue>): Range[] {
  const { field } = setting.model;
  const polynomials = new Map<string, IntegerPolynomial>();
  for (const { value, kind } of modelEntries(setting)) {
    // Where never arriving is scored, a reward may not change its sign either.
    const mayVanish = kind === 'reward' && !setting.never;
    const f = productOf(value, (exponent) => exponent < 0 || !mayVanish);
    if (!field.toRational(value)) polynomials.set(f.join(), f);
  }
  const roots = [...polynomials.values()].flatMap((f) => realRoots(f));
  const ends = distinct([RealRoot.of(Rational.ZERO), ...roots]).map((x) => x.isolatingInterval());
  const ranges = ends
    .map(([, from], k): Range => ({ from, to: ends.at(k + 1)?.[0] }))
    .filter(({ from, to }) => !to || from.compare(to) < 0);
  return [...new Set([...ranges.filter(({ from }) => from.sign() >= 0), ...ranges])];
}
