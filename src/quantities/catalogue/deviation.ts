/** How a chain differs from its limit: at a time, T = H − S, and in all, D and Z = D + S. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix, indicator } from '../../model/model.js';
import { type Block, heading, paragraph, prose } from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import { limitingColumn, limitingMatrix } from '../../solvers/analysis/absorption.js';
import { deviationColumn, deviationMatrix } from '../../solvers/analysis/passage.js';
import { oneEntry, wholeOrColumn } from '../notation/columns.js';
import { named, shownSets } from '../notation/indices.js';
import type { Quantity, Section } from '../quantity.js';
import { instantExpression, systemAt } from '../values/in-time.js';
import { everyState } from '../values/value.js';
import { transitionWorking } from '../working/distribution.js';
import { limitingWorking } from '../working/long-run.js';
import { fundamentalWorking } from '../working/passages.js';
import { worked } from '../working/section.js';

function deviationBlocks<T>(page: Page<T>, deviation: Matrix<T>): Block[] {
  const total = page.isDiscrete
    ? prose`the sum of $H(n) − S$ over all $n$`
    : prose`the integral of $H(t) − S$ over all $t$`;
  return [
    heading(3, 'Deviation matrix'),
    paragraph(
      ...prose`$D$ is ${total}${page.analysis.isPeriodic ? ', averaged since it oscillates' : ''}.`,
    ),
    ...worked(page, (sheet, analysis) => fundamentalWorking(sheet, analysis, false)),
    ...page.matrix('D', deviation),
  ];
}

function fundamentalBlocks<T>(page: Page<T>, fundamental: Matrix<T>): Block[] {
  return [
    heading(3, 'Fundamental matrix'),
    paragraph(
      ...prose`$Z$ is the inverse of $${page.isDiscrete ? 'I − P + S' : 'S − A'}$, and equals $D + S$.`,
    ),
    ...worked(page, (sheet, analysis) => fundamentalWorking(sheet, analysis, true)),
    ...page.matrix('Z', fundamental),
  ];
}

function summed<T>(
  [name, letter]: readonly string[],
  meaning: string,
  blocks: Section<T, Matrix<T>>['blocks'],
): Section<T, Matrix<T>> {
  const withLimit = name === 'fundamental';
  return {
    spellings: [name, letter],
    forms: [{ question: `${name}, ${letter}, ${letter}[a,b]`, meaning }],
    read: (reader, word) =>
      wholeOrColumn(reader, word, name, {
        meaning,
        whole: (analysis) => deviationMatrix(analysis, withLimit),
        column: (analysis, members) => deviationColumn(analysis, members, withLimit),
        working: (sheet, analysis) => fundamentalWorking(sheet, analysis, withLimit),
      }),
    cheaper: oneEntry(name),
    compute: (analysis) => deviationMatrix(analysis, withLimit),
    blocks,
  };
}

export const deviation = <T>(): Section<T, Matrix<T>> =>
  summed(['deviation', 'D'], 'the sum or the integral of H − S over all time', deviationBlocks);

export const fundamental = <T>(): Section<T, Matrix<T>> =>
  summed(
    ['fundamental', 'Z'],
    'D + S. For the fundamental matrix of an absorbing chain, ask visits',
    fundamentalBlocks,
  );

const FADING = 'the transient part of the transition probabilities, H − S';

/** As HS = S, it is H(I − S). */
export const transientPart: Quantity = {
  spellings: ['T'],
  forms: [{ question: 'T(n), T(t), T(3), T[a,b](n)', meaning: FADING }],
  read(reader) {
    // Without a time after them, the indices are those of a hitting time.
    const [indices, at] =
      reader.tentatively(() => {
        const pair = reader.pairIndex();
        const time = pair && reader.source[reader.at] === '(' && reader.timeArgument();
        return time ? ([pair, time] as const) : undefined;
      }) ?? ([undefined, reader.timeArgument()] as const);
    if (!at) return undefined;
    const [from, to] = indices ?? [];
    return {
      shown: named('T', shownSets(indices), instantExpression(reader.model, at)),
      meaning: indices ? undefined : FADING,
      working(working) {
        const nameAt = (moment: Expression, state?: Expression): Expression =>
          named('H', state && to ? [state, to.shown] : shownSets(indices), moment);
        transitionWorking(working, at, nameAt, from?.members, to?.members);
        limitingWorking(working.sheet, working.analysis(), to?.members, from?.members);
        working.sheet.say(
          prose`Subtracting $S$ from the transition probabilities leaves their transient part.`,
        );
      },
      evaluate(context) {
        const analysis = context.analysis();
        const { chain, field, size } = analysis;
        analysis.requireMarkov('The transient part');
        const limit = context.study.once(to ? `limiting ${to.members}` : 'limiting', () =>
          to ? limitingColumn(analysis, to.members) : limitingMatrix(analysis),
        );
        const start = to
          ? matrix.column(indicator(chain, to.members))
          : matrix.identity(field, size);
        const system = {
          time: chain.time,
          matrix: chainMatrix(chain),
          left: from?.members.map((i) => indicator(chain, [i])),
          right: matrix.sub(field, start, limit),
        };
        const frame = from
          ? { rows: from.members.length > 1 ? { states: from.members } : undefined }
          : { rows: everyState(chain), columns: everyState(chain) };
        return systemAt(context, system, at, frame);
      },
    };
  },
};
