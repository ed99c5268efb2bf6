/** Policies that choose at random: `uniform`, or for one state such as `1/3 wait + 2/3 go`. */
import { sumOf } from '../algebra/field.js';
import * as sparse from '../algebra/sparse.js';
import { HowardError, invalidOption, within } from '../base/errors.js';
import { type Message, option, say } from '../base/hints.js';
import { quoted } from '../base/words.js';
import * as ex from '../expression/build.js';
import { toText } from '../expression/print-text.js';
import { type Action, type Earnings, mapNamedRewards, type Model, underPolicy } from './model.js';
import { actionNamed, findAction, findPolicy, type NameList, namesByState } from './names.js';
import { shown } from './rows.js';
import { scalarsIn } from './scalars.js';

const UNIFORM = 'uniform';
const PLACE = option('policy');

/** The actions that one state draws from, each with its chance. */
type Lottery<T> = readonly (readonly [action: number, chance: T])[];

/** A chance and then an action. The name is the longest that ends the text, since it may hold spaces. */
function shareOf<T>(model: Model<T>, state: number, text: string, place: Message): [number, T] {
  const cuts = [...text.matchAll(/[\s*]+/g)].map(({ index, 0: gap }) => ({
    chance: text.slice(0, index),
    name: text.slice(index + gap.length),
  }));
  const cut = cuts.find(({ name }) => actionNamed(model, state, name) !== undefined) ?? cuts.at(-1);
  if (!cut)
    throw new HowardError(
      'SYNTAX',
      say`${place}: ${quoted(text)} needs a chance and an action, as in "1/3 a + 2/3 b".`,
    );
  const { read } = scalarsIn(model.field, model.limits, model.given);
  return [findAction(model, state, cut.name, PLACE), within(place, () => read(cut.chance))];
}

/** Nothing if the text is not meant as a mixture. */
function lotteryOf<T>(model: Model<T>, state: number, text: string): Lottery<T> | undefined {
  const { field, actions, states } = model;
  if (actionNamed(model, state, text) !== undefined) return undefined;
  if (text === UNIFORM)
    return actions[state].map((_, k, all) => [k, field.div(field.one, field.from(all.length))]);
  const parts = text.split(/\+(?![^()]*\))/);
  if (parts.length === 1) return undefined;
  const place = say`${PLACE}, state ${quoted(states[state])}`;
  const lottery = parts.map((part) => shareOf(model, state, part.trim(), place));
  const chances = lottery.map(([, chance]) => chance);
  const total = sumOf(field, chances);
  const cause = chances.some((chance) => field.toRational(chance)?.sign() === -1)
    ? 'a chance is negative'
    : !field.equals(total, field.one) && `the chances add up to ${shown(field, total)}`;
  if (!cause) return lottery;
  invalidOption(say`${place}: ${cause}. Give chances from 0 to 1 that add up to 1.`);
}

function meanOf<T>({ field }: Model<T>, lottery: Lottery<T>, of: (k: number) => T | undefined): T {
  return sumOf(
    field,
    lottery.map(([k, chance]) => field.mul(chance, of(k) ?? field.zero)),
  );
}

/** Of the rewards on transitions only their expected value is left. */
function meanEarnings<T>(
  model: Model<T>,
  lottery: Lottery<T>,
  own: readonly Earnings<T>[],
): Earnings<T> {
  if (lottery.length === 1) return own[lottery[0][0]];
  return { reward: meanOf(model, lottery, (k) => own[k].reward), stateReward: own[0].stateReward };
}

/** In continuous time it is the rates that are mixed, as if the action were drawn at every instant. */
function meanAction<T>(model: Model<T>, lottery: Lottery<T>, own: readonly Action<T>[]): Action<T> {
  if (lottery.length === 1) return own[lottery[0][0]];
  const { field } = model;
  const shares = lottery.map(([k, p]) => ex.product([field.toExpression(p), ex.text(own[k].name)]));
  const moves = lottery.flatMap(([k, p]) => sparse.entries(sparse.scaleRow(field, own[k].row, p)));
  const optional = (key: 'duration' | 'loopRate'): T | undefined =>
    own.some((action) => action[key] !== undefined)
      ? meanOf(model, lottery, (k) => own[k][key])
      : undefined;
  return {
    ...meanEarnings(model, lottery, own),
    name: toText(ex.sum(shares)),
    row: sparse.rowFromEntries(field, moves),
    duration: optional('duration'),
    loopRate: optional('loopRate'),
  };
}

/** The chain of the option `policy`, if that chooses at random anywhere. */
export function underMixture<T>(model: Model<T>, policy?: NameList): Model<T> | undefined {
  if (policy === undefined) return undefined;
  const isUniform = `${policy}`.trim() === UNIFORM;
  const texts = (isUniform ? model.states.map(() => UNIFORM) : namesByState(model, policy, PLACE))
    .map(String)
    .map((text) => text.trim());
  const mixed = texts.map((text, state) => lotteryOf(model, state, text));
  if (!mixed.some(Boolean)) return undefined;
  const lotteries = mixed.map(
    (lottery, state): Lottery<T> =>
      lottery ?? [[findAction(model, state, texts[state], PLACE), model.field.one]],
  );
  const actions = model.actions.map((own, i) => [meanAction(model, lotteries[i], own)]);
  return mapNamedRewards({ ...model, actions }, (all) =>
    all().map((own, i) => [meanEarnings(model, lotteries[i], own)]),
  );
}

/** The chain of the option `policy`, whether it mixes actions or not. */
export function following<T>(model: Model<T>, policy: NameList): Model<T> {
  return underMixture(model, policy) ?? underPolicy(model, findPolicy(model, policy, PLACE));
}
