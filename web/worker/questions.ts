/** The lines of the view Ask. The catalogue reads and answers them, whatever they are about. */
import { attempt, HowardError } from '../../src/base/errors.js';
import { say } from '../../src/base/hints.js';
import { SourceFault } from '../../src/expression/parse/source-fault.js';
import type { Model } from '../../src/model/model.js';
import { meaningBlocks } from '../../src/quantities/present.js';
import { listOf, type QuestionList } from '../../src/quantities/properties/list.js';
import { readQuestions } from '../../src/quantities/read.js';
import type { Question } from '../../src/quantities/term.js';
import { Sheet } from '../../src/quantities/working/sheet.js';
import { askQuestions } from '../../src/questions/ask.js';
import { askCheck } from '../../src/questions/check.js';
import { splitAtWords } from '../../src/questions/sheet/fence.js';
import { type Document, paragraph } from '../../src/report/document.js';
import { readClaim } from '../../src/verify/claim.js';
import { outside, RELATION } from '../../src/verify/signs.js';
import type { Setting } from '../session.js';
import { pageDocument } from './answers.js';
import type { Memory } from './memory.js';

export interface Asking {
  readonly setting: Setting;
  readonly line: string;
  /** The other lines that define constants, formulas and labels. */
  readonly definitions: readonly string[];
}

interface Reading {
  readonly kind: 'question' | 'claim' | 'definition';
  /** Without any answer that is claimed. */
  readonly list: QuestionList;
  readonly questions: readonly Question[];
}

const UNREADABLE = ['SYNTAX', 'UNKNOWN_NAME', 'AMBIGUOUS'] as const;

/** Whether a relation stands outside all brackets with something after it. PRISM's =? is none. */
function seemsAnswered(line: string): boolean {
  return RELATION.test(outside(line).replace(/=\s*(?:\?|$)/g, ''));
}

function pointedAt(error: HowardError): HowardError {
  if (!(error instanceof SourceFault)) return error;
  return new HowardError(error.code, say`${error.reason}\n${error.excerpt}`);
}

export function readLine(
  model: Model<unknown>,
  { line: given, definitions }: Omit<Asking, 'setting'>,
): Reading {
  const { question: line } = splitAtWords(given);
  const listWith = (...texts: string[]): QuestionList =>
    listOf([...definitions.filter((other) => other !== line), ...texts], model.limits);
  const asQuestion = (): Reading => {
    const list = listWith(line);
    const questions = readQuestions(model, list);
    return { kind: questions.length > 0 ? 'question' : 'definition', list, questions };
  };
  if (definitions.includes(line) || !seemsAnswered(line)) return asQuestion();
  const claim = attempt(() => readClaim(model, line, listWith()), UNREADABLE);
  if (!(claim instanceof HowardError))
    return { kind: 'claim', list: listWith(claim.question.text), questions: [claim.question] };
  const question = attempt(asQuestion, UNREADABLE);
  if (question instanceof HowardError) throw pointedAt(claim);
  return question;
}

/** Each question as it was read, with its meaning if it can tell that. */
export function readingDocument({ kind, questions }: Reading): Document {
  if (kind === 'definition') return [paragraph('This serves the other questions.')];
  return questions.flatMap((question) => {
    const meaning = meaningBlocks({ question });
    return meaning.length > 0 ? meaning : [paragraph('The question reads ', question.tree, '.')];
  });
}

/** The page shows a fault beside its question, so the message need not name that. */
function inPlace<R>(work: () => R): R {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof HowardError && Array.isArray(error.words))) throw error;
    const [place, , words] = error.words;
    throw /^The question "/.test(place) && words ? new HowardError(error.code, words) : error;
  }
}

/** The answer; for a claim, the verdict. With `steps`, the working of the question. */
export function answerTo(
  memory: Memory,
  asking: Asking,
  steps: boolean,
): { document: Document; verdict?: string } {
  const { model } = memory;
  const { setting, line } = asking;
  const { policy, start, digits } = setting;
  const reading = readLine(model, asking);
  const { kind, list } = reading;
  if (kind === 'definition') return { document: readingDocument(reading) };
  if (kind === 'claim' && !steps) {
    const answer = askCheck(
      model,
      [splitAtWords(line).question],
      { policy, initial: start, digits },
      list,
    );
    return {
      document: [...readingDocument(reading), ...pageDocument(answer, false, setting)],
      verdict: answer.data.results[0].verdict,
    };
  }
  const shared = {
    study: memory.study(setting),
    sheet: new Sheet(model.field.parameters, undefined, digits),
  };
  const options = { digits, decimal: digits !== undefined };
  const answer = inPlace(() => askQuestions(model, list, options, shared));
  return { document: pageDocument(answer, steps, setting) };
}
