import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { readModel } from '../../src/formats/read.js';
import { writeModel } from '../../src/formats/write.js';
import { writePrism } from '../../src/formats/write/prism.js';
import { buildModel } from '../../src/model/build.js';
import { EXAMPLES, exampleSpec } from '../../src/model/examples.js';
import { modelSpecs, rewardsOf, rowsOf } from '../support/models.js';

const FORMATS = ['yaml', 'json', 'csv', 'prism'];

/** Everything that an answer can depend on. */
function contentOf(model) {
  const { states, time, objective, hasRewards, discount, discountRate, initial, terminal } = model;
  return {
    ...{ states, time, objective, hasRewards, discount, discountRate, initial, terminal },
    labels: [...model.labels].sort(),
    rows: rowsOf(model),
    rewards: rewardsOf(model),
    actions: model.actions.map((own) => own.map(({ name, duration }) => [name, duration])),
  };
}

describe.each(FORMATS)('%s', (format) => {
  it('reads back as the same model, with no file name to tell the format', async () => {
    await fc.assert(
      fc.asyncProperty(modelSpecs, async (spec) => {
        const model = buildModel(spec);
        const again = await readModel(Buffer.from(writeModel(model, format)));
        expect(contentOf(again)).toEqual(contentOf(model));
        expect(again.name).toBe(format === 'csv' ? undefined : model.name);
      }),
      { numRuns: 120 },
    );
  });

  it.each(EXAMPLES.map(({ name }) => name))('keeps the example %s', async (name) => {
    const free = buildModel(exampleSpec(name));
    const set = Object.fromEntries(free.field.parameters.map((p, k) => [p, `1/${k + 3}`]));
    const again = await readModel(writeModel(free, format), { set });
    expect(contentOf(again)).toEqual(contentOf(buildModel(exampleSpec(name), { set })));
  });
});

it('a .tra reads back with its siblings', async () => {
  await fc.assert(
    fc.asyncProperty(modelSpecs, async (spec) => {
      const model = buildModel(spec);
      const parts = writePrism(model, () => undefined, true);
      const files = (name) => parts[name.slice(2)];
      const again = await readModel(parts.tra, { fileName: 'm.tra', files });
      expect(contentOf(again)).toEqual(contentOf(model));
    }),
    { numRuns: 60 },
  );
});

it('YAML and JSON mean the same to readers that know nothing of fractions', () => {
  fc.assert(
    fc.property(modelSpecs, (spec) => {
      const model = buildModel(spec);
      const json = JSON.parse(writeModel(model, 'json'));
      expect(buildModel(json)).toEqual(model);
      expect(buildModel(parse(writeModel(model, 'yaml'), { intAsBigInt: true }))).toEqual(model);
    }),
    { numRuns: 60 },
  );
});

it('says what a format has no place for', () => {
  const notes = [];
  const options = { onNote: (note) => notes.push(note) };
  for (const format of FORMATS) writeModel(buildModel(exampleSpec('lathe')), format, options);
  expect(notes).toEqual([
    expect.stringContaining('name'),
    expect.stringContaining('objective'),
    expect.stringMatching(/objective, states and actions.*PRISM/),
  ]);
});

it('keeps a name that a spreadsheet would run as text', () => {
  const model = buildModel({ states: ['=1+1'], transitions: [[1]] });
  expect(writeModel(model, 'csv')).toBe(`from,to,probability\n"'=1+1'","'=1+1'",1\n`);
});
