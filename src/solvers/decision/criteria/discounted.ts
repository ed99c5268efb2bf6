/** The present value: v = q + βPv, or in continuous time αv = q + Av. */
import * as ex from '../../../expression/build.js';
import { underPolicy } from '../../../model/model.js';
import { presentValues } from '../../long-run.js';
import type { Criterion } from '../criterion.js';
import { byTests } from '../test-quantity.js';

export const discounted: Criterion = {
  optimises: { values: true },
  discounts: true,
  needsMarkov: 'A present value',
  inAnyField: true,
  routines: ({ model }, rank) => ({
    evaluate(policy) {
      const { field, discount, discountRate } = model;
      const values = presentValues(underPolicy(model, policy));
      const level =
        discountRate === undefined ? undefined : values.map((v) => field.mul(discountRate, v));
      return { policy, values, tests: [{ kind: 'value', vector: values, discount, level }] };
    },
    compare: byTests(rank),
  }),
  header: 'present value',
  symbol: 'v',
  quantity: ({ model: { field, discount, discountRate }, horizon }) => [
    horizon ? `present value of ${horizon} at ` : 'present value at ',
    ex.symbol(discount === undefined ? 'alpha' : 'beta'),
    ' = ',
    field.toExpression(discount ?? discountRate),
  ],
};
