/** The policy that a view follows, and the menus that choose it. */
import { element, labelled, menu } from '../dom.js';
import { MOST_STATES_IN_GRID } from '../sheet.js';
import type { Outline } from '../worker/outline.js';

type Policy = readonly string[];

const KINDS = [
  ['optimal', 'the optimal one'],
  ['chosen', 'my own'],
] as const;

/** The optimal actions of more states than this would crowd out the results. */
const MOST_ACTIONS_NAMED = 8;

export function hasOptimum({ hasRewards, free }: Outline): boolean {
  return hasRewards && free.length === 0;
}

/** An action that is no longer there gives way to the state's first. */
export function chosenPolicy(outline: Outline, policy: Policy | undefined): Policy | undefined {
  const { states, stateCount, hasChoices } = outline;
  if (!hasChoices || !policy) return undefined;
  if (states.length < stateCount) return policy.length > 0 ? policy : undefined;
  return states.map(({ actions }, i) => actions.find((name) => name === policy[i]) ?? actions[0]);
}

interface Choice {
  readonly chosen?: Policy;
  readonly optimal?: Policy;
  /** Whether there is no optimal policy to turn to. */
  readonly isForced: boolean;
  choose(policy: Policy | undefined): void;
}

export function policyControls({ states, stateCount }: Outline, choice: Choice): HTMLElement[] {
  const { chosen, optimal = [], isForced, choose } = choice;
  if (!chosen && stateCount > MOST_STATES_IN_GRID) return [];
  const kind = menu('policy', KINDS, chosen ? 'chosen' : 'optimal', (kind) =>
    choose(kind === 'chosen' ? optimal : undefined),
  );
  kind.disabled = isForced;
  if (!chosen || stateCount > MOST_STATES_IN_GRID) {
    const named = !chosen && optimal.length <= MOST_ACTIONS_NAMED ? optimal.join(', ') : '';
    return [labelled('Policy', kind), ...(named ? [element('span', {}, `Actions: ${named}`)] : [])];
  }
  const menus = states.flatMap(({ name, actions }, i) => {
    if (actions.length === 1) return [];
    const choices = actions.map((action) => [action, action] as const);
    const control = menu(`policy-${i}`, choices, chosen[i], (own) => choose(chosen.with(i, own)));
    return labelled(name, control);
  });
  return [labelled('Policy', kind), ...menus];
}
