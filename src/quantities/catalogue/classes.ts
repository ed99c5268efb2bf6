/** The communicating classes, their periods, and the kinds of state. */
import { attempt, HowardError, noMeaning } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import { counted, listed } from '../../base/words.js';
import { isSemiMarkov } from '../../model/model.js';
import { type Block, heading, paragraph, type Phrase } from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { named, wholeOrEntry } from '../notation/indices.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { isSmall } from '../overview.js';
import type { Quantity, Section } from '../quantity.js';
import type { Term } from '../term.js';
import { type Entry, exact, undefinedBecause } from '../values/entry.js';
import { everyState, fromEntries, type Words } from '../values/value.js';
import { worked } from '../working/section.js';
import { stationaryWorking } from '../working/stationary.js';
import { classesWorking, periodWorking } from '../working/structure.js';

/**
 * A communicating class.
 * @example
 * const part: ClassData<Fraction> = analyze(example('two-classes')).classes[0];
 */
export interface ClassData<T> {
  readonly states: readonly string[];
  readonly recurrent: boolean;
  /** Of a recurrent class, over its states. Without `show` it is left out where it is costly. */
  readonly stationary?: readonly T[];
  /** Of a recurrent class in discrete time. */
  readonly period?: number;
}

function classData<T>(analysis: Analysis<T>): ClassData<T>[] {
  const { chain, classOf, isOverview } = analysis;
  return analysis.classes.map(({ states, recurrent }) => {
    const names = states.map((i) => chain.states[i]);
    if (!recurrent) return { states: names, recurrent };
    const vector = attempt(
      () => analysis.stationary(classOf[states[0]]),
      isOverview ? ['LIMIT'] : [],
    );
    const stationary = vector instanceof HowardError ? undefined : vector;
    return { states: names, recurrent, stationary, period: analysis.period(states) };
  });
}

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
    ...(moving.every(([, c]) => c.stationary) ? worked(page, stationaryWorking) : []),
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

function stateBlocks<T>(page: Page<T>, kind: string, names: readonly string[]): Block[] {
  if (names.length === 0) return [paragraph(`No state is ${kind}.`)];
  return [
    paragraph(
      `The ${kind} ${names.length > 1 ? 'states are' : 'state is'} ${nameList(page, names)}.`,
    ),
  ];
}

/** What `list` says of the states in an index, or of the whole chain if there is none. */
function listOrEntry(
  reader: QuestionReader,
  word: string,
  list: (analysis: Analysis<unknown>, members?: readonly number[]) => Words,
): Term {
  const set = reader.timelessIndex('state');
  return {
    shown: named(word, set ? [set.shown] : []),
    entryName: (state) => named(word, [state]),
    working: (working) => classesWorking(working.sheet, working.analysis()),
    evaluate: (context) =>
      set?.members.length === 0
        ? noMeaning('Its index is a set with no state in it.')
        : list(context.analysis(), set?.members),
  };
}

/** The classes, or those of some states. */
function classWords(
  { chain, classes: all }: Analysis<unknown>,
  members?: readonly number[],
): Words {
  const chosen = members && new Set(members);
  const sets = all
    .filter(({ states }) => !chosen || states.some((i) => chosen.has(i)))
    .map(({ states }) => states.map((i) => chain.states[i]));
  const words = [sets.map((names) => `{${names.join(', ')}}`)];
  return { kind: 'words', words, sets, isUnordered: members?.length !== 1 };
}

const CLASSES = 'the communicating classes';

export const classes = <T>(): Section<T, readonly ClassData<T>[]> => ({
  spellings: ['classes'],
  parts: ['stationary', 'period', 'periods', 'recurrent'],
  forms: [{ question: 'classes, classes[a]', meaning: CLASSES }],
  suggest: (model) => (isSmall(model) ? [{ question: 'classes', meaning: CLASSES }] : []),
  read: (reader, word) => listOrEntry(reader, word, classWords),
  isUsual: () => true,
  compute: classData,
  blocks: (page, data) => [
    heading(3, 'Classes'),
    ...worked(page, classesWorking),
    ...classList(page, data),
    ...stationaryBlocks(page, data),
  ],
});

type StateTest = (analysis: Analysis<unknown>, state: number) => boolean;

function namesOf(analysis: Analysis<unknown>, test: StateTest): string[] {
  return analysis.chain.states.filter((_, i) => test(analysis, i));
}

function kindOfState(word: string, test: StateTest): Quantity {
  return {
    spellings: [word],
    forms: [{ question: `${word}, ${word}[a]`, meaning: `the ${word} states` }],
    read: (reader) =>
      listOrEntry(reader, word, (analysis, members) =>
        members
          ? {
              kind: 'words',
              words: members.map((i) => [test(analysis, i)]),
              rows: members.length > 1 ? { states: members } : undefined,
            }
          : { kind: 'words', words: [namesOf(analysis, test)], isUnordered: true },
      ),
  };
}

/** The sections in `namedBy` list these states already. */
function stateSection<T>(
  word: string,
  namedBy: readonly string[],
  test: StateTest,
): Section<T, readonly string[]> {
  return {
    ...kindOfState(word, test),
    isUsual: () => true,
    compute: (analysis) => namesOf(analysis, test),
    blocks: (page, names) =>
      namedBy.some((name) => page.options.shown.includes(name))
        ? []
        : stateBlocks(page, word, names),
  };
}

export const transient = <T>(): Section<T, readonly string[]> =>
  stateSection('transient', ['classes', 'visits'], ({ classOf }, i) => classOf[i] < 0);

export const absorbing = <T>(): Section<T, readonly string[]> =>
  stateSection(
    'absorbing',
    ['classes'],
    ({ classOf, recurrent }, i) => recurrent[classOf[i]]?.length === 1,
  );

export const recurrent = kindOfState('recurrent', ({ classOf }, i) => classOf[i] >= 0);

function requireSteps({ countsSteps, chain }: Analysis<unknown>): void {
  const axis = chain.time === 'continuous' ? 'runs in continuous time' : 'has durations';
  if (!countsSteps) noMeaning(`A period is a number of steps, and the model ${axis}.`);
}

/** Something that is true or false of the whole chain. */
function chainProperty(
  word: string,
  meaning: string,
  holds: (analysis: Analysis<unknown>) => boolean,
  steps: typeof classesWorking,
): Quantity {
  return {
    spellings: [word],
    forms: [{ question: word, meaning }],
    read: () => ({
      shown: named(word),
      working: (working) => steps(working.sheet, working.analysis()),
      evaluate: (context) => ({ kind: 'words', words: [[holds(context.analysis())]] }),
    }),
  };
}

export const irreducible = chainProperty(
  'irreducible',
  'whether every state leads to every other',
  ({ classes: all }) => all.length === 1,
  classesWorking,
);

export const aperiodic = chainProperty(
  'aperiodic',
  'whether no state has a period above 1',
  (analysis) => {
    requireSteps(analysis);
    return analysis.classes.every(({ states }) => (analysis.period(states) ?? 0) <= 1);
  },
  periodWorking,
);

export const period: Quantity = {
  spellings: ['period'],
  forms: [
    {
      question: 'period, period[a]',
      meaning: 'the greatest common divisor of the steps in which a state can be returned to',
    },
  ],
  read: (reader) =>
    wholeOrEntry(reader, 'period', 1, {
      working: (working) => periodWorking(working.sheet, working.analysis()),
      evaluate(context) {
        const analysis = context.analysis();
        const { chain, field } = analysis;
        requireSteps(analysis);
        const entries = Array<Entry[]>(analysis.size);
        for (const { states } of analysis.classes) {
          const steps = analysis.period(states);
          const entry = steps
            ? exact(field.from(steps))
            : undefinedBecause('the chain can never return to the state');
          for (const i of states) entries[i] = [entry];
        }
        // Only an irreducible chain has a period of its own.
        return fromEntries(entries, { rows: everyState(chain, analysis.classes.length === 1) });
      },
    }),
};
