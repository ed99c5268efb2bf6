/** What the options of a block change about a problem, in words for whoever must solve it. */
import { TIME_VARIABLE } from '../../base/time.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { parseExpression } from '../../expression/parse.js';
import { isChain, type Model } from '../../model/model.js';
import { findPolicy } from '../../model/names.js';
import { attempt, HowardError } from '../../base/errors.js';
import { option } from '../../base/hints.js';
import { parameterValues } from '../../model/parameters.js';
import {
  type Block,
  type Inline,
  listedPhrases,
  paragraph,
  prose,
  separated,
} from '../../report/document.js';
import { policyInWords } from '../../report/results/decision-tables.js';
import type { FenceOptions } from './fence.js';

/** A number or a formula as it was typed, so that 0.9 stays a decimal. */
function typed({ limits }: Model<unknown>, value: unknown): Inline {
  const text = String(value);
  if (/^\d*\.\d+$/.test(text)) return ex.decimal(text);
  const e = attempt(() => parseExpression(text, { limits }), ['SYNTAX', 'AMBIGUOUS']);
  return e instanceof HowardError ? text : e;
}

/** A mixture of actions is given as it was typed. */
function policyText(model: Model<unknown>, names: NonNullable<FenceOptions['policy']>): string {
  const policy = attempt(
    () => findPolicy(model, names, option('policy')),
    ['UNKNOWN_NAME', 'INVALID_OPTION'],
  );
  return policy instanceof HowardError || isChain(model)
    ? String(names)
    : policyInWords(model, policy);
}

const SENTENCES: {
  readonly [Name in keyof FenceOptions]: (
    value: NonNullable<FenceOptions[Name]>,
    model: Model<unknown>,
  ) => Inline[];
} = {
  set(texts, model) {
    const values = Object.entries(parameterValues(texts));
    const each = values.map(([name, value]) => [typed(model, name), ' = ', typed(model, value)]);
    return prose`Take ${listedPhrases(each)}.`;
  },
  rewards: (names) => prose`Count the reward ${[names].flat().join(' plus ')}.`,
  discount: (beta, model) =>
    prose`Discount each step by ${ex.symbol('beta')} = ${typed(model, beta)}.`,
  discountRate: (alpha, model) =>
    prose`Discount at the rate ${ex.symbol('alpha')} = ${typed(model, alpha)}.`,
  criterion: (name) => prose`Use the ${name} criterion.`,
  reach: (states) => prose`The value is the chance to reach ${String(states)}.`,
  until: (states) => prose`Rewards count until ${String(states)} is reached.`,
  horizon: (steps) => prose`The horizon is ${counted(steps, 'step')}.`,
  terminal: (values) => prose`The terminal values are ${String(values)}.`,
  minimize: (is) => (is ? prose`Seek the least value.` : []),
  maximize: (is) => (is ? prose`Seek the greatest value.` : []),
  initial: (start) => prose`Start from ${String(start)}.`,
  policy: (names, model) => prose`Follow this policy: ${policyText(model, names)}.`,
  start: (names, model) =>
    prose`Start the iteration from this policy: ${policyText(model, names)}.`,
};

export function settingBlocks(model: Model<unknown>, options: FenceOptions): Block[] {
  const sentences = Object.entries(SENTENCES).flatMap(([name, sentence]) => {
    const value = options[name as keyof FenceOptions];
    return value === undefined ? [] : [sentence(value as never, model)];
  });
  const text = separated(sentences, ' ');
  return text.length > 0 ? [paragraph(text)] : [];
}

/** " at t = 0, 10, 20", for the times of the option `at`. */
export function timesInWords({ time }: Model<unknown>, shown: readonly Inline[]): Inline[] {
  return prose` at $${TIME_VARIABLE[time]}$ = ${separated(shown)}`;
}
