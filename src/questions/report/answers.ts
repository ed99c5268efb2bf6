/** The section that leads a report: the reader's questions, or those that matter most for the model. */
import { Rational } from '../../algebra/rational.js';
import { attempt, HowardError } from '../../base/errors.js';
import { command } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import { isChain, isNumeric, type Model } from '../../model/model.js';
import { FEW_STATES } from '../../quantities/overview.js';
import { printedSize } from '../../report/abridge.js';
import type { Document } from '../../report/document.js';
import { leftOut } from '../../report/results/worked-solution.js';
import { SHOWN_DIGITS } from '../../report/write/rounding.js';
import type { Answer } from '../answer.js';
import { type AskData, askQuestions, suggestionsFor } from '../ask.js';
import type { ReportOptions } from '../report.js';
import { borrowed, hasFewActions, type Part } from './parts.js';

/** A longer answer, by `printedSize`, is no summary. Those on reliability may be longer. */
const LONGEST = { usual: 700, reliability: 2000 };
const FEW_IN_LETTERS = 4;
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

/** Six round times, from 0 to past the mean time to failure if that is one finite number. */
function timesAround(meanLife: unknown): string {
  const mean = meanLife instanceof Rational && meanLife.sign() > 0 ? meanLife : Rational.of(10);
  const power = 10n ** BigInt(`${mean.num / mean.den}`.length - 1);
  const step = (mean.num / (2n * mean.den * power) || 1n) * power;
  return `0..${5n * step}:${step}`;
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
  const ask = (texts: readonly string[], at?: string): Answer<AskData<unknown>> | HowardError =>
    attempt(
      () =>
        askQuestions(model, texts, {
          ...options,
          at,
          decimal: at !== undefined,
          digits: at === undefined ? undefined : SHOWN_DIGITS,
        }),
      ['LIMIT', 'NO_MEANING', 'UNSUPPORTED'],
    );
  const isSmall = model.states.length <= (isNumeric(model) ? FEW_STATES : FEW_IN_LETTERS);
  const short = new Map<string, Answer<AskData<unknown>>>();
  const long: string[] = [];
  for (const question of questions) {
    const answer = IN_TIME.test(question) && !isSmall ? undefined : ask([question]);
    if (answer instanceof HowardError && answer.code === 'NO_MEANING') continue;
    const longest = SURVIVAL.test(question) ? LONGEST.reliability : LONGEST.usual;
    const isShort =
      answer &&
      !(answer instanceof HowardError) &&
      (isOneNumber(answer) || printedSize(answer.document(false)) <= longest);
    if (isShort) short.set(question, answer);
    else long.push(question);
  }
  const tabled = isNumeric(model) ? questions.filter((question) => SURVIVAL.test(question)) : [];
  const answers = [
    // Asked together, answers in letters state their conditions once.
    ...(isNumeric(model) || short.size < 2 ? short.values() : [ask([...short.keys()])]),
    ...(tabled.length > 0
      ? [ask(tabled, timesAround(short.get('MTTF')?.data.results[0].value))]
      : []),
  ];
  return [
    ...answers.flatMap((answer) => (answer instanceof HowardError ? [] : borrowed(answer, steps))),
    ...(long.length > 0 ? [leftOut(`the exact form of ${listed(long)}`, command('ask'))] : []),
  ];
}

/** `posed` is `given` with the discount that is in force. */
export function answersPart<T>(
  given: Model<T>,
  posed: Model<T>,
  options: ReportOptions,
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
  return {
    title: 'Main results',
    blocks: (steps) => mainResults(given, questions, options, steps),
  };
}
