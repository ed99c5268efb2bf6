import { expect, test } from 'vitest';
import { howard, howardJson } from '../support/cli.js';

test('book lists the examples', async () => {
  const { examples } = await howardJson(['book']);
  expect(examples.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['taxicab', 'repairable']),
  );
  expect((await howard(['book'])).stdout).toMatch(/^ *automobile +when to trade in a car/m);
});

test('286 printed figures agree and 5 do not', async () => {
  const { figures, misprints, switchingPoints } = await howardJson(['book', '--verify']);
  expect(figures).toHaveLength(291);
  expect(misprints.map(({ claim, expected }) => [claim, expected])).toEqual([
    ['pi[3] = 0.0757', '9/119'],
    ['v[1](3) = 9.1362', '46181/5000'],
    ['v[1](4) = 10.461658', '5266829/500000'],
    ['v[2](4) = 0.581197', '644197/1000000'],
    ['1/g = 0.97361', '309192/317575'],
  ]);
  expect(figures.filter(({ where }) => where.startsWith('Table D.4'))).toHaveLength(27);
  const exact = [16 / 115, (208 - 8 * Math.sqrt(391)) / 95, (8 * Math.sqrt(12315) - 816) / 91];
  expect(switchingPoints).toEqual(
    ['truncated', 'wrong', 'wrong'].map((verdict, k) => ({
      printed: ['0.13', '0.53', '0.77'][k],
      verdict,
      expected: exact[k].toPrecision(10),
    })),
  );
});

test('a misprint is a finding, not a failure', async () => {
  const { code, stdout } = await howard(['book', '--verify']);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/286 agree .* and 5 do not/)]);
});
