/** Builds a validated model from a model file's data, a matrix or a reader's draft. */

import { HowardError, within, withPlace } from '../base/errors.js';
import {
  advice,
  command,
  FOR_PROGRAMS,
  type Message,
  option,
  say,
  worded,
  type Wording,
} from '../base/hints.js';
import { checkLimit, type Limits, raisedLimits } from '../base/limits.js';
import { reportProgress } from '../base/progress.js';
import type { Time } from '../base/time.js';
import { counted, quoted } from '../base/words.js';
import { type NumberLike, scalarText } from '../expression/number.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { buildAction } from './actions.js';
import { withSettings } from './adjust.js';
import { type Draft, type DraftAction, numberedFromZero, placeOf, transposed } from './draft.js';
import { asEntries, asList, cleanName, invalid, wrongShape } from './loose.js';
import type { Action, Model } from './model.js';
import { withFirstChoice, withNamedRewards } from './named-rewards.js';
import { scalarsOf } from './parameters.js';
import { checkSigns } from './positive-entries.js';
import { draftOfSpec } from './read-spec.js';
import { type Mending, type ReadRow, RowReader, type RowRules, RowSumError } from './rows.js';
import type { Scalars } from './scalars.js';
import type { MatrixSpec, ModelSpec } from './spec.js';
import { spellingsOf, typedEntries } from './spelling.js';
import { StateIndex } from './state-index.js';

/**
 * The options of every function that makes a model.
 * @example
 * const options: BuildOptions = { set: { lambda: '1/100' }, normalize: true };
 */
export interface BuildOptions {
  /** Values for some or all parameters: numbers, or formulas in the other parameters. */
  readonly set?: Readonly<Record<string, NumberLike>>;
  /** Read columns as the states that moves start from. */
  readonly transpose?: boolean;
  /** Number the states of a bare matrix from 0, in place of from 1. */
  readonly fromZero?: boolean;
  /** Divide each row of probabilities by its sum; work out each diagonal rate. */
  readonly normalize?: boolean;
  /** Take rounded decimals exactly as written. */
  readonly literal?: boolean;
  /** The kind of time, where the input does not tell it. */
  readonly time?: Time;
  /**
   * The named rewards to use, which add up. A PRISM or Storm model also takes the names of files.
   */
  readonly rewards?: readonly string[];
  /** Multiplies every size limit; 1 by default. */
  readonly raiseLimits?: number;
  /** Is told of anything that was not taken exactly as written. */
  onNote?(note: string): void;
}

const ENTRIES_PER_REPORT = 2048;

/** `change` applied to each action, with the action's place in any fault that it finds. */
function mapActions<R>(
  draft: Draft,
  task: string,
  change: (action: DraftAction, state: number, k: number) => R,
): R[][] {
  let unreported = 0;
  return draft.actions.map((actions, state) => {
    return actions.map((action, k) => {
      unreported += action.row.values.length + 1;
      if (unreported > ENTRIES_PER_REPORT) {
        reportProgress(task, state, draft.states.length);
        unreported = 0;
      }
      try {
        return change(action, state, k);
      } catch (error) {
        const place = placeOf(draft, state, action);
        throw error instanceof RowSumError
          ? new RowSumError(error.code, say`${place}: ${error.words}`)
          : withPlace(place, error);
      }
    });
  });
}

function checkActions({ states, actions }: Draft): void {
  actions.forEach((choices, state) => {
    if (choices.length === 1) return;
    const fault = (cause: string): Error => invalid(`state ${quoted(states[state])} ${cause}`);
    if (choices.length === 0) throw fault('has no action. Give it one, if only to stay there.');
    const names = new Set<string>();
    for (const { name } of choices) {
      if (names.has(name)) throw fault(`has two actions called ${quoted(name)}. Rename one.`);
      names.add(name);
    }
  });
}

/** A bare matrix is P if rows sum to 1, and A if they sum to 0 with a negative diagonal. */
function inferredTime<T>(
  { actions }: Draft,
  field: ScalarField<T>,
  reader: RowReader<T>,
  rows: readonly ReadRow<T>[],
): Time {
  for (const { values } of rows) {
    if (values.length === 0) continue;
    const total = reader.sum(values);
    if (field.equals(total, field.one)) return 'discrete';
    if (field.isZero(total)) return 'continuous';
  }
  // The diagonal as it was written also tells when `set` has made every rate 0.
  const hasMinus = ([{ row }]: readonly DraftAction[], i: number): boolean =>
    /^\s*[-−]/.test(scalarText(row.values[row.columns?.indexOf(i) ?? i]) ?? '');
  return actions.some(hasMinus) ? 'continuous' : 'discrete';
}

function labelsOf({ labels, states }: Draft): Map<string, number[]> {
  const result = new Map<string, number[]>();
  if (labels === undefined) return result;
  const entries = asEntries(labels);
  if (!entries) throw wrongShape('a map from names to lists of states', labels);
  const index = new StateIndex(states);
  for (const [key, members] of entries) {
    const label = cleanName(key);
    if (result.has(label)) throw invalid(`${quoted(label)} is given twice. Keep one.`);
    const found = within(quoted(label), () =>
      Array.from(asList(members) ?? [members], (member) => index.find(member)),
    );
    const rising = [...new Set(found)].sort((a, b) => a - b);
    result.set(label, rising);
  }
  return result;
}

/** Gathers the rows that were mended into one note for each kind of mending. */
class Mendings {
  /** The row that is being read. */
  place = (): string => 'initial';
  private readonly kinds = new Map<Mending, { first: string; count: number }>();

  add(kind: Mending, detail: string): void {
    const seen = this.kinds.get(kind);
    if (seen) seen.count++;
    else this.kinds.set(kind, { first: `${this.place()}: ${detail}`, count: 1 });
  }

  notes(): Message[] {
    return [...this.kinds.values()].map(({ first, count }) => {
      const rest = count > 1 ? `, and likewise in ${counted(count - 1, 'other row')}` : '';
      return [`${first}${rest}.`, advice` ${option('literal', true)} takes decimals as written.`];
    });
  }
}

function assemble<T>(
  draft: Draft,
  scalars: Scalars<T>,
  options: BuildOptions,
  limits: Limits,
  wording: Wording,
): Model<T> {
  const { field } = scalars;
  const { states, listsEvents = false } = draft;
  const mendings = new Mendings();
  const rules: RowRules = {
    normalize: options.normalize,
    literal: options.literal,
    repeatsAdd: draft.repeatsAdd ?? listsEvents,
    onMend: (kind, detail) => mendings.add(kind, detail),
  };
  const rows = new RowReader(scalars, states, rules);
  const told = draft.time ?? options.time;
  const areSumsChecked = !options.normalize && told !== 'continuous';
  const read = mapActions(draft, 'reading the model', ({ row }) =>
    areSumsChecked ? rows.readSummed(row) : rows.read(row),
  );
  const time = told ?? inferredTime(draft, field, rows, read.flat());
  const context = { scalars, rows, time, listsEvents, isTimeInferred: told === undefined };
  const actions: Action<T>[][] = mapActions(draft, 'checking the rows', (action, state, k) => {
    mendings.place = () => placeOf(draft, state, action);
    return buildAction(context, state, action, read[state][k]);
  });
  mendings.place = () => 'initial';
  const bare: Model<T> = {
    field,
    limits,
    name: draft.name === undefined ? undefined : within('name', () => cleanName(draft.name)),
    time,
    states,
    actions,
    hasRewards: draft.actions.some((choices) =>
      choices.some((own) => own.rewards ?? own.stateRewards ?? own.transitionRewards),
    ),
    objective: 'maximize',
    spellings: spellingsOf([...typedEntries(draft), ...Object.values(options.set ?? {})], limits),
    labels: within('labels', () => labelsOf(draft)),
  };
  const named = withNamedRewards(bare, draft, context, options.transpose);
  const model = withSettings({ ...named, given: scalars.given }, draft, {
    scalars,
    origin: 'file',
    rules,
  });
  for (const note of mendings.notes()) options.onNote?.(worded(note, wording));
  return model;
}

/** Another way to read a matrix with a wrong sum, as a sentence; or nothing. */
function otherReading(
  draft: Draft,
  { transpose, time }: BuildOptions,
  builds: (draft: Draft) => boolean,
): Message {
  if (draft.actions.some((actions) => actions.length > 1)) return '';
  if (builds(transposed(draft))) {
    if (draft.isTurned && !transpose)
      return advice` The rows have the right sums: if they are the starting states, add ${option('rowsAre', 'from')}.`;
    return transpose
      ? advice` The matrix is right as written: leave out ${option('transpose', true)}.`
      : advice` The columns have the right sums: if they are the starting states, add ${option('transpose', true)}.`;
  }
  const isOpen = draft.isTimeAssumed || (draft.time ?? time) === undefined;
  const mayBeRates = isOpen && builds({ ...draft, time: 'continuous' });
  return mayBeRates ? advice` If the entries are rates, add ${option('time', 'continuous')}.` : '';
}

export function checkTime(draft: Pick<Draft, 'time'>, { time }: BuildOptions): void {
  if (time === undefined) return;
  if (time !== 'discrete' && time !== 'continuous')
    throw new HowardError(
      'INVALID_OPTION',
      say`${option('time')} is either discrete or continuous.`,
    );
  if (draft.time === undefined || draft.time === time) return;
  throw new HowardError('INVALID_OPTION', [
    `the model says that it is in ${draft.time} time.`,
    advice` Leave out ${option('time')}${advice`; ${command('convert')} changes it`}.`,
  ]);
}

export function buildDraft(
  given: Draft,
  options: BuildOptions,
  wording = FOR_PROGRAMS,
): Model<unknown> {
  const limits = raisedLimits(options.raiseLimits);
  checkLimit(given.states.length, limits.states, 'The number of states');
  checkTime(given, options);
  const numbered = options.fromZero ? numberedFromZero(given) : given;
  checkActions(numbered);
  const draft = options.transpose && !given.isTurned ? transposed(numbered) : numbered;
  const scalars = scalarsOf(draft, options.set ?? {}, limits);
  try {
    const model = assemble(draft, scalars, options, limits, wording);
    checkSigns(model);
    return withFirstChoice(model, draft.chosenRewards ?? options.rewards);
  } catch (error) {
    if (!(error instanceof RowSumError)) throw error;
    const builds = (other: Draft): boolean => {
      try {
        return Boolean(assemble(other, scalars, { time: options.time }, limits, wording));
      } catch (fault) {
        if (fault instanceof HowardError) return false;
        throw fault;
      }
    };
    throw new HowardError(error.code, [error.words, otherReading(draft, options, builds)]);
  }
}

export function buildModel(
  spec: ModelSpec | MatrixSpec,
  options: BuildOptions = {},
  wording = FOR_PROGRAMS,
): Model<unknown> {
  return buildDraft(draftOfSpec({ spec }, raisedLimits(options.raiseLimits)), options, wording);
}
