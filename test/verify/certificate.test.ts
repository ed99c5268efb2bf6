import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { underPolicy } from '../../src/model/model.js';
import { askSolve } from '../../src/questions/solve.js';
import { writeJson } from '../../src/report/write/json.js';
import { certify } from '../../src/verify/certificate.js';
import { howard } from '../support/cli.js';
import { allPolicies, example, processes, sureProcess } from '../support/decisions.js';

function saved(model, options) {
  return JSON.parse(writeJson(model.field, askSolve(model, options).data));
}

/** Each copy of `value` with one of its computed numbers changed. */
function* alterations(value, key) {
  if (
    ['values', 'gain', 'bias', 'witnesses', 'horizon'].includes(key) &&
    typeof value !== 'object'
  ) {
    yield `${value}`.includes('Infinity') ? '0' : `${value}` === '1' ? '2' : '1';
  } else if (Array.isArray(value)) {
    for (const [k, item] of value.entries())
      for (const other of alterations(item, key)) yield value.with(k, other);
  } else if (typeof value === 'object') {
    for (const [name, item] of Object.entries(value))
      for (const other of alterations(item, name)) yield { ...value, [name]: other };
  }
}

const RUNS = { numRuns: 25 };
const DISCRETE = { kinds: ['discrete'] };
const ALL_KINDS = { kinds: ['discrete', 'continuous', 'semi-Markov'] };
const QUESTIONS = [
  [{}, ALL_KINDS],
  [{ reference: 's0' }, ALL_KINDS],
  [{ horizon: 0 }, DISCRETE],
  [{ discount: '2/3' }, DISCRETE],
  [{ discountRate: '2' }, { kinds: ['continuous'] }],
  [{ criterion: 'bias' }, {}],
  [{ criterion: 'blackwell' }, { rewards: [0, 0, 1] }],
  [{ criterion: 'total' }, { ...ALL_KINDS, rewards: [0, 0, 0, 1, -1] }],
  [{ reach: 's0' }, ALL_KINDS],
  [{ until: 's0' }, { ...ALL_KINDS, rewards: [0, 0, 1, 2] }],
  [{ until: 's0' }, { ...ALL_KINDS, rewards: [0, -1] }],
  [{ horizon: 3, discount: '1/2' }, DISCRETE],
  [{ horizon: 2, reach: 's0' }, DISCRETE],
];

describe.each(QUESTIONS)('%j', (options, shape) => {
  test('a result is certified, and rejected with any one number changed', () => {
    const property = fc.property(processes(shape), fc.boolean(), (model, evaluates) => {
      const policy = evaluates ? model.states.map(() => 1) : undefined;
      const result = saved(model, { ...options, policy });
      expect(certify(model, result)).toMatchObject({ certified: true });
      expect([...alterations(result)].filter((other) => certify(model, other).certified)).toEqual(
        [],
      );
    });
    fc.assert(property, RUNS);
  });

  test('the true values of a worse policy are rejected as not optimal', () => {
    const property = fc.property(processes(shape), (model) => {
      const worth = ({ gain, values }) =>
        String(options.criterion || !gain ? [gain, values] : gain);
      const best = saved(model, options);
      for (const policy of allPolicies(model).slice(0, 12)) {
        const result = saved(underPolicy(model, policy), options);
        if (worth(result) === worth(best)) continue;
        expect(certify(model, result).reason).toMatch(/does better|too few|must be -?Infinity/);
      }
    });
    fc.assert(property, RUNS);
  });
});

test('the best bias is not taken for Blackwell optimality', () => {
  const model = sureProcess({
    a: { late: ['b', 1], early: ['c', 2] },
    b: { on: ['c', 1] },
    c: { rest: ['c', 0] },
  });
  const late = saved(underPolicy(model, [0, 0, 0]), { criterion: 'blackwell' });
  expect(certify(model, late).reason).toBe(
    'At state "a", the witnesses are too few to settle a tie.',
  );
});

test.each([
  [{ discount: '8/9' }, /equation does not hold/],
  [{ discount: '1' }, /out of range/],
  [{ objective: 'minimize' }, /"no advertising" does better/],
  [{ optimalActions: [['advertising'], []] }, /the list must be "research"/],
  [{ policy: ['advertising', 'luck'] }, /no action "luck"/],
  [{ states: ['successful'] }, /length 1, but the model has 2 states/],
])('a result with %j is rejected', (change, reason) => {
  const model = example('toymaker');
  expect(certify(model, { ...saved(model, { discount: '9/10' }), ...change }).reason).toMatch(
    reason,
  );
});

test('the checker imports no solver', () => {
  const folder = new URL('../../src/verify/', import.meta.url);
  const parts = readdirSync(new URL('certificate', folder)).map((name) => `certificate/${name}`);
  for (const name of ['certificate.ts', ...parts])
    expect(readFileSync(new URL(name, folder), 'utf8')).not.toMatch(/from '.*solvers\//);
});

test('the command exits 0, 1 or 2', async () => {
  const { stdout } = await howard(['solve', 'taxicab', '--format', 'json']);
  const run = (stdin) => howard(['certify', 'taxicab', '-'], { stdin });
  expect(await run(stdout)).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Certified/) });
  expect(await run(stdout.replace('112/15', '112/17'))).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('In iterations[0], at state "A"'),
  });
  for (const bad of [
    'g = 2',
    '[]',
    '{}',
    stdout.replace('"112/15"', '"x"'),
    stdout.replace('"112/15"', 'null'),
  ])
    expect(await run(bad)).toMatchObject({ code: 2, stderr: expect.stringContaining('result') });
});
