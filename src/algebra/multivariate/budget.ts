/**
 * A budget for work on polynomials in several variables. Their sizes cannot be foreseen within many
 * powers of ten, so the operations on terms are counted, and a task that swells is stopped early.
 */
import { option, say } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';

export const FEWER_PARAMETERS = say`Formulas grow fast with parameters: give some a value with ${option('set')}.`;

// The engine is synchronous, so one counter serves the task under way.
let spent = 0;
let budget = Infinity;

/** Runs `work` within `limit` operations. Inside another task it draws on that one's budget. */
export function withBudget<R>(limit: number, work: () => R): R {
  if (budget < Infinity) return work();
  [spent, budget] = [0, limit];
  try {
    return work();
  } finally {
    budget = Infinity;
  }
}

/** Called before the operations are done. */
export function spend(operations: number): void {
  spent += operations;
  checkLimit(spent, budget, 'The number of operations on terms so far', FEWER_PARAMETERS);
}
