/** The section that leads a report: the reader's questions, or those that matter most for the model. */
import { toSignificant } from '../../algebra/decimal.js';
import { Rational } from '../../algebra/rational.js';
import { attempt, HowardError } from '../../base/errors.js';
import { command } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import { isChain, isNumeric, type Model } from '../../model/model.js';
import { FEW_STATES } from '../../quantities/overview.js';
import { Study } from '../../quantities/study.js';
import { Sheet } from '../../quantities/working/sheet.js';
import { printedSize } from '../../report/abridge.js';
import { type Document, paragraph } from '../../report/document.js';
import { leftOut } from '../../report/results/worked-solution.js';
import { SHOWN_DIGITS } from '../../report/write/rounding.js';
import type { Answer } from '../answer.js';
import { type AskData, type AskOptions, askQuestions, suggestionsFor } from '../ask.js';
import type { ReportOptions } from './options.js';
import { borrowed, hasFewActions, type Part } from './parts.js';

/** A longer answer, by `printedSize`, is no summary. Those on reliability may be longer. */
const LONGEST = { usual: 700, reliability: 2000 };
const FEW_IN_LETTERS = 4;
/** With more states, values as late as the mean life can take seconds. */
const MOST_TABLED = 200;
const IN_TIME = /\([nt]\)|\^n/;
const SURVIVAL = /^[RA]\(/;

/** Of the questions that the catalogue suggests, the few that someone with such a model came for. */
function leadingQuestions(model: Model<unknown>, options: ReportOptions): string[] {
  const suggested = suggestionsFor(model).map(({ question }) => question);
  const those = (...patterns: RegExp[]): string[] =>
    patterns.flatMap((pattern) => suggested.filter((question) => pattern.test(question)));
  const { reach, until, horizon, criterion, policy } = options;
  const isAverage =
    (reach ?? until ?? model.discount ?? model.discountRate) === undefined && criterion !== 'total';
  const worth = isAverage ? /^g($|\{)/ : /^v($|\[)/;
  // Where the section on the optimum has no working, it is as short as a summary.
  if (horizon !== undefined) return [];
  if (!isChain(model) && policy === undefined)
    return hasFewActions(model) ? those(/^d$/, worth) : [];
  if (suggested.includes('MTTF')) {
    const names = [...model.labels.keys(), ...model.states];
    const label =
      names.find((name) => /^up$/i.test(name)) ?? names.find((name) => /^down$/i.test(name));
    return [...those(/^MTTF$/, SURVIVAL), `pi[${label}]`, ...those(worth)];
  }
  const isAbsorbing = suggested.includes('absorptionTime');
  return [
    ...(isAbsorbing ? ['absorption', 'absorptionTime'] : those(/^pi($|\[)/)),
    ...those(/^P(\^n|\(t\))$/, worth, /^v\([nt]\)$/),
  ];
}

/** Six round times, from 0 to past the mean time to failure. */
function timesAround(mean: Rational, { time }: Model<unknown>): string {
  const half = mean.div(Rational.of(2));
  const step = time === 'discrete' && half.compare(Rational.ONE) < 0 ? '1' : toSignificant(half, 1);
  return `0..5*${step}:${step}`;
}

/** However long its fraction, the page has room for its decimal. */
function isOneNumber({ data }: Answer<AskData<unknown>>): boolean {
  return typeof data.results[0].decimal === 'string';
}

function mainResults(
  model: Model<unknown>,
  questions: readonly string[],
  options: ReportOptions,
  steps: boolean,
): Document {
  const shared = { study: new Study(model, options), sheet: new Sheet(model.field.parameters) };
  const ask = (
    texts: readonly string[],
    more?: AskOptions,
  ): Answer<AskData<unknown>> | HowardError =>
    attempt(
      () => askQuestions(model, texts, { ...options, ...more }, shared),
      ['LIMIT', 'NO_MEANING', 'UNSUPPORTED'],
    );
  const isSmall = model.states.length <= (isNumeric(model) ? FEW_STATES : FEW_IN_LETTERS);
  const [short, long]: string[][] = [[], []];
  let meanLife: unknown;
  for (const question of questions) {
    const answer = IN_TIME.test(question) && !isSmall ? undefined : ask([question]);
    if (answer instanceof HowardError && answer.code === 'NO_MEANING') continue;
    const found = answer instanceof HowardError ? undefined : answer;
    const longest = SURVIVAL.test(question) ? LONGEST.reliability : LONGEST.usual;
    const isShort = found && (isOneNumber(found) || printedSize(found.document(false)) <= longest);
    (isShort ? short : long).push(question);
    if (question === 'MTTF') meanLife = found?.data.results[0].value;
  }
  // Asked together, the answers share their working and state their conditions once.
  const answers = short.length > 0 ? [ask(short)] : [];
  const timed = questions.filter((question) => SURVIVAL.test(question));
  const isTabled = timed.length > 0 && isNumeric(model) && model.states.length <= MOST_TABLED;
  const table =
    isTabled && meanLife instanceof Rational && meanLife.sign() > 0
      ? [
          ask(timed, {
            at: timesAround(meanLife, model),
            decimal: true,
            digits: options.digits ?? SHOWN_DIGITS,
          }),
        ]
      : [];
  const blocksOf = (list: typeof answers, hasSteps: boolean): Document =>
    list.flatMap((answer) => (answer instanceof HowardError ? [] : borrowed(answer, hasSteps)));
  const rows = blocksOf(table, false);
  return [
    ...blocksOf(answers, steps),
    ...(rows.length > 0 ? [paragraph('At some times up to and past the MTTF:'), ...rows] : []),
    ...(long.length > 0 ? [leftOut(`the exact form of ${listed(long)}`, command('ask'))] : []),
  ];
}

/** `posed` is `given` with the discount that is in force. `hasSolve`: that section follows. */
export function answersPart<T>(
  given: Model<T>,
  posed: Model<T>,
  options: ReportOptions,
  hasSolve: boolean,
): Part<AskData<unknown>> | undefined {
  const own = [options.questions ?? []].flat();
  if (own.length > 0) {
    const answer = askQuestions(given, own, options);
    return {
      title: 'Answers',
      data: () => answer.data,
      blocks: (steps) => borrowed(answer, steps),
    };
  }
  const questions = leadingQuestions(posed, options);
  if (questions.length === 0) return undefined;
  // The working of the optimum is the whole of that section.
  const isWorkedLater = hasSolve && !isChain(posed) && options.policy === undefined;
  return {
    title: 'Main results',
    blocks: (steps) => mainResults(given, questions, options, steps && !isWorkedLater),
  };
}
