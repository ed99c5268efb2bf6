import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import schema from '../../model.schema.json' with { type: 'json' };
import { writeModel } from '../../src/formats/write.js';
import { buildModel } from '../../src/model/build.js';
import { EXAMPLES, exampleSpec } from '../../src/model/examples.js';
import { modelSpecs } from '../support/models.js';

const isValid = new Ajv({ allowUnionTypes: true }).compile(schema);

const chain = { transitions: [[1]] };
const acting = (action) => ({ actions: [{ state: 1, ...action }] });

it.each(EXAMPLES.map(({ name }) => name))('accepts the example %s', (name) => {
  expect(isValid(exampleSpec(name))).toBe(true);
});

it('accepts random models, as given and as written', () => {
  fc.assert(
    fc.property(modelSpecs, (spec) => {
      const texts = [JSON.stringify(spec), writeModel(buildModel(spec), 'json')];
      expect(texts.map((text) => isValid(JSON.parse(text)))).toEqual([true, true]);
    }),
    { numRuns: 50 },
  );
});

it('has the keys that the builder has', () => {
  const offered = (spec) => {
    try {
      return buildModel(spec);
    } catch ({ message }) {
      return message;
    }
  };
  // With no near key to suggest, a refusal lists twelve keys and counts the rest.
  expect(offered({ '?': 1 })).toContain(` or ${Object.keys(schema.properties).length - 12} more`);
  for (const key of Object.keys(schema.properties))
    expect(offered({ ...chain, [key]: undefined })).not.toEqual(expect.stringContaining('no key'));
  const actionKeys = offered(acting({ '?': 1 })).match(/(?<=")[a-z]+(?=")/g);
  expect(actionKeys).toEqual(Object.keys(schema.definitions.action.properties));
});

it.each([
  {},
  { transitions: [] },
  { transitions: [1] },
  { transitions: [[[1]]] },
  { transitions: [[null]] },
  { ...chain, rates: [[0]] },
  { ...chain, colour: 'red' },
  { ...chain, version: 2 },
  { ...chain, states: [''] },
  { ...chain, parameters: ['t'] },
  { ...chain, objective: 'best' },
  { ...chain, discount: 2 },
  { ...chain, discountRate: 1 },
  { ...chain, labels: ['a'] },
  { ...chain, rewards: 1 },
  { rates: [[0]], discount: 0.5 },
  { actions: [] },
  { actions: [{ transitions: [1] }] },
  { ...acting({ transitions: [1] }), rewards: [1] },
  acting({}),
  acting({ transitions: [1], duration: 0 }),
  acting({ rates: [0], duration: 1 }),
])('refuses %j, as the builder does', (spec) => {
  expect(isValid(spec)).toBe(false);
  expect(() => buildModel(spec)).toThrow(expect.objectContaining({ name: 'HowardError' }));
});
