import { Q } from '../../src/algebra/field.js';
import { add, mul } from '../../src/algebra/polynomial.js';

/** p(inner(x)). */
export function compose(p, inner) {
  return p.reduceRight((value, c) => add(Q, mul(Q, value, inner), [c]), []);
}
