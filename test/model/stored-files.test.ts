import { describe, expect, it } from 'vitest';
import { buildModel } from '../../src/model/build.js';
import { rewardsOf, rowsOf } from '../support/models.js';

describe('a state by its position in a model file', () => {
  const specOf = (states) => ({
    states,
    transitions: [{ 3: 1 }, { 3: 1 }, { 3: 1 }],
    initial: 3,
    terminal: { 3: 7 },
    labels: { last: 3 },
  });

  it.each([[[1, 2, 'more']], [[2019, 2020, 2021]], [[0.5, 1.5, 2.5]]])(
    'is found among %j',
    (states) => {
      const model = buildModel(specOf(states));
      expect(rowsOf(model)).toEqual(['0 0 1', '0 0 1', '0 0 1']);
      expect([model.initial, model.terminal, model.labels.get('last')].map(String)).toEqual([
        '0,0,1',
        '0,0,7',
        '2',
      ]);
    },
  );

  it.each([[[0, 1, 2]], [[1, 2, 5]], [[4, 5, 6]]])('is a slip among %j', (states) => {
    expect(() => buildModel(specOf(states))).toThrow(/no state "3"/);
  });
});

describe('a number before brackets in a model file', () => {
  it('multiplies them', () => {
    const model = buildModel({ transitions: [[1]], rewards: ['3(0.2)'] });
    expect(rewardsOf(model)).toEqual(['3/5']);
  });

  it('is a repeating decimal where the sum of the row confirms it', () => {
    const spec = {
      transitions: [
        ['1 - 0.1(6)', '1/6'],
        [1, 0],
      ],
    };
    expect(rowsOf(buildModel(spec))[0]).toBe('5/6 1/6');
    expect(() => buildModel(spec, { normalize: true })).toThrow(/repeating decimal or a product/);
  });

  it('is refused where the sum holds either way', () => {
    const transitions = [
      ['1 - 0.1(6)', '0 + 0.1(6)'],
      [1, 0],
    ];
    expect(() => buildModel({ transitions })).toThrow(/repeating decimal or a product/);
  });
});
