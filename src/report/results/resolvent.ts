import * as ex from '../../expression/build.js';
import { chainMatrix, type Model } from '../../model/model.js';
import type { PartialFractions } from '../../transforms/partial-fractions.js';
import type { Transform } from '../../transforms/transform.js';
import { type Block, equation, paragraph, prose } from '../document.js';
import { determinantSteps, pencilSymbol } from './derivation.js';
import { inPartialFractions, overDenominator } from './partial-fractions.js';

export function resolventDocument<T>(
  chain: Model<T>,
  transform: Transform<T>,
  fractions: PartialFractions<T>,
  steps: boolean,
): Block[] {
  const { field, time } = chain;
  const pencil = pencilSymbol(time);
  const inverse = ex.power(pencil, -1);
  const subject =
    time === 'discrete'
      ? prose`The $z$-transform of $H(n)$`
      : prose`The Laplace transform of $H(t)$`;
  const opening = steps
    ? [
        paragraph(...subject, ' is the inverse of'),
        ...determinantSteps(field, chainMatrix(chain), pencil, transform),
        paragraph('The inverse is the adjugate over the determinant:'),
      ]
    : [paragraph(...subject, ' is')];
  return [
    ...opening,
    equation(inverse, overDenominator(chain, transform)(transform.shape)),
    paragraph('In partial fractions,'),
    equation(inverse, inPartialFractions(chain, fractions)(transform.shape)),
  ];
}
