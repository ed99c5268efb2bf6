/** The first words of a result: the model's name, and how a set of states or head counts were taken as the start. */
import { listed } from '../../base/words.js';
import type { Model } from '../../model/model.js';
import type { Inline } from '../document.js';

/** A sentence, or no words. `subject` is what holds for one member only; without it, heads are counted. */
export function startRemark(
  { states, spreadOver, cohort }: Model<unknown>,
  subject?: Inline,
): Inline[] {
  if (spreadOver)
    return [
      `The start is spread evenly over the states ${listed(spreadOver.map((i) => states[i]))}.`,
    ];
  return cohort && subject ? [subject, ` is for one member of the cohort of ${cohort}.`] : [];
}

/** "The …", after the model's name if it has one. */
export function opening({ name }: Model<unknown>, words: string): string {
  return name ? `${name}: the ${words}` : `The ${words}`;
}
