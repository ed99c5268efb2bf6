import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  coarsestLumping,
  lumpedMatrix,
  solveLumped,
  usefulLumping,
} from '../../src/algebra/lumping.js';
import { Rational } from '../../src/algebra/rational.js';
import { fromDense, toDense } from '../../src/algebra/sparse.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { ask, convert, createModel } from '../../src/index.js';
import { asked } from '../support/ask.js';

/** Tells states apart by their sums into each block, over and over until nothing changes. */
function bySignatures(m, kept) {
  let names = kept.map(String);
  for (let round = 0; round < m.length; round++) {
    const blocks = [...new Set(names)];
    const sums = (row) =>
      blocks.map((block) => row.reduce((sum, x, j) => sum + (names[j] === block ? x : 0), 0));
    names = m.map((row, i) => `${blocks.indexOf(names[i])}:${sums(row)}`);
  }
  return [...new Set(names)].map((name) => [...names.keys()].filter((i) => names[i] === name));
}

const exact = (m) => m.map((row) => row.map((x) => Rational.of(x)));

/** Copies of the states of a small matrix, each sending an entry to some copy. Signs may cancel. */
const copied = fc.integer({ min: 1, max: 5 }).chain((size) =>
  fc
    .tuple(
      fc.array(fc.array(fc.constantFrom(0, 0, 1, 1, -1, 2), { minLength: size, maxLength: size }), {
        minLength: size,
        maxLength: size,
      }),
      fc.array(fc.nat(size - 1), { maxLength: 12 }),
      fc.infiniteStream(fc.nat(30)),
    )
    .map(([small, extra, choices]) => {
      const origin = [...small.keys(), ...extra];
      const m = origin.map(() => origin.map(() => 0));
      origin.forEach((from, i) =>
        small[from].forEach((x, to) => {
          const copies = [...origin.keys()].filter((j) => origin[j] === to);
          m[i][copies[choices.next().value % copies.length]] = x;
        }),
      );
      return { m, kept: origin.map((from) => Number(from === 0)) };
    }),
);

it('finds the partition that plain refinement finds, and it lumps the matrix', () => {
  fc.assert(
    fc.property(copied, ({ m, kept }) => {
      const whole = fromDense(RATIONALS, exact(m));
      const partition = coarsestLumping(RATIONALS, whole, exact([kept]));
      expect(partition.blocks).toEqual(bySignatures(m, kept));
      const small = toDense(RATIONALS, lumpedMatrix(RATIONALS, partition, whole));
      m.forEach((row, i) =>
        partition.blocks.forEach((block, k) =>
          expect(`${block.reduce((sum, j) => sum + row[j], 0)}`).toBe(
            `${small[partition.blockOf[i]][k]}`,
          ),
        ),
      );
    }),
    { numRuns: 300 },
  );
});

it('keeps several columns, tells apart values that share a sample, and gives up past its limit', () => {
  const size = 9;
  const sized = (item) => fc.array(item, { minLength: size, maxLength: size });
  const arrows = sized(fc.nat(size + 3)).map((ends) =>
    ends.map((end) => ends.map((_, j) => Number(j === end))),
  );
  const marks = sized(fc.constantFrom(0, 0, 1, 2));
  const blind = { ...RATIONALS, valueAt: () => Rational.ZERO };
  fc.assert(
    fc.property(arrows, marks, marks, fc.nat(size), (m, first, second, most) => {
      const expected = bySignatures(
        m,
        first.map((x, i) => [x, second[i]]),
      );
      const within = (limit) =>
        coarsestLumping(blind, fromDense(RATIONALS, exact(m)), exact([first, second]), limit)
          ?.blocks;
      expect(within(Infinity)).toEqual(expected);
      expect(within(most)).toEqual(expected.length > most ? undefined : expected);
    }),
    { numRuns: 300 },
  );
});

it('solves a lumped system for several columns as it solves the whole', () => {
  const ring = [...Array(60).keys()];
  const m = fromDense(
    RATIONALS,
    exact(ring.map((i) => ring.map((j) => (j === i ? 3 : -Number(j === (i + 1) % 60))))),
  );
  const periods = fc.array(fc.constantFrom(1, 2, 3, 5), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(periods, (all) => {
      const right = exact(ring.map((i) => all.map((period) => i % period)));
      expect(solveLumped(RATIONALS, m, right)).toEqual(RATIONALS.solve(m, right));
    }),
    { numRuns: 15 },
  );
});

it('adds each entry only a logarithmic number of times, on a path that splits one state at a time', () => {
  const size = 4000;
  let visits = 0;
  const field = { ...RATIONALS, isZero: (x) => (visits++, x.isZero()) };
  const path = Array.from({ length: size }, (_, i) => ({
    columns: [Math.min(i + 1, size - 1)],
    values: [Rational.ONE],
  }));
  const end = path.map((_, i) => Rational.of(Number(i === size - 1)));
  expect(coarsestLumping(field, path, [end]).blocks).toHaveLength(size);
  expect(visits).toBeLessThan(size * Math.log2(size));
});

describe('six independent units, against the chain of their number', () => {
  const UNITS = 6;
  const states = Array.from(
    { length: 2 ** UNITS },
    (_, k) => `u${k.toString(2).padStart(UNITS, '0')}`,
  );
  const failed = (name) => [...name].filter((bit) => bit === '1').length;
  const units = {
    parameters: ['a', 'b'],
    states,
    rates: states.map((_, k) =>
      Object.fromEntries(
        Array.from({ length: UNITS }, (_, bit) => [
          states[k ^ (1 << bit)],
          k & (1 << bit) ? 'b' : 'a',
        ]),
      ),
    ),
    labels: { down: states.filter((name) => failed(name) >= 3) },
    initial: states[0],
  };
  const counts = {
    parameters: ['a', 'b'],
    states: [0, 1, 2, 3, 4, 5, 6],
    rates: [0, 1, 2, 3, 4, 5, 6].map((k, _, all) =>
      all.map((j) => (j === k + 1 ? `${UNITS - k}*a` : j === k - 1 ? `${k}*b` : 0)),
    ),
    labels: { down: [3, 4, 5, 6] },
    initial: 0,
  };

  it.each([[{}], [{ a: '1/10', b: 2 }]])('gives the same answers with %j', (set) => {
    const [large, small] = [units, counts].map((spec) => createModel(spec, { set }));
    for (const question of ['MTTF', 'pi[down]', 'Var[T_down]', 'A(t)']) {
      const [got, due] = [large, small].map((model) => asked(model, question));
      expect(got.value ?? got.formula, question).toBe(due.value ?? due.formula);
    }
  });

  it('shows the blocks and the smaller chain', () => {
    const { blocks, model } = convert(createModel(units), { to: 'lumped' });
    expect(blocks.map((block) => block.map(failed).join(''))).toEqual([
      '0',
      '111111',
      '2'.repeat(15),
      '3'.repeat(20),
      '4'.repeat(15),
      '555555',
      '6',
    ]);
    expect(asked(model, 'MTTF').value).toBe(asked(counts, 'MTTF').value);
  });

  it('solves the lumped system in place of the whole', () => {
    const m = fromDense(
      RATIONALS,
      exact(
        states.map((_, i) =>
          states.map((_, j) => (i === j ? 9 : -Number(failed((i ^ j).toString(2)) === 1))),
        ),
      ),
    );
    const right = exact(states.map((name) => [failed(name)]));
    expect(usefulLumping(RATIONALS, m, [right.flat()]).blocks).toHaveLength(7);
    expect(solveLumped(RATIONALS, m, right)).toEqual(RATIONALS.solve(m, right));
  });

  it("judges a partition of the user's own", () => {
    expect(asked(counts, 'lumpable({0, 1})')).toMatchObject({
      value: false,
      notes: [expect.stringMatching(/to 2 is 0 from 0, but 5\*a from 1/), expect.anything()],
    });
    expect(asked(units, `lumpable({${states.slice(0, 32)}}, {${states.slice(32)}})`).value).toBe(
      true,
    );
    expect(() => ask(counts, 'lumpable({0, 1}, {1, 2})')).toThrow(/"1" is in two blocks/);
  });
});
