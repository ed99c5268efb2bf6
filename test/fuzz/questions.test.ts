import { expect, test } from 'vitest';
import { ask, createModel, example } from '../../src/index.js';
import { fuzz } from './mutate.js';

const chain = createModel({
  states: [0, 1, 2],
  transitions: [
    ['1/2', '1/2', 0],
    ['1/4', '1/4', '1/2'],
    [0, 0, 1],
  ],
  rewards: [1, 2, 0],
  labels: { up: [0, 1] },
});

test.each([
  [
    'a chain',
    chain,
    [
      'P(X_3 = 1, X_1 != 2 or not X_2 in up & {1, 2} | X_0 = 0)',
      '\\mathbb{P}_{0}\\left(T^{+}_{0} < T_2 \\le 9 \\mid X_{n+1} \\in \\{0, 1\\}\\right)',
      'E[T_2^2 N_1(T_2) - X_3 | T[not up] < inf] + Var(N^+_0(4))',
      'E_0[z^T_2; X(min(T_1, T_2)) = 1]',
      'quantile(T_2, 0.9 | X_0 = 1)/median(T_2)[0]',
      'p_{01}^{(n)} - P^n[0,1] + (pi P^2 q) MTTF[0] R(3)',
      '(I - zP)^-1 [1; 0; 1] - q',
      'P^(1/2) - ln(I + P) + exp(P)',
    ],
  ],
  [
    'rates in letters',
    example('repairable'),
    [
      'diff(A(t), mu) - R(2t + 1)',
      'E[exp(-s T_down)]',
      'P(X(t) = up | X(1/2) = down)',
      'argmax(λ/(1 + λ^2), lambda, 0..inf)',
      'exp(A t)[1,2] - p_{12}(t)',
    ],
  ],
])('questions about %s', (_, model, samples) =>
  fuzz(samples, (text) => {
    const result = ask(model, text);
    expect(`${result}${result.toLatex()}`).not.toMatch(/NaN|\[object/);
  }),
);
