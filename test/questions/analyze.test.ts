import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Q, sumOf } from '../../src/algebra/field.js';
import { gcd } from '../../src/algebra/integer.js';
import * as matrix from '../../src/algebra/matrix.js';
import { Rational } from '../../src/algebra/rational.js';
import { buildModel } from '../../src/model/build.js';
import { underPolicy } from '../../src/model/model.js';
import { askAnalyze } from '../../src/questions/analyze.js';
import { writeText } from '../../src/report/write/text.js';
import { howard, howardJson } from '../support/cli.js';
import { denseChain, example, gainAndBias, processes } from '../support/decisions.js';
import { refusalOf } from '../support/models.js';
import { awkwardChain, powersOf } from '../support/spectra.js';

const firstActions = (model) => model.states.map(() => 0);
const markovChains = awkwardChain.map(({ time, rows }) =>
  buildModel({ [time === 'discrete' ? 'transitions' : 'rates']: matrix.map(rows, String) }),
);
const semiMarkovChains = processes({ kinds: ['semi-Markov'] }).map((model) =>
  underPolicy(model, firstActions(model)),
);
const chains = fc.oneof(markovChains, markovChains, semiMarkovChains);

const times = (a, b) => matrix.multiply(Q, a, b);
const dot = (a, b) =>
  sumOf(
    Q,
    a.map((x, k) => (x.isZero() ? x : x.mul(b[k]))),
  );
const column = (m, j) => m.map((row) => row[j]);

/** Checks `holds` on everything about a chain, with its dense generator g. */
function forAll(arbitrary, holds) {
  fc.assert(
    fc.property(arbitrary, (chain) => {
      const { generator: g } = denseChain(chain, firstActions(chain));
      const { data } = askAnalyze(chain, { show: 'all' });
      const transient = data.transient.map((name) => chain.states.indexOf(name));
      holds({
        ...data,
        chain,
        g,
        transient,
        all: [...g.keys()],
        identity: matrix.identity(Q, g.length),
      });
    }),
    { numRuns: 40 },
  );
}

/** Whether a path leads from i to j. */
function leadsTo(g) {
  const steps = matrix.map(g, (x, i, j) => Q.from(Number(i === j || !x.isZero())));
  return matrix.map(powersOf(steps, g.length + 1).at(-1), (paths) => !paths.isZero());
}

describe('each quantity meets its defining equation', () => {
  it('classes, stationary vectors and periods', () => {
    forAll(chains, ({ chain, classes, limiting, g, all, identity }) => {
      const leads = leadsTo(g);
      const powers = powersOf(matrix.add(Q, g, identity), 2 * g.length + 1);
      for (const { states, recurrent, stationary, period } of classes) {
        const members = states.map((name) => chain.states.indexOf(name));
        const [i] = members;
        expect(members).toEqual(all.filter((j) => leads[i][j] && leads[j][i]));
        expect(recurrent).toBe(all.every((j) => !leads[i][j] || leads[j][i]));
        if (recurrent) expect(stationary).toEqual(members.map((j) => limiting[i][j]));
        if (period === undefined) continue;
        const returns = [...powers.keys()].filter((n) => n > 0 && !powers[n][i][i].isZero());
        expect(BigInt(period)).toBe(returns.map(BigInt).reduce(gcd));
      }
    });
  });

  it('the limiting, deviation and fundamental matrices', () => {
    forAll(chains, ({ limiting, deviation, fundamental, g, identity }) => {
      identity.forEach((rewards, j) => {
        const { gain, bias } = gainAndBias({ generator: g, rewards });
        expect(column(limiting, j)).toEqual(gain);
        if (deviation) expect(column(deviation, j)).toEqual(bias);
      });
      if (fundamental) expect(times(matrix.sub(Q, limiting, g), fundamental)).toEqual(identity);
    });
  });

  it('absorption, visits and the time to absorption', () => {
    forAll(
      chains,
      ({ chain, classes, limiting, absorption, visits, absorptionTime, g, transient }) => {
        const ends = classes.filter(({ recurrent }) => recurrent).map(({ states }) => states);
        const members = chain.states.map((name) =>
          ends.map((states) => Q.from(Number(states.includes(name)))),
        );
        expect(absorption).toEqual(times(limiting, members));
        const outflow = transient.map((i) => transient.map((j) => g[i][j].neg()));
        expect(times(outflow, visits)).toEqual(matrix.identity(Q, transient.length));
        const mean = visits.map((row) => sumOf(Q, row));
        expect(transient.map((i) => absorptionTime.mean[i])).toEqual(mean);
        if (!absorptionTime.variance) return;
        // The variance gathers, at each move, the square of the change in elapsed plus expected time.
        const m = absorptionTime.mean;
        const step = chain.time === 'discrete' ? Q.one : Q.zero;
        const spread = transient.map((i) =>
          dot(
            g[i],
            m.map((x) => x.sub(m[i]).pow(2)),
          ).sub(step),
        );
        expect(transient.map((i) => absorptionTime.variance[i])).toEqual(
          visits.map((row) => dot(row, spread)),
        );
      },
    );
  });

  it('hitting probabilities and passage times, also one target at a time', () => {
    forAll(chains, ({ chain, hitting, passage, g, all }) => {
      const leads = leadsTo(g);
      for (const j of all) {
        const [h, m] = [column(hitting, j), column(passage, j)];
        expect([h[j], m[j]]).toEqual([Q.one, Q.zero]);
        for (const i of all.filter((other) => other !== j)) {
          expect(leads[i][j] ? dot(g[i], h) : h[i]).toEqual(Q.zero);
          expect(h[i].equals(Q.one) ? dot(g[i], m) : m[i]).toEqual(
            h[i].equals(Q.one) ? Q.from(-1) : 'Infinity',
          );
        }
        const { data } = askAnalyze(chain, { to: [chain.states[j]] });
        expect([data.hitting.flat(), data.passage.flat()]).toEqual([h, m]);
      }
    });
  });

  it("return times, Kemeny's constant and reversibility", () => {
    forAll(
      chains,
      ({
        chain,
        limiting,
        passage,
        returnTime,
        kemeny,
        reversible,
        classes,
        g,
        all,
        transient,
      }) => {
        for (const i of all) {
          const [{ duration = Q.one }] = chain.actions[i];
          const stay =
            chain.time === 'discrete' ? duration : g[i][i].isZero() || g[i][i].neg().inverse();
          const isSure = stay !== true && !transient.includes(i);
          expect(returnTime[i]).toEqual(
            isSure ? stay.add(stay.mul(dot(g[i], column(passage, i)))) : 'Infinity',
          );
          expect(kemeny).toEqual(classes.length === 1 ? dot(limiting[i], passage[i]) : undefined);
        }
        const flows = matrix.map(g, (rate, i) => rate.mul(limiting[i][i]));
        const isBalanced = flows.every((row, i) =>
          row.every((flow, j) => flow.equals(flows[j][i])),
        );
        expect(reversible).toBe(transient.length === 0 && isBalanced);
      },
    );
  });

  it('the long run from an initial distribution', () => {
    forAll(chains, ({ chain, limiting, all }) => {
      const initial = all.map((i) => Rational.of(2 * i + 1, all.length ** 2));
      const labelled = { ...chain, initial, labels: new Map([['__proto__', all.slice(1)]]) };
      const { distribution, longRun } = askAnalyze(labelled, {
        show: ['distribution', 'longRun'],
      }).data;
      expect([distribution]).toEqual(times([initial], limiting));
      expect(Object.entries(longRun)).toEqual([['__proto__', Q.one.sub(distribution[0])]]);
    });
  });
});

describe('the rate of convergence', () => {
  const ring = [
    [-1, 1, 0],
    [0, -1, 1],
    [1, 0, -1],
  ];
  const runs = [
    ['1/2', '1/2', 0, 0],
    ['1/2', 0, '1/2', 0],
    ['1/2', 0, 0, '1/2'],
    [0, 0, 0, 1],
  ];

  it.each([
    [
      {
        transitions: [
          [0, 1],
          ['1/3', '2/3'],
        ],
      },
      '0.333333',
      'r = 1/3',
    ],
    [
      {
        transitions: [
          [0, 1],
          [1, 0],
        ],
      },
      '1',
      'does not converge',
    ],
    [
      {
        transitions: [
          [0, 1],
          [0, 1],
        ],
      },
      '0',
      'finitely many steps',
    ],
    [
      {
        transitions: [
          [0, 1, 0],
          [0, '1/2', '1/2'],
          ['1/2', 0, '1/2'],
        ],
      },
      '0.5',
      'r = 1/2',
    ],
    [
      {
        transitions: [
          ['1/2', '1/2', 0],
          ['1/2', 0, '1/2'],
          [0, 0, 1],
        ],
      },
      '0.809017',
      'r = 1/4 + sqrt(5)/4',
    ],
    [{ transitions: runs }, '0.919643', 'r ≈ 0.9196433776'],
    [
      {
        transitions: [
          [0, 1, 0],
          ['7/8', 0, '1/8'],
          [1, 0, 0],
        ],
      },
      '0.853553',
      'sqrt(2)/4',
    ],
    [{ rates: ring }, '1.5', 'r = 3/2'],
    [
      {
        rates: [
          [-1, 1, 0],
          [1, -2, 1],
          [0, 0, 0],
        ],
      },
      '0.381966',
      'r = 3/2 - sqrt(5)/2',
    ],
    [{ rates: [[0]] }, 'Infinity', 'never moves'],
  ])('of case %#', async (spec, rate, words) => {
    expect(
      askAnalyze(buildModel(spec), { show: 'convergence', digits: 6 }).data.convergence.rate,
    ).toBe(rate);
    const { stdout } = await howard(['analyze', '-', '--show', 'convergence'], {
      stdin: JSON.stringify(spec),
    });
    expect(stdout.replace(/\s+/g, ' ')).toContain(words);
  });
});

it('takes no cycle for a tree because it has as many moves as one', () => {
  const rates = [
    [0, 1, 0],
    [1, 0, 1],
    [1, 0, 0],
  ];
  expect(askAnalyze(buildModel({ rates }), { show: 'reversible' }).data.reversible).toBe(false);
});

describe('large chains', () => {
  const walk = (size, up, down) =>
    buildModel({
      rates: Array.from({ length: size }, (_, i) => ({
        ...(i > 0 && { [i]: down }),
        ...(i + 1 < size && { [i + 2]: up }),
      })),
    });

  it('give the stationary vector of a long queue, and refuse its matrices', async () => {
    const queue = walk(2000, 1, 2);
    const [{ stationary }] = askAnalyze(queue).data.classes;
    expect(stationary[1999]).toEqual(Rational.of(1n, 2n ** 2000n - 1n));
    expect(await refusalOf(() => askAnalyze(queue, { show: 'limiting' }))).toMatch(
      /^LIMIT.*show: 'distribution'/,
    );
    expect(await refusalOf(() => askAnalyze(queue, { show: 'passage' }))).toMatch(/^LIMIT.*`to`/);
  });

  it('are judged by the length of their answer, not by their size', () => {
    expect(askAnalyze(walk(6000, 1, 1), { to: '6000' }).data.passage[0]).toEqual([
      Q.from(17_997_000),
    ]);
    const answer = askAnalyze(walk(6000, 1, 2));
    expect(answer.data).toMatchObject({ classes: [{ stationary: undefined }], reversible: true });
    expect(writeText(answer.document(false))).toMatch(/show:\s'classes'/);
  });

  it('need no system for a cycle', () => {
    const transitions = Array.from({ length: 600 }, (_, i) => ({ [((i + 1) % 600) + 1]: 1 }));
    expect(askAnalyze(buildModel({ transitions })).data.classes).toMatchObject([
      { period: 600, stationary: Array(600).fill(Rational.of(1, 600)) },
    ]);
  });
});

describe('the command', () => {
  it.each([
    ['toymaker-chain', { show: 'kemeney' }, /^UNKNOWN_NAME.*Did you mean "kemeny"/],
    ['toymaker-chain', { show: 'stationary' }, /Did you mean "classes"/],
    ['toymaker-chain', { show: 'longRun' }, /^NO_MEANING.*no labels/],
    ['toymaker-chain', { show: 'classes', to: '1' }, /^INVALID_OPTION/],
    ['two-classes', { show: 'kemeny' }, /^NO_MEANING.*3 classes/],
    ['two-classes', { show: 'distribution' }, /`initial`/],
    ['toymaker', {}, /policy: '1,1'/],
  ])('refuses %s with %o', async (name, options, message) => {
    expect(await refusalOf(() => askAnalyze(example(name), options))).toMatch(message);
  });

  it('gives just what is asked for, under a policy', async () => {
    const args = [
      'analyze',
      'toymaker',
      '--policy',
      '2,2',
      '--show',
      'return-time',
      '--show',
      'kemeny',
    ];
    expect(await howardJson(args)).toEqual({
      states: ['successful', 'unsuccessful'],
      returnTime: ['9/7', '9/2'],
      kemeny: '10/9',
    });
  });

  it('says when the limit is only an average, and why `all` leaves something out', async () => {
    const { stdout } = await howard([
      'analyze',
      'periodic',
      '--show',
      'all',
      '--steps',
      '--digits',
      '3',
    ]);
    expect(stdout.replace(/\s+/g, ' ')).toMatch(
      /S is only its average over time.*K = 1\/2 = 0\.5.*No longRun\. The model has no labels/,
    );
  });

  it('works with parameters, and says where the result holds', async () => {
    const result = await howardJson(['analyze', 'parallel-units', '--to', 'down']);
    expect(result.passage[0]).toEqual(['(3*lambda + mu)/(2*lambda^2)']);
    expect(result.conditions.positive).toEqual(['lambda', 'mu']);
  });
});
