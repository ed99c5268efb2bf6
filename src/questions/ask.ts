/** Any questions, in the textbook's notation or as PRISM's properties, about one model. */
import { HowardError, within } from '../base/errors.js';
import { FOR_PROGRAMS, option, say } from '../base/hints.js';
import { reportProgress } from '../base/progress.js';
import { TIME_VARIABLE } from '../base/time.js';
import { quoted } from '../base/words.js';
import * as ex from '../expression/build.js';
import type { NumberLike } from '../expression/number.js';
import type { WrittenValue } from '../expression/written.js';
import { isChain, type Model } from '../model/model.js';
import { CATALOGUE } from '../quantities/catalogue.js';
import { type Outcome, outcomeOf } from '../quantities/evaluate.js';
import { outcomesAt } from '../quantities/outcomes.js';
import { outcomeBlocks, remarkBlocks, type Style, withoutRepeats } from '../quantities/present.js';
import type { Suggestion } from '../quantities/quantity.js';
import { asQuestionList, type QuestionList, withConstants } from '../quantities/properties/list.js';
import { suggestedProperties } from '../quantities/properties/suggest.js';
import { readQuestions } from '../quantities/read.js';
import { Study, type StudyOptions } from '../quantities/study.js';
import { columnsOf, matrixTable, tableByEntry, tableByTime } from '../quantities/tabulate.js';
import type { Question } from '../quantities/term.js';
import { Timetable } from '../quantities/values/timetable.js';
import { tableWorking, workedBlocks } from '../quantities/working/solution.js';
import { Sheet } from '../quantities/working/sheet.js';
import { type Document, paragraph, prose, type Table, table } from '../report/document.js';
import { distinctPhrases, plainText } from '../report/write/phrase.js';
import type { Answer } from './answer.js';
import { type AskResult, expressionOfPiece, resultOf } from './ask-data.js';
import { type Conditional, withConditions } from './conditions.js';
import { type Moments, readTimes } from './moments.js';
import { digitsOption, methodOption, type MethodOptions } from './options.js';

/**
 * The options of `ask`.
 * @example
 * const options: AskOptions = { at: '0..100:10', digits: 6 };
 */
export interface AskOptions extends StudyOptions, MethodOptions {
  /** Values of n or t: one, a list, or a range such as "0..1000:100". */
  readonly at?: Moments;
  /** Significant digits in decimals; 10 by default. */
  readonly digits?: number;
  /** Give certified decimals only, and spare the work of long fractions. */
  readonly decimal?: boolean;
  /** Values for the constants that PRISM's properties declare. */
  readonly set?: Readonly<Record<string, NumberLike>>;
}

export interface AskData<T, F = WrittenValue> extends Conditional<T> {
  /** Left out past 10,000 states, or past 100 if only properties are asked. */
  readonly states?: readonly string[];
  readonly stateCount: number;
  /** The times of the option `at`. */
  readonly at?: readonly T[];
  /** One for each question, in their order. */
  readonly results: readonly AskResult<T, F>[];
  /** With no question: some that suit the model. */
  readonly suggestions?: readonly Suggestion[];
}

const MOST_NAMED_STATES = 10_000;
const MOST_NAMED_FOR_PROPERTIES = 100;

export function suggestionsFor(model: Model<unknown>): Suggestion[] {
  const textbook = CATALOGUE.flatMap((quantity) => quantity.suggest?.(model) ?? []);
  return [...suggestedProperties(model), ...textbook];
}

function suggestionsDocument(model: Model<unknown>, suggestions: readonly Suggestion[]): Document {
  const inQuotes = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);
  const needsPolicy = !isChain(model) && model.field.parameters.length > 0;
  const rows = suggestions.map(({ question, meaning }) => [inQuotes(question), meaning]);
  return [
    paragraph('Some questions that suit this model. Ask one or several:'),
    table(['question', 'what it asks for'], rows),
    ...(needsPolicy
      ? [
          paragraph(
            'The best actions depend on the free parameters, so these need a policy, or values for them.',
          ),
        ]
      : []),
  ];
}

/** The remarks of several outcomes, each once. */
function remarksOf(outcomes: readonly Outcome[]): Outcome['remarks'] {
  return distinctPhrases(outcomes.flatMap(({ remarks }) => remarks));
}

/** A heading such as "For n ≥ 1:" lasts until the next, so a formula for all n that follows it gets its own. */
function rangeReset(outcome: Outcome, before: readonly Outcome[]): Document {
  const x = TIME_VARIABLE[outcome.scope.time];
  const isTimed = ({ question }: Outcome): boolean => question.letters.has(x);
  const isRanged = ({ pieces: [{ from, to }] }: Outcome): boolean => !from.isZero() || !!to;
  const last = before.findLast(isTimed);
  const isNeeded = last && isRanged(last) && isTimed(outcome) && !isRanged(outcome);
  return isNeeded ? [paragraph(...prose`For $${x} ≥ 0$:`)] : [];
}

/** The parts of an outcome whose denominators must not vanish. */
function divisorsIn({ pieces, scope }: Outcome, model: Model<unknown>): unknown[] {
  if (scope.field !== model.field || model.field.parameters.length === 0) return [];
  return pieces.map(({ value }) => {
    if (value.kind === 'evolving') return value.trajectory.closedForm();
    return value.kind === 'entries'
      ? value.entries.flat().map((entry) => (entry.kind === 'formula' ? entry.parts?.() : entry))
      : [];
  });
}

/** What questions share when they are asked one by one of the same model, with the same options. */
export interface SharedWork {
  readonly study: Study;
  /** Working that is on it already is cited, and not written again. */
  readonly sheet: Sheet;
}

export function askQuestions<T>(
  given: Model<T>,
  asked: readonly string[] | QuestionList,
  options: AskOptions = {},
  shared?: SharedWork,
): Answer<AskData<unknown>> {
  const written = asQuestionList(asked, given.limits);
  const list = withConstants(written, { set: options.set }, given.limits);
  const study = shared?.study ?? new Study<unknown>(given, options);
  const { model } = study;
  const { field, states } = model;
  const areProperties = list.items.length > 0 && list.items.every(({ property }) => property);
  const mostNamed = areProperties ? MOST_NAMED_FOR_PROPERTIES : MOST_NAMED_STATES;
  const about = {
    states: states.length <= mostNamed ? states : undefined,
    stateCount: states.length,
  };
  if (list.items.length === 0) {
    if (Object.values(list).some(({ length }) => length > 0))
      throw new HowardError('SYNTAX', 'There are only definitions. Add a question.');
    const suggestions = suggestionsFor(study.process);
    return {
      field,
      data: { ...about, results: [], suggestions },
      document: () => suggestionsDocument(model, suggestions),
    };
  }
  const digits = digitsOption(options.digits, model.limits);
  const method = methodOption(options);
  const isDecimal = options.decimal === true;
  const questions = readQuestions(study.process, list);
  const x = TIME_VARIABLE[model.time];
  const {
    times,
    shown = [],
    isList = false,
  } = options.at === undefined ? {} : readTimes(model, options.at);
  const isTimed = ({ letters }: Question): boolean => times !== undefined && letters.has(x);
  if (times && !questions.some(isTimed))
    throw new HowardError(
      'INVALID_OPTION',
      say`${option('at')} gives values to ${x}, and no question holds ${x}. Leave it out.`,
    );

  const answers = questions.map((question, k) =>
    within(`The question ${quoted(question.text)}`, () => {
      reportProgress('questions', k, questions.length);
      const timetable = times && isTimed(question) ? new Timetable(times) : undefined;
      const outcomes = timetable
        ? outcomesAt(study, question, { timetable, isDecimal })
        : [outcomeOf(study, question, { isDecimal })];
      const isFunction = [...question.letters].some((letter) => letter !== x || !times);
      const notes = remarksOf(outcomes).map((words) => plainText(words, FOR_PROGRAMS));
      const result = resultOf(outcomes, {
        states,
        digits,
        isDecimal,
        isList: isList && isTimed(question),
        isFunction,
      });
      return {
        question,
        outcomes,
        result: { ...result, notes: notes.length > 0 ? notes : undefined },
      };
    }),
  );

  const newStyle = (): Style => ({
    states,
    digits,
    hasDigits: options.digits !== undefined,
    isDecimal,
    tabled: new Set(),
  });
  const document = (steps: boolean): Document => {
    const style = newStyle();
    const sheet = shared?.sheet ?? new Sheet(field.parameters, method, digits);
    const tabled = isList ? answers.filter(({ question }) => isTimed(question)) : [];
    const columns = tabled.flatMap(({ outcomes }) => columnsOf(outcomes, style));
    const alone = answers
      .filter((answer) => !tabled.includes(answer))
      .map(({ outcomes }) => outcomes[0]);
    const inOrder = withoutRepeats([...alone, ...tabled.flatMap(({ outcomes }) => outcomes)]);
    return [
      ...(times && !isList ? [paragraph(...prose`At $${x}$ = ${shown[0]}:`)] : []),
      ...inOrder
        .slice(0, alone.length)
        .flatMap((outcome, k, all) => [
          ...rangeReset(outcome, all.slice(0, k)),
          ...(steps ? workedBlocks(outcome, sheet, style) : outcomeBlocks(outcome, style)),
        ]),
      ...(steps
        ? tabled.flatMap(({ outcomes }) => tableWorking(study, outcomes, sheet, style))
        : []),
      ...(times && isList
        ? [
            tableByTime(model.time, shown, columns),
            ...remarkBlocks(remarksOf(inOrder.slice(alone.length))),
          ]
        : []),
    ];
  };
  const [only, ...others] = answers.flatMap(({ outcomes }) => outcomes);
  const oneTable = (): Table => {
    const style = { ...newStyle(), isDecimal: true };
    const grid = others.length === 0 && !isList ? matrixTable(only, style) : undefined;
    if (grid || !times) return grid ?? tableByEntry([only, ...others], style);
    return tableByTime(
      model.time,
      shown,
      answers.flatMap(({ outcomes }) => columnsOf(outcomes, style)),
    );
  };
  const isOneFormula =
    others.length === 0 &&
    only.pieces.length === 1 &&
    (answers[0].result.formula ?? answers[0].result.value) !== undefined &&
    only.pieces[0].value.kind !== 'words';
  const answer: Answer<AskData<unknown>> = {
    field,
    data: { ...about, at: times, results: answers.map(({ result }) => result) },
    document,
    table: oneTable,
    formula: isOneFormula ? () => expressionOfPiece(only, only.pieces[0]) ?? ex.ZERO : undefined,
  };
  const parts = [only, ...others].map((outcome) => divisorsIn(outcome, model));
  return withConditions(answer, isChain(model) ? model : study.process, parts);
}
