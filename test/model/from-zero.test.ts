import { expect, it } from 'vitest';
import { readModel } from '../../src/formats/read.js';
import { UNITS } from '../support/units.js';

const read = (text, options = {}) => readModel(text, { fromZero: true, ...options });

it.each([
  '[0.5 0.5; 1 0]',
  '0.5,0.5\n1,0',
  'transitions: [[0.5, 0.5], [1, 0]]',
  ',0,1\n0,0.5,0.5\n1,1,0',
])('numbers the states of %j from 0', async (text) =>
  expect((await read(text)).states).toEqual(['0', '1']),
);

it('names a wrong row by its new number', async () => {
  await expect(read('[1 0.5; 0 0.6]', { transpose: true })).rejects.toThrow(/state "1"/);
  await expect(read('[0.5 0.6; 1 0]')).rejects.toThrow(/state "0"/);
});

it.each([
  ['states: [a]\ntransitions: [[1]]', /have names/],
  ['transitions: [[0, 1], [1, 0]]\ninitial: 1', /"initial" may name them/],
  [UNITS, /a program/],
])('refuses what is no bare matrix', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});
