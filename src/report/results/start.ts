/** How the option `initial` was taken, where it gave a set of states or head counts. */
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
