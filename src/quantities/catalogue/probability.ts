import { namedSet } from '../../model/state-sets.js';
import { readEvents } from '../notation/events.js';
import { readConditioned, readStart } from '../notation/given.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { samplesOf } from '../notation/samples.js';
import { conditionalMeans } from '../paths/conditioning.js';
import type { Quantity } from '../quantity.js';
import { conditionalWorking } from '../working/expectation.js';

const RELATION = /[=<>≤≥≠∈∉⩽⩾]|\bin\b|\\(?:neq?|leq?|geq?|[lg]eqslant|lt|gt|in|notin)(?![a-z])/y;

/** Whether a relation comes before the bracket that has just opened is closed. */
function holdsRelation(reader: QuestionReader): boolean {
  for (let depth = 1; depth > 0 && !reader.isAtEnd;) {
    if (reader.sees(RELATION)) return true;
    const [sign] = reader.take(/\\?[a-zA-Z]+|[^]/y) ?? [''];
    depth += Number('([{'.includes(sign)) - Number(')]}'.includes(sign));
  }
  return false;
}

/** Whether the bracket after P and its subscript opens an event, and not a time or a factor. */
function opensEvent(reader: QuestionReader): boolean {
  const { at, model } = reader;
  const isSquare = reader.sees(/\[/y);
  reader.tentatively(() => readStart(reader));
  let isEvent = false;
  if (reader.take(/[([{]|\\\{/y)) {
    const word = reader.upcoming();
    const isName = /^\p{L}../u.test(word) && namedSet(model, word, 'state') !== undefined;
    isEvent = isSquare
      ? reader.sees(/[XTN\\]/y) && holdsRelation(reader)
      : isName || holdsRelation(reader);
  }
  reader.at = at;
  return isEvent;
}

export const probability: Quantity = {
  spellings: ['P', 'Pr', 'Prob', 'ℙ'],
  forms: [
    { question: 'P(X_2 = b | X_0 = a)', meaning: 'the chance of an event, given another' },
    {
      question: 'P_a(X_1 = b, X_3 != a or X_4 in {a, b})',
      meaning: 'from the start a, of events at several times',
    },
    {
      question: 'P(T_a < T_b), P(T_b < inf), P(T_b <= 10)',
      meaning: 'that a comes before b; that b ever comes; that it comes by time 10',
    },
  ],
  suggest(model) {
    const { start, goal, other, x, stateAt, sub, typed } = samplesOf(model);
    const [from, hit] = [sub('P', start), sub('T', goal)];
    const isIn = `${model.labels.has(goal) ? 'in' : '='} ${typed(goal)}`;
    return [
      {
        question: `P(${stateAt(2)} ${isIn} | ${stateAt(0)} = ${typed(start)})`,
        meaning: `the chance of ${goal} at time 2`,
      },
      {
        question: `${from}(${stateAt(x)} ${isIn})`,
        meaning: `the same at any time, in closed form`,
      },
      { question: `${from}(${hit} <= 10)`, meaning: `the chance to reach ${goal} by time 10` },
      ...(other
        ? [
            {
              question: `${from}(${hit} < ${sub('T', other)})`,
              meaning: `the chance of ${goal} before ${other}`,
            },
          ]
        : []),
    ];
  },
  read(reader, spelling) {
    if (spelling === 'P' && !opensEvent(reader)) return undefined;
    const read = readConditioned(reader, 'P', '()', () => readEvents(reader));
    if (!read) throw reader.unexpected('an event in brackets');
    const { subject, given, shown, entryName } = read;
    return {
      shown,
      entryName,
      isOverAllLetters: true,
      evaluate: (context) => conditionalMeans(context, given, [{ event: subject.event }])[0],
      working: (working) => conditionalWorking(working, given, [{ event: subject.event }]),
    };
  },
};
