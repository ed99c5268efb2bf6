/** The pictures of a model. Those of a chain follow the given policy, or else the optimal one. */
import { approximate } from '../algebra/decimal.js';
import { unitVector } from '../algebra/matrix.js';
import { Rational } from '../algebra/rational.js';
import { attempt, HowardError } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { checkLimit, DEFAULT_LIMITS } from '../base/limits.js';
import { quoted, suggestion } from '../base/words.js';
import type { NumberLike } from '../expression/number.js';
import { type ChainOptions, type ModelOverrides, numberOption } from '../model/adjust.js';
import { underMixture } from '../model/mixtures.js';
import { isChain, type Model, requireNumeric } from '../model/model.js';
import { findPolicy, findStates, type NameList } from '../model/names.js';
import { Study } from '../quantities/study.js';
import { stateDiagram } from '../report/diagram.js';
import type { Block } from '../report/document.js';
import type { Figure } from '../report/figure.js';
import { checkScale, rewardTime, settlingTime } from '../report/pictures/curves.js';
import * as charts from '../report/results/charts.js';
import { longRunOf, rewardingChain } from './rewards.js';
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
  study: Study,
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

function chainSubject(study: Study, options: PlotOptions): charts.Subject {
  const model = study.process;
  checkSize(model, model.states.length, MOST_STATES, 'states');
  const subject = subjectOf(model, options);
  return { ...subject, model: requireNumeric(study.chain(), 'A chart') };
}

function choiceSubject(model: Model<unknown>, options: PlotOptions): charts.Subject {
  if (!isChain(model)) return subjectOf(model, options);
  throw new HowardError(
    'NO_MEANING',
    'This picture compares policies, and a chain has only one. Give its states a choice of actions.',
  );
}

function horizonOf(model: Model<unknown>, { horizon }: PlotOptions): number | undefined {
  if (horizon === undefined) return undefined;
  const { time } = model;
  const value = numberOption(model, horizon, 'horizon');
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

function policyRemark({ model }: Study): string {
  return isChain(model) ? '' : ' The policy is the optimal one.';
}

const PAINTERS: Readonly<Record<PictureName, Painter>> = {
  diagram(study) {
    const model = study.process;
    checkSize(model, model.states.length, MOST_STATES, 'states');
    const figure = stateDiagram(model, study.policy());
    checkSize(model, figure.edges.length, MOST_ARROWS, 'arrows');
    const actions = isChain(model) ? '' : ', each state with its action';
    return { figure, caption: `The state diagram${actions}.${policyRemark(study)}` };
  },

  probabilities(study, options) {
    const subject = chainSubject(study, options);
    const end = horizonOf(subject.model, options) ?? settlingTime(subject.model);
    const { figure, caption } = charts.probabilityChart(subject, startOf(subject.model), end);
    return { figure, caption: caption + policyRemark(study) };
  },

  rewards(study, options) {
    const subject = chainSubject(study, options);
    const chain = rewardingChain(subject.model, {});
    const { gain, intercept, values } = longRunOf(study as Study<Rational>);
    const end = horizonOf(subject.model, options) ?? rewardTime(chain);
    const asymptotes = { slopes: gain, intercepts: intercept ?? values };
    const { figure, caption } = charts.rewardChart(subject, asymptotes, end);
    return { figure, caption: caption + policyRemark(study) };
  },

  iterations(study, options) {
    const subject = choiceSubject(study.process, options);
    const { iterations } = study.solution();
    const scores = iterations.map(({ gain, values }) =>
      (gain ?? values).filter((score) => score instanceof Rational),
    );
    return charts.iterationChart(subject, iterations[0].gain ? 'gain' : 'value', scores);
  },

  regions({ process: model }, options) {
    const subject = choiceSubject(model, options);
    checkSize(model, model.states.length, MOST_STATES, 'states');
    const regions = (options.regions ?? askSensitivity(model).data.regions).map((region) => ({
      from: Number(region.from.decimal),
      policy: findPolicy(model, region.policy, 'regions'),
    }));
    return charts.regionChart(subject, regions);
  },
};

/** A mixture of actions is a chain of its own. */
function studyOf(model: Model<unknown>, options: PlotOptions): Study {
  const { policy, discount, discountRate, initial } = options;
  const mixed = underMixture(model, policy);
  return new Study(mixed ?? model, {
    discount,
    discountRate,
    initial,
    policy: mixed ? undefined : policy,
  });
}

function painted(study: Study, name: PictureName, options: PlotOptions): Picture {
  const { figure, caption } = PAINTERS[name](study, options);
  if (figure.kind === 'chart')
    checkScale(figure.series.flatMap(({ points }) => points.map(([, y]) => 1 + Math.abs(y))));
  return { kind: 'figure', name, figure, caption };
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
  return painted(studyOf(model, options), name, options);
}

interface FigureOptions extends PlotOptions {
  /** The pictures to try; all by default. */
  readonly pictures?: readonly PictureName[];
  /** Is told of each picture that is left out, and why. */
  onOmitted?(name: PictureName, reason: HowardError): void;
}

/** The pictures that suit the model and its size. They share one study of it. */
export function figuresOf(subject: Model<unknown> | Study, options: FigureOptions = {}): Picture[] {
  const study = subject instanceof Study ? subject : studyOf(subject, options);
  return (options.pictures ?? PICTURES).flatMap((name) => {
    const picture = attempt(() => painted(study, name, options), ['NO_MEANING', 'LIMIT']);
    if (!(picture instanceof HowardError)) return [picture];
    options.onOmitted?.(name, picture);
    return [];
  });
}
