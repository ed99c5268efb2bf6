import type { Domain } from './domain.js';
import { factorOverRationals } from './factor/rational.js';
import { resolventByTraces } from './linear/leverrier.js';
import { solveOverRationals } from './linear/solve.js';
import { multiply } from './matrix.js';
import { Q, type Rational, rationalContent } from './rational.js';

/** ℚ with its integer fast paths. */
export const rationalDomain: Domain<Rational> = {
  ...Q,
  solve: solveOverRationals,
  multiply: (a, b) => multiply(Q, a, b),
  resolvent: (m, left, right) => resolventByTraces(Q, m, left, right),
  factor: factorOverRationals,
  content: rationalContent,
};
