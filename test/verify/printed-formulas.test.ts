import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as ex from '../../src/expression/build.js';
import { toLatex } from '../../src/expression/print-latex.js';
import { toText } from '../../src/expression/print-text.js';
import { children, mapChildren } from '../../src/expression/tree.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askCheck } from '../../src/questions/check.js';
import { askRewards } from '../../src/questions/rewards.js';
import { askTransient } from '../../src/questions/transient.js';
import { smallChains } from '../support/small-chains.js';

const verdicts = (model, claims) => askCheck(model, claims).data.results.map((r) => r.verdict);

const chains = smallChains(5);

/** Each formula that the model's answers print, with the quantity that it is. */
function printedFormulas(model) {
  const x = model.time === 'discrete' ? 'n' : 't';
  const answers = [[`H(${x})`, askTransient(model)]];
  if (model.hasRewards) answers.push([`v(${x})`, askRewards(model)]);
  return answers.map(([quantity, answer]) => [quantity, answer.formula()]);
}

function expectExact(model) {
  const claims = printedFormulas(model).flatMap(([quantity, formula]) =>
    [toText, toLatex].map((print) => `${quantity} = ${print(formula)}`),
  );
  for (const claim of claims) expect(verdicts(model, [claim]), claim).toEqual(['exact']);
}

/** `e` with the k-th of its non-zero coefficients or roots changed in the 30th decimal place. */
function perturbed(e, k) {
  const isFree = (node) => node.kind !== 'call' && node.kind !== 'rootSum';
  const numbers = (node) => {
    if (node.kind === 'number') return [node];
    if (node.kind === 'power') return numbers(node.base);
    return isFree(node) ? children(node).flatMap(numbers) : [];
  };
  const all = numbers(e);
  const nudge = ex.power(ex.number(10), -30);
  let done = false;
  const change = (node) => {
    if (done || node !== all[k % all.length]) return mapChildren(node, change);
    done = true;
    return { kind: 'sum', terms: [node, nudge] };
  };
  return all.length > 0 ? change(e) : ex.sum([e, nudge]);
}

test('every formula that is printed checks as exact', () => {
  fc.assert(
    fc.property(chains, (spec) => expectExact(buildModel(spec))),
    { numRuns: 25 },
  );
});

test('a perturbed formula checks as wrong', () => {
  fc.assert(
    fc.property(chains, fc.nat(), fc.nat(), (spec, place, k) => {
      const model = buildModel(spec);
      for (const [quantity, formula] of printedFormulas(model)) {
        const rows = formula.kind === 'matrix' ? formula.rows : [[formula]];
        const [i, j] = [place % rows.length, k % rows[0].length];
        const index = quantity.startsWith('H') ? `[${i + 1},${j + 1}]` : `[${i + 1}]`;
        const claims = [toText, toLatex].map(
          (print) => `${quantity.replace('(', `${index}(`)} = ${print(perturbed(rows[i][j], k))}`,
        );
        expect(verdicts(model, claims), claims[0]).toEqual(['wrong', 'wrong']);
      }
    }),
    { numRuns: 25 },
  );
});

const cycle = (size, weight) =>
  Array.from({ length: size }, (_, i) => ({ [((i + 1) % size) + 1]: weight }));
const lazy = (size, go, stay) => cycle(size, go).map((row, i) => ({ ...row, [i + 1]: stay }));

test.each([
  ['a cycle of 5', { transitions: cycle(5, 1) }],
  ['a cycle of 8', { transitions: cycle(8, 1) }],
  ['a leaking cycle', { transitions: [...cycle(5, 1).with(4, { 1: '1/2', 6: '1/2' }), { 6: 1 }] }],
  ['a cycle of 5 in continuous time', { rates: cycle(5, 2) }],
  ['a lazy cycle', { transitions: lazy(3, '1/3', '2/3') }],
  ['a lazy cycle in p', { parameters: ['p'], transitions: lazy(3, 'p', '1 - p') }],
  ['a lazy cycle in 1 - p', { parameters: ['p'], transitions: lazy(3, '1 - p', 'p') }],
  ['a cycle in λ', { parameters: ['lambda'], rates: cycle(3, 'lambda') }],
  ['three rates', { parameters: ['a', 'b', 'c'], rates: [{ 2: 'a' }, { 3: 'b' }, { 1: 'c' }] }],
  [
    'a cubic in a',
    { parameters: ['a'], rates: cycle(4, 1).with(0, { 2: 'a', 3: 2 }).with(1, { 3: 5 }) },
  ],
  ...['two-state', 'repairable', 'parallel-units', 'gamblers-ruin'].map((name) => [
    name,
    exampleSpec(name),
  ]),
])('the formulas of %s check as exact', (_, spec) => expectExact(buildModel(spec)));
