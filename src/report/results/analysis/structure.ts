/** The classes of a chain and its long run, for a reader. */
import type { Matrix } from '../../../algebra/matrix.js';
import { advice, option } from '../../../base/hints.js';
import { counted, listed } from '../../../base/words.js';
import * as ex from '../../../expression/build.js';
import { isSemiMarkov } from '../../../model/model.js';
import { type ClassData, classData } from '../../../solvers/analysis/quantities.js';
import { type Block, heading, paragraph, type Phrase, prose } from '../../document.js';
import type { Page } from './page.js';

/** Up to this many states a square matrix needs no names along its sides. */
const BARE_MATRIX = 8;

function kindOf({ states, recurrent, period = 1 }: ClassData<unknown>): string {
  if (!recurrent) return 'transient';
  if (states.length === 1) return 'absorbing';
  return period > 1 ? `recurrent, period ${period}` : 'recurrent';
}

/** The names, or in an overview the first few. */
function nameList<T>(page: Page<T>, names: readonly string[]): string {
  return listed(names, 'and', page.options.others ? 8 : Infinity);
}

function classList<T>(page: Page<T>, classes: readonly ClassData<T>[]): Block[] {
  const { recurrent, transient } = page.analysis;
  if (classes.length === 1) {
    const { period } = classes[0];
    const rhythm =
      period === undefined ? '' : period > 1 ? ` It has period ${period}.` : ' It is aperiodic.';
    return [paragraph(`The chain is irreducible: every state leads to every other.${rhythm}`)];
  }
  return [
    paragraph(
      `The chain has ${counted(recurrent.length, 'recurrent class', 'recurrent classes')} and ${counted(transient.length, 'transient state')}.`,
    ),
    ...page.rows(
      ['class', 'kind', 'states'],
      classes,
      (c, k) => [String(k + 1), kindOf(c), nameList(page, c.states)],
      ['left', 'left', 'left'],
    ),
  ];
}

function stationaryBlocks<T>(page: Page<T>, classes: readonly ClassData<T>[]): Block[] {
  const moving = [...classes.entries()].filter(
    ([, c]) => c.recurrent && (c.states.length > 1 || classes.length === 1),
  );
  if (moving.length === 0) return [];
  const rows = moving.flatMap(([k, { states, stationary = [] }]) =>
    stationary.map((value, place) => ({ k, name: states[place], value })),
  );
  const isOne = page.analysis.recurrent.length === 1;
  const share = isSemiMarkov(page.analysis.chain) ? 'share of time' : 'probability';
  const cells = <Cell>(first: Cell, ...rest: Cell[]): Cell[] => (isOne ? rest : [first, ...rest]);
  return [
    heading(3, isOne ? 'Stationary distribution' : 'Stationary distribution of each class'),
    ...page.working('On a recurrent class, the entries of π add up to 1, and', {
      sides: [
        ex.product([ex.symbol('pi'), page.isDiscrete ? page.outflow : ex.symbol('A')]),
        ex.ZERO,
      ],
    }),
    ...(rows.length === 0
      ? []
      : page.rows(
          cells('class', 'state', share),
          rows,
          ({ k, name, value }) => cells<Phrase>(String(k + 1), name, page.scalar(value)),
          cells<'left' | 'right'>('left', 'left', 'right'),
        )),
    ...(moving.some(([, c]) => !c.stationary)
      ? [
          paragraph([
            'It is too costly to work out unasked for a class this large.',
            advice` Ask with ${option('show', 'classes')}.`,
          ]),
        ]
      : []),
  ];
}

export function classBlocks<T>(page: Page<T>, classes: readonly ClassData<T>[]): Block[] {
  return [heading(3, 'Classes'), ...classList(page, classes), ...stationaryBlocks(page, classes)];
}

export function stateBlocks<T>(page: Page<T>, kind: string, names: readonly string[]): Block[] {
  if (names.length === 0) return [paragraph(`No state is ${kind}.`)];
  return [
    paragraph(
      `The ${kind} ${names.length > 1 ? 'states are' : 'state is'} ${nameList(page, names)}.`,
    ),
  ];
}

export function matrixBlocks<T>(page: Page<T>, letter: string, m: Matrix<T>): Block[] {
  return m.length <= BARE_MATRIX ? [page.named(letter, m)] : page.square(m);
}

export function isPeriodic<T>({ analysis }: Page<T>): boolean {
  return classData(analysis, () => undefined).some(({ period = 1 }) => period > 1);
}

export function limitingBlocks<T>(page: Page<T>, limiting: Matrix<T>): Block[] {
  const meaning = isSemiMarkov(page.analysis.chain)
    ? prose`Each row of $S$ holds the long-run shares of time, from one starting state.`
    : isPeriodic(page)
      ? prose`The chain is periodic, so $H(n)$ has no limit, and $S$ is only its average over time.`
      : prose`$H(${page.isDiscrete ? 'n' : 't'})$ tends to $S$.`;
  return [
    heading(3, 'Limiting matrix'),
    paragraph(...meaning),
    ...page.working(
      prose`An entry is the chance to end in the class of $j$, times the stationary probability of $j$.`,
    ),
    ...matrixBlocks(page, 'S', limiting),
  ];
}

function longRunLead<T>(page: Page<T>, what: string): Block {
  const start =
    page.analysis.recurrent.length > 1 ? 'from the initial distribution' : 'from any start';
  return paragraph(`The long-run share of time in each ${what}, ${start}.`);
}

export function distributionBlocks<T>(page: Page<T>, shares: readonly T[]): Block[] {
  const states = [...shares.keys()].filter(
    (i) => !page.options.others || !page.analysis.field.isZero(shares[i]),
  );
  return [
    heading(3, 'Long-run distribution'),
    longRunLead(page, 'state'),
    ...page.byState(['state', 'probability'], states, (i) => [shares[i]]),
  ];
}

export function labelBlocks<T>(page: Page<T>, shares: Readonly<Record<string, T>>): Block[] {
  const labels = [...page.analysis.chain.labels.keys()];
  return [
    heading(3, 'Labels in the long run'),
    longRunLead(page, 'label'),
    ...page.rows(['label', 'probability'], labels, (label) => [label, page.scalar(shares[label])]),
  ];
}
