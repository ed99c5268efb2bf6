/** Where a chain spends its time in the long run: from each start, in each state, under each label. */
import type { Matrix } from '../../algebra/matrix.js';
import { noMeaning } from '../../base/errors.js';
import { advice, type Message, option, say } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import { isSemiMarkov, type Model } from '../../model/model.js';
import { type Block, heading, paragraph, prose } from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import {
  limitingColumn,
  limitingMatrix,
  longRunDistribution,
} from '../../solvers/analysis/absorption.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { totalOf } from '../../solvers/analysis/stationary.js';
import { certifiedShareIn } from '../../solvers/certified/long-run.js';
import { wholeOrColumn } from '../notation/columns.js';
import { named } from '../notation/indices.js';
import { isSmall, MANY_STATES } from '../overview.js';
import type { Section } from '../quantity.js';
import { fromEntries } from '../values/value.js';
import { inLongRun, longRunShare, PERIODIC } from './state-probabilities.js';
import { labelWorking, limitingWorking, shareWorking } from '../working/long-run.js';
import { worked } from '../working/section.js';

function limitingBlocks<T>(page: Page<T>, limiting: Matrix<T>): Block[] {
  const meaning = isSemiMarkov(page.analysis.chain)
    ? prose`Each row of $S$ holds the long-run shares of time, from one starting state.`
    : page.analysis.isPeriodic
      ? prose`The chain is periodic, so $H(n)$ has no limit, and $S$ is only its average over time.`
      : prose`$H(${page.isDiscrete ? 'n' : 't'})$ tends to $S$.`;
  return [
    heading(3, 'Limiting matrix'),
    paragraph(...meaning),
    ...worked(page, limitingWorking),
    ...page.matrix('S', limiting),
  ];
}

const LIMITING = 'the long-run share of time in each state, from each';

export const limiting = <T>(): Section<T, Matrix<T>> => ({
  spellings: ['limiting', 'S'],
  forms: [{ question: 'limiting, S, S[a,b]', meaning: LIMITING }],
  read(reader, word) {
    const term = wholeOrColumn(reader, word, 'limiting', {
      meaning: LIMITING,
      whole: limitingMatrix,
      column: limitingColumn,
      certified: certifiedShareIn,
      working: limitingWorking,
    });
    return {
      ...term,
      evaluate(context) {
        if (context.analysis().isPeriodic) context.remark(PERIODIC);
        return term.evaluate(context);
      },
    };
  },
  cheaper: say`ask for one row with ${option('show', 'distribution')}`,
  isUsual: ({ chain }) => isSmall(chain),
  compute: limitingMatrix,
  blocks: limitingBlocks,
});

function requireOneLongRun<T>({ chain, recurrent }: Analysis<T>): void {
  if (!chain.initial && recurrent.length > 1) {
    noMeaning([
      `The chain has ${recurrent.length} recurrent classes, so the long run depends on the start.`,
      advice` Give one with ${option('initial')}.`,
    ]);
  }
}

function sharesOf<T>(analysis: Analysis<T>): T[] {
  requireOneLongRun(analysis);
  return longRunDistribution(analysis, analysis.chain.initial);
}

function longRunLead<T>(page: Page<T>, what: string): Block {
  const start =
    page.analysis.recurrent.length > 1 ? 'from the initial distribution' : 'from any start';
  return paragraph(`The long-run share of time in each ${what}, ${start}.`);
}

function distributionBlocks<T>(page: Page<T>, shares: readonly T[]): Block[] {
  const states = [...shares.keys()].filter(
    (i) => !page.options.others || !page.analysis.field.isZero(shares[i]),
  );
  return [
    heading(3, 'Long-run distribution'),
    longRunLead(page, 'state'),
    ...worked(page, shareWorking),
    ...page.byState(['state', 'probability'], states, (i) => [shares[i]]),
  ];
}

export const distribution = <T>(): Section<T, readonly T[]> => ({
  spellings: ['distribution'],
  forms: [
    {
      question: 'distribution, distribution[a]',
      meaning: 'the long-run share of time in each state, from the initial distribution',
    },
  ],
  read(reader, word) {
    const set = reader.timelessIndex('state');
    return {
      shown: named(word, set ? [set.shown] : []),
      evaluate: (context) => inLongRun(context, set),
      working: (working) => shareWorking(working.sheet, working.analysis(), set && [set]),
    };
  },
  isUsual: ({ recurrent, size }) => recurrent.length > 1 && size <= MANY_STATES,
  compute: sharesOf,
  blocks: distributionBlocks,
});

function labelShares<T>(analysis: Analysis<T>): [string, T][] {
  const { field, labels } = analysis.chain;
  const shares = sharesOf(analysis);
  return [...labels].map(([label, states]) => [
    label,
    totalOf(
      field,
      states.map((i) => shares[i]),
    ),
  ]);
}

function requireLabels({ labels }: Model<unknown>, otherwise: Message): void {
  if (labels.size === 0)
    noMeaning(['The model has no labels. Add some, as in "labels: {up: [1, 2]}"', otherwise, '.']);
}

function labelBlocks<T>(page: Page<T>, shares: Readonly<Record<string, T>>): Block[] {
  const labels = [...page.analysis.chain.labels.keys()];
  return [
    heading(3, 'Labels in the long run'),
    longRunLead(page, 'label'),
    ...worked(page, labelWorking),
    ...page.rows(['label', 'probability'], labels, (label) => [label, page.scalar(shares[label])]),
  ];
}

export const longRun = <T>(): Section<T, Readonly<Record<string, T>>> => ({
  spellings: ['longRun'],
  parts: ['labels'],
  forms: [
    { question: 'longRun, longRun[up]', meaning: 'the long-run share of time in each label' },
  ],
  read(reader, word) {
    const set = reader.timelessIndex('label');
    return {
      shown: named(word, set ? [set.shown] : []),
      working: (working) =>
        set
          ? shareWorking(working.sheet, working.analysis(), [set])
          : labelWorking(working.sheet, working.analysis()),
      evaluate(context) {
        if (set) return inLongRun(context, set);
        requireLabels(reader.model, ', or ask for pi');
        const analysis = context.analysis();
        requireOneLongRun(analysis);
        const sets = [...analysis.chain.labels];
        const shares = sets.map(([, members]) => longRunShare(context, members));
        const labels = listed(
          sets.map(([label]) => label),
          'and',
          Infinity,
        );
        context.remark(
          shares.length > 1
            ? `The entries follow the labels ${labels}.`
            : `The one label is ${labels}.`,
        );
        return fromEntries([shares]);
      },
    };
  },
  isUsual: () => true,
  compute(analysis) {
    requireLabels(analysis.chain, advice`, or ask for ${option('show', 'distribution')}`);
    return Object.fromEntries(labelShares(analysis));
  },
  blocks: labelBlocks,
});
