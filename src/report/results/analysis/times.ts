/** Absorption, first passages and returns, for a reader. */
import type { Matrix } from '../../../algebra/matrix.js';
import { listed } from '../../../base/words.js';
import * as ex from '../../../expression/build.js';
import type { Extended } from '../../../expression/scalar-field.js';
import { isSemiMarkov } from '../../../model/model.js';
import type { AbsorptionTime } from '../../../solvers/analysis/absorption.js';
import { type Block, heading, paragraph, prose } from '../../document.js';
import type { Page } from './page.js';

function countsSteps<T>(page: Page<T>): boolean {
  return page.isDiscrete && !isSemiMarkov(page.analysis.chain);
}

function span<T>(page: Page<T>): string {
  return countsSteps(page) ? 'number of steps' : 'time';
}

function aboutTransients<T>(page: Page<T>, title: string, blocks: () => Block[]): Block[] {
  const none = paragraph(
    'No state is transient: the chain is in a recurrent class from the start.',
  );
  return [heading(3, title), ...(page.analysis.transient.length === 0 ? [none] : blocks())];
}

export function absorptionBlocks<T>(page: Page<T>, chances: Matrix<T>): Block[] {
  const { recurrent, transient } = page.analysis;
  const titles = recurrent.map((states) => {
    const names = page.names(states.slice(0, 3)).join(', ');
    return states.length === 1 ? names : `{${names}${states.length > 3 ? ', …' : ''}}`;
  });
  return aboutTransients(page, 'Absorption probabilities', () => [
    paragraph('The chance to end in each recurrent class.'),
    ...page.working(
      prose`Each column $b$ is 1 on its class and 0 on the others. On the transient states,`,
      page.system('b', ex.ZERO),
    ),
    ...page.byState(['from \\ to', ...titles], transient, (i) => chances[i]),
  ]);
}

export function absorptionTimeBlocks<T>(
  page: Page<T>,
  { mean, variance }: AbsorptionTime<T>,
): Block[] {
  const second = ex.polynomial([page.isDiscrete ? -1 : 0, 2].map(ex.number), ex.symbol('m'));
  return aboutTransients(page, 'Time to absorption', () => [
    paragraph(
      `The ${span(page)} until the chain is in a recurrent class.`,
      variance ? '' : ' Mean durations do not fix its variance.',
    ),
    ...page.working(
      prose`On the transient states, the mean $m$ ${variance ? prose`and the second moment $s$ solve` : 'solves'}`,
      page.system('m', ex.ONE),
      ...(variance ? [page.system('s', second)] : []),
    ),
    ...page.byState(
      ['from', 'mean', ...(variance ? ['variance'] : [])],
      page.analysis.transient,
      (i) => (variance ? [mean[i], variance[i]] : [mean[i]]),
    ),
  ]);
}

export function visitBlocks<T>(page: Page<T>, visits: Matrix<T>): Block[] {
  return aboutTransients(page, 'Expected visits', () => [
    paragraph(
      countsSteps(page)
        ? 'The mean number of visits to each transient state, counting the start.'
        : 'The mean time spent in each transient state.',
    ),
    ...page.working(
      prose`On the transient states, this matrix $N$ solves`,
      page.system('N', ex.symbol('I')),
    ),
    ...page.square(visits, [...page.analysis.transient]),
  ]);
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

export function hittingBlocks<T>(page: Page<T>, hitting: Matrix<T>): Block[] {
  return [
    heading(3, 'Hitting probabilities'),
    paragraph(`The chance ever to be in ${target(page)}.`),
    ...page.working(
      prose`A column $h$ is 1 at its target, and 0 where no path leads there. Elsewhere,`,
      page.system('h', ex.ZERO),
    ),
    ...toTargets(page, 'probability', hitting),
  ];
}

export function passageBlocks<T>(page: Page<T>, passage: Matrix<Extended<T>>): Block[] {
  const unsure = passage.some((row) => row.includes('Infinity'));
  return [
    heading(3, 'Mean first-passage times'),
    paragraph(
      `The mean ${span(page)} to reach ${target(page)}.`,
      unsure ? ' It is infinite where arrival is not sure.' : '',
    ),
    ...page.working(
      prose`A column $m$ is 0 at its target. Wherever else arrival is sure,`,
      page.system('m', ex.ONE),
    ),
    ...toTargets(page, 'mean', passage),
  ];
}

export function returnBlocks<T>(page: Page<T>, times: readonly Extended<T>[]): Block[] {
  const rule = countsSteps(page)
    ? '1 over its stationary probability'
    : 'its mean holding time over its long-run share of time';
  return [
    heading(3, 'Mean return times'),
    paragraph(
      `The mean ${span(page)} from one entry into a state to the next.`,
      times.includes('Infinity') ? ' It is infinite where a next entry is not sure.' : '',
    ),
    ...page.working(`The return time of a recurrent state is ${rule}.`),
    ...page.byState(['state', 'mean'], [...times.keys()], (i) => [times[i]]),
  ];
}

export function kemenyBlocks<T>(page: Page<T>, kemeny: T): Block[] {
  return [
    heading(3, "Kemeny's constant"),
    paragraph(
      `From any state, the mean ${span(page)} to reach a state drawn from the stationary distribution is`,
    ),
    page.named('K', kemeny),
  ];
}
