import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HowardError } from '../../src/base/errors.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askQuestions } from '../../src/questions/ask.js';
import { askCheck } from '../../src/questions/check.js';
import { askRewards } from '../../src/questions/rewards.js';
import { inStyle } from '../../src/questions/style.js';
import { askTransient } from '../../src/questions/transient.js';
import { writeLatex } from '../../src/report/write/latex.js';
import { writeText } from '../../src/report/write/text.js';
import { smallChains } from '../support/small-chains.js';

/** With a, b and c for states, x for n or t, and X<…> for the state at a time. */
const QUESTIONS = [
  ...['pi[a]', 'H(x)', 'H(2)', 'H[a](x)', 'H[a,b](x + 1)', 'v', 'g', 'v(x)', 'v[a](2)', 'q', 'I'],
  ...[
    'P(X<x> = a)',
    'P_a(X<x> = b | X<2> = c)',
    'P_a(X<1> = b | X<x> != c)',
    'E[T_a]',
    'SD_b[T_a]',
  ],
  ...[
    'P_a(T_b > x)',
    'P(T_a < T_b)',
    'P_a(X<1> = b | T_c > 2)',
    'E_a[N_b(x)]',
    'E[T_a | T_a < T_b]',
  ],
  ...['H[a,b](x)/H[a,a](x)', 'H[a,b](x)^2', 'v[a] - v[b]', 'S', 'eigenvalues', 'm'],
];
const IN_STEPS = ['P^n', 'P^2 q', '(I - zP)^-1', 'E_a[z^T_b]', 'P_a(T^+_b = n)', 'v(z)'];
const IN_TIME = ['exp(A t)', '(sI - A)^-1', 'E_a[exp(-s T_b)]', 'H(1/2)', 'v[a](s)'];

function questionOf(model, [pick, ...states]) {
  const isStep = model.time === 'discrete';
  const all = [...QUESTIONS, ...(isStep ? IN_STEPS : IN_TIME)];
  return all[pick % all.length]
    .replace(/X<(\w)>/g, isStep ? 'X_$1' : 'X($1)')
    .replace(/(?<![a-z])x(?![a-z])/g, isStep ? 'n' : 't')
    .replace(/(?<![a-zV])[abc](?![a-z])/g, (name) => {
      return model.states[states['abc'.indexOf(name)] % model.states.length];
    });
}

/** Every equation that is printed holds, and it is exact unless it has decimals. */
function expectAccepted(model, answer, { width = 80, digits, ...options } = {}) {
  const document = inStyle(answer, { digits }).document(false);
  for (const printed of [writeText(document, { width }), writeLatex(document)]) {
    const { results } = askCheck(model, [printed], options).data;
    for (const { claim, verdict, reason } of results) {
      const allowed = /≈|\\approx|\d\.\d/.test(claim) ? ['exact', 'rounded'] : ['exact'];
      expect(allowed, `${printed}\n${claim}\n${reason}`).toContain(verdict);
    }
  }
}

function expectRoundTrip(spec, picks, width) {
  const model = buildModel(spec);
  const answered = picks
    .map((pick) => questionOf(model, pick))
    .filter((question) => {
      try {
        return askQuestions(model, [question]).document(false);
      } catch (error) {
        if (error instanceof HowardError && error.code !== 'SYNTAX') return false;
        throw error;
      }
    });
  fc.pre(answered.length > 0);
  expectAccepted(model, askQuestions(model, answered), { width });
}

const picks = fc.array(fc.tuple(...Array(4).fill(fc.noBias(fc.nat(9999)))), {
  minLength: 1,
  maxLength: 2,
});
const widths = fc.constantFrom(40, 80, 200);
const RUNS = 40;

test('what ask prints is accepted', () => {
  fc.assert(fc.property(smallChains(4), picks, widths, expectRoundTrip), {
    numRuns: RUNS,
    endOnFailure: true,
  });
});

test('what ask prints is accepted with a parameter', () => {
  fc.assert(fc.property(smallChains(3, true), picks, widths, expectRoundTrip), {
    numRuns: RUNS / 2,
    endOnFailure: true,
  });
});

test('what transient and rewards print is accepted', () => {
  fc.assert(
    fc.property(smallChains(4), fc.constantFrom(undefined, '3'), widths, (spec, at, width) => {
      const model = buildModel(spec);
      expectAccepted(model, askTransient(model, { at }), { width });
      expectAccepted(model, askRewards(model, { at }), { width });
    }),
    { numRuns: RUNS / 4, endOnFailure: true },
  );
});

test.each([
  ['taxicab', ['d', 'd(1)', 'Q', 'Q[A, stand]', 'v(3)', 'v[B](n)'], { discount: '0.9' }],
  ['toymaker', ['d', 'Q[1](2)', 'g', 'v'], {}],
  ['foreman-chain', ['H[1,1](t)', 'v(t)'], { at: '0,1/2,3' }],
  ['foreman-chain', ['H(t)'], { at: '1/2' }],
  ['foreman-chain', ['P_1(X(t) = 1 | X(1) = 2)'], {}],
  ['parallel-units', ['MTTF', 'R(t)', 'A(t)', 'E[exp(-s T_none)]'], {}],
  ['gamblers-ruin', ['1 - P=? [F "rich"]', 'hitting', 'classes', 'absorptionTime'], {}],
  ['two-classes', ['R=? [C<=2]', 'absorption', 'transient', 'period'], {}],
  ['automobile', ['P', 'd', 'pi', 'S', 'g'], {}],
])('the answers about %s to %o are accepted', (name, questions, { at, ...options }) => {
  const model = buildModel(exampleSpec(name));
  expectAccepted(model, askQuestions(model, questions, { at, ...options }), options);
});

const RARE = {
  states: ['three', 'two', 'one', 'none'],
  rates: [
    [0, '0.0003', 0, 0],
    ['0.1', 0, '0.0002', 0],
    [0, '0.1', 0, '0.0001'],
    [0, 0, '0.1', 0],
  ],
  labels: { up: ['three', 'two'] },
};
const IN_LETTERS = {
  parameters: ['lambda', 'mu'],
  rates: [
    [0, '3*lambda', 0, 0],
    ['mu', 0, '2*lambda', 0],
    [0, 'mu', 0, 'lambda'],
    [0, 0, 'mu', 0],
  ],
};

test.each([
  [RARE, ['A', 'pi', 'pi[up]', 'pi[one]', 'pi[two]', 'H[two](t)']],
  [RARE, ['P_three(X(t) = two | X(1) = three)']],
  [RARE, ['R(t)', 'H[two](t)', 'pi', 'm'], 5],
  [IN_LETTERS, ['pi', 'S', '(sI - A)^-1']],
])('named parts and chosen digits are accepted: %#', (spec, questions, digits = undefined) => {
  const model = buildModel(spec);
  expectAccepted(model, askQuestions(model, questions, { digits }), { digits });
});
