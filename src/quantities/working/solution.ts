/** A question as a solutions manual sets it out: its name, the working, and the answer. */
import { attempt, HowardError } from '../../base/errors.js';
import { toText } from '../../expression/print-text.js';
import { type Block, equation, equations, heading, paragraph } from '../../report/document.js';
import { inlinesOf } from '../../report/write/phrase.js';
import { type Outcome, outcomeOf } from '../evaluate.js';
import { answerBlocks, meaningBlocks, type Style } from '../present.js';
import type { Study } from '../study.js';
import { workingBlocks } from './question.js';
import type { Sheet } from './sheet.js';
import { MOST_ROWS } from './written.js';

function resultsOf(block: Block): string {
  const texts =
    block.kind === 'equations' &&
    block.equations.map(({ sides, isPremise }) =>
      sides.slice(isPremise ? 0 : 1).map((side) => toText(side)),
    );
  return JSON.stringify(texts || block, (_, part) => (typeof part === 'bigint' ? `${part}` : part));
}

/** A matrix in which the working ends is left to the answer. */
function withoutLastMatrix(working: readonly Block[], answer: string): readonly Block[] {
  const last = working.at(-1);
  if (last?.kind !== 'equations') return working;
  const { sides } = last.equations[last.equations.length - 1];
  const [result] = sides.slice(-1);
  if (
    sides.length < 3 ||
    result.kind !== 'matrix' ||
    resultsOf(equation(sides[0], result)) !== answer
  )
    return working;
  return working.with(-1, equations(last.equations.with(-1, { sides: sides.slice(0, -1) })));
}

/** The working and then the answer, which takes the place of the working's last lines if it repeats them. */
function withAnswer(working: readonly Block[], answer: readonly Block[]): Block[] {
  const [before, after] = [working, answer].map((blocks) => blocks.map(resultsOf));
  const start = before.findIndex((_, k) =>
    before.slice(k).every((result, j) => result === after[j]),
  );
  const kept = start < 0 ? withoutLastMatrix(working, after[0]) : working.slice(0, start);
  const last = kept.at(-1);
  const ending = last?.kind === 'paragraph' ? inlinesOf(last.text).at(-1) : '.';
  const leadsOn = start >= 0 && !(typeof ending === 'string' && ending.endsWith('.'));
  return [...kept, ...(leadsOn ? [] : [paragraph('Answer:')]), ...answer];
}

export function workedBlocks(outcome: Outcome, sheet: Sheet, style: Style): Block[] {
  return [
    heading(3, 'Find ', outcome.question.tree),
    ...meaningBlocks(outcome),
    ...withAnswer(workingBlocks(outcome, sheet), answerBlocks(outcome, style)),
  ];
}

/** For a question at several times: the working for its formula, or failing that for its last time. */
export function tableWorking(
  study: Study,
  outcomes: readonly Outcome[],
  sheet: Sheet,
  style: Style,
): Block[] {
  const last = outcomes[outcomes.length - 1];
  const free =
    study.model.states.length <= MOST_ROWS &&
    attempt(() => outcomeOf(study, last.question), ['LIMIT', 'UNSUPPORTED', 'NO_MEANING']);
  const isFree = free && !(free instanceof HowardError);
  const blocks =
    isFree && attempt(() => workedBlocks(free, sheet, style), ['LIMIT', 'UNSUPPORTED']);
  if (blocks && !(blocks instanceof HowardError))
    return [...blocks, paragraph('The table has its value at each time.')];
  return [
    heading(3, 'Find ', last.question.tree),
    paragraph('Each time in the table is worked out alike. For the last:'),
    ...workingBlocks(last, sheet),
  ];
}
