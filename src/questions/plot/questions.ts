/** Any questions, drawn against n, t or a parameter. */
import { toSignificant } from '../../algebra/decimal.js';
import type { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { attempt, HowardError, invalidOption, noMeaning, within } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { checkLimit, DEFAULT_LIMITS } from '../../base/limits.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { listed, quoted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { notation, spelling } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import { giveValues, isChain, type Model, requireNumeric } from '../../model/model.js';
import { specialiser } from '../../model/specialise.js';
import {
  asQuestionList,
  type QuestionList,
  withConstants,
} from '../../quantities/properties/list.js';
import { readQuestions } from '../../quantities/read.js';
import * as curves from '../../quantities/sampling/curves.js';
import { gridOf, type Span } from '../../quantities/sampling/grid.js';
import { questionTime, rewardTime, shortestTime } from '../../quantities/sampling/settling.js';
import {
  atOnePoint,
  inFormula,
  inParameter,
  inTime,
  type Source,
} from '../../quantities/sampling/sources.js';
import { Study, type StudyOptions } from '../../quantities/study.js';
import type { Question } from '../../quantities/term.js';
import {
  type FigureBlock,
  type Inline,
  listedPhrases,
  type Table,
  table,
} from '../../report/document.js';
import type { Chart } from '../../report/figure.js';
import { checkScale } from '../../report/pictures/scale.js';
import { timeAxis } from '../../report/results/charts.js';
import { type Moments, readTimes } from '../moments.js';
import { digitsOption } from '../options.js';
import * as axes from './axes.js';
import { lastingRemarks, omissions } from './remarks.js';

export interface CurveOptions extends Omit<StudyOptions, 'horizon'>, axes.AxisOptions {
  /** Against a parameter: the value of n or t, or several for a line each. */
  readonly at?: Moments;
  /** Significant digits in the table; 10 by default. */
  readonly digits?: number;
}

/** A figure, with the numbers that it was drawn from. */
export interface Plot extends FigureBlock {
  readonly figure: Chart;
  /** A row for each point, and a column for each line. A cell is empty where there is no value. */
  readonly table: Table;
  /** The end of the caption: what the picture needs to be read rightly. */
  readonly remarks: readonly Inline[];
}

/** One question, or one at each of several times. */
interface Subject {
  readonly question: Question;
  readonly source: Source;
  readonly time?: Expression;
}

interface Layout {
  readonly letter: string;
  readonly span: Span;
  readonly intervals: number;
  readonly subjects: readonly Subject[];
}

const AT = spelling(' at ', '\\text{ at }');
const MOST_LINES = 16;
/** Past this many states, a value at each point and a look far ahead take long. */
const MANY_STATES = 200;
/** How far ahead those, and the best values over so many steps, are looked at, in their shortest stays. */
const FARTHEST_LOOK = 1000;

function placeOf({ text }: Question): string {
  return `The question ${quoted(text)}`;
}

function letterOf(
  model: Model<unknown>,
  questions: readonly Question[],
  options: CurveOptions,
): string {
  const x = TIME_VARIABLE[model.time];
  const held = [...new Set(questions.flatMap(({ letters }) => [...letters]))];
  const given = axes.lettersAgainst(model, options, [...new Set([x, ...held])]);
  if (given.length > 1)
    invalidOption(
      say`${option('against')} names ${listed(given)}. A question is drawn against one.`,
    );
  const open = held.filter((letter) => letter !== x || options.at === undefined);
  const [letter, ...others] =
    [given, open, model.field.parameters].find(({ length }) => length) ?? [];
  if (letter === undefined)
    noMeaning(
      `Nothing varies: no question holds a free ${x}, and the model has no free parameter.`,
    );
  if (others.length > 0)
    throw new HowardError('AMBIGUOUS', [
      `It could be drawn against ${listed([letter, ...others], 'or')}.`,
      advice` Choose with ${option('against', letter)}, and give values to the rest with ${option('set', `${others[0]}=VALUE`)}.`,
    ]);
  const loose = open.find((other) => other !== letter);
  if (loose !== undefined)
    noMeaning([
      `Against ${letter}, ${loose} needs a value. Write it into the question`,
      loose === x ? advice`, or give it with ${option('at', 10)}` : '',
      '.',
    ]);
  const free = model.field.parameters.filter((other) => other !== letter);
  if (free.length > 0)
    noMeaning([
      `A chart against ${letter} needs numbers, and the model leaves ${listed(free)} free.`,
      giveValues(free[0]),
    ]);
  if (options.at !== undefined && (letter === x || !held.includes(x)))
    invalidOption(
      say`${option('at')} gives ${x} its value in a question that is drawn against a parameter. Leave it out${advice`; ${option('range')} sets the axis`}.`,
    );
  return letter;
}

function againstTime(study: Study, questions: readonly Question[], options: CurveOptions): Layout {
  const model = requireNumeric(study.model, 'A chart');
  const shortest = shortestTime(model);
  checkScale([shortest]);
  const subjects = questions.map((question) => ({ question, source: inTime(study, question) }));
  const settled = (): number => {
    const chain = atOnePoint(study.chain);
    const start = chain instanceof HowardError ? 10 : rewardTime(chain as Model<Rational>);
    const isCostly = ({ terms }: Question): boolean =>
      model.states.length > MANY_STATES ||
      (!isChain(model) && [...terms.values()].some(({ isDiscounted }) => isDiscounted));
    const ends = subjects.map(({ question, source }) =>
      question.letters.size === 0
        ? start
        : questionTime(source, start, isCostly(question) ? FARTHEST_LOOK * shortest : Infinity),
    );
    return Math.max(...ends);
  };
  const span = axes.timeSpan(model, options, settled);
  return { letter: TIME_VARIABLE[model.time], span, intervals: 200, subjects };
}

function againstLetter(
  given: Model<unknown>,
  list: QuestionList,
  letter: string,
  options: CurveOptions,
): Layout {
  const posing = { ...options, horizon: axes.stepsOf(given, options) };
  const isParameter = given.field.parameters.includes(letter);
  const [range] = axes.rangesOf(given, options, 1);
  const { process } = new Study(given, {
    discount: options.discount,
    discountRate: options.discountRate,
  });
  const span = axes.parameterSpan(process, range, axes.logAxes(options)?.x);
  const modelAt = specialiser(given, letter);
  const { times = [], shown = [] } = options.at === undefined ? {} : readTimes(given, options.at);
  const subjects = readQuestions(given, list).flatMap((question, k) => {
    const own = { ...list, items: [list.items[k]] };
    const needsLetter =
      !isParameter ||
      attempt(
        () =>
          readQuestions(
            { ...given, given: new Map([...(given.given ?? []), [letter, given.field.one]]) },
            own,
          ),
        ['NO_MEANING'],
      ) instanceof HowardError;
    const posedAt = (value: Rational): [Study, Question] => {
      const study = new Study(modelAt(value), posing);
      return [study, readQuestions(study.process, own)[0]];
    };
    const sourceAt = (at?: Rational): Source =>
      needsLetter
        ? within(placeOf(question), () => inFormula(new Study(given, posing), question, letter, at))
        : inParameter(posedAt, at);
    if (!question.letters.has(TIME_VARIABLE[given.time])) return { question, source: sourceAt() };
    return times.map((at, j) => ({ question, source: sourceAt(at), time: shown[j] }));
  });
  return { letter, span, intervals: given.states.length > MANY_STATES ? 25 : 100, subjects };
}

/** Questions in the notation of `ask`, as one figure with its table. Each entry of an answer is a line. */
export function plotQuestions(
  given: Model<unknown>,
  asked: readonly string[] | QuestionList,
  options: CurveOptions = {},
): Plot {
  const { limits, time } = given;
  const list = withConstants(asQuestionList(asked, limits), {}, limits);
  if (list.items.length === 0) noMeaning('There is nothing to plot. Give one question or more.');
  const questions = readQuestions(given, list);
  const letter = letterOf(given, questions, options);
  const isTime = letter === TIME_VARIABLE[time];
  const { span, intervals, subjects } = isTime
    ? againstTime(new Study(given, { ...options, horizon: undefined }), questions, options)
    : againstLetter(given, list, letter, options);
  const grid = gridOf(span, axes.intervalsOf(given, options, intervals));
  const sampledAt = (points: readonly Rational[], digits: number): curves.Sampled[] =>
    subjects.map(({ question, source }) =>
      within(placeOf(question), () => curves.sampled(source, points, digits)),
    );
  const count = (all: curves.Sampled[]): void =>
    checkLimit(
      all.flatMap((found) => found.curves).length,
      MOST_LINES * (limits.states / DEFAULT_LIMITS.states),
      'The number of lines',
      advice`Ask about one entry or one set of states, or give a start with ${option('initial')}.`,
    );
  const digits = digitsOption(options.digits, limits);
  const first = atOnePoint(() => sampledAt([grid[grid.length >> 1]], 3));
  if (!(first instanceof HowardError)) count(first);
  const withDigits = memoized((most: number) => sampledAt(grid, most));
  const heightsOf = (found: curves.Sampled[]): number[] =>
    found.flatMap((one) => one.curves.flatMap(({ heights }) => heights));
  const all = curves.withEnoughDigits(Math.max(digits, 6), withDigits, heightsOf);
  count(all);
  const log = { x: span.isLog, y: axes.logAxes(options)?.y ?? false };
  if (!heightsOf(all).some((y) => Number.isFinite(y) && (!log.y || y > 0)))
    noMeaning(
      `There is nothing to draw: no value in the range is a finite ${log.y ? 'positive' : 'real'} number.`,
    );

  const lines = subjects.flatMap(({ source, time: at }, k) =>
    all[k].curves.map((curve, j) => ({
      name: at ? notation`${curve.name}${AT}${ex.symbol(TIME_VARIABLE[time])} = ${at}` : curve.name,
      ...curves.inkOf(source, j, curve, grid, span),
    })),
  );
  const x = ex.symbol(letter);
  const yLabel =
    lines.length === 1 ? lines[0].name : questions.length === 1 ? questions[0].tree : '';
  const series = lines.map(({ name, points }) => ({ name, points }));
  const axis = isTime ? timeAxis(given) : { xLabel: x, discrete: false };
  const isOptimised = !isTime && !isChain(given) && options.policy === undefined;
  const columns = (options.digits === undefined ? all : withDigits(digits)).flatMap(
    (found) => found.curves,
  );
  const poles = lines.flatMap((line) => line.poles);
  const remarks = [...lastingRemarks(all), ...omissions(all, poles, x, log.y)];
  return {
    kind: 'figure',
    isAsked: true,
    figure: { kind: 'chart', ...axis, yLabel, log, series },
    caption: [
      ...listedPhrases(questions.map(({ tree }) => tree)),
      ' against ',
      x,
      isOptimised ? ', under the policy that is optimal at each value.' : '.',
      ...remarks,
    ],
    remarks,
    table: table(
      [x, ...lines.map(({ name }) => name)],
      grid.map((at, k) => [
        ex.decimal(toSignificant(at, at.isInteger() ? 61 : 17)),
        ...columns.map(({ decimals }) =>
          decimals[k] === undefined ? '' : ex.decimal(decimals[k]),
        ),
      ]),
    ),
  };
}
