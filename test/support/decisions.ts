/** Small decision processes full of ties and closed classes, and their answers by trying every policy. */
import fc from 'fast-check';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';

export const example = (name) => buildModel(exampleSpec(name));

/** A process whose moves are sure. Each state maps its actions to [next state, reward]. */
export function sureProcess(moves, settings = {}) {
  const actions = Object.entries(moves).flatMap(([state, choice]) =>
    Object.entries(choice).map(([name, [next, rewards]]) => ({
      state,
      name,
      transitions: { [next]: 1 },
      rewards,
    })),
  );
  return buildModel({ states: Object.keys(moves), actions, ...settings });
}

function actionOf(size, state, kind, rewards) {
  const next = fc.array(fc.integer({ min: 0, max: size - 1 }), { minLength: 1, maxLength: 3 });
  const parts = [next, fc.constantFrom(...rewards), fc.constantFrom('1', '1/2', '3')];
  return fc.tuple(...parts).map(([successors, reward, duration]) => {
    const counts = Array.from({ length: size }, (_, j) => successors.filter((k) => k === j).length);
    const action = { state: `s${state}`, rewards: reward };
    if (kind === 'continuous') return { ...action, rates: counts.with(state, 0) };
    const transitions = counts.map((count) => `${count}/${successors.length}`);
    return kind === 'discrete' ? { ...action, transitions } : { ...action, transitions, duration };
  });
}

export function processSpecs({
  kinds = ['discrete', 'continuous'],
  rewards = [0, 0, 1, -1, 2],
} = {}) {
  const shapes = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.constantFrom(...kinds));
  return shapes.chain(([size, kind]) => {
    const states = Array.from({ length: size }, (_, i) => `s${i}`);
    const choices = states.map((_, i) =>
      fc.array(actionOf(size, i, kind, rewards), { minLength: 1, maxLength: 3 }),
    );
    return fc.record({
      states: fc.constant(states),
      actions: fc.tuple(...choices).map((all) => all.flat()),
      objective: fc.constantFrom('maximize', 'minimize'),
    });
  });
}

export const processes = (options) => processSpecs(options).map((spec) => buildModel(spec));

export function allPolicies({ actions }) {
  return actions.reduce(
    (policies, choice) => policies.flatMap((policy) => choice.map((_, k) => [...policy, k])),
    [[]],
  );
}

/** Some solution of a consistent system whose rows end in their right sides. */
function anySolution(system) {
  const rows = [...system];
  const pivots = [];
  for (let j = 0; j < rows[0].length - 1; j++) {
    const found = rows.findIndex((row, i) => i >= pivots.length && !row[j].isZero());
    if (found < 0) continue;
    const pivot = rows[found].map((x) => x.div(rows[found][j]));
    rows[found] = rows[pivots.length];
    rows.forEach((row, i) => (rows[i] = row.map((x, k) => x.sub(row[j].mul(pivot[k])))));
    rows[pivots.length] = pivot;
    pivots.push(j);
  }
  return rows[0].slice(1).map((_, j) => rows[pivots.indexOf(j)]?.at(-1) ?? Q.zero);
}

const unit = (size, i, value) => Array.from({ length: size }, (_, j) => (j === i ? value : Q.zero));

/** The policy's dense generator and reward rates. */
export function denseChain({ actions, time }, policy) {
  const taken = policy.map((k, i) => actions[i][k]);
  const generator = taken.map(({ row, duration = Q.one }, i) =>
    sparse
      .rowToDense(Q, row, policy.length)
      .map((p, j) => (time === 'discrete' && j === i ? p.sub(Q.one) : p).div(duration)),
  );
  return { generator, rewards: taken.map(({ reward, duration = Q.one }) => reward.div(duration)) };
}

/** Every solution of Gg = 0, Gh = g − q and Gw = h has the same g and h. */
export function gainAndBias({ generator, rewards }) {
  const size = generator.length;
  const [zeros, minus] = [unit(size), (i) => unit(size, i, Q.one.neg())];
  const solution = anySolution([
    ...generator.map((row) => [...row, ...zeros, ...zeros, Q.zero]),
    ...generator.map((row, i) => [...minus(i), ...row, ...zeros, rewards[i].neg()]),
    ...generator.map((row, i) => [...zeros, ...minus(i), ...row, Q.zero]),
  ]);
  return { gain: solution.slice(0, size), bias: solution.slice(size, 2 * size) };
}

/** The present values at the discount β, or at the rate α. */
export function discountedValues(model, policy, discount) {
  const { generator, rewards } = denseChain(model, policy);
  const [scale, rate] =
    model.time === 'discrete' ? [discount, Q.one.sub(discount)] : [Q.one, discount];
  return anySolution(
    generator.map((row, i) => [
      ...row.map((x, j) => (i === j ? rate : Q.zero).sub(scale.mul(x))),
      rewards[i],
    ]),
  );
}

/** Nearer to no discount than any switching point of these small processes. */
export function slightDiscount({ time }) {
  const tiny = Rational.of(1n, 10n ** 20n);
  return time === 'discrete' ? Q.one.sub(tiny) : tiny;
}

/** Orders fractions and infinities. */
export function compareValues(a, b) {
  const rank = (x) => (x === 'Infinity' ? 1 : x === '-Infinity' ? -1 : 0);
  return rank(a) || rank(b) ? Math.sign(rank(a) - rank(b)) : a.compare(b);
}

/** For each state, the best over all policies of `score`, which gives each state a list to compare in order. */
export function bestScores(model, score) {
  const direction = model.objective === 'maximize' ? 1 : -1;
  const order = (a, b) => a.map((x, k) => compareValues(x, b[k])).find(Boolean) ?? 0;
  return allPolicies(model)
    .map(score)
    .reduce((best, next) => best.map((a, i) => (order(next[i], a) === direction ? next[i] : a)));
}

/** The policy that a result names. */
export function policyOf({ actions }, names) {
  return names.map((name, i) => actions[i].findIndex((action) => action.name === name));
}
