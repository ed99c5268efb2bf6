import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readModel } from '../../src/formats/read.js';
import { StateIndex } from '../../src/model/state-index.js';

const SIZE = 20;
const read = (text) => readModel(text, { fileName: 'model.tra' });

/** Rows with equal shares, so that many have the same values, and some begin as others do. */
const rows = fc.uniqueArray(fc.nat(SIZE - 1), { minLength: 1, maxLength: SIZE, size: 'max' });
const files = fc
  .array(fc.array(rows, { minLength: 1, maxLength: 2 }), { minLength: SIZE, maxLength: SIZE })
  .chain((choices) => {
    const lines = choices.flatMap((own, i) =>
      own.flatMap((row, k) => row.map((j) => `${i} ${k} ${j} 1/${row.length}`)),
    );
    return fc.tuple(fc.constant(choices), fc.shuffledSubarray(lines, { minLength: lines.length }));
  });

test('the lines of a list of transitions may come in any order', async () => {
  const property = fc.asyncProperty(files, async ([choices, lines]) => {
    const counts = `${SIZE} ${choices.flat().length} ${lines.length}`;
    const { actions } = await read([counts, ...lines].join('\n'));
    expect(
      actions.map((own) => own.map(({ row }) => [row.columns, row.values.map(String)])),
    ).toEqual(
      choices.map((own) =>
        own.map((row) => [
          row.toSorted((a, b) => a - b),
          row.map(() => (row.length === 1 ? '1' : `1/${row.length}`)),
        ]),
      ),
    );
  });
  await fc.assert(property, { numRuns: 20 });
});

test.each(['2', '99999999999'])('a choice %s after choice 0 is refused', async (choice) => {
  await expect(read(`mdp\n0 0 0 1\n0 ${choice} 0 1`)).rejects.toThrow(
    `line 3: state 0 has a choice ${choice} but no choice 1.`,
  );
});

test('a state is found by its name, whether or not that is its place', () => {
  const names = fc.array(fc.constantFrom('0', '1', '2', '3', '01', '-1', '-0', '', '1e0', 'a'), {
    maxLength: 5,
  });
  fc.assert(
    fc.property(names, (list) => {
      if (new Set(list).size < list.length)
        return void expect(() => new StateIndex(list)).toThrow('two states are called');
      const index = new StateIndex(list, () => undefined);
      expect(list.map((name) => index.lookUp(name))).toEqual([...list.keys()]);
    }),
    { numRuns: 300 },
  );
});
