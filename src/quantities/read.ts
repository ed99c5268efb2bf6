/** From the text of a question to its tree. */
import { memoized } from '../base/cache.js';
import { attempt, HowardError } from '../base/errors.js';
import { advice, command, option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import { SourceFault } from '../expression/parse/source-fault.js';
import type { Model } from '../model/model.js';
import { CATALOGUE } from './catalogue.js';
import { QuestionReader } from './notation/question-reader.js';
import { sentenceFault } from './notation/unknown-word.js';
import { claimedProperty, propertyOperand } from './properties/embedding.js';
import type { QuestionList } from './properties/list.js';
import { Names } from './properties/names.js';
import { propertyQuestion } from './properties/question.js';
import { pointingAtFaults } from './properties/sources.js';
import type { Definitions } from './properties/syntax.js';
import type { Question } from './term.js';

/** The result of `read`. A fault in the text is shown with a caret under its place. */
function withCaret<R>(what: string, read: () => R): R {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    throw new HowardError(error.code, say`In ${what}, ${error.reason}\n${error.excerpt}`);
  }
}

const NO_DEFINITIONS: Definitions = { constants: [], formulas: [], labels: [] };

/** They are gathered only if a property needs them. */
export function namesOf(model: Model<unknown>, definitions = NO_DEFINITIONS): () => Names {
  return memoized(() => pointingAtFaults(() => new Names(model, definitions)));
}

export function readerOf(
  model: Model<unknown>,
  text: string,
  names = namesOf(model),
): QuestionReader {
  return new QuestionReader(text.normalize(), model, [propertyOperand(names), ...CATALOGUE]);
}

/** A fault that leaves the text free to be in the other notation. */
const NOT_THIS_NOTATION = ['SYNTAX', 'UNKNOWN_NAME'] as const;

/** PRISM's reading of a text, or else the textbook's. If it has neither, the fault is PRISM's. */
function inEither<R>(asProperty: () => R, asQuestion: () => R, isDoubtful = false): R {
  const property = attempt(asProperty, NOT_THIS_NOTATION);
  if (!(property instanceof HowardError)) return property;
  const question = attempt(asQuestion, NOT_THIS_NOTATION);
  if (question instanceof HowardError) throw isDoubtful ? question : property;
  return question;
}

/** The question at the start of the reader's text, which an answer is to follow. */
export function claimedQuestion(reader: QuestionReader, names: () => Names): Question {
  const asProperty = (): Question | undefined => claimedProperty(names, reader);
  return inEither(asProperty, () => reader.question()) ?? reader.question();
}

export function readQuestion(
  model: Model<unknown>,
  text: string,
  names = namesOf(model),
): Question {
  checkLimit(text.length, model.limits.digits, 'The number of characters in the question');
  return withCaret('the question', () => {
    const reader = readerOf(model, text.replace(/\s*=?\s*\??\s*$/, ''), names);
    const question = attempt(() => reader.question(), [...NOT_THIS_NOTATION, 'NO_MEANING']);
    if (question instanceof HowardError)
      throw (
        sentenceFault(
          reader,
          CATALOGUE.flatMap(({ spellings }) => spellings),
        ) ?? question
      );
    if (reader.isAtEnd) return { ...question, text };
    if (!reader.sees(/[=≈]/y)) throw reader.unexpected('an operator or the end');
    const { tree } = question;
    if (tree.kind === 'symbol' && model.field.parameters.includes(tree.name))
      throw reader.fault([
        `a question cannot give ${tree.name} a value.`,
        advice` Give it with ${option('set', `${tree.name}=VALUE`)}.`,
      ]);
    throw reader.fault([
      'an answer follows. Ask the question alone.',
      advice` ${command('check')} judges answers.`,
    ]);
  });
}

/** Each in its own notation. */
export function readQuestions(model: Model<unknown>, list: QuestionList): Question[] {
  const names = namesOf(model, list);
  return list.items.map(({ text, property, isDoubtful }) => {
    const asQuestion = (): Question => readQuestion(model, text, names);
    if (!property) return asQuestion();
    return inEither(
      () => propertyQuestion(names(), pointingAtFaults(property), text),
      asQuestion,
      isDoubtful,
    );
  });
}
