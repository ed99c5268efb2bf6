/** The views of a model, each a list of parts that the worker works out one after another. */
import type { PictureName } from '../src/questions/plot.js';
import { hasChoices, type Sheet } from './sheet.js';

export type Question = 'solve' | 'transient' | 'analyze' | 'rewards' | 'sensitivity' | 'check';

export type Topic =
  { readonly question: Question; readonly steps?: boolean } | { readonly picture: PictureName };

export interface View {
  /** Links hold it, so it never changes. */
  readonly name: string;
  readonly tab: string;
  readonly parts: readonly (Topic & { readonly title?: string })[];
  /** Whether it is about a chain, and so follows one policy of a decision process. */
  readonly followsPolicy?: boolean;
  /** Whether it can be narrowed to one starting state. */
  readonly hasStart?: boolean;
  readonly suits?: (sheet: Sheet) => boolean;
}

const earns = ({ rewards }: Sheet): boolean => rewards !== 'none';

const VIEWS: readonly View[] = [
  {
    name: 'policy',
    tab: 'Policy iteration',
    parts: [
      { question: 'solve', title: 'The optimal policy' },
      { picture: 'diagram' },
      { question: 'solve', steps: true, title: 'Step by step' },
      { picture: 'iterations' },
    ],
    suits: (sheet) => earns(sheet) && (hasChoices(sheet) || sheet.hasDurations),
  },
  {
    name: 'closed-form',
    tab: 'Closed form',
    parts: [
      { question: 'transient', title: 'State probabilities' },
      { picture: 'probabilities' },
      { question: 'transient', steps: true, title: 'Derivation' },
    ],
    followsPolicy: true,
    hasStart: true,
  },
  {
    name: 'structure',
    tab: 'Structure',
    parts: [{ picture: 'diagram' }, { question: 'analyze', title: 'Structure and long run' }],
    followsPolicy: true,
  },
  {
    name: 'rewards',
    tab: 'Rewards',
    parts: [
      { question: 'rewards', title: 'Expected rewards' },
      { picture: 'rewards' },
      { question: 'rewards', steps: true, title: 'Derivation' },
    ],
    followsPolicy: true,
    hasStart: true,
    suits: (sheet) => (earns(sheet) || sheet.terminal.some(Boolean)) && !sheet.hasDurations,
  },
  {
    name: 'discount',
    tab: 'Discount regions',
    parts: [
      { question: 'sensitivity', title: 'The best policy at every discount' },
      { picture: 'regions' },
    ],
    suits: (sheet) => earns(sheet) && hasChoices(sheet) && !sheet.hasDurations,
  },
  {
    name: 'check',
    tab: 'Check',
    parts: [{ question: 'check', title: 'Verdict' }],
    followsPolicy: true,
  },
];

export function viewsOf(sheet: Sheet): View[] {
  return VIEWS.filter(({ suits }) => suits?.(sheet) ?? true);
}
