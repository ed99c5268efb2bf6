import type { Domain } from './domain.js';
import { factorOverRationals } from './factor/rational.js';
import { solveByElimination } from './linear/elimination.js';
import { resolventByTraces } from './linear/leverrier.js';
import { multiply } from './matrix.js';
import { Q, type Rational, rationalContent } from './rational.js';

/** ℚ with its integer fast paths. */
export const rationalDomain: Domain<Rational> = {
  ...Q,
  solve: (system, right) => solveByElimination(Q, system, right),
  multiply: (a, b) => multiply(Q, a, b),
  resolvent: (m, left, right) => resolventByTraces(Q, m, left, right),
  factor: factorOverRationals,
  content: rationalContent,
};
