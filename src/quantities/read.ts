/** From the text of a question to its tree. */
import { memoized } from '../base/cache.js';
import { HowardError } from '../base/errors.js';
import { advice, command, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import { SourceFault } from '../expression/parse/source-fault.js';
import type { Model } from '../model/model.js';
import { CATALOGUE } from './catalogue.js';
import { QuestionReader } from './notation/question-reader.js';
import type { QuestionList } from './properties/list.js';
import { Names } from './properties/names.js';
import { propertyQuestion } from './properties/question.js';
import { pointingAtFaults } from './properties/sources.js';
import type { Question } from './term.js';

/** The result of `read`. A fault in the text is shown with a caret under its place. */
export function withCaret<R>(what: string, read: () => R): R {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    throw new HowardError(error.code, say`In ${what}, ${error.reason}\n${error.excerpt}`);
  }
}

export function readerOf(model: Model<unknown>, text: string): QuestionReader {
  return new QuestionReader(text.normalize(), model, CATALOGUE);
}

export function readQuestion(model: Model<unknown>, text: string): Question {
  checkLimit(text.length, model.limits.digits, 'The number of characters in the question');
  return withCaret('the question', () => {
    const reader = readerOf(model, text.replace(/\s*=?\s*\??\s*$/, ''));
    const question = reader.question();
    if (reader.isAtEnd) return { ...question, text };
    if (!reader.sees(/[=≈]/y)) throw reader.unexpected('an operator or the end');
    throw reader.fault([
      'an answer follows. Ask the question alone.',
      advice` ${command('check')} judges answers.`,
    ]);
  });
}

/** Each in its own notation. */
export function readQuestions(model: Model<unknown>, list: QuestionList): Question[] {
  const names = memoized(() => pointingAtFaults(() => new Names(model, list)));
  return list.items.map(({ text, property, isDoubtful }) =>
    property && (!isDoubtful || names().knows(property.term))
      ? propertyQuestion(names(), property, text)
      : readQuestion(model, text),
  );
}
