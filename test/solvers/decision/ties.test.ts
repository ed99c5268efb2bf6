import { describe, expect, test } from 'vitest';
import { withoutEquivalents } from '../../../src/solvers/decision/equivalent-actions.js';
import { optimize } from '../../../src/solvers/decision/optimize.js';
import { poseProblem } from '../../../src/solvers/decision/problem.js';
import { sureProcess } from '../../support/decisions.js';

describe('the tie rules of the cycle', () => {
  const model = sureProcess({
    a: { poor: ['b', 1], left: ['b', 2], right: ['b', 2] },
    b: { rest: ['b', 0] },
  });
  const visited = (options, start) =>
    optimize(poseProblem(model, options), start).iterations.map(({ policy }) => policy[0]);
  const QUESTIONS = [{}, { discount: '1/2' }, { criterion: 'blackwell' }, { until: 'b' }];

  test.each(QUESTIONS)('an action that ties is kept, though it is not the first: %j', (options) => {
    expect(visited(options, [2, 0])).toEqual([2]);
  });

  test.each(QUESTIONS)('an action that is beaten gives way to the first best: %j', (options) => {
    expect(visited(options, [0, 0])).toEqual([0, 1]);
  });

  test('the first policy has the first of the best rewards', () => {
    expect(visited({})).toEqual([1]);
  });
});

describe("Blackwell's criterion", () => {
  /** A choice between nothing and these rewards on successive steps. */
  function detour([first, ...later]) {
    const steps = later.map((reward, k) => [`s${k}`, { on: [`s${k + 1}`, reward] }]);
    const end = `s${later.length}`;
    const model = sureProcess({
      a: { stop: [end, 0], go: ['s0', first] },
      ...Object.fromEntries(steps),
      [end]: { rest: [end, 0] },
    });
    const start = model.states.map(() => 0);
    return optimize(poseProblem(model, { criterion: 'blackwell' }), start).optimalActions[0];
  }

  // After d idle steps the rewards are worth βᵈ(1 − β)³ > 0, which shows first in the power Pᵈ⁻¹q.
  test.each([0, 1, 2, 3, 8])('parts two actions that agree for %i steps', (delay) => {
    const idle = Array(delay).fill(0);
    expect(detour([...idle, 1, -3, 3, -1])).toEqual([1]);
    expect(detour([...idle, -1, 3, -3, 1])).toEqual([0]);
  });

  test('takes no action with another reward for an equivalent', () => {
    const model = sureProcess({ a: { one: ['a', 1], two: ['a', 2], again: ['a', 1] } });
    const rivals = [1, 2].map((action) => ({ state: 0, action }));
    expect(withoutEquivalents(model, [0], rivals)).toEqual([rivals[0]]);
  });

  test('breaks no tie in an iteration that improves anyway', () => {
    const model = sureProcess({ a: { poor: ['a', 1], same: ['a', 1], good: ['a', 2] } });
    const [first] = optimize(poseProblem(model, { criterion: 'blackwell' }), [0]).iterations;
    expect(first.tests.map(({ kind }) => kind)).toEqual(['value']);
  });

  test('ties two actions that agree at every step', () => {
    expect(detour([0, 0, 0, 0])).toEqual([0, 1]);
  });
});
