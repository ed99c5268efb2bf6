/** Which of a model's numbers were typed as decimals and which as fractions, for restating it. */
import type { Rational } from '../algebra/rational.js';
import { attempt, HowardError } from '../base/errors.js';
import type { Limits } from '../base/limits.js';
import { parseNumber, scalarText } from '../expression/number.js';
import type { Draft, DraftAction } from './draft.js';

/** By magnitude, such as "1/4". Whole numbers are left out. */
export type Spellings = ReadonlyMap<string, 'decimal' | 'fraction'>;

/** No document restates more of a model than this. */
const MOST_ENTRIES = 2000;
const DECIMAL = /^[-−+]?\d*[.,]?\d*(?:e[-+]?\d+|\s*%)?$/i;

export function spellingKey(value: Rational): string {
  return value.abs().toString();
}

/** A number that was typed both ways is a fraction. */
export function spellingsOf(
  entries: readonly unknown[],
  limits: Limits,
  earlier?: Spellings,
): Spellings {
  const spellings = new Map(earlier);
  for (const entry of new Set(entries)) {
    const text = scalarText(entry)?.trim();
    const value =
      text && attempt(() => parseNumber(text, limits), ['SYNTAX', 'AMBIGUOUS', 'LIMIT']);
    if (!value || value instanceof HowardError || value.isInteger()) continue;
    if (!DECIMAL.test(text)) spellings.set(spellingKey(value), 'fraction');
    else if (!spellings.has(spellingKey(value))) spellings.set(spellingKey(value), 'decimal');
  }
  return spellings;
}

function entriesOf(action: DraftAction): unknown[] {
  const { row, transitionRewards, rewards, stateRewards, duration } = action;
  const lists = [row.values, transitionRewards?.values, rewards, stateRewards, [duration]];
  return lists.flatMap((list = []) => list.slice(0, MOST_ENTRIES));
}

/** The settings of a draft and its first entries, as they were written. */
export function typedEntries(draft: Draft): unknown[] {
  const entries = [draft.discount, draft.discountRate, draft.initial, draft.terminal].flat();
  for (const actions of draft.actions) {
    for (const action of actions) {
      if (entries.length > MOST_ENTRIES) return entries;
      entries.push(...entriesOf(action));
    }
  }
  return entries;
}
