import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as matrix from '../../src/algebra/matrix.js';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import { buildModel } from '../../src/model/build.js';
import { askRewards } from '../../src/questions/rewards.js';
import { isSteady } from '../../src/transforms/spectrum.js';
import { howard, howardJson } from '../support/cli.js';
import { termsOfClosedForm } from '../support/mode-values.js';
import { awkwardChain } from '../support/spectra.js';

const numbers = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 16, maxLength: 16 });

it('follows the recurrence of v, and its lasting part is the asymptote or the present value', () => {
  fc.assert(
    fc.property(
      awkwardChain,
      numbers,
      numbers,
      fc.constantFrom(undefined, Q.zero, Rational.of(1, 2)),
      ({ time, rows }, earned, last, rate) => {
        const size = rows.length;
        const discrete = time === 'discrete';
        const [q, terminal] = [earned, last].map((list) => list.slice(0, size));
        const spec = {
          [discrete ? 'transitions' : 'rates']: matrix.map(rows, String),
          rewards: q,
          terminal,
        };
        const { data } = askRewards(buildModel(spec), {
          [discrete ? 'discount' : 'discountRate']: rate?.toString(),
        });

        // In continuous time the terms are derivatives, and only the first holds q.
        const step = discrete
          ? matrix.scale(Q, rows, rate ?? Q.one)
          : matrix.sub(Q, rows, matrix.scale(Q, matrix.identity(Q, size), rate ?? Q.zero));
        const terms = [matrix.column(terminal.map(Q.from))];
        while (terms.length < size + 4) {
          const moved = matrix.multiply(Q, step, terms.at(-1));
          terms.push(
            discrete || terms.length === 1
              ? matrix.add(Q, moved, matrix.column(q.map(Q.from)))
              : moved,
          );
        }
        expect(termsOfClosedForm(time, data.closedForm, size, 1, terms.length)).toEqual(terms);

        const lasting = (power) =>
          data.closedForm.modes
            .find((mode) => mode.power === power && isSteady(Q, time, mode.polynomial))
            ?.numerator[0].flat() ?? q.map(() => Q.zero);
        expect(lasting(0)).toEqual(data.intercept ?? data.values);
        if (data.gain) expect(lasting(1)).toEqual(data.gain);
      },
    ),
    { numRuns: 50 },
  );
});

it("gives the toymaker's transform and asymptote", async () => {
  expect(await howardJson(['rewards', 'toymaker-chain', '--from', '1', '--at', '2'])).toMatchObject(
    {
      gain: ['1', '1'],
      bias: ['50/9', '-40/9'],
      values: ['10', '0'],
      value: [['15/2']],
      transform: {
        numerator: [[['0']], [['6']], [['-51/10']]],
        denominator: ['1', '-21/10', '6/5', '-1/10'],
      },
    },
  );
});

it('refuses a model without rewards', async () => {
  expect(await howard(['rewards', 'periodic'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no rewards'),
  });
});
