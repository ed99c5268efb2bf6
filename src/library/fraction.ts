import type PackageFraction from 'fraction.js';

/**
 * An exact number, of fraction.js. Write it with `toFraction()`: `toString()` cuts at 15 places.
 * @example
 * const share: Fraction = analyze(example('toymaker-chain'), { show: 'limiting' }).limiting[0][0];
 * console.log(share.mul(9).toFraction()); // → 4
 */
export type Fraction = PackageFraction;

declare const presumed: unique symbol;

/**
 * A number of a model that the compiler cannot see into, such as one from a file. It is a `Fraction`
 * unless the model has free parameters, and then a `Formula`. The compiler takes it for a
 * `Fraction`; a type argument states otherwise, and `<Fraction | Formula>` makes it ask.
 * @example
 * const model = await readModel('[[0, 1], [1, 0]]');
 * const share: PresumedFraction = analyze(model, { show: 'distribution' }).distribution[0];
 * console.log(share.toFraction()); // → 1/2
 */
export interface PresumedFraction extends Fraction {
  readonly [presumed]?: true;
}
