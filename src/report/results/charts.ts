/** The charts of a model, each with its caption. */
import { approximate } from '../../algebra/decimal.js';
import { Rational } from '../../algebra/rational.js';
import { TIME_VARIABLE } from '../../base/time.js';
import {
  actionNames,
  isSemiMarkov,
  type Model,
  type Policy,
  underPolicy,
} from '../../model/model.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import { presentValues } from '../../solvers/long-run.js';
import { type Chart, MOST_ACTIONS_NAMED } from '../figure.js';
import { checkScale, decimalNear, roundedUp } from '../pictures/scale.js';

/** The values of all states at one point. */
export type Sample = readonly [x: number, values: readonly number[]];

export interface Captioned {
  readonly figure: Chart;
  readonly caption: string;
}

/** What a chart is about: a model, and the states that the user wants a line for. */
export interface ChartSubject {
  readonly model: Model<Rational>;
  readonly chosen?: readonly number[];
  /** The same, with each label kept together under its name. */
  readonly groups?: readonly { readonly name: string; readonly members: readonly number[] }[];
}

/** As many lines as can be told apart. */
const MOST_LINES = 6;

function linesOf(
  { states }: Model<Rational>,
  shown: readonly number[],
  samples: readonly Sample[],
): Chart['series'] {
  return shown.map((i) => ({
    name: states[i],
    points: samples.map(([x, values]) => [x, values[i]] as const),
  }));
}

/** The chosen states, or else a few spread evenly from the first to the last. */
function spreadStates({ model: { states }, chosen }: ChartSubject): readonly number[] {
  if (chosen || states.length <= MOST_LINES) return chosen ?? [...states.keys()];
  const gap = (states.length - 1) / (MOST_LINES - 1);
  return Array.from({ length: MOST_LINES }, (_, k) => Math.round(k * gap));
}

/** The states with the most probability under their curves. */
function likelyStates(model: Model<Rational>, samples: readonly Sample[]): readonly number[] {
  const area = model.states.map((_, i) => samples.reduce((sum, [, row]) => sum + row[i], 0));
  const ranked = [...area.keys()].sort((a, b) => area[b] - area[a]);
  return ranked.slice(0, MOST_LINES).sort((a, b) => a - b);
}

function selection({ model, chosen }: ChartSubject, which = ''): string {
  const { length } = model.states;
  if (chosen || length <= MOST_LINES) return '';
  return ` Of the ${length} states, ${MOST_LINES} are shown${which}.`;
}

export function timeAxis(model: Model<unknown>): Pick<Chart, 'kind' | 'xLabel' | 'discrete'> {
  const discrete = model.time === 'discrete';
  const unit = isSemiMarkov(model) ? 'transitions' : discrete ? 'steps' : 'time';
  return { kind: 'chart', xLabel: `${unit} ${TIME_VARIABLE[model.time]}`, discrete };
}

export function probabilityChart(
  subject: ChartSubject,
  initial: readonly Rational[],
  samples: readonly Sample[],
): Captioned {
  const { model, groups } = subject;
  const series =
    groups?.map(({ name, members }) => ({
      name,
      points: samples.map(([x, row]) => [x, members.reduce((sum, i) => sum + row[i], 0)] as const),
    })) ?? linesOf(model, likelyStates(model, samples), samples);
  const start = initial.findIndex((p) => p.equals(Rational.ONE));
  const from = start < 0 ? 'the initial distribution' : `state ${model.states[start]}`;
  return {
    figure: { ...timeAxis(model), yLabel: 'probability', series },
    caption: `State probabilities, starting from ${from}.${selection(subject, ': the likeliest')}`,
  };
}

/** Each state's asymptote is `slopes` · time + `intercepts`. */
export function rewardChart(
  subject: ChartSubject,
  { slopes, intercepts }: { slopes?: readonly Rational[]; intercepts: readonly Rational[] },
  samples: readonly Sample[],
): Captioned {
  const { model } = subject;
  const shown = spreadStates(subject);
  const lines = samples.map(([time]): Sample => [
    time,
    intercepts.map((value, i) => approximate(value) + (slopes ? time * approximate(slopes[i]) : 0)),
  ]);
  const asymptotes = linesOf(model, shown, lines).map((line) => ({ ...line, dashed: true }));
  const yLabel = `v(${TIME_VARIABLE[model.time]})`;
  const limits = slopes
    ? 'Its asymptotes have the gain for their slope.'
    : 'It is discounted, and its asymptotes are the present values.';
  return {
    figure: {
      ...timeAxis(model),
      yLabel,
      series: [...linesOf(model, shown, samples), ...asymptotes],
    },
    caption: `The total expected reward ${yLabel} from each state. ${limits}${selection(subject)}`,
  };
}

/** The gains, or else the finite values, of each policy that was evaluated. */
export function iterationChart(
  subject: ChartSubject,
  iterations: readonly Pick<Valuation<Rational>, 'gain' | 'values'>[],
): Captioned {
  const quantity = iterations[0].gain ? 'gain' : 'value';
  const scores = iterations.map(({ gain, values }) =>
    (gain ?? values).filter((score) => score instanceof Rational),
  );
  const samples = scores.map((row, k): Sample => [k + 1, row.map(approximate)]);
  const isShared = quantity === 'gain' && scores.every((row) => row.every((g) => g.equals(row[0])));
  const series = isShared
    ? [{ ...linesOf(subject.model, [0], samples)[0], name: 'every state' }]
    : linesOf(subject.model, spreadStates(subject), samples);
  return {
    figure: { kind: 'chart', xLabel: 'iteration', yLabel: quantity, discrete: true, series },
    caption: `The ${quantity} of each policy that the iteration evaluates.${isShared ? '' : selection(subject)}`,
  };
}

/** A range of discounts, which lasts until the next one starts, with its optimal policy. */
interface DiscountRegion {
  readonly from: number;
  readonly policy: Policy;
}

const DISCOUNT_SAMPLES = 100;

/** The present values times 1 − β, or times α. These stay finite, and end in the gains. */
function levelledValues(chain: Model<Rational>, at: number): number[] {
  const discrete = chain.time === 'discrete';
  const x = decimalNear(at, 7);
  const values = presentValues({ ...chain, [discrete ? 'discount' : 'discountRate']: x });
  return values.map((value) => approximate(value.mul(discrete ? Rational.ONE.sub(x) : x)));
}

export function fastestRate({ actions }: Model<Rational>): number {
  const rates = actions.flat().flatMap(({ row }) => row.values.map(approximate));
  return rates.reduce((most, rate) => Math.max(most, -rate), 0) || 1;
}

export function regionChart(subject: ChartSubject, regions: readonly DiscountRegion[]): Captioned {
  const { model } = subject;
  const discrete = model.time === 'discrete';
  const end = discrete
    ? 1
    : roundedUp(1.5 * regions[regions.length - 1].from || fastestRate(model));
  checkScale([end]);
  const grid = Array.from({ length: DISCOUNT_SAMPLES + 1 }, (_, k) => (k * end) / DISCOUNT_SAMPLES);
  const samples = [...grid, ...regions.map(({ from }) => from)]
    .sort((a, b) => a - b)
    .map((x): Sample => {
      // Present values have no meaning at β = 1 or α = 0, so a point just inside stands in.
      const at = discrete ? Math.min(x, 1 - 1e-7) : x || 1e-7 * end;
      const { policy } = regions.findLast(({ from }) => from <= at) ?? regions[0];
      return [x, levelledValues(underPolicy(model, policy), at)];
    });
  const bands = regions.map(({ from, policy }, k) => ({
    from,
    to: regions[k + 1]?.from ?? end,
    name: policy.length > MOST_ACTIONS_NAMED ? 'region' : actionNames(model, policy).join(', '),
  }));
  const [xLabel, scale] = discrete ? ['discount factor β', '(1 − β)'] : ['discount rate α', 'α'];
  const series = linesOf(model, spreadStates(subject), samples);
  const where = regions.length > 1 ? `each of the ${regions.length} regions` : 'the range';
  return {
    figure: { kind: 'chart', xLabel, yLabel: `${scale} × value`, discrete: false, series, bands },
    caption:
      `The best present values, times ${scale} to keep them finite. ` +
      `One policy is optimal throughout ${where}.${selection(subject)}`,
  };
}
