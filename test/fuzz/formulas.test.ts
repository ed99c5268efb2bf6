import { expect, test } from 'vitest';
import { DEFAULT_LIMITS as limits } from '../../src/base/limits.js';
import { parseExpression } from '../../src/expression/parse.js';
import { toText } from '../../src/expression/print-text.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askCheck } from '../../src/questions/check.js';
import { askTransform } from '../../src/questions/transform.js';
import { writeText } from '../../src/report/write/text.js';
import { claimsIn } from '../../src/verify/pasted.js';
import { fuzz } from './mutate.js';

const SEQUENCES = [
  '5/9 (1 - 0.1^n) + 0.(4) − 1e-3·10⁻ⁿ + 50%',
  '\\tfrac{4}{9} - \\frac49\\left(\\frac{1}{10}\\right)^{n} \\\\ &+ \\delta_{n,2} \\binom{n}{2}',
  '√2^n \\cos\\frac{n\\pi}{4} + sin(n arccos(1/3) + 1) + (i/2)**n',
  'RootSum(x^3 - x - 1, x -> x^n/(x + 2)) + \\sum_{x : x^2 = 2} x^{n} + 3! u(n - 2)',
];
const WAVES = [
  '1/3 + 2/3 e^(-3t/2) cos(sqrt(3)t/2)',
  't \\mathrm{e}^{-t} \\sinh 2t + 2^t/(1 + ln 2)',
];
const MATRICES = [
  '1/9 [4 5; 4 5] + 0.1^n/9 [[5, -5], [-4, 4]]',
  '\\begin{pmatrix} 1 & n \\\\ 0 & 1 \\end{pmatrix}^T',
];

const written = (answer) => expect(writeText(answer.document(false))).not.toMatch(/undefined|NaN/);

test('formulas', () =>
  fuzz([...SEQUENCES, ...WAVES, ...MATRICES], (text) => toText(parseExpression(text, { limits }))));

test('functions to transform', () =>
  fuzz([...SEQUENCES, ...WAVES], (text) => written(askTransform(text))));

test.each([
  [
    'toymaker',
    [
      ...SEQUENCES.map((formula) => `H_{1,2}(n) = ${formula}`),
      ...MATRICES.map((formula) => `H(n) = ${formula}`),
      'pi = [0.44, 5/9] # both\nv[2](3) = 0.23\nv[1] = 11\ng = 2',
      'd = [1, research]\nd[1](2) = advertising',
    ],
  ],
  [
    'foreman-chain',
    [...WAVES.map((formula) => `v[1](t) = ${formula}`), 'H[1,1](1/2) = 0.45 + e^-2'],
  ],
  ['two-state', ['H[1,2](n) = a/(a + b) (1 - sqrt((1 - a - b)^2)^n)', 'pi = [b a]/(a + b)']],
])('claims about %s', (name, samples) => {
  const model = buildModel(exampleSpec(name));
  return fuzz(samples, (text) => written(askCheck(model, claimsIn(text))));
});
