/** One question of a worksheet: how it is put, and its solution. */
import { Rational } from '../../algebra/rational.js';
import { FOR_PAPER } from '../../base/hints.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { toText } from '../../expression/print-text.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { WrittenValue } from '../../expression/written.js';
import type { Model } from '../../model/model.js';
import { CATALOGUE } from '../../quantities/catalogue.js';
import { meaningBlocks } from '../../quantities/present.js';
import type { Study } from '../../quantities/study.js';
import type { Question } from '../../quantities/term.js';
import {
  type Block,
  type Document,
  flattened,
  type Inline,
  marked,
  paragraph,
} from '../../report/document.js';
import { wordedDocument } from '../../report/map-document.js';
import { plainText } from '../../report/write/phrase.js';
import { type AskOptions, askQuestions, suggestionsFor } from '../ask.js';
import type { AskResult } from '../ask-data.js';
import { readTimes } from '../moments.js';
import { inStyle } from '../style.js';
import type { SheetProblem } from './model-block.js';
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
function nameOf({ tree, terms }: Question, { process, isPosed }: Study): Inline[] {
  const word = toText(tree);
  // What d and v mean follows from the model, unless an option poses another problem.
  const usual = /^[dv]$/.test(word) && !isPosed ? suggestionsFor(process) : [];
  const meaning =
    terms.get(tree)?.meaning ?? usual.find(({ question }) => question === word)?.meaning;
  if (!/^[a-z][a-zA-Z]{3,}$/.test(word)) return meaning ? flattened([tree, ', ', meaning]) : [tree];
  const listed = CATALOGUE.flatMap(({ forms }) => forms).find(({ question }) =>
    question.split(', ').includes(word),
  );
  return flattened(meaning ?? listed?.meaning ?? tree);
}

/** Each model of a sheet has its own field, so a value in letters is kept as its formula. */
function withoutField(field: ScalarField<unknown>, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutField(field, item));
  const isInLetters = !(value instanceof Rational) && field.isElement(value);
  return isInLetters ? new WrittenValue(field.toExpression(value)) : value;
}

/** Inside a part a heading is too loud, so its words start the paragraph after it. */
function withRunInHeadings(blocks: Document): Block[] {
  let lead: Inline[] = [marked('Solution.', 'emphasis'), ' '];
  return blocks.flatMap((block) => {
    if (block.kind === 'heading') {
      lead.push(
        ...flattened([block.text, '.']).map((words) =>
          typeof words === 'string' ? marked(words, 'strong') : words,
        ),
        ' ',
      );
      return [];
    }
    const before = lead;
    lead = [];
    if (before.length === 0) return [block];
    return block.kind === 'paragraph'
      ? [paragraph(before, block.text)]
      : [paragraph(before.slice(0, -1)), block];
  });
}

/** `words` are the author's own way of putting it. */
export function partOf(
  problem: SheetProblem,
  question: Question,
  options: AskOptions,
  words?: readonly Inline[],
  /** The lines of its block that define constants, formulas and labels. */
  definitions: readonly string[] = [],
): Part {
  const { model } = problem;
  const answer = inStyle(
    askQuestions(model, [...definitions, question.text], options, problem),
    options,
  );
  const [result] = answer.data.results;
  const times =
    options.at === undefined ? [] : timesInWords(model, readTimes(model, options.at).shown);
  const name = nameOf(question, problem.study);
  const wordsOf = (block: Block): string | false =>
    'text' in block && plainText(block.text, FOR_PAPER);
  // What the statement has said, the solution need not.
  const said = [
    paragraph('Find ', question.tree),
    ...(words ? [] : meaningBlocks({ question })),
  ].map(wordsOf);
  return {
    statement: paragraph(
      words ?? ['Find ', name, name.length > 1 && times.length > 0 ? ',' : '', times, '.'],
    ),
    result: { ...result, value: withoutField(answer.field, result.value) },
    solution: (steps) =>
      withRunInHeadings(
        wordedDocument(answer.document(steps), FOR_PAPER).filter(
          (block) => !said.includes(wordsOf(block)),
        ),
      ),
  };
}
