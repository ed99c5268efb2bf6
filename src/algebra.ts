/** The entry `howard-markov/algebra`. Everything listed here keeps working in every later release. */
export { Matrix } from './library/algebra/matrix.js';
export { Polynomial } from './library/algebra/polynomial.js';
export { RationalFunction } from './library/algebra/rational-function.js';

export type { Factorization } from './library/algebra/polynomial.js';
export type { PartialFractions } from './library/algebra/rational-function.js';
