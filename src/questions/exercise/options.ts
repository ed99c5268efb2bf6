import type { Time } from '../../base/time.js';

/**
 * The options of `exercise`.
 * @example
 * const options: ExerciseOptions = { seed: 7, states: 4, eigenvalues: 'complex' };
 */
export interface ExerciseOptions {
  /** A whole number below 2³². By default a new one is drawn. */
  readonly seed?: number;
  /** From 2 to 8. By default 3, or as many as the other options need. */
  readonly states?: number;
  readonly time?: Time;
  /** All rational; one repeated, among the states that do not absorb; or some not real. */
  readonly eigenvalues?: 'rational' | 'repeated' | 'complex';
  /** How many of the states absorb. The others are then transient. */
  readonly absorbing?: number;
  /** Of the states that do not absorb, in discrete time. */
  readonly period?: number;
  /** Makes it a decision process, on which the book's policy iteration evaluates so many policies. */
  readonly iterations?: number;
}
