/** Properties that suit a model with variables, ready to ask. */
import { isChain, type Model } from '../../model/model.js';
import { rewardNames } from '../../model/rewards.js';
import { variablesOf } from '../../model/variables.js';
import type { Suggestion } from '../quantity.js';
import { initialStates } from './start.js';

export function suggestedProperties(model: Model<unknown>): Suggestion[] {
  const { labels, states, time, field } = model;
  const variables = variablesOf(model);
  const hasChoices = !isChain(model);
  if (!variables || (hasChoices && field.parameters.length > 0)) return [];
  const [start] = initialStates(model);
  const [name, members = []] =
    [...labels].find(
      ([own, { length }]) => own !== 'init' && length > 0 && length < states.length,
    ) ?? [];
  const last = variables.namesStates ? states.at(start === states.length - 1 ? 0 : -1) : undefined;
  const goal = name === undefined ? last : `${members.includes(start) ? '!' : ''}"${name}"`;
  if (goal === undefined) return [];
  const [most, least] = hasChoices ? ['max', 'min'] : ['', ''];
  const [greatest, lowest] = hasChoices ? ['greatest ', 'least '] : ['', ''];
  const rewards = rewardNames(model)
    .at(0)
    ?.replace(/^\d*\D.*/, '"$&"');
  const suggestions: (false | undefined | '' | [string, string])[] = [
    [`P${most}=? [ F ${goal} ]`, `the ${greatest}chance ever to get there`],
    (!hasChoices || time === 'discrete') && [`P${most}=? [ F<=10 ${goal} ]`, 'the same by time 10'],
    [`P>=1 [ F ${goal} ]`, 'whether that is sure to happen'],
    !hasChoices && [`S=? [ ${goal} ]`, 'the share of time there, in the long run'],
    rewards && [`R{${rewards}}${least}=? [ F ${goal} ]`, `the ${lowest}expected reward until then`],
    rewards && [
      `R{${rewards}}${most}=? [ S ]`,
      `the ${greatest}reward per ${time === 'discrete' ? 'step' : 'unit of time'}`,
    ],
  ];
  return suggestions.flatMap((own) => (own ? { question: own[0], meaning: own[1] } : []));
}
