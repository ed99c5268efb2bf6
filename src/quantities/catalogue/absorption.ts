/** Where a chain ends up, how long that takes, and where it is until then. */
import type { Matrix } from '../../algebra/matrix.js';
import { noMeaning } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { quoted } from '../../base/words.js';
import { indicator } from '../../model/model.js';
import { type Block, heading, paragraph } from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import {
  absorptionMoments,
  type AbsorptionTime,
  meanAbsorptionTime,
  timesInTransient,
} from '../../solvers/analysis/absorption.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { hittingColumn } from '../../solvers/analysis/passage.js';
import { certifiedHitting, certifiedPassage } from '../../solvers/certified/values.js';
import { oneEntry, wholeOrColumn } from '../notation/columns.js';
import { wholeOrEntry } from '../notation/indices.js';
import { FEW_STATES, isPlain, MANY_STATES } from '../overview.js';
import type { Section } from '../quantity.js';
import { inFractions, solvedColumn } from '../values/solved.js';
import { everyState } from '../values/value.js';
import { absorptionTimeWorking, endingsWorking, visitsWorking } from '../working/passages.js';
import { worked } from '../working/section.js';

function isPassing({ transient }: Analysis<unknown>): boolean {
  return transient.length > 0 && transient.length <= MANY_STATES;
}

const NO_TRANSIENTS = 'No state is transient: the chain is in a recurrent class from the start.';

function aboutTransients<T>(page: Page<T>, title: string, blocks: () => Block[]): Block[] {
  const hasSome = page.analysis.transient.length > 0;
  return [heading(3, title), ...(hasSome ? blocks() : [paragraph(NO_TRANSIENTS)])];
}

function absorptionBlocks<T>(page: Page<T>, chances: Matrix<T>): Block[] {
  const { recurrent, transient } = page.analysis;
  const titles = recurrent.map((states) => {
    const names = page.names(states.slice(0, 3)).join(', ');
    return states.length === 1 ? names : `{${names}${states.length > 3 ? ', …' : ''}}`;
  });
  return aboutTransients(page, 'Absorption probabilities', () => [
    paragraph('The chance to end in each recurrent class.'),
    ...worked(page, endingsWorking),
    ...page.byState(['from \\ to', ...titles], transient, (i) => chances[i]),
  ]);
}

/** The states of the classes of these. */
function endsOf<T>(analysis: Analysis<T>, members: readonly number[]): number[] {
  const { chain, classOf, recurrent } = analysis;
  const passing = members.find((j) => classOf[j] < 0);
  if (passing !== undefined)
    noMeaning(
      `State ${quoted(chain.states[passing])} is transient, so the chain does not end there. For the chance ever to be there, write hitting in place of absorption.`,
    );
  const ends = new Set(members.map((j) => recurrent[classOf[j]]));
  return [...ends].flat();
}

const ABSORPTION = 'the chance to end in each recurrent class';

export const absorption = <T>(): Section<T, Matrix<T>> => ({
  spellings: ['absorption'],
  forms: [{ question: 'absorption, absorption[a,b]', meaning: ABSORPTION }],
  read: (reader, word) =>
    wholeOrColumn(reader, word, word, {
      meaning: ABSORPTION,
      whole: (analysis) => analysis.absorption(),
      column: (analysis, members) => hittingColumn(analysis, endsOf(analysis, members)),
      certified: (analysis, members) => certifiedHitting(analysis, endsOf(analysis, members)),
      working: endingsWorking,
      frame(context) {
        const { chain, recurrent } = context.analysis();
        if (recurrent.some(({ length }) => length > 1))
          context.remark('A recurrent class goes by the name of its first state.');
        return { rows: everyState(chain), columns: { states: recurrent.map(([i]) => i) } };
      },
    }),
  cheaper: say`ask for one class with ${option('show', 'hitting')} and ${option('to')}`,
  isUsual: (analysis) =>
    isPassing(analysis) && analysis.recurrent.length > 1 && analysis.recurrent.length <= FEW_STATES,
  compute: (analysis) => analysis.absorption(),
  blocks: absorptionBlocks,
});

function absorptionTimeBlocks<T>(page: Page<T>, { mean, variance }: AbsorptionTime<T>): Block[] {
  return aboutTransients(page, 'Time to absorption', () => [
    paragraph(
      `The ${page.span} until the chain is in a recurrent class.`,
      variance ? '' : ' Mean durations do not fix its variance.',
    ),
    ...worked(page, (sheet, analysis) =>
      absorptionTimeWorking(sheet, analysis, { mean, variance }),
    ),
    ...page.byState(
      ['from', 'mean', ...(variance ? ['variance'] : [])],
      page.analysis.transient,
      (i) => (variance ? [mean[i], variance[i]] : [mean[i]]),
    ),
  ]);
}

const TIME = 'the mean time until the chain is in a recurrent class';

export const absorptionTime = <T>(): Section<T, AbsorptionTime<T>> => ({
  spellings: ['absorptionTime'],
  parts: ['variance'],
  forms: [{ question: 'absorptionTime, absorptionTime[a]', meaning: TIME }],
  suggest: ({ actions }) =>
    actions.length <= FEW_STATES &&
    actions.some((choice, i) => choice.every(({ row }) => row.columns.every((j) => j === i)))
      ? [{ question: 'absorptionTime', meaning: TIME }]
      : [],
  read: (reader, word) =>
    wholeOrEntry(reader, word, 1, {
      meaning: TIME,
      working: (working) => absorptionTimeWorking(working.sheet, working.analysis()),
      evaluate(context) {
        const analysis = context.analysis();
        const rows = everyState(analysis.chain);
        return solvedColumn(
          context,
          rows.states,
          () => context.study.once(word, () => meanAbsorptionTime(analysis).flat()),
          () => certifiedPassage(inFractions(analysis), analysis.recurrent.flat()),
          { rows },
        );
      },
    }),
  isUsual: isPassing,
  compute: absorptionMoments,
  blocks: absorptionTimeBlocks,
});

function visitBlocks<T>(page: Page<T>, visits: Matrix<T>): Block[] {
  return aboutTransients(page, 'Expected visits', () => [
    paragraph(
      page.analysis.countsSteps
        ? 'The mean number of visits to each transient state, counting the start.'
        : 'The mean time spent in each transient state.',
    ),
    ...worked(page, visitsWorking),
    ...page.square(visits, [...page.analysis.transient]),
  ]);
}

const VISITED = 'the expected visits';

/** Its rows and columns are the transient states. */
function visitMatrix<T>(analysis: Analysis<T>): Matrix<T> {
  const times = timesInTransient(analysis, VISITED);
  return analysis.transient.map((i) => times[i]);
}

function visitColumn(analysis: Analysis<unknown>, members: readonly number[]): Matrix<unknown> {
  const { chain, classOf, transient } = analysis;
  const lasting = members.find((j) => classOf[j] >= 0);
  if (lasting !== undefined)
    noMeaning(
      `It counts the visits to transient states, and state ${quoted(chain.states[lasting])} is recurrent. For any state b, ask E[N_b].`,
    );
  const isCounted = indicator(chain, members);
  return analysis.solveOn(VISITED, transient, 1, (i) => isCounted[i]);
}

const VISITS = 'the mean visits to each transient state, or the time in it, counting the start';

export const visits = <T>(): Section<T, Matrix<T>> => ({
  spellings: ['visits'],
  forms: [{ question: 'visits, visits[a,b]', meaning: VISITS }],
  read: (reader, word) =>
    wholeOrColumn(reader, word, word, {
      meaning: VISITS,
      whole: (analysis) =>
        analysis.transient.length > 0 ? visitMatrix(analysis) : noMeaning(NO_TRANSIENTS),
      column: visitColumn,
      working: visitsWorking,
      frame(context) {
        const axis = { states: context.analysis().transient };
        return { rows: axis, columns: axis };
      },
    }),
  needs: ['transient'],
  cheaper: oneEntry('visits'),
  isUsual: ({ chain, transient }) => isPlain(chain) && transient.length > 0,
  compute: visitMatrix,
  blocks: visitBlocks,
});
