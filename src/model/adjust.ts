/** The settings of a model. Those from a file and those from flags pass the same checks. */
import { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import { HowardError, invalidOption, within } from '../base/errors.js';
import { type Message, option, say } from '../base/hints.js';
import { quoted } from '../base/words.js';
import type { NumberLike } from '../expression/number.js';
import type { Settings } from './draft.js';
import { rowByState, type SettingsSource, startOf } from './initial.js';
import { cleanName, wrongShape } from './loose.js';
import { following } from './mixtures.js';
import { isSemiMarkov, type Model, type Objective, requireChain } from './model.js';
import { findStates, type Name, type NameList } from './names.js';
import { RowReader, shown } from './rows.js';
import { scalarsIn } from './scalars.js';
import type { RowSpec } from './spec.js';

/** Settings that replace the model's own. A number may be a formula in its parameters. */
export interface ModelOverrides {
  /** β per step, from 0 to 1. */
  readonly discount?: NumberLike;
  /** α ≥ 0, in continuous time. */
  readonly discountRate?: NumberLike;
  readonly objective?: Objective;
  /**
   * A state; a set of states, to spread evenly over; or a row, which may be one text such as
   * "1/3,2/3" or "up=1/3,down=2/3". Whole numbers that sum to more than 1 are a cohort's head counts.
   */
  readonly initial?: Name | RowSpec;
  /** v(0): a row, which may be one text. */
  readonly terminal?: string | RowSpec;
}

export interface ChainOptions {
  /**
   * One action for each state, by name or number. It turns a decision process into a chain. A state
   * may mix its actions, as in "1/3 a + 2/3 b", and "uniform" mixes them evenly, in one or in all.
   */
  readonly policy?: NameList;
}

function refusal({ origin }: SettingsSource<unknown>, message: Message): HowardError {
  return new HowardError(origin === 'file' ? 'INVALID_MODEL' : 'INVALID_OPTION', message);
}

export function objectiveOf(value: unknown): Objective {
  const word = typeof value === 'string' ? value.trim() : '';
  if (/^max(imi[sz]e)?$/i.test(word)) return 'maximize';
  if (/^min(imi[sz]e)?$/i.test(word)) return 'minimize';
  throw wrongShape('"maximize" or "minimize"', value);
}

function discountOf<T>({ time, field }: Model<T>, value: unknown, source: SettingsSource<T>): T {
  if (time === 'continuous') {
    const other = source.origin === 'file' ? '"discountRate"' : option('discountRate');
    throw refusal(
      source,
      say`the model is in continuous time. Discount it at a rate, with ${other}.`,
    );
  }
  const discount = source.scalars.read(value);
  const number = field.toRational(discount);
  if (number && (number.sign() < 0 || number.compare(Rational.ONE) > 0))
    throw refusal(source, `${shown(field, discount)} is out of range. Give a factor from 0 to 1.`);
  return discount;
}

function discountRateOf<T>(model: Model<T>, value: unknown, source: SettingsSource<T>): T {
  if (model.time === 'discrete') {
    const other = source.origin === 'file' ? '"discount"' : option('discount');
    throw refusal(
      source,
      isSemiMarkov(model)
        ? 'discounting at a rate needs the whole law of each holding time, and durations are ' +
            'only their means. Give the model by its rates.'
        : say`the model moves in steps. Discount each by a factor, with ${other}.`,
    );
  }
  const rate = source.scalars.read(value);
  if (model.field.toRational(rate)?.sign() === -1)
    throw refusal(source, `${shown(model.field, rate)} is negative. Give a rate of 0 or more.`);
  return rate;
}

function terminalOf<T>(model: Model<T>, value: unknown, source: SettingsSource<T>): T[] {
  const { field, states } = model;
  const row = rowByState(model, value, source);
  return sparse.rowToDense(field, new RowReader(source.scalars, states).read(row), states.length);
}

export function withSettings<T>(
  model: Model<T>,
  settings: Settings,
  source: SettingsSource<T>,
): Model<T> {
  const setting = <V>(
    key: keyof Settings,
    read: (model: Model<T>, value: unknown, source: SettingsSource<T>) => V,
  ): V | undefined => {
    if (settings[key] === undefined) return undefined;
    const place = source.origin === 'file' ? key : option(key);
    return within(place, () => read(model, settings[key], source));
  };
  const start = setting('initial', startOf);
  return {
    ...model,
    ...(start && { spreadOver: undefined, cohort: undefined, ...start }),
    objective: setting('objective', (_, value) => objectiveOf(value)) ?? model.objective,
    discount: setting('discount', discountOf) ?? model.discount,
    discountRate: setting('discountRate', discountRateOf) ?? model.discountRate,
    terminal: setting('terminal', terminalOf) ?? model.terminal,
  };
}

export function adjustModel<T>(model: Model<T>, overrides: ModelOverrides): Model<T> {
  const scalars = scalarsIn(model.field, model.limits, model.given);
  // There is nowhere to leave a note here, so no decimal is read as anything but itself.
  return withSettings(model, overrides, {
    scalars,
    origin: 'flags',
    rules: { literal: true, isFromFlag: true },
  });
}

/** The model with the labels of the option `label`, each `name=set`. A later one may use an earlier. */
export function withLabels<T>(model: Model<T>, texts: string | readonly string[] = []): Model<T> {
  return [texts].flat().reduce((labelled, text) => {
    const [, name, set] = /^\s*([^=\s][^=]*)=\s*(\S.*)$/s.exec(text) ?? [];
    if (!set)
      invalidOption(
        say`${option('label')} takes name=states, such as up=1,2, but was given ${quoted(String(text))}.`,
      );
    const members = findStates(labelled, set.trim(), option('label'));
    return { ...labelled, labels: new Map(labelled.labels).set(cleanName(name), members) };
  }, model);
}

/** A number for each state, from an option that is written as `terminal` is. */
export function vectorOption<T>(model: Model<T>, value: string | RowSpec, name: string): T[] {
  const scalars = scalarsIn(model.field, model.limits, model.given);
  return within(option(name), () => terminalOf(model, value, { scalars, origin: 'flags' }));
}

/** One number from an option. It may be a formula in the parameters that were given values. */
export function numberOption(model: Model<unknown>, value: unknown, name: string): Rational {
  const { field, limits, given } = model;
  const scalar = within(option(name), () => scalarsIn(field, limits, given).read(value));
  const number = field.toRational(scalar);
  if (number) return number;
  throw new HowardError(
    'INVALID_OPTION',
    say`${option(name)} needs numbers, and holds a free parameter.`,
  );
}

/** The chain that a question is about: adjusted, and under the policy if one is given. */
export function chainOf<T>(model: Model<T>, options: ChainOptions & ModelOverrides): Model<T> {
  const adjusted = adjustModel(model, options);
  if (options.policy === undefined) return requireChain(adjusted);
  return following(adjusted, options.policy);
}
