/** Availability, reliability and the mean time to failure, from the label `up` or else `down`. */
import { noMeaning } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import { children, type Expression } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import { complementOf, type StateSet } from '../../model/state-sets.js';
import { prose } from '../../report/document.js';
import { passageColumn } from '../../solvers/analysis/passage.js';
import type { Means } from '../../solvers/certified/totals.js';
import { certifiedPassage } from '../../solvers/certified/values.js';
import { requireMarkov } from '../../solvers/decision/problem.js';
import { type Event, hittingTime, type Instant, not } from '../../solvers/events/event.js';
import { named } from '../notation/indices.js';
import { isInfinity, type QuestionReader } from '../notation/question-reader.js';
import { samplesOf } from '../notation/samples.js';
import { conditionalMeans, usualStart } from '../paths/conditioning.js';
import type { Quantity } from '../quantity.js';
import type { Context, Term } from '../term.js';
import { boundInstant, instantExpression } from '../values/in-time.js';
import { inFractions, solvedColumn, solvedFromStart } from '../values/solved.js';
import { conditionalWorking } from '../working/expectation.js';
import { shareWorking } from '../working/long-run.js';
import { passageWorking } from '../working/passages.js';
import { weightedByStart } from '../working/products.js';
import { meanName } from '../working/spelling.js';
import { inLongRun } from './state-probabilities.js';

/** A state may stand for a label of its own name. */
function statesCalled(
  { labels, states }: Model<unknown>,
  name: string,
): readonly number[] | undefined {
  const isCalled = (other: string): boolean => other.toLowerCase() === name;
  const state = states.findIndex(isCalled);
  return (
    labels.get(name) ??
    [...labels].find(([label]) => isCalled(label))?.[1] ??
    (state < 0 ? undefined : [state])
  );
}

function failedStates(model: Model<unknown>): readonly number[] | undefined {
  const up = statesCalled(model, 'up');
  return up ? complementOf(model, up) : statesCalled(model, 'down');
}

function requireFailed({ study: { model } }: Context): readonly number[] {
  return (
    failedStates(model) ??
    noMeaning(
      say`It needs to know which states work. Give the model a label "up" or "down", as in "labels: {up: [1, 2]}"${advice` or with ${option('label', 'up=1,2')}`}, or name the failed states, as in E[T_3].`,
    )
  );
}

function holdsMatrix(reader: QuestionReader, e: Expression): boolean {
  if (e.kind === 'matrix' || reader.termOf(e)) return true;
  return children(e).some((part) => holdsMatrix(reader, part));
}

function workingStates(context: Context): number[] {
  return complementOf(context.study.model, requireFailed(context));
}

/** A(∞), if that is what follows. */
function steadyAvailability(reader: QuestionReader): Term | undefined {
  const shown = reader.argumentAhead();
  if (!shown || !isInfinity(shown)) return undefined;
  reader.bracketed(() => reader.formula());
  const up = (context: Context): StateSet => ({
    members: workingStates(context),
    shown: ex.text('up'),
  });
  return {
    shown: named('A', [], shown),
    meaning: 'the long-run availability',
    evaluate: (context) => inLongRun(context, up(context)),
    working: (working) => shareWorking(working.sheet, working.analysis(), [up(working)]),
  };
}

function survival(
  reader: QuestionReader,
  letter: string,
  meaning: string,
  eventOf: (context: Context, at: Instant) => Event,
): Term | undefined {
  const start = reader.tentatively(() => reader.setIndex('state'));
  // Brackets with no matrix in them hold a time, however faulty: A(s) is not s times the rate matrix.
  const ahead = reader.source[reader.at] === '(' ? reader.argumentAhead() : undefined;
  const isTime = ahead && (letter === 'R' || !holdsMatrix(reader, ahead));
  const at = isTime ? reader.bracketed(() => reader.instant()) : reader.timeArgument();
  if (!at) return undefined;
  const given = { start, variables: [] };
  const from = (state?: Expression): Expression =>
    named(letter, state ? [state] : [], instantExpression(reader.model, at));
  return {
    shown: from(start?.shown),
    entryName: from,
    meaning,
    evaluate(context) {
      requireMarkov(context.study.model, 'The state at a time');
      return conditionalMeans(context, given, [{ event: eventOf(context, at) }])[0];
    },
    working(working) {
      const event = eventOf(working, boundInstant(working, at));
      working.sheet.say(prose`That is ${meanName(reader.model, { event }, start?.shown)}.`);
      conditionalWorking(working, given, [{ event }]);
    },
  };
}

const AVAILABILITY = 'the availability: the chance to be up at that time';
const RELIABILITY = 'the reliability: the chance of no failure up to that time';
const MEAN_LIFE = 'the mean time to the first failure';

export const reliability: Quantity = {
  spellings: ['A', 'R', 'MTTF'],
  forms: [
    { question: 'A(t), A(10), A(inf)', meaning: AVAILABILITY },
    { question: 'R(t), R(10)', meaning: RELIABILITY },
    { question: 'MTTF', meaning: MEAN_LIFE },
  ],
  suggest(model) {
    if (!failedStates(model)) return [];
    const { x } = samplesOf(model);
    return [
      { question: 'MTTF', meaning: MEAN_LIFE },
      { question: `R(${x})`, meaning: RELIABILITY },
      { question: `A(${x})`, meaning: AVAILABILITY },
    ];
  },
  read(reader, word) {
    if (word === 'A')
      return (
        steadyAvailability(reader) ??
        survival(reader, word, AVAILABILITY, (context, at) => ({
          kind: 'in',
          at,
          states: new Set(workingStates(context)),
        }))
      );
    if (word === 'R') {
      const term = survival(reader, word, RELIABILITY, (context, at) =>
        not({ kind: 'by', time: hittingTime(requireFailed(context)), at }),
      );
      if (term) return term;
      throw reader.fault(`R needs a time, as in R(${samplesOf(reader.model).x}) or R(10).`);
    }
    const start = reader.timelessIndex('state');
    return {
      shown: named(word, start ? [start.shown] : []),
      entryName: (state) => named(word, [state]),
      meaning: MEAN_LIFE,
      working(working) {
        const analysis = working.analysis();
        const { states, weights } = start ? { states: start.members } : usualStart(analysis.chain);
        passageWorking(working.sheet, analysis, requireFailed(working), states);
        if (weights && states.length > 1)
          weightedByStart(
            working.sheet,
            analysis.chain,
            named(word),
            passageColumn(analysis, requireFailed(working)).flat(),
          );
      },
      evaluate(context) {
        const [analysis, failed] = [context.analysis(), requireFailed(context)];
        const times = (): unknown[] =>
          context.study.once('MTTF', () => passageColumn(analysis, failed).flat());
        const certify = (): Means | undefined => certifiedPassage(inFractions(analysis), failed);
        if (!start) return solvedFromStart(context, analysis.chain, times, certify);
        const frame = start.members.length > 1 ? { rows: { states: start.members } } : {};
        return solvedColumn(context, start.members, times, certify, frame);
      },
    };
  },
};
