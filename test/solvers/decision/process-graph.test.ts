import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ProcessGraph } from '../../../src/solvers/decision/process-graph.js';
import { allPolicies } from '../../support/decisions.js';

const STATES = [0, 1, 2, 3, 4, 5];
const successors = fc.uniqueArray(fc.constantFrom(...STATES), { minLength: 1, maxLength: 2 });
const choices = fc.array(
  successors.map((columns) => ({ row: { columns } })),
  { minLength: 1, maxLength: 2 },
);
const absorbing = fc.constant([{ row: { columns: [0] } }]);
const processes = fc.record({
  actions: fc.tuple(absorbing, ...STATES.slice(1).map(() => choices)),
});

/** The states that a policy may visit. */
function visits({ actions }, policy, start) {
  const seen = new Set([start]);
  for (const i of seen) for (const j of actions[i][policy[i]].row.columns) seen.add(j);
  return [...seen];
}

const may = (...path) => visits(...path).includes(0);
const must = (process, policy, start) =>
  visits(process, policy, start).every((i) => may(process, policy, i));

test.each([
  ['reaching', may],
  ['avoiding', (...path) => !may(...path)],
  ['almostSurelyReaching', must],
  ['possiblyAvoiding', (...path) => !must(...path)],
])('%s has the states where some policy succeeds, and its own policy does', (name, succeeds) => {
  const property = fc.property(processes, (process) => {
    const strategy = new ProcessGraph(process)[name]([0]);
    const winning = STATES.filter((i) =>
      allPolicies(process).some((policy) => succeeds(process, policy, i)),
    );
    expect([...strategy.keys()].sort()).toEqual(winning);
    const own = STATES.map((i) => (i === 0 ? 0 : (strategy.get(i) ?? 0)));
    expect(STATES.filter((i) => succeeds(process, own, i))).toEqual(winning);
  });
  fc.assert(property, { numRuns: 400 });
});

test('a loop whose only way on has been ruled out is ruled out in its turn', () => {
  // States 2 and 3 can go round together, or leave at the risk of the trap 1. So can 4 and 5, at the risk of 2.
  const moves = [[[0]], [[1]], [[3], [0, 1]], [[2]], [[5], [0, 2]], [[4]]];
  const actions = moves.map((choice) => choice.map((columns) => ({ row: { columns } })));
  expect([...new ProcessGraph({ actions }).almostSurelyReaching([0]).keys()]).toEqual([0]);
});
