import type { SolveOptions } from '../solve.js';

/**
 * Those of `solve`, and what the report is to hold. With `policy`, the chain that is studied follows
 * it, and not the optimum.
 * @example
 * const options: ReportOptions = { discount: '9/10', sections: ['model', 'solve'] };
 */
export interface ReportOptions extends SolveOptions {
  /** "all", or some of answers, model, solve, sensitivity, chain, analyze, transient and rewards. */
  readonly sections?: string | readonly string[];
  /** For the section `answers`, in place of those that matter most for the model. */
  readonly questions?: string | readonly string[];
}
