/** The views of a model, each a list of parts that the worker works out one after another. */
import type { PictureName } from '../src/questions/plot.js';
import type { Outline } from './worker/outline.js';

export type Question = 'solve' | 'transient' | 'analyze' | 'rewards' | 'sensitivity' | 'check';

export type Topic =
  { readonly question: Question; readonly steps?: boolean } | { readonly picture: PictureName };

export interface View {
  /** Links hold it, so it never changes. */
  readonly name: string;
  readonly tab: string;
  readonly parts: readonly (Topic & { readonly title?: string })[];
  /** Whether it heeds a start and a policy, and whether it needs the policy to have a chain. */
  readonly policy?: 'heeded' | 'needed';
  readonly suits?: (outline: Outline) => boolean;
}

const VIEWS: readonly View[] = [
  { name: 'ask', tab: 'Ask', parts: [], policy: 'heeded' },
  {
    name: 'policy',
    tab: 'Policy iteration',
    parts: [
      { question: 'solve', title: 'The optimal policy' },
      { picture: 'diagram' },
      { question: 'solve', steps: true, title: 'Step by step' },
      { picture: 'iterations' },
    ],
    suits: ({ hasRewards, hasChoices, hasDurations }) => hasRewards && (hasChoices || hasDurations),
  },
  {
    name: 'closed-form',
    tab: 'Closed form',
    parts: [
      { question: 'transient', title: 'State probabilities' },
      { picture: 'probabilities' },
      { question: 'transient', steps: true, title: 'Derivation' },
    ],
    policy: 'needed',
  },
  {
    name: 'structure',
    tab: 'Structure',
    parts: [{ picture: 'diagram' }, { question: 'analyze', title: 'Structure and long run' }],
    policy: 'needed',
  },
  {
    name: 'rewards',
    tab: 'Rewards',
    parts: [
      { question: 'rewards', title: 'Expected rewards' },
      { picture: 'rewards' },
      { question: 'rewards', steps: true, title: 'Derivation' },
    ],
    policy: 'needed',
    suits: ({ hasRewards, hasTerminal, hasDurations }) =>
      (hasRewards || hasTerminal) && !hasDurations,
  },
  {
    name: 'discount',
    tab: 'Discount regions',
    parts: [
      { question: 'sensitivity', title: 'The best policy at every discount' },
      { picture: 'regions' },
    ],
    suits: ({ hasRewards, hasChoices, hasDurations }) => hasRewards && hasChoices && !hasDurations,
  },
  {
    name: 'check',
    tab: 'Check',
    parts: [{ question: 'check', title: 'Verdict' }],
    policy: 'needed',
  },
];

export function viewsOf(outline: Outline | undefined): View[] {
  return VIEWS.filter(({ suits }) => !suits || (outline && suits(outline)));
}

/** A link that names no view, or one that does not suit, opens on the first that needs no question. */
export function viewOf(outline: Outline | undefined, name: string | undefined): View {
  const views = viewsOf(outline);
  return views.find((view) => view.name === name) ?? views[1];
}
