import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Q, sumOf } from '../../src/algebra/field.js';
import { factorial } from '../../src/algebra/integer.js';
import * as matrix from '../../src/algebra/matrix.js';
import { buildModel } from '../../src/model/build.js';
import { askTransient } from '../../src/questions/transient.js';
import { howard, howardJson } from '../support/cli.js';
import { termsOfClosedForm } from '../support/mode-values.js';
import { awkwardChain, powersOf } from '../support/spectra.js';

const modelOf = ({ time, rows }) =>
  buildModel({ [time === 'discrete' ? 'transitions' : 'rates']: matrix.map(rows, String) });

describe('a first passage', () => {
  it('has the distribution of the chain in which the target absorbs', () => {
    fc.assert(
      fc.property(awkwardChain, fc.nat(), (chain, pick) => {
        const { time, rows } = chain;
        const [size, target] = [rows.length, pick % rows.length];
        const stay = matrix.unitVector(Q, size, time === 'discrete' ? target : -1);
        const powers = powersOf(rows.with(target, stay), size + 3);
        const arrived = powers.map((power) => power.map((row) => [row[target]]));
        const { closedForm, density } = askTransient(modelOf(chain), {
          passage: [target + 1],
        }).data;

        const outside = powers.map((power) => power.map((row) => [sumOf(Q, row).sub(row[target])]));
        expect(termsOfClosedForm(time, closedForm, size, 1, size + 3)).toEqual(outside);
        const increments =
          time === 'discrete'
            ? arrived.map((m, n) => (n === 0 ? m : matrix.sub(Q, m, arrived[n - 1])))
            : arrived.slice(1);
        expect(termsOfClosedForm(time, density.closedForm, size, 1, increments.length)).toEqual(
          increments,
        );
      }),
      { numRuns: 40 },
    );
  });
});

describe('an initial distribution', () => {
  it('from the flag gives its row alone', async () => {
    const { value } = await howardJson([
      'transient',
      'toymaker-chain',
      '--initial',
      '1/2,1/2',
      '--at',
      '1',
    ]);
    expect(value).toEqual([['9/20', '11/20']]);
  });

  it('from the file comes beside the whole matrix', async () => {
    const files = { 'm.yaml': 'transitions: [[1/2, 1/2], [2/5, 3/5]]\ninitial: 2' };
    const { value, fromInitial } = await howardJson(['transient', 'm.yaml', '--at', '1'], {
      files,
    });
    expect(value).toHaveLength(2);
    expect(fromInitial.value).toEqual([['2/5', '3/5']]);
  });
});

describe('a far step', () => {
  it('is refused as a fraction, and given in decimals', async () => {
    const args = ['transient', 'toymaker-chain', '--at', '1e9'];
    expect(await howard(args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--digits'),
    });
    expect((await howardJson([...args, '--digits', '4'])).value[0]).toEqual(['0.4444', '0.5556']);
  });
});

it.each([
  [['toymaker'], /--policy 1,1/],
  [['periodic', '--at', '1/2'], /whole number/],
  [['foreman-chain', '--at', '-1'], /0 or more/],
  [['foreman-chain', '--from', 'workin'], /Did you mean "working"/],
  [['periodic', '--from', '1', '--initial', '1'], /one of them/],
  [['periodic', '--to', '1', '--passage', '1'], /one of them/],
  [['repairable', '--at', '1'], /--set/],
])('transient %j is refused', async (args, message) => {
  expect(await howard(['transient', ...args])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

it('lists the roots that R and its density share once', () => {
  const transitions = [
    ['1/2', '1/2', 0, 0],
    ['1/2', 0, '1/2', 0],
    ['1/2', 0, 0, '1/2'],
    [0, 0, 0, 1],
  ];
  const answer = askTransient(buildModel({ transitions, initial: '1' }), { passage: [4] });
  expect(answer.document(false).filter(({ kind }) => kind === 'table')).toHaveLength(1);
});

it('gives the Erlang law for a hundred stages', () => {
  const rates = Array.from({ length: 101 }, (_, i) => (i < 100 ? { [i + 2]: 3 } : {}));
  const { density } = askTransient(buildModel({ rates }), { from: 1, passage: [101] }).data;
  const weight = Q.from(3n ** 100n).div(Q.from(factorial(99)));
  expect(density.closedForm.modes).toEqual([
    { polynomial: [Q.from(3), Q.one], power: 99, numerator: [[[weight]]], denominator: [Q.one] },
  ]);
});

it('follows one row of a long chain without a square array', () => {
  const size = 6000;
  const transitions = Array.from({ length: size }, (_, i) =>
    i + 1 < size ? { [i + 1]: '1/2', [i + 2]: '1/2' } : { [size]: 1 },
  );
  const model = buildModel({ transitions, initial: '2' });
  const [row] = askTransient(model, { from: 2, at: 2 }).data.value;
  expect(row.slice(0, 5).map(String)).toEqual(['0', '1/4', '1/2', '1/4', '0']);
  expect(() => askTransient(model)).toThrow(/`from` or `initial`/);
});
