import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Q, sumOf } from '../../src/algebra/field.js';
import * as matrix from '../../src/algebra/matrix.js';
import * as sparse from '../../src/algebra/sparse.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { buildModel } from '../../src/model/build.js';
import { askQuestions } from '../../src/questions/ask.js';
import { askRewards } from '../../src/questions/rewards.js';
import { askTransient } from '../../src/questions/transient.js';
import {
  accumulated,
  inverseOf,
  transformOf,
  withoutCommonFactors,
} from '../../src/transforms/transform.js';
import { rewardSystem } from '../../src/solvers/rewards.js';
import { howard, howardJson } from '../support/cli.js';
import { awkwardChain, powersOf } from '../support/spectra.js';

const modelOf = ({ time, rows }, more = {}) =>
  buildModel({
    [time === 'discrete' ? 'transitions' : 'rates']: matrix.map(rows, String),
    rewards: rows.map((_, i) => 3 - 2 * i),
    ...more,
  });

const WARD = {
  files: {
    'ward.yaml': `
states: [well, ill, dead]
parameters: [N]
transitions: [[4/5, 1/10, 1/10], [1/2, 1/4, 1/4], [0, 0, 1]]
rewards: [1, 5, 0]
labels: { alive: [well, ill], ill: [ill, dead] }`,
  },
};
const ward = (command, ...flags) => [command, 'ward.yaml', '--set', 'N=2', ...flags];
const valueOf = async (...args) => (await howardJson(ward(...args), WARD)).value;
const textOf = async (...args) => {
  const { stdout, stderr } = await howard(ward(...args), WARD);
  return (stdout + stderr).replace(/\s+/g, ' ');
};

describe('a list of times', () => {
  const times = fc.array(fc.oneof(fc.nat(12), fc.nat(700)), { minLength: 1, maxLength: 4 });

  it('gives what each time gives alone, in the order typed', () => {
    fc.assert(
      fc.property(awkwardChain, times, fc.constantFrom(undefined, 7), (chain, some, digits) => {
        const [model, at] = [modelOf(chain), [...some, 20, 22, 24, 26, 28]];
        for (const question of [askTransient, askRewards]) {
          const alone = at.map((one) => question(model, { at: one, digits }).data.value);
          const { data } = question(model, { at, digits });
          expect(data.value).toEqual(alone);
          expect(data.at.map(String)).toEqual(at.map(String));
        }
      }),
      { numRuns: 12 },
    );
  });

  it('gives the powers of the matrix, in ask as well', () => {
    const inSteps = awkwardChain.filter(({ time }) => time === 'discrete');
    fc.assert(
      fc.property(inSteps, (chain) => {
        const [model, powers] = [modelOf(chain), powersOf(chain.rows, 7)];
        expect(askTransient(model, { at: '0..6' }).data.value).toEqual(powers);
        const { results } = askQuestions(model, ['P_1(X_n = 1)', 'H[1,1](n + 1)'], {
          at: '0..5',
        }).data;
        const corner = powers.map((power) => power[0][0]);
        expect(results.map(({ value }) => value)).toEqual([corner.slice(0, -1), corner.slice(1)]);
      }),
      { numRuns: 20 },
    );
  });

  it('takes a few closed forms, not one for each time, where the limit is a short decimal', async () => {
    const spy = vi.spyOn(RATIONALS, 'resolvent');
    const { value } = await howardJson(['transient', '-', '--from', '1', '--at', '0..60'], {
      stdin: 'rates: [[0, 1], [4, 0]]',
    });
    expect(value[60]).toEqual([['0.8000000000', '0.2000000000']]);
    expect(spy.mock.calls.length).toBeLessThan(5);
    spy.mockRestore();
  });

  it('may be repeated, and shows each time as it was typed', async () => {
    const args = ['transient', 'foreman-chain', '--at', '0..0.5:0.25', '--at', '1/2,1e30'];
    const { stdout } = await howard([...args, '--from', '1']);
    expect(stdout.match(/^ +[\d./e]+(?= )/gm).map((time) => time.trim())).toEqual(
      '0 0.25 0.5 1/2 1e30'.split(' '),
    );
    expect((await howardJson(args)).at.slice(0, 4)).toEqual(['0', '1/4', '1/2', '1/2']);
  });

  it('is refused at once for its latest time, or for its whole length', async () => {
    for (const args of [
      ['transient', 'toymaker-chain', '--at', '1,1e1000'],
      ['ask', 'toymaker-chain', 'P^n', '--at', '1,1e1000'],
      ['ask', 'toymaker', 'v(n)', '--at', '1e1000'],
      ['rewards', 'toymaker-chain', '--at', '1..9000000:1000'],
    ])
      expect((await howard(args)).stderr).toContain('past the limit');
  });

  it('reaches any step of a small chain that is sure of its moves, and refuses a large one', async () => {
    const args = ['transient', '-', '--from', '1', '--to', '2', '--at', '1e1000'];
    const ring = (size) => {
      const rows = Array.from({ length: size }, (_, i) => ({ [((i + 1) % size) + 1]: 1 }));
      return { stdin: JSON.stringify({ transitions: rows }) };
    };
    expect((await howardJson(args, ring(3))).value).toEqual([['1']]);
    expect((await howard(args, ring(500))).stderr).toContain('number of multiplications');
  });
});

describe('a set of states', () => {
  it('gives a row for each in --from, and their sum in --to', async () => {
    expect(await valueOf('transient', '--from', 'alive', '--to', 'not dead', '--at', '1')).toEqual([
      ['9/10'],
      ['3/4'],
    ]);
    expect(await valueOf('rewards', '--from', 'well,dead', '--at', '2')).toEqual([
      ['23/10'],
      ['0'],
    ]);
  });

  it('yields to a state of the same name', async () => {
    expect(await valueOf('transient', '--from', 'ill', '--to', 'ill', '--at', '1')).toEqual([
      ['1/4'],
    ]);
    expect(await valueOf('transient', '--initial', 'ill', '--at', '0')).toEqual([['0', '1', '0']]);
  });

  it.each(['alive', 'well,ill', '{1,2}', '1,2', 'not dead'])(
    'spreads the start over %s',
    async (set) => {
      expect(await valueOf('transient', '--initial', set, '--at', '0')).toEqual([
        ['1/2', '1/2', '0'],
      ]);
    },
  );

  it.each([['transient'], ['rewards'], ['analyze'], ['ask', 'pi(1)']])(
    'is named by %s',
    async (...args) => {
      expect(await textOf(...args, '--initial', 'alive')).toContain(
        'spread evenly over the states well and ill',
      );
    },
  );

  it.each([
    ['--from', 'alive & dead', 'holds no state'],
    ['--initial', 'well,il', 'Did you mean "ill"'],
    ['--initial', '1,1', 'Give one entry for each state'],
    ['--initial', '1,2,3', 'Write [1,2,3] for the counts'],
    ['--initial', '3/2,1/2,0', 'sum to 2'],
    ['--initial', '5,-1,0', 'negative'],
  ])('is refused as %s %s', async (flag, value, message) => {
    expect(await textOf('transient', flag, value)).toContain(message);
  });
});

describe('a cohort', () => {
  it('is the sum of its members', () => {
    const counts = fc.array(fc.integer({ min: 2, max: 900 }), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(
        awkwardChain.filter(({ time }) => time === 'discrete'),
        counts,
        (chain, many) => {
          const [model, initial] = [modelOf(chain), chain.rows.map((_, i) => many[i % 12])];
          for (const question of [askTransient, askRewards]) {
            const each = question(model, { at: 3 }).data.value;
            const total = matrix.transpose(each).map((column) =>
              sumOf(
                Q,
                column.map((value, i) => value.mul(Q.from(initial[i]))),
              ),
            );
            expect(question(model, { at: 3, initial }).data.value).toEqual([total]);
          }
        },
      ),
      { numRuns: 20 },
    );
  });

  it('is counted by pi(n) alone, and the other answers say so', async () => {
    const args = ward('ask', 'pi[ill](1)', 'P(X_1 = dead)', '--initial', 'well=1000');
    const [count, chance] = (await howardJson(args, WARD)).results;
    expect([count.value, chance.value]).toEqual(['100', '1/10']);
    expect(count.notes).toEqual([expect.stringContaining('head count in the cohort of 1000')]);
    expect(chance.notes).toEqual([expect.stringContaining('one member of the cohort of 1000')]);
    const passage = ['transient', '--initial', 'well=1000', '--passage', 'dead', '--at', '1'];
    expect(await valueOf(...passage)).toEqual([['9/10']]);
    expect(await textOf(...passage)).toContain('one member of the cohort of 1000');
  });

  it('is no way to write the start in a file', () => {
    expect(() =>
      buildModel({
        transitions: [
          [1, 0],
          [0, 1],
        ],
        initial: [3, 4],
      }),
    ).toThrow('sum to 7');
  });
});

it.each([
  [
    'transient ward.yaml --at N-1..2N:N --initial 100N,0,0',
    'transient ward.yaml --at 1,3 --initial 200,0,0',
  ],
  [
    'rewards ward.yaml --terminal N,0,0 --discount 1/N',
    'rewards ward.yaml --terminal 2,0,0 --discount 1/2',
  ],
  ['solve ward.yaml --horizon N+1', 'solve ward.yaml --horizon 3'],
  ['solve ward.yaml --start-values N,0,0', 'solve ward.yaml --start-values 2,0,0'],
  [
    'convert parallel-units --set lambda=1 --set mu=8 --to discrete --step 1/(2mu)',
    'convert parallel-units --set lambda=1 --set mu=8 --to discrete --step 1/16',
  ],
])('%s sees the values of --set', async (...lines) => {
  const [named, plain] = await Promise.all(
    lines.map((line) =>
      howardJson([...line.split(' '), ...(line.includes('ward') ? ['--set', 'N=2'] : [])], WARD),
    ),
  );
  expect(named).toEqual(plain);
});

it('calls the passage of a semi-Markov process a number of transitions', async () => {
  const action = (state, transitions) => ({ state, name: 'go', transitions, duration: 5 });
  const stdin = JSON.stringify({
    states: ['a', 'b'],
    actions: [action('a', [0.5, 0.5]), action('b', [1, 0])],
  });
  const { stdout } = await howard(['transient', '-', '--passage', 'b'], { stdin });
  expect(stdout).toContain('number of transitions');
  expect(stdout).not.toMatch(/the time|reliability/);
});

describe('the inverse in the working for rewards', () => {
  it('is the resolvent, and its sum times q is the transform of v', () => {
    fc.assert(
      fc.property(awkwardChain, (chain) => {
        const [model, m] = [modelOf(chain), sparse.fromDense(Q, chain.rows)];
        const whole = transformOf(RATIONALS, { time: chain.time, matrix: m });
        const { time, denominator, factors } = whole;
        const inverse = inverseOf(RATIONALS, { time, denominator, factors }, m);
        expect(inverse).toEqual(whole);

        const sum = accumulated(RATIONALS, inverse);
        const q = model.actions.map(([{ reward }]) => [reward]);
        const product = { ...sum, numerator: sum.numerator.map((c) => matrix.multiply(Q, c, q)) };
        const [found, right] = [product, transformOf(RATIONALS, rewardSystem(model))].map(
          (transform) => {
            const lowest = withoutCommonFactors(RATIONALS, transform);
            return [lowest.denominator, lowest.numerator.filter((c) => !matrix.isZero(Q, c))];
          },
        );
        expect(found).toEqual(right);
      }),
      { numRuns: 30 },
    );
  });

  it("has the book's discounted partial fractions", async () => {
    const { stdout } = await howard(['rewards', 'toymaker-chain', '--discount', '1/2', '--steps']);
    expect(stdout).toContain('1/(1 - z/2) [ 4/9  5/9 ] + 1/(1 - z/20) [  5/9  -5/9 ]');
    expect(stdout).toContain('1/(1 - z) [ 28/19  10/19 ]');
  });
});
