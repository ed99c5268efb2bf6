import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import * as ex from '../../../src/expression/build.js';
import { parseExpression } from '../../../src/expression/parse.js';
import { toText } from '../../../src/expression/print-text.js';
import { mapChildren } from '../../../src/expression/tree.js';
import { withCommonFactors } from '../../../src/report/write/common-factor.js';
import { floatValue, fractions } from '../../support/formulas.js';

const read = (text) => parseExpression(text, { limits: DEFAULT_LIMITS });
const entryAt = (e, j) =>
  e.kind === 'matrix' ? e.rows[0][j] : mapChildren(e, (part) => entryAt(part, j));

describe('withCommonFactors', () => {
  it.each([
    ['[[4/9, 5/9], [1/3, 0]]', '1/9*[[4, 5], [3, 0]]'],
    ['[[1/2, 1/2], [2/5, 3/5]]', '[[1/2, 1/2], [2/5, 3/5]]'],
    ['[[1, 0, 0], [0, 1, 1], [1/2, 1/2, 1]]', '[[1, 0, 0], [0, 1, 1], [1/2, 1/2, 1]]'],
    ['[[b/(a + b), a/(a + b)], [0, 1/(a + b)]]', '1/(a + b)*[[b, a], [0, 1]]'],
    ['1/(1 - z)*[[4/9, 5/9], [0, 0]]', '1/(9*(1 - z))*[[4, 5], [0, 0]]'],
    ['[[1 - z/2, z/2], [z/2, z/2]]', '[[1 - z/2, z/2], [z/2, z/2]]'],
    [
      '[[(1 + 30000*sqrt(5))/7, 2/7], [-sqrt(5)/7, 0]]',
      '1/7*[[1, 2], [0, 0]] + sqrt(5)/7*[[30000, 0], [-1, 0]]',
    ],
    ['[[30000*sqrt(5), 2], [sqrt(3), 0]]', '[[30000*sqrt(5), 2], [sqrt(3), 0]]'],
  ])('writes %s as %s', (given, expected) => {
    expect(toText(withCommonFactors(read(given)))).toBe(expected);
  });

  it.each([
    ['symbols', ['a', 'a + t', 'sqrt(5)', 'n^2'], 3],
    ['long surds', ['sqrt(5)', '1 - 2*sqrt(5)', '10007/10009'], 0],
  ])('keeps the value of every entry, with %s', (_, texts, mostBelow) => {
    const factors = (maxLength) => fc.array(fc.constantFrom(...texts).map(read), { maxLength });
    const entry = fc
      .tuple(fractions, factors(3), factors(mostBelow))
      .map(([c, above, below]) => ex.scaled(ex.quotient(ex.product(above), ex.product(below)), c));
    fc.assert(
      fc.property(entry, fc.array(entry, { minLength: 2, maxLength: 3 }), (scalar, entries) => {
        const e = ex.product([scalar, ex.matrix([entries, entries])]);
        for (const j of entries.keys())
          expect(floatValue(entryAt(withCommonFactors(e), j))).toBeCloseTo(
            floatValue(entryAt(e, j)),
            6,
          );
      }),
      { numRuns: 500 },
    );
  });
});
