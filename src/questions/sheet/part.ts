/** One question of a worksheet: how it is put, and its solution. */
import { Rational } from '../../algebra/rational.js';
import { FOR_PAPER } from '../../base/hints.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { toText } from '../../expression/print-text.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { WrittenValue } from '../../expression/written.js';
import type { Model } from '../../model/model.js';
import { meaningBlocks } from '../../quantities/present.js';
import type { Question } from '../../quantities/term.js';
import { type Block, flattened, type Inline, paragraph } from '../../report/document.js';
import { plainText } from '../../report/write/phrase.js';
import { type AskOptions, askQuestions } from '../ask.js';
import type { AskResult } from '../ask-data.js';
import { readTimes } from '../moments.js';
import { timesInWords } from './settings.js';

export interface Part {
  readonly statement: Block;
  readonly result: AskResult<unknown>;
  solution(steps: boolean): readonly Block[];
}

export function holdsTime(model: Model<unknown>, { letters }: Question): boolean {
  return letters.has(TIME_VARIABLE[model.time]);
}

/** "π, the long-run share of time in each state". A word such as `classes` is no symbol to introduce. */
function nameOf({ tree, terms }: Question): Inline[] {
  const meaning = terms.get(tree)?.meaning;
  if (!meaning) return [tree];
  return flattened(/^[a-z][a-zA-Z]{3,}/.test(toText(tree)) ? meaning : [tree, ', ', meaning]);
}

/** Each model of a sheet has its own field, so a value in letters is kept as its formula. */
function withoutField(field: ScalarField<unknown>, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutField(field, item));
  const isInLetters = !(value instanceof Rational) && field.isElement(value);
  return isInLetters ? new WrittenValue(field.toExpression(value)) : value;
}

/** `words` are the author's own way of putting it. */
export function partOf(
  model: Model<unknown>,
  question: Question,
  options: AskOptions,
  words?: readonly Inline[],
): Part {
  const answer = askQuestions(model, [question.text], options);
  const [result] = answer.data.results;
  const times =
    options.at === undefined ? [] : timesInWords(model, readTimes(model, options.at).shown);
  const wording = (block: Block): string | false =>
    block.kind === 'paragraph' && plainText(block.text, FOR_PAPER);
  const told = words ? [] : meaningBlocks({ question }).map(wording);
  const name = nameOf(question);
  return {
    statement: paragraph(
      words ?? ['Find ', name, name.length > 1 && times.length > 0 ? ',' : '', times, '.'],
    ),
    result: { ...result, value: withoutField(answer.field, result.value) },
    solution: (steps) => answer.document(steps).filter((block) => !told.includes(wording(block))),
  };
}
