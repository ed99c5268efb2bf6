import type { Domain } from './domain.js';
import { factorOverRationals } from './factor/rational.js';
import { multiplyOverRationals } from './linear/multiply.js';
import { characteristicBlocks, resolventOverRationals } from './linear/resolvent.js';
import { solveOverRationals } from './linear/solve.js';
import { Q } from './field.js';
import { type Rational, rationalContent } from './rational.js';

/** ℚ with its integer fast paths. */
export const rationalDomain: Domain<Rational> = {
  ...Q,
  solve: solveOverRationals,
  multiply: multiplyOverRationals,
  characteristicBlocks,
  resolvent: resolventOverRationals,
  factor: factorOverRationals,
  content: rationalContent,
  metered: (work) => work(),
};
