/** The pictures of a model, and charts of any questions. Those of a chain follow the given policy, or else the optimal one. */
import { approximate } from '../algebra/decimal.js';
import { unitVector } from '../algebra/matrix.js';
import { Rational } from '../algebra/rational.js';
import { attempt, HowardError, invalidOption, noMeaning } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { checkLimit, DEFAULT_LIMITS } from '../base/limits.js';
import { listed, quoted, suggestion } from '../base/words.js';
import { TIME_VARIABLE } from '../base/time.js';
import { underMixture } from '../model/mixtures.js';
import { isChain, type Model, requireNumeric } from '../model/model.js';
import { findPolicy, findStates, type NameList, splitNames } from '../model/names.js';
import { readQuestion } from '../quantities/read.js';
import { sampled, withEnoughDigits } from '../quantities/sampling/curves.js';
import { gridOf } from '../quantities/sampling/grid.js';
import { rewardTime, settlingTime } from '../quantities/sampling/settling.js';
import { inTime } from '../quantities/sampling/sources.js';
import { Study } from '../quantities/study.js';
import { stateDiagram } from '../report/diagram.js';
import type { FigureBlock, Table } from '../report/document.js';
import { checkScale } from '../report/pictures/scale.js';
import * as charts from '../report/results/charts.js';
import { intervalsOf, logAxes, timeSpan } from './plot/axes.js';
import { plotPolicies } from './plot/policy-map.js';
import type { CurveOptions } from './plot/questions.js';
import { longRunOf, rewardingChain } from './rewards.js';
import { askSensitivity, type RegionData } from './sensitivity.js';

export const PICTURES = [
  'diagram',
  'probabilities',
  'rewards',
  'iterations',
  'regions',
  'policies',
] as const;

export type PictureName = (typeof PICTURES)[number];

/**
 * The options of `plot`.
 * @example
 * const options: PlotOptions = { against: 'mu', range: '0.01..10', log: 'x,y' };
 */
export interface PlotOptions extends CurveOptions {
  /** In a named picture, the states or labels that get a line. By default at most six states. */
  readonly states?: NameList;
}

interface PictureOptions extends PlotOptions {
  /** The discount regions, if they have been found already. */
  readonly regions?: readonly RegionData<unknown>[];
}

/** A figure of a document, under its name. */
type Picture = FigureBlock & { readonly name: PictureName; readonly table?: Table };

type Painter = (
  study: Study,
  options: PictureOptions,
) => Pick<Picture, 'figure' | 'caption' | 'table'>;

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

/** A line for each label or other set that is named, and for each state that is. */
function groupsOf(model: Model<unknown>, list: NameList): charts.ChartSubject['groups'] {
  const items = splitNames(list, () => [...model.states, ...model.labels.keys()]);
  const find = (item: NameList): number[] => findStates(model, item, option('states'));
  const sets = attempt(() => items.map((item) => find(String(item))), ['SYNTAX', 'UNKNOWN_NAME']);
  if (sets instanceof HowardError) return [{ name: String(list), members: find(list) }];
  return sets.map((members, k) => {
    const typed = String(items[k]);
    const isState = members.length === 1 && !model.labels.has(typed);
    return { name: isState ? model.states[members[0]] : typed, members };
  });
}

function subjectOf(model: Model<unknown>, { states }: PlotOptions): charts.ChartSubject {
  const chosen = states === undefined ? undefined : findStates(model, states, option('states'));
  const numeric = requireNumeric(model, 'A chart');
  const { actions, discount, discountRate } = numeric;
  const fading = discountRate ?? discount?.sub(Rational.ONE);
  const paces =
    numeric.time === 'continuous' ? actions.flat().flatMap(({ row }) => row.values) : [];
  if (fading && !fading.isZero()) paces.push(fading);
  checkScale(paces.map(approximate));
  return {
    model: numeric,
    chosen,
    groups: states === undefined ? undefined : groupsOf(model, states),
  };
}

function chainSubject(study: Study, options: PlotOptions): charts.ChartSubject {
  const model = study.process;
  checkSize(model, model.states.length, MOST_STATES, 'states');
  const subject = subjectOf(model, options);
  return { ...subject, model: requireNumeric(study.chain(), 'A chart') };
}

function choiceSubject(model: Model<unknown>, options: PlotOptions): charts.ChartSubject {
  if (!isChain(model)) return subjectOf(model, options);
  noMeaning(
    'This picture compares policies, and a chain has only one. Give its states a choice of actions.',
  );
}

/** The chart that `draw` makes of a question whose answer has an entry for each state of the chain. */
function chartInTime(
  chain: Model<Rational>,
  quantity: 'pi' | 'v',
  settled: (chain: Model<Rational>) => number,
  options: PlotOptions,
  draw: (samples: readonly charts.Sample[]) => charts.Captioned,
): charts.Captioned {
  const span = timeSpan(chain, options, () => settled(chain));
  const grid = gridOf(span, intervalsOf(chain, options, 200));
  const plain = { ...chain, given: undefined, cohort: undefined };
  const question = readQuestion(plain, `${quantity}(${TIME_VARIABLE[chain.time]})`);
  const source = inTime(new Study<unknown>(plain), question);
  const drawn = (digits: number): charts.Captioned => {
    const { curves } = sampled(source, grid, digits);
    return draw(grid.map((x, k) => [approximate(x), curves.map(({ heights }) => heights[k])]));
  };
  return withEnoughDigits(8, drawn, ({ figure }) =>
    figure.series.flatMap(({ points }) => points.map(([, y]) => y)),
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
    const chain = { ...subject.model, initial: startOf(subject.model) };
    const { figure, caption } = chartInTime(chain, 'pi', settlingTime, options, (samples) =>
      charts.probabilityChart(subject, chain.initial, samples),
    );
    return { figure, caption: caption + policyRemark(study) };
  },

  rewards(study, options) {
    const subject = chainSubject(study, options);
    const chain = rewardingChain(subject.model, {});
    const { gain, intercept, values } = longRunOf(study as Study<Rational>);
    const asymptotes = { slopes: gain, intercepts: intercept ?? values };
    const { figure, caption } = chartInTime(
      { ...chain, initial: undefined },
      'v',
      rewardTime,
      options,
      (samples) => charts.rewardChart(subject, asymptotes, samples),
    );
    return { figure, caption: caption + policyRemark(study) };
  },

  iterations(study, options) {
    const subject = choiceSubject(study.process, options);
    return charts.iterationChart(subject, study.solution().iterations);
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

  policies: ({ process }, options) => plotPolicies(process, options),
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

/** The options that shape the axes or pose a problem, and the pictures that heed them. */
const HEEDED: readonly (readonly [readonly (keyof PlotOptions)[], readonly PictureName[]])[] = [
  [
    ['range', 'log', 'points'],
    ['probabilities', 'rewards', 'policies'],
  ],
  [
    ['against', 'criterion', 'reach', 'until', 'minimize', 'maximize', 'terminal', 'digits'],
    ['policies'],
  ],
  [['at', 'start'], []],
];

function painted(study: Study, name: PictureName, options: PictureOptions): Picture {
  const picture = { kind: 'figure', name, ...PAINTERS[name](study, options) } as const;
  const { figure } = picture;
  if (figure.kind !== 'chart' || figure.map) return picture;
  checkScale(figure.series.flatMap(({ points }) => points.map(([, y]) => 1 + Math.abs(y))));
  const isTimed = name === 'probabilities' || name === 'rewards';
  return isTimed ? { ...picture, figure: { ...figure, log: logAxes(options) } } : picture;
}

function checkHeeded(names: readonly PictureName[], options: PlotOptions): void {
  for (const [keys, heeding] of HEEDED) {
    const key = keys.find((one) => options[one] !== undefined);
    if (key && !names.some((name) => heeding.includes(name)))
      invalidOption(
        say`${option(key)} goes with ${listed(['questions', ...heeding.map(quoted)], 'or')}. Leave it out.`,
      );
  }
}

/** One picture, or the reason why the model has no such picture. */
export function pictureOf(
  model: Model<unknown>,
  typed: string,
  options: PictureOptions = {},
): Picture {
  const name = PICTURES.find((known) => known === typed);
  if (name === undefined) {
    const hint = suggestion(typed, PICTURES);
    throw new HowardError('UNKNOWN_NAME', `There is no picture ${quoted(typed)}. ${hint}`);
  }
  checkHeeded([name], options);
  return { ...painted(studyOf(model, options), name, options), isAsked: true };
}

interface FigureOptions extends PictureOptions {
  /** The pictures to try; all by default. */
  readonly pictures?: readonly PictureName[];
  /** Is told of each picture that is left out, and why. */
  onOmitted?(name: PictureName, reason: HowardError): void;
}

/** The pictures that suit the model and its size. They share one study of it. */
export function figuresOf(subject: Model<unknown> | Study, options: FigureOptions = {}): Picture[] {
  const study = subject instanceof Study ? subject : studyOf(subject, options);
  const hasPlane = study.process.field.parameters.length === 2 && !isChain(study.process);
  const names = options.pictures ?? PICTURES.filter((name) => name !== 'policies' || hasPlane);
  checkHeeded(names, options);
  return names.flatMap((name) => {
    const picture = attempt(() => painted(study, name, options), ['NO_MEANING', 'LIMIT']);
    if (!(picture instanceof HowardError)) return [picture];
    options.onOmitted?.(name, picture);
    return [];
  });
}
