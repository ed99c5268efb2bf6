/** Random programs, read by the explorer and by a naive interpreter. */
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, it } from 'vitest';
import { readModel } from '../../src/formats/read.js';
import { WordTable } from '../../src/base/word-table.js';
import { interpret, programs, programText } from '../support/prism-programs.js';

const sum = (values) => values.reduce((total, value) => total.add(value), new Fraction(0));

function rowText(moves) {
  const targets = [...new Set(moves.map(([target]) => target))].sort();
  return targets
    .map((target) => [target, sum(moves.filter(([own]) => own === target).map(([, w]) => w))])
    .filter(([, weight]) => !weight.equals(0))
    .map(([target, weight]) => `${weight.toFraction()} to ${target}`)
    .join(', ');
}

/** Each action as "row; reward; reward of the state". */
function expectedActions(kind, name, { choices, stateReward }) {
  const action = (moves, reward) =>
    `${rowText(moves)}; ${stateReward.add(reward).toFraction()}; ${stateReward.toFraction()}`;
  if (choices.length === 0) return [action([[name, Number(kind !== 'ctmc')]], 0)];
  if (kind === 'mdp') return choices.map(({ moves, reward }) => action(moves, reward));
  const share = new Fraction(1, kind === 'dtmc' ? choices.length : 1);
  const moves = choices.flatMap((own) => own.moves.map(([j, weight]) => [j, weight.mul(share)]));
  const total = (own) => sum(own.map(([, weight]) => weight));
  const reward = sum(choices.map((own) => own.reward.mul(total(own.moves)).mul(share)));
  return [action(kind === 'ctmc' ? [...moves, [name, total(moves).neg()]] : moves, reward)];
}

it('finds the states, rows, labels and rewards that a naive interpreter finds', () =>
  fc.assert(
    fc.asyncProperty(programs(), async (program) => {
      const text = programText(program);
      const { states, actions, labels } = await readModel(text);
      const found = states.map((name, i) => [
        name,
        actions[i]
          .map(({ row, reward, stateReward }) => {
            const moves = row.columns.map((j, k) => [states[j], String(row.values[k])]);
            return `${rowText(moves)}; ${reward}; ${stateReward}`;
          })
          .sort(),
        Object.fromEntries([...labels].map(([label, members]) => [label, members.includes(i)])),
      ]);
      const expected = [...interpret(program)].map(([name, state]) => [
        name,
        expectedActions(program.kind, name, state).sort(),
        state.labels,
      ]);
      const byName = ([a], [b]) => (a < b ? -1 : 1);
      expect(found.sort(byName), text).toEqual(expected.sort(byName));
    }),
    { numRuns: 60 },
  ));

it('numbers and sorts tuples of words as a map and a comparison do', () => {
  const word = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer());
  fc.assert(
    fc.property(fc.array(fc.tuple(word, word), { maxLength: 400, size: 'max' }), (tuples) => {
      const table = new WordTable(2);
      const distinct = [...new Map(tuples.map((tuple) => [String(tuple), tuple])).values()];
      const keys = distinct.map(String);
      for (const tuple of tuples)
        expect(table.add(Int32Array.from(tuple))).toBe(keys.indexOf(String(tuple)));
      expect([...table.sorted()].map((k) => distinct[k])).toEqual(
        distinct.toSorted((a, b) => (a[0] >>> 0) - (b[0] >>> 0) || (a[1] >>> 0) - (b[1] >>> 0)),
      );
    }),
    { numRuns: 30 },
  );
});
