import { expect, it } from 'vitest';
import { Rational } from '../../../src/algebra/rational.js';
import * as ex from '../../../src/expression/build.js';
import { table } from '../../../src/report/document.js';
import { writeMarkdown } from '../../../src/report/write/markdown.js';
import { howard } from '../../support/cli.js';

function column(...fractions) {
  const rows = fractions.map(([num, den]) => [ex.number(Rational.of(num, den))]);
  return writeMarkdown([table(['p'], rows, ['right'])])
    .trim()
    .split('\n')
    .slice(2);
}

it('gives every fraction of a column its decimal, if one of them is long', () => {
  expect(column([1981n, 6837n], [1n, 3n], [2n, 1n])).toEqual([
    '| 1981/6837 | ≈ 0.289747 |',
    '| 1/3 | ≈ 0.333333 |',
    '| 2 |  |',
  ]);
  expect(column([1n, 3n])).toEqual(['| 1/3 |']);
});

it('rounds all the long fractions of a column, if one of them is too long', () => {
  expect(column([10n ** 20n + 1n, 3n * 10n ** 20n], [1981n, 6837n], [1n, 3n])).toEqual([
    '| ≈ 0.333333 |',
    '| ≈ 0.289747 |',
    '| 1/3 |',
  ]);
});

it('marks the decimals of an overview as rounded', async () => {
  const policy = Array.from({ length: 40 }, (_, i) => (i < 2 || i > 24 ? 'buy 12' : 'keep'));
  const { stdout } = await howard(['analyze', 'automobile', '--policy', policy.join()]);
  expect(stdout).toMatch(/\n +13 +≈ 0\.0939656\n/);
});
