/** What an answer says about the options that it was asked under. */
import { listed } from '../base/words.js';
import { isChain, type Model } from '../model/model.js';
import { startRemark } from '../report/results/start.js';
import type { Study } from './study.js';
import type { Context, Question } from './term.js';

const SETTINGS = {
  discount: 'discount',
  criterion: 'criterion',
  reach: 'target',
  until: 'target',
  horizon: 'horizon',
} as const;

type Setting = keyof typeof SETTINGS;

/** Names those of the `settings` that were given. */
export function sayIgnored(
  { model, options }: Study,
  remark: Context['remark'],
  settings = Object.keys(SETTINGS) as readonly Setting[],
): void {
  const given = { ...options, discount: model.discount ?? model.discountRate };
  const names = settings.filter((key) => given[key] !== undefined).map((key) => SETTINGS[key]);
  const verbs = names.length > 1 ? 'are ignored: they play' : 'is ignored: it plays';
  if (names.length > 0) remark(`The ${listed(names)} ${verbs} no part in this question.`);
}

/** How a set or head counts were taken as the start. A term that counts heads speaks for itself. */
export function sayStart(
  { model }: Study,
  { tree, terms }: Question,
  remark: Context['remark'],
): void {
  const counting = [...terms.values()].filter(({ countsHeads }) => countsHeads).length;
  const subject = counting === 0 ? tree : 'Every other quantity';
  const words = startRemark(model, counting === terms.size ? undefined : subject);
  if (words.length > 0) remark(...words);
}

export const FOLLOWED_POLICY = 'The chain follows the policy that is optimal in the long run';

/** The chain of the given policy, or else of the optimal one, which it then names. */
export function followedChain(study: Study, remark: Context['remark']): Model<unknown> {
  const chain = study.chain();
  if (isChain(study.model)) return chain;
  const names = chain.actions.map(([{ name }]) => name);
  const best = names.length <= 6 ? ` (${listed(names)})` : '';
  remark(`${FOLLOWED_POLICY}${best}.`);
  return chain;
}
