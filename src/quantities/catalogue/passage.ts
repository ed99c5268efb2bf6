/** First passages and returns: whether they happen, and how long they take on average. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { noMeaning } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { counted, listed } from '../../base/words.js';
import type { Extended } from '../../expression/scalar-field.js';
import { type Block, heading, paragraph } from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import {
  hittingColumn,
  hittingMatrix,
  kemenyConstant,
  passageColumn,
  passageMatrix,
  returnTimes,
} from '../../solvers/analysis/passage.js';
import { certifiedReturnTimes } from '../../solvers/certified/long-run.js';
import { certifiedHitting, certifiedPassage } from '../../solvers/certified/values.js';
import { type ByColumns, wholeOrColumn } from '../notation/columns.js';
import { named, wholeOrEntry } from '../notation/indices.js';
import { isPlain } from '../overview.js';
import type { Section } from '../quantity.js';
import { inFractions, solvedEntries } from '../values/solved.js';
import { everyState, exactMatrix, fromEntries } from '../values/value.js';
import {
  hittingsWorking,
  kemenyWorking,
  passagesWorking,
  returnWorking,
} from '../working/passages.js';
import { worked } from '../working/section.js';

const ONE_TARGET = say`ask for one target with ${option('to')}`;

/** Makes the remark if a start lies in the target. */
function atTarget(remark: string): ByColumns['explain'] {
  return (context, from, to) => {
    const targets = new Set(to.members);
    if (from.members.some((i) => targets.has(i))) context.remark(remark);
  };
}

function target<T>(page: Page<T>): string {
  const { targets } = page.options;
  if (!targets) return 'each state';
  return targets.length === 0
    ? 'a label that no state has'
    : `state ${listed(page.names(targets), 'or')}`;
}

function toTargets<T>(page: Page<T>, title: string, m: Matrix<Extended<T>>): Block[] {
  return page.options.targets
    ? page.byState(['from', title], [...m.keys()], (i) => m[i])
    : page.square(m);
}

function hittingBlocks<T>(page: Page<T>, hitting: Matrix<T>): Block[] {
  return [
    heading(3, 'Hitting probabilities'),
    paragraph(`The chance ever to be in ${target(page)}.`),
    ...worked(page, (sheet, analysis) => hittingsWorking(sheet, analysis, page.options.targets)),
    ...toTargets(page, 'probability', hitting),
  ];
}

const HITTING = 'the chance ever to be in each state, from each';

export const hitting = <T>(): Section<T, Matrix<T>> => ({
  spellings: ['hitting'],
  forms: [{ question: 'hitting, hitting[a,b]', meaning: HITTING }],
  read: (reader, word) =>
    wholeOrColumn(reader, word, word, {
      meaning: HITTING,
      whole: hittingMatrix,
      column: hittingColumn,
      certified: certifiedHitting,
      working: hittingsWorking,
      explain: atTarget(
        'The start counts as a visit. For the chance to come back, ask as in P_a(T^+_a < inf).',
      ),
    }),
  hasTargets: true,
  cheaper: ONE_TARGET,
  compute: (analysis, { targets }) =>
    targets ? hittingColumn(analysis, targets) : hittingMatrix(analysis),
  blocks: hittingBlocks,
});

function passageBlocks<T>(page: Page<T>, passage: Matrix<Extended<T>>): Block[] {
  const unsure = passage.some((row) => row.includes('Infinity'));
  return [
    heading(3, 'Mean first-passage times'),
    paragraph(
      `The mean ${page.span} to reach ${target(page)}.`,
      unsure ? ' It is infinite where arrival is not sure.' : '',
    ),
    ...worked(page, (sheet, analysis) => passagesWorking(sheet, analysis, page.options.targets)),
    ...toTargets(page, 'mean', passage),
  ];
}

function isPlainlyRecurrent({ chain, transient }: Analysis<unknown>): boolean {
  return isPlain(chain) && transient.length === 0;
}

const PASSAGE = 'the mean time to reach each state, from each';

export const passage = <T>(): Section<T, Matrix<Extended<T>>> => ({
  spellings: ['passage', 'm'],
  forms: [
    { question: 'passage, m', meaning: PASSAGE },
    {
      question: 'm[a,b], m_{ab}, passage[a, {b, c}]',
      meaning: 'the same for one state, or for a set',
    },
  ],
  suggest: (model) => (isPlain(model) ? [{ question: 'm', meaning: PASSAGE }] : []),
  read: (reader, word) =>
    wholeOrColumn(reader, word, 'passage', {
      meaning: `${PASSAGE}. It is 0 on the diagonal, where some books put returnTime`,
      whole: passageMatrix,
      column: passageColumn,
      certified: certifiedPassage,
      working: passagesWorking,
      explain: atTarget(
        'The time is 0 for a start in the target. For the time to come back, ask returnTime.',
      ),
    }),
  hasTargets: true,
  cheaper: ONE_TARGET,
  isUsual: isPlainlyRecurrent,
  compute: (analysis, { targets }) =>
    targets ? passageColumn(analysis, targets) : passageMatrix(analysis),
  blocks: passageBlocks,
});

function returnBlocks<T>(page: Page<T>, times: readonly Extended<T>[]): Block[] {
  return [
    heading(3, 'Mean return times'),
    paragraph(
      `The mean ${page.span} from one entry into a state to the next.`,
      times.includes('Infinity') ? ' It is infinite where a next entry is not sure.' : '',
    ),
    ...worked(page, returnWorking),
    ...page.byState(['state', 'mean'], [...times.keys()], (i) => [times[i]]),
  ];
}

const RETURN = 'the mean time from one entry into a state to the next';

export const returnTime = <T>(): Section<T, readonly Extended<T>[]> => ({
  spellings: ['returnTime'],
  parts: ['return'],
  forms: [{ question: 'returnTime, returnTime[a]', meaning: RETURN }],
  read: (reader, word) =>
    wholeOrEntry(reader, word, 1, {
      meaning: RETURN,
      evaluate(context) {
        const [analysis, rows] = [context.analysis(), everyState(reader.model)];
        const times = solvedEntries(
          context,
          rows.states,
          () => returnTimes(analysis),
          () => certifiedReturnTimes(inFractions(analysis)),
        );
        return fromEntries(matrix.column(times), { rows });
      },
      working: (working) => returnWorking(working.sheet, working.analysis()),
    }),
  isUsual: isPlainlyRecurrent,
  compute: returnTimes,
  blocks: returnBlocks,
});

function kemenyOf<T>(analysis: Analysis<T>): T {
  if (analysis.classes.length === 1) return kemenyConstant(analysis);
  const classes = counted(analysis.classes.length, 'class', 'classes');
  return noMeaning(
    `Kemeny's constant needs every state to lead to every other, and this chain has ${classes}.`,
  );
}

function kemenyBlocks<T>(page: Page<T>, kemeny: T): Block[] {
  return [
    heading(3, "Kemeny's constant"),
    ...worked(page, kemenyWorking),
    paragraph(
      `From any state, the mean ${page.span} to reach a state drawn from the stationary distribution is`,
    ),
    page.named('K', kemeny),
  ];
}

const KEMENY = 'the mean time to reach a state drawn from the stationary distribution';

export const kemeny = <T>(): Section<T, T> => ({
  spellings: ['kemeny'],
  forms: [{ question: 'kemeny', meaning: KEMENY }],
  read: (_, word) => ({
    shown: named(word),
    meaning: KEMENY,
    working: (working) => kemenyWorking(working.sheet, working.analysis()),
    evaluate: (context) => exactMatrix([[kemenyOf(context.analysis())]]),
  }),
  isUsual: ({ chain }) => isPlain(chain),
  compute: kemenyOf,
  blocks: kemenyBlocks,
});
