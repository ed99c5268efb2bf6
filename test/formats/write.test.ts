import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { readModel } from '../../src/formats/read.js';
import { writeModel } from '../../src/formats/write.js';
import { writePrism } from '../../src/formats/write/prism.js';
import { buildModel } from '../../src/model/build.js';
import { EXAMPLES, exampleSpec } from '../../src/model/examples.js';
import { rewardNames, withRewards } from '../../src/model/rewards.js';
import { contentOf, modelSpecs, namedRewardSpecs, rewardsOf } from '../support/models.js';

const FORMATS = ['yaml', 'json', 'csv', 'prism'];

const namedOf = (model) =>
  Object.fromEntries(
    rewardNames(model).map((name) => [name, rewardsOf(withRewards(model, name, ''))]),
  );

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

  it('keeps named rewards', async () => {
    await fc.assert(
      fc.asyncProperty(namedRewardSpecs, async (spec) => {
        const model = buildModel(spec);
        const again = await readModel(writeModel(model, format));
        expect([contentOf(again), namedOf(again)]).toEqual([contentOf(model), namedOf(model)]);
      }),
      { numRuns: 40 },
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
    fc.asyncProperty(fc.oneof(modelSpecs, namedRewardSpecs), async (spec) => {
      const model = buildModel(spec);
      const parts = writePrism(model, () => undefined, true);
      const files = (name) => parts.get(name.slice(1));
      const again = await readModel(parts.get('.tra'), { fileName: 'm.tra', files });
      expect(contentOf(again)).toEqual(contentOf(model));
      expect(namedOf(again)).toMatchObject(namedOf(model));
    }),
    { numRuns: 60 },
  );
});

describe.each(['chain', 'decisions', 'rates', 'rate-decisions'])(
  'the released files of %s',
  (name) => {
    const files = (file) => {
      const path = new URL(`released/${file}`, import.meta.url);
      return existsSync(path) ? readFileSync(path) : undefined;
    };
    const read = async (fileName) => {
      const set = name === 'rates' ? { mu: 4 } : {};
      return contentOf(await readModel(files(fileName), { fileName, files, set }));
    };

    it.each(['pexp', 'tra', 'csv'])(
      'read as the model that they were written from: %s',
      async (extension) => {
        expect(await read(`${name}.${extension}`)).toEqual(await read(`${name}.yaml`));
      },
    );
  },
);

it.each(['awkward', 'numbered'])(
  'the released table %s.csv keeps names that look like totals, comments and numbers',
  async (name) => {
    const read = async (fileName) =>
      contentOf(
        await readModel(readFileSync(new URL(`released/${fileName}`, import.meta.url)), {
          fileName,
        }),
      );
    expect(await read(`${name}.csv`)).toEqual(await read(`${name}.yaml`));
  },
);

it('YAML and JSON mean the same to readers that know nothing of fractions', () => {
  fc.assert(
    fc.property(modelSpecs, (spec) => {
      const model = buildModel(spec);
      const json = JSON.parse(writeModel(model, 'json'));
      const yaml = parse(writeModel(model, 'yaml'), { intAsBigInt: true });
      for (const read of [json, yaml]) {
        expect({ ...buildModel(read), spellings: model.spellings }).toEqual(model);
      }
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
    expect.stringContaining('-exact'),
  ]);
});

it('keeps a name that a spreadsheet would run as text', () => {
  const model = buildModel({ states: ['=1+1'], transitions: [[1]] });
  expect(writeModel(model, 'csv')).toBe(`from,to,probability\n"'=1+1'","'=1+1'",1\n`);
});
