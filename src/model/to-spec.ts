/** The model file of a model. Building it gives the same model again. */
import * as sparse from '../algebra/sparse.js';
import type { SparseRow } from '../algebra/sparse.js';
import { toText } from '../expression/print-text.js';
import { type Earnings, isChain, isSemiMarkov, type Model } from './model.js';
import { unchosenRewards } from './rewards.js';
import type { ModelSpec, RowSpec } from './spec.js';

/** Up to this many states, a row is a list even if most of it is zero. */
const FEW_STATES = 8;

/** A scalar as a text that reads back as itself. */
export function entryText<T>({ field }: Model<T>, value: T): string {
  return field.toRational(value)?.toString() ?? toText(field.toExpression(value), { ascii: true });
}

function rowSpec<T>(model: Model<T>, row: SparseRow<T>): RowSpec {
  const { field, states } = model;
  if (states.length <= Math.max(FEW_STATES, 2 * row.columns.length))
    return sparse.rowToDense(field, row, states.length).map((value) => entryText(model, value));
  return Object.fromEntries(
    sparse.entries(row).map(([j, value]) => [states[j], entryText(model, value)]),
  );
}

function rewardsSpec<T>(
  model: Model<T>,
  { reward, transitionRewards }: Earnings<T>,
): string | RowSpec {
  return transitionRewards ? rowSpec(model, transitionRewards) : entryText(model, reward);
}

/** Whether a matrix says all there is to say about the moves. */
export function isPlainChain<T>(model: Model<T>): boolean {
  const isUnnamed = model.actions.every((own) => own.length === 1 && own[0].name === '1');
  return isUnnamed && !isSemiMarkov(model);
}

function movesSpec<T>(model: Model<T>): ModelSpec {
  const { states, actions, hasRewards } = model;
  const key = model.time === 'discrete' ? 'transitions' : 'rates';
  if (isPlainChain(model)) {
    return {
      [key]: actions.map(([{ row }]) => rowSpec(model, row)),
      ...(hasRewards && { rewards: actions.map(([action]) => rewardsSpec(model, action)) }),
    };
  }
  return {
    actions: actions.flatMap((own, i) =>
      own.map((action) => ({
        state: states[i],
        name: action.name,
        [key]: rowSpec(model, action.row),
        ...(hasRewards && { rewards: rewardsSpec(model, action) }),
        ...(action.duration !== undefined && { duration: entryText(model, action.duration) }),
      })),
    ),
  };
}

/** The keys that do not describe states or moves, less those that have their default. */
export function settingsSpec<T>(model: Model<T>): ModelSpec {
  const { name, field, states, objective, discount, discountRate, terminal, labels } = model;
  const start = model.initial && sparse.rowFromDense(field, model.initial);
  const named = [...labels].map(([label, own]) => [label, own.map((i) => states[i])]);
  return {
    ...(name !== undefined && { name }),
    ...(field.parameters.length > 0 && { parameters: field.parameters }),
    ...(objective === 'minimize' && { objective }),
    ...(discount !== undefined && { discount: entryText(model, discount) }),
    ...(discountRate !== undefined && { discountRate: entryText(model, discountRate) }),
    ...(start && {
      initial: start.columns.length === 1 ? states[start.columns[0]] : rowSpec(model, start),
    }),
    ...(terminal && { terminal: rowSpec(model, sparse.rowFromDense(field, terminal)) }),
    ...(labels.size > 0 && { labels: Object.fromEntries(named) }),
  };
}

/** The key `namedRewards`, if the model needs it. States and actions go by name, in any order. */
export function namedRewardsSpec<T>(model: Model<T>): Pick<ModelSpec, 'namedRewards'> {
  const { field, states, actions } = model;
  const ofChain = isChain(model);
  const earns = ({ reward, transitionRewards }: Earnings<T>): boolean =>
    transitionRewards !== undefined || !field.isZero(reward);
  const itemOf = (own: readonly Earnings<T>[], i: number): unknown => {
    const items = own.map((earnings) => rewardsSpec(model, earnings));
    if (ofChain || items.every((item) => typeof item === 'string' && item === items[0]))
      return items[0];
    return Object.fromEntries(items.map((item, k) => [actions[i][k].name, item]));
  };
  const named = unchosenRewards(model).map(([name, structure]) => {
    const items = structure().flatMap((own, i) =>
      own.some(earns) ? [[states[i], itemOf(own, i)]] : [],
    );
    return [name, Object.fromEntries(items)];
  });
  return named.length > 0 ? { namedRewards: Object.fromEntries(named) } : {};
}

export function specOf<T>(model: Model<T>): ModelSpec {
  return {
    ...settingsSpec(model),
    states: model.states,
    ...movesSpec(model),
    ...namedRewardsSpec(model),
  };
}
