/** The sections of a report that other commands answer, each as fully as its size allows. */
import { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { attempt, type ErrorCode, HowardError } from '../../base/errors.js';
import { command, FOR_PAPER, option } from '../../base/hints.js';
import {
  isChain,
  isNumeric,
  isSemiMarkov,
  transitionCount,
  type Model,
} from '../../model/model.js';
import type { Study } from '../../quantities/study.js';
import { type Block, type Document, paragraph } from '../../report/document.js';
import { wordedDocument } from '../../report/map-document.js';
import { iterationChart } from '../../report/results/charts.js';
import { leftOut } from '../../report/results/worked-solution.js';
import { type AnalyzeData, askAnalyze } from '../analyze.js';
import type { Answer } from '../answer.js';
import { figuresOf } from '../plot.js';
import { askRewards, type RewardsData } from '../rewards.js';
import { askSensitivity, type SensitivityData } from '../sensitivity.js';
import { askSolve, type SolveData, type SolveOptions } from '../solve.js';
import { askTransient, type TransientData } from '../transient.js';

/** Each point of a chart is proved, so a report asks for few. */
const CHART_POINTS = 81;

/** The most states for which each thing is still worth reading on paper. */
const MOST_STATES = { working: 5, wholeMatrix: 6, formulas: 12, iterations: 12, regions: 50 };
const MOST_ACTIONS = 100;
/** Up to here the discount regions take seconds. */
const MOST_TRANSITIONS = 5000;

/** The options that only `solve` has a use for. */
const SOLVE_ONLY = [
  'criterion',
  'reach',
  'until',
  'horizon',
  'start',
  'startValues',
  'reference',
  'minimize',
  'maximize',
] as const;

const STEPS = option('steps', true);

/** A section of the report, and the data behind it. Neither is worked out until it is wanted. */
export interface Part<Data = never> {
  readonly title: string;
  data?(): Data | undefined;
  blocks(steps: boolean): Document;
}

/** An error with one of the codes in `excused` costs the report one section, not the whole. */
function part<Data extends object>(
  title: string,
  ask: () => Answer<Data>,
  blocks: (answer: Answer<Data>) => Document,
  excused: readonly ErrorCode[] = ['LIMIT', 'NO_MEANING'],
): Part<Data> {
  const outcome = memoized(() => attempt(ask, excused));
  return {
    title,
    data() {
      const answer = outcome();
      return answer instanceof HowardError ? undefined : answer.data;
    },
    blocks() {
      const answer = outcome();
      return answer instanceof HowardError
        ? [paragraph('This part is left out. ', answer.words)]
        : blocks({ ...answer, document: (steps) => borrowed(answer, steps) });
    },
  };
}

/** Another command's document. Its advice is about that command's options, so it is left out. */
export function borrowed(answer: Answer, steps: boolean): Document {
  return wordedDocument(answer.document(steps), FOR_PAPER);
}

export function hasFewActions({ states, actions }: Model<unknown>): boolean {
  return states.length <= MOST_STATES.iterations && actions.flat().length <= MOST_ACTIONS;
}

function progressChart(model: Model<unknown>, { iterations = [] }: SolveData<Rational>): Block[] {
  const isFinite = iterations.every(({ gain, values }) =>
    (gain ?? values).every((score) => score instanceof Rational),
  );
  if (!isNumeric(model) || iterations.length < 3 || !isFinite) return [];
  return [{ kind: 'figure', ...iterationChart({ model }, iterations) }];
}

export function solvePart(
  model: Model<unknown>,
  options: SolveOptions,
): Part<SolveData<Rational>> | undefined {
  const isAsked = SOLVE_ONLY.some((key) => options[key] !== undefined);
  // A chain's rewards have a section of their own, wherever they have a closed form to show.
  const isNeeded = isChain(model)
    ? model.hasRewards && (isSemiMarkov(model) || model.states.length > MOST_STATES.formulas)
    : options.policy === undefined || (model.hasRewards && isNumeric(model));
  if (!isAsked && !isNeeded) return undefined;
  const hasHorizon = options.horizon !== undefined;
  const steps = hasFewActions(model);
  return part(
    hasHorizon ? 'Value iteration' : isChain(model) ? 'Values' : 'Policy iteration',
    () => askSolve(model, { ...options, terminal: hasHorizon ? options.terminal : undefined }),
    ({ document, data }) => [
      ...document(steps),
      ...progressChart(model, data),
      ...(steps ? [] : [leftOut('the working', command('solve', STEPS))]),
    ],
    isAsked ? [] : undefined,
  );
}

export function regionsPart(
  model: Model<unknown>,
  options: SolveOptions,
): Part<SensitivityData<unknown>> | undefined {
  const isOtherQuestion = (options.reach ?? options.until ?? options.horizon) !== undefined;
  if (isOtherQuestion || isChain(model) || isSemiMarkov(model)) return undefined;
  if (!isNumeric(model) || !model.hasRewards) return undefined;
  const title = 'The best policy at each discount';
  if (model.states.length > MOST_STATES.regions || transitionCount(model) > MOST_TRANSITIONS)
    return { title, blocks: () => [leftOut('the regions', command('sensitivity'))] };
  return part(
    title,
    () => askSensitivity(model),
    ({ document, data: { regions } }) => [
      ...document(true),
      ...figuresOf(model, { pictures: ['regions'], regions }),
    ],
  );
}

export function structurePart<T>(chain: Model<T>): Part<AnalyzeData<T>> {
  const steps = chain.states.length <= MOST_STATES.working;
  return part(
    'Structure and the long run',
    () => askAnalyze(chain),
    ({ document }) => [
      // The report has introduced the chain already.
      ...document(steps).slice(1),
      ...(steps ? [] : [leftOut('longer results', command('analyze', option('show', 'all')))]),
    ],
  );
}

export function transientPart<T>(study: Study<T>, hasChart: boolean): Part<TransientData<T>> {
  const chain = study.chain();
  const title = 'State probabilities';
  const size = chain.states.length;
  const chart = (): Document =>
    hasChart ? figuresOf(study, { pictures: ['probabilities'], points: CHART_POINTS }) : [];
  if (size > MOST_STATES.formulas)
    return { title, blocks: () => [leftOut('the closed form', command('transient')), ...chart()] };
  const steps = size <= MOST_STATES.working;
  const isWhole = size <= MOST_STATES.wholeMatrix;
  const rest = isWhole ? 'the working' : 'the other starting states and the working';
  return part(
    title,
    () => askTransient(chain, isWhole ? {} : { from: chain.states[0] }),
    ({ document }) => [
      ...document(steps),
      ...chart(),
      ...(steps ? [] : [leftOut(rest, command('transient', STEPS))]),
    ],
  );
}

export function rewardsPart<T>(
  study: Study<T>,
  hasChart: boolean,
): Part<RewardsData<T>> | undefined {
  const chain = study.chain();
  if (!(chain.hasRewards || chain.terminal) || isSemiMarkov(chain)) return undefined;
  const title = 'Expected rewards';
  const size = chain.states.length;
  const chart = (): Document =>
    hasChart ? figuresOf(study, { pictures: ['rewards'], points: CHART_POINTS }) : [];
  if (size > MOST_STATES.formulas)
    return { title, blocks: () => [leftOut('the closed form', command('rewards')), ...chart()] };
  const steps = size <= MOST_STATES.working;
  return part(
    title,
    () => askRewards(chain, {}, study),
    ({ document }) => [
      ...document(steps),
      ...chart(),
      ...(steps ? [] : [leftOut('the working', command('rewards', STEPS))]),
    ],
  );
}
