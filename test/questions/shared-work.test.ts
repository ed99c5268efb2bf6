import { afterEach, expect, it, vi } from 'vitest';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { howard } from '../support/cli.js';

afterEach(() => vi.restoreAllMocks());

/** How often the command takes each costly operation. */
async function calls(args, stdin) {
  const names = ['resolvent', 'characteristicBlocks', 'factor', 'solve'];
  const spies = names.map((name) => vi.spyOn(RATIONALS, name));
  const { code, stdout } = await howard(args, { stdin });
  expect(code).toBe(0);
  return {
    stdout,
    ...Object.fromEntries(names.map((name, k) => [name, spies[k].mock.calls.length])),
  };
}

it.each([[[]], [['--steps']], [['--steps', '--from', '1', '--at', '3']]])(
  'rewards %j takes one resolvent, and one solve each for the values and the bias',
  async (flags) => {
    // The state that pays the rewards is a second component to factor.
    expect(await calls(['rewards', 'toymaker-chain', ...flags])).toMatchObject({
      resolvent: 1,
      characteristicBlocks: 0,
      factor: 2,
      solve: 2,
    });
  },
);

it.each([[[]], [['--from', '1']]])('transient --steps %j takes one resolvent', async (flags) => {
  expect(await calls(['transient', 'toymaker-chain', '--steps', ...flags])).toMatchObject({
    resolvent: 1,
    characteristicBlocks: 0,
    factor: 1,
  });
});

it('works out only the idle states for the determinant in the working', async () => {
  const chain = '[1/7 6/7 0; 0 1/2 1/2; 0 2/5 3/5]';
  const { stdout, ...counts } = await calls(['transient', '-', '--from', '2', '--steps'], chain);
  expect(counts).toMatchObject({ resolvent: 1, characteristicBlocks: 1, factor: 2 });
  expect(stdout).toContain('(1 - z)*(1 - z/7)*(1 - z/10)');
});

it.each([
  [
    ['solve', 'taxicab'],
    ['plot', 'taxicab', '-o', 'pictures'],
  ],
  [
    ['rewards', 'toymaker-chain'],
    ['report', 'toymaker-chain'],
  ],
])('solves the systems of %j once in %j', async (part, whole) => {
  const systems = async (args) => {
    const spy = vi.spyOn(RATIONALS, 'solve');
    expect((await howard(args)).code).toBe(0);
    const texts = spy.mock.calls.map(([m, right]) => `${m.map(({ values }) => values)} ${right}`);
    spy.mockRestore();
    return texts;
  };
  const [first] = await systems(part);
  expect((await systems(whole)).filter((system) => system === first)).toHaveLength(1);
});
