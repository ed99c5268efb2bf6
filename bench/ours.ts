/** This engine as a contestant: `node ours.js TASK SECONDS MODEL.json`. */
import { readFileSync } from 'node:fs';
import { characteristicBlocks } from '../src/algebra/linear/resolvent.js';
import { unitVector } from '../src/algebra/matrix.js';
import { Q } from '../src/algebra/field.js';
import { overCommonDenominator, Rational } from '../src/algebra/rational.js';
import * as sparse from '../src/algebra/sparse.js';
import { ensure } from '../src/base/errors.js';
import { useThreads } from '../src/base/threads.js';
import { evaluateIn } from '../src/expression/evaluate.js';
import { buildModel } from '../src/model/build.js';
import { chainGenerator, chainMatrix, type Model, requireNumeric } from '../src/model/model.js';
import { workerThreads } from '../src/node/threads.js';
import { discountRegions } from '../src/solvers/decision/discount-regions.js';
import { optimize } from '../src/solvers/decision/optimize.js';
import { poseProblem } from '../src/solvers/decision/problem.js';
import { stationaryOf } from '../src/solvers/long-run.js';
import { closedFormOf } from '../src/transforms/inverse.js';
import { partialFractions } from '../src/transforms/partial-fractions.js';
import { transformOf } from '../src/transforms/transform.js';
import { closedFormLines, line, partialFractionLines } from './answers.js';
import type { Task } from './cases.js';
import { timed } from './timing.js';

useThreads(workerThreads(import.meta.url));

const [task, budget, file] = process.argv.slice(2);
const seconds = Number(budget);
const given = buildModel(JSON.parse(readFileSync(file, 'utf8')));
const numeric = (): Model<Rational> => requireNumeric(given, task);

/** The value where parameter k, from 0, is 1/(k + 3). */
function atTestPoint(value: unknown): Rational {
  const { field, limits } = given;
  const valueOf = (name: string): Rational => Rational.of(1, field.parameters.indexOf(name) + 3);
  return field.toRational(value) ?? evaluateIn(Q, field.toExpression(value), valueOf, limits);
}

function closedForm(left?: unknown[][]): string[] {
  const system = { time: given.time, matrix: chainMatrix(given), left };
  return closedFormLines(
    timed(seconds, () => closedFormOf(given.field, system)),
    atTestPoint,
  );
}

/** πG = 0 and Σπ = 1, for the models that are too large for any peer. */
function confirmStationary(chain: Model<Rational>, vector: readonly Rational[]): void {
  const { numerators, denominator } = overCommonDenominator(vector);
  ensure(numerators.reduce((a, b) => a + b) === denominator, 'the stationary vector sums to 1');
  for (const { columns, values } of sparse.transpose(chainGenerator(chain))) {
    const weights = overCommonDenominator(values).numerators;
    const flow = columns.reduce((total, i, k) => total + weights[k] * numerators[i], 0n);
    ensure(flow === 0n, 'the balance equations');
  }
}

const TASKS: Record<Task, () => string[]> = {
  stationary() {
    const chain = numeric();
    const states = [...chain.states.keys()];
    const vector = timed(seconds, () => stationaryOf(chain.field, chainGenerator(chain), states));
    if (chainMatrix(chain)[0].columns.length < states.length) {
      confirmStationary(chain, vector);
    }
    return [line(vector)];
  },
  factoredPolynomial() {
    const chain = numeric();
    const factors = timed(seconds, () =>
      characteristicBlocks(chainMatrix(chain)).flatMap((block) => chain.field.factor(block)),
    );
    return factors.map(({ polynomial, multiplicity }) => line(polynomial, [multiplicity]));
  },
  closedForm: () => closedForm(),
  closedFormRow: () => closedForm([unitVector(given.field, given.states.length, 0)]),
  partialFractions() {
    const chain = numeric();
    const system = { time: chain.time, matrix: chainMatrix(chain) };
    const fractions = timed(seconds, () =>
      partialFractions(chain.field, transformOf(chain.field, system)),
    );
    return partialFractionLines(chain.states.length, fractions);
  },
  policyIteration() {
    const problem = poseProblem(numeric());
    const { optimum, iterations } = timed(seconds, () => optimize(problem));
    return [`${iterations.length} | ${optimum.policy.join(' ')} | ${optimum.values.join(' ')}`];
  },
  sensitivity() {
    const process = numeric();
    const regions = timed(seconds, () => discountRegions(process));
    return regions.map(({ from, policy }) => `${from.polynomial.join(' ')} | ${line(policy)}`);
  },
};

for (const text of TASKS[task as Task]()) console.log(`answer ${text}`);
