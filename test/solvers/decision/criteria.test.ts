import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Q } from '../../../src/algebra/field.js';
import { Rational } from '../../../src/algebra/rational.js';
import * as sparse from '../../../src/algebra/sparse.js';
import { CRITERIA } from '../../../src/solvers/decision/criteria.js';
import { optimize } from '../../../src/solvers/decision/optimize.js';
import { poseProblem } from '../../../src/solvers/decision/problem.js';
import { valueIteration } from '../../../src/solvers/decision/value-iteration.js';
import {
  allPolicies,
  bestScores,
  denseChain,
  discountedValues,
  example,
  gainAndBias,
  processes,
  slightDiscount,
} from '../../support/decisions.js';

const ALL_KINDS = ['discrete', 'continuous', 'semi-Markov'];

const singles = (values) => values.map((value) => [value]);
const discountOption = ({ time }, value) =>
  time === 'discrete' ? { discount: `${value}` } : { discountRate: `${value}` };

/** From the book's start or any other, the policy found must itself earn the best scores. */
function agreesWithEveryPolicy(models, optionsOf, scoreOf, reported) {
  const property = fc.property(models, fc.option(fc.nat()), (model, pick) => {
    const policies = allPolicies(model);
    const start = pick === null ? undefined : policies[pick % policies.length];
    const { optimum } = optimize(poseProblem(model, optionsOf(model)), start);
    const best = bestScores(model, (policy) => scoreOf(model, policy));
    expect(reported(optimum)).toEqual(best);
    expect(scoreOf(model, optimum.policy)).toEqual(best);
  });
  fc.assert(property);
}

const longRun = (model, policy) => gainAndBias(denseChain(model, policy));
const byValues = ({ values }) => singles(values);

/** The long run of the chain that stops in its first state and earns `rewardOf`. */
function stopped(model, policy, rewardOf) {
  const { generator, rewards } = denseChain(model, policy);
  const still = generator[0].map(() => Q.zero);
  return gainAndBias({ generator: generator.with(0, still), rewards: rewards.map(rewardOf) });
}

const chance = (model, policy) => stopped(model, policy, (_, i) => Q.from(Number(i === 0))).gain;

describe('trying every policy agrees with', () => {
  test('the average reward', () => {
    agreesWithEveryPolicy(
      processes({ kinds: ALL_KINDS }),
      () => ({}),
      (model, policy) => singles(longRun(model, policy).gain),
      ({ gain }) => singles(gain),
    );
  });

  test('the discounted reward', () => {
    const discount = Rational.of(2, 3);
    agreesWithEveryPolicy(
      processes(),
      (model) => discountOption(model, discount),
      (model, policy) => singles(discountedValues(model, policy, discount)),
      byValues,
    );
  });

  test('the bias', () => {
    const pairs = (gain, bias) => gain.map((g, i) => [g, bias[i]]);
    agreesWithEveryPolicy(
      processes(),
      () => ({ criterion: 'bias' }),
      (model, policy) => pairs(...Object.values(longRun(model, policy))),
      ({ gain, values }) => pairs(gain, values),
    );
  });

  test('the total', () => {
    const totals = ({ gain, bias }) =>
      gain.map((g, i) => [g.isZero() ? bias[i] : g.sign() > 0 ? 'Infinity' : '-Infinity']);
    agreesWithEveryPolicy(
      processes({ rewards: [0, 0, 0, 0, 1, -1] }),
      (model) => discountOption(model, model.time === 'discrete' ? 1 : 0),
      (model, policy) => totals(longRun(model, policy)),
      byValues,
    );
  });

  test('the probability of reaching a state', () => {
    agreesWithEveryPolicy(
      processes({ kinds: ALL_KINDS }),
      () => ({ reach: 's0' }),
      (model, policy) => singles(chance(model, policy)),
      byValues,
    );
  });

  test.each([[[0, 0, 1, 2]], [[0, 0, -1, -2]]])('the reward until a state, of %j', (rewards) => {
    const score = (model, policy) => {
      const loses = model.actions
        .slice(1)
        .flat()
        .some(({ reward }) => reward.sign() < 0);
      const { bias } = stopped(model, policy, (reward, i) => (i === 0 ? Q.zero : reward));
      const never = loses ? '-Infinity' : 'Infinity';
      return chance(model, policy).map((p, i) => [p.equals(Q.one) ? bias[i] : never]);
    };
    agreesWithEveryPolicy(
      processes({ kinds: ALL_KINDS, rewards }),
      () => ({ until: 's0' }),
      score,
      byValues,
    );
  });

  test('the Blackwell criterion, tie for tie', () => {
    const property = fc.property(processes({ rewards: [0, 0, 1] }), (model) => {
      const score = (policy) => singles(discountedValues(model, policy, slightDiscount(model)));
      const best = String(bestScores(model, score));
      const optimal = allPolicies(model).filter((policy) => String(score(policy)) === best);
      const { optimum, optimalActions } = optimize(poseProblem(model, { criterion: 'blackwell' }));
      expect(optimal).toContainEqual(optimum.policy);
      expect(optimum.values).toEqual(longRun(model, optimum.policy).bias);
      const used = model.states.map((_, i) =>
        [...new Set(optimal.map((policy) => policy[i]))].sort(),
      );
      expect(optimalActions).toEqual(used);
    });
    fc.assert(property);
  });
});

test('the gain rises by the limiting mean of the rises in the test quantity', () => {
  let improvements = 0;
  const property = fc.property(processes(), (model) => {
    const { iterations } = optimize(
      poseProblem(model),
      model.states.map(() => 0),
    );
    iterations.slice(1).forEach((after, k) => {
      const { gain, values } = iterations[k];
      if (!gain.every((g) => g.equals(gain[0]))) return;
      const { generator, rewards } = denseChain(model, after.policy);
      const rises = generator.map((row, i) =>
        row.reduce((sum, x, j) => sum.add(x.mul(values[j])), rewards[i]).sub(gain[i]),
      );
      const mean = gainAndBias({ generator, rewards: rises }).gain;
      expect(after.gain.map((g, i) => g.sub(gain[i]))).toEqual(mean);
      improvements++;
    });
  });
  fc.assert(property);
  expect(improvements).toBeGreaterThan(20);
});

test('value iteration equals the plain recursion, with ties to the first action', () => {
  const discounts = fc.constantFrom(Q.zero, Rational.of(5, 6), Q.one);
  const property = fc.property(
    processes({ kinds: ['discrete'], rewards: [0, 1, -1, '1/11', '10/11'] }),
    discounts,
    (model, discount) => {
      let values = model.states.map((_, i) => Rational.of(i % 2, 7));
      const problem = poseProblem(model, {
        discount: `${discount}`,
        horizon: 12,
        terminal: values.join(),
      });
      const direction = model.objective === 'maximize' ? 1 : -1;
      for (const stage of valueIteration(problem, 12).stages) {
        const scores = model.actions.map((choice) =>
          choice.map(({ row, reward }) => reward.add(discount.mul(sparse.dot(Q, row, values)))),
        );
        values = scores.map((own) => own.reduce((a, b) => (b.compare(a) === direction ? b : a)));
        const policy = scores.map((own, i) => own.findIndex((score) => score.equals(values[i])));
        expect(stage).toEqual({ policy, values });
      }
    },
  );
  fc.assert(property);
});

test('wrong values are caught before they are given as the optimum', () => {
  const { routines } = CRITERIA.discounted;
  const faulty = vi.spyOn(CRITERIA.discounted, 'routines').mockImplementation(({ model }, rank) => {
    const { evaluate, compare } = routines({ model }, rank);
    const spoil = (test) => ({ ...test, vector: test.vector.map((value) => value.add(Q.one)) });
    return {
      compare,
      evaluate: (policy) => ({ ...evaluate(policy), tests: evaluate(policy).tests.map(spoil) }),
    };
  });
  onTestFinished(() => faulty.mockRestore());
  expect(() => optimize(poseProblem(example('toymaker'), { discount: '1/2' }))).toThrow(
    /Self-check/,
  );
});

test('the digits of all the iterations count towards the limit', () => {
  const model = example('automobile');
  const limited = { ...model, limits: { ...model.limits, answerDigits: 2000 } };
  expect(() => optimize(poseProblem(limited))).toThrow(/digits in the iterations so far/);
});
