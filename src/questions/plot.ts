/** The pictures of a model. Those of a chain follow the given policy, or else the optimal one. */
import { approximate } from '../algebra/decimal.js';
import { unitVector } from '../algebra/matrix.js';
import { Rational } from '../algebra/rational.js';
import { attempt, HowardError } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { checkLimit, DEFAULT_LIMITS } from '../base/limits.js';
import { quoted, suggestion } from '../base/words.js';
import { type NumberLike, readNumber } from '../expression/number.js';
import { adjustModel, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { isChain, isNumeric, type Model, type Policy } from '../model/model.js';
import { requireChain, requireNumeric, underPolicy } from '../model/model.js';
import { underMixture } from '../model/mixtures.js';
import { findPolicy, findStates, type NameList } from '../model/names.js';
import { stateDiagram } from '../report/diagram.js';
import type { Block } from '../report/document.js';
import type { Figure } from '../report/figure.js';
import { checkScale, rewardTime, settlingTime } from '../report/pictures/curves.js';
import * as charts from '../report/results/charts.js';
import { optimize } from '../solvers/decision/optimize.js';
import { poseProblem } from '../solvers/decision/problem.js';
import { longRunRewards, rewardingChain } from './rewards.js';
import { askSensitivity, type RegionData } from './sensitivity.js';

const PICTURES = ['diagram', 'probabilities', 'rewards', 'iterations', 'regions'] as const;

export type PictureName = (typeof PICTURES)[number];

export interface PlotOptions
  extends ChainOptions, Pick<ModelOverrides, 'discount' | 'discountRate' | 'initial'> {
  /** The n or t at which the time axis ends. By default, where the curves have settled. */
  readonly horizon?: NumberLike;
  /** The states or labels that get a line. By default at most six. */
  readonly states?: NameList;
  /** The discount regions, if they have been found already. */
  readonly regions?: readonly RegionData<unknown>[];
}

/** A figure of a document, under its name. */
type Picture = Extract<Block, { kind: 'figure' }> & { readonly name: PictureName };

type Painter = (
  model: Model<unknown>,
  options: PlotOptions,
) => { readonly figure: Figure; readonly caption: string };

/** Past these a diagram is a blot, and a curve takes long. They rise with the model's limits. */
const MOST_STATES = 200;
const MOST_ARROWS = 2000;

function checkSize({ limits }: Model<unknown>, amount: number, most: number, what: string): void {
  checkLimit(
    amount,
    most * (limits.states / DEFAULT_LIMITS.states),
    `The number of ${what} to draw`,
  );
}

/** The policy that a question about a chain follows: the given one, or else the optimal one. */
export function followedPolicy(model: Model<unknown>, { policy }: ChainOptions): Policy {
  if (policy !== undefined) return findPolicy(model, policy, option('policy'));
  if (!isChain(model) && isNumeric(model) && model.hasRewards)
    return optimize(poseProblem(model)).optimum.policy;
  return requireChain(model).states.map(() => 0);
}

function subjectOf(model: Model<unknown>, { states }: PlotOptions): charts.Subject {
  const chosen = states === undefined ? undefined : findStates(model, states, option('states'));
  const numeric = requireNumeric(model, 'A chart');
  const { actions, discount, discountRate } = numeric;
  const fading = discountRate ?? discount?.sub(Rational.ONE);
  const paces =
    numeric.time === 'continuous' ? actions.flat().flatMap(({ row }) => row.values) : [];
  if (fading && !fading.isZero()) paces.push(fading);
  checkScale(paces.map(approximate));
  return { model: numeric, chosen };
}

function chainSubject(model: Model<unknown>, options: PlotOptions): charts.Subject {
  checkSize(model, model.states.length, MOST_STATES, 'states');
  const subject = subjectOf(model, options);
  return { ...subject, model: underPolicy(subject.model, followedPolicy(model, options)) };
}

function choiceSubject(model: Model<unknown>, options: PlotOptions): charts.Subject {
  if (!isChain(model)) return subjectOf(model, options);
  throw new HowardError(
    'NO_MEANING',
    'This picture compares policies, and a chain has only one. Give its states a choice of actions.',
  );
}

function horizonOf({ time, limits }: Model<unknown>, { horizon }: PlotOptions): number | undefined {
  if (horizon === undefined) return undefined;
  const value = readNumber(horizon, option('horizon'), limits);
  const end = approximate(value);
  if (end >= 1e-60 && end <= 1e60 && (time === 'continuous' || value.isInteger())) return end;
  const wanted = time === 'continuous' ? 'a time from 1e-60' : 'a whole number of steps from 1';
  throw new HowardError(
    'INVALID_OPTION',
    say`${option('horizon')} is out of range. Give ${wanted} to 1e60.`,
  );
}

/** The model's own start, or else the first state that can be left. */
function startOf({ field, initial, actions }: Model<Rational>): readonly Rational[] {
  const moving = actions.findIndex(([{ row }], i) => row.columns.some((j) => j !== i));
  return initial ?? unitVector(field, actions.length, Math.max(moving, 0));
}

function policyRemark(model: Model<unknown>, { policy }: PlotOptions): string {
  return isChain(model) || policy !== undefined ? '' : ' The policy is the optimal one.';
}

const PAINTERS: Readonly<Record<PictureName, Painter>> = {
  diagram(model, options) {
    checkSize(model, model.states.length, MOST_STATES, 'states');
    const figure = stateDiagram(model, followedPolicy(model, options));
    checkSize(model, figure.edges.length, MOST_ARROWS, 'arrows');
    const actions = isChain(model) ? '' : ', each state with its action';
    return { figure, caption: `The state diagram${actions}.${policyRemark(model, options)}` };
  },

  probabilities(model, options) {
    const subject = chainSubject(model, options);
    const end = horizonOf(model, options) ?? settlingTime(subject.model);
    const { figure, caption } = charts.probabilityChart(subject, startOf(subject.model), end);
    return { figure, caption: caption + policyRemark(model, options) };
  },

  rewards(model, options) {
    const subject = chainSubject(model, options);
    const chain = rewardingChain(subject.model, {});
    const { gain, intercept, values } = longRunRewards(chain);
    const end = horizonOf(model, options) ?? rewardTime(chain);
    const asymptotes = { slopes: gain, intercepts: intercept ?? values };
    const { figure, caption } = charts.rewardChart(subject, asymptotes, end);
    return { figure, caption: caption + policyRemark(model, options) };
  },

  iterations(model, options) {
    const subject = choiceSubject(model, options);
    const { iterations } = optimize(poseProblem(subject.model));
    const scores = iterations.map(({ gain, values }) =>
      (gain ?? values).filter((score) => score instanceof Rational),
    );
    return charts.iterationChart(subject, iterations[0].gain ? 'gain' : 'value', scores);
  },

  regions(model, options) {
    const subject = choiceSubject(model, options);
    checkSize(model, model.states.length, MOST_STATES, 'states');
    const regions = (options.regions ?? askSensitivity(model).data.regions).map((region) => ({
      from: Number(region.from.decimal),
      policy: findPolicy(model, region.policy, 'regions'),
    }));
    return charts.regionChart(subject, regions);
  },
};

function adjusted(model: Model<unknown>, options: PlotOptions): Model<unknown> {
  const { discount, discountRate, initial } = options;
  return adjustModel(model, { discount, discountRate, initial });
}

/** One picture, or the reason why the model has no such picture. */
export function pictureOf(
  model: Model<unknown>,
  typed: string,
  options: PlotOptions = {},
): Picture {
  const name = PICTURES.find((known) => known === typed);
  if (name === undefined) {
    const hint = suggestion(typed, PICTURES);
    throw new HowardError('UNKNOWN_NAME', `There is no picture ${quoted(typed)}. ${hint}`);
  }
  const mixed = underMixture(model, options.policy);
  if (mixed) return pictureOf(mixed, typed, { ...options, policy: undefined });
  const { figure, caption } = PAINTERS[name](adjusted(model, options), options);
  if (figure.kind === 'chart')
    checkScale(figure.series.flatMap(({ points }) => points.map(([, y]) => 1 + Math.abs(y))));
  return { kind: 'figure', name, figure, caption };
}

interface FigureOptions extends PlotOptions {
  /** The pictures to try; all by default. */
  readonly pictures?: readonly PictureName[];
  /** Is told of each picture that is left out, and why. */
  onOmitted?(name: PictureName, reason: HowardError): void;
}

/** The pictures that suit the model and its size. */
export function figuresOf(model: Model<unknown>, options: FigureOptions = {}): Picture[] {
  return (options.pictures ?? PICTURES).flatMap((name) => {
    const picture = attempt(() => pictureOf(model, name, options), ['NO_MEANING', 'LIMIT']);
    if (!(picture instanceof HowardError)) return [picture];
    options.onOmitted?.(name, picture);
    return [];
  });
}
