import { expect, it } from 'vitest';
import { readModel } from '../../src/formats/read.js';
import { refusalOf, rowsOf } from '../support/models.js';
import { PYDTMC } from '../support/samples.js';

it.each(Object.entries(PYDTMC))(
  "PyDTMC's %s is read, with or without its name",
  async (extension, text) => {
    for (const fileName of [`m.${extension}`, undefined]) {
      const model = await readModel(text, { fileName });
      expect([model.states, rowsOf(model)]).toEqual([
        ['a&b', 'c'],
        ['1/4 3/4', '1 0'],
      ]);
    }
  },
);

it('states named by numbers are no matrix, and a matrix is no list of pairs', async () => {
  const pairs = await readModel('1 1 0.0\n1 2 1.0\n2 1 0.5\n2 2 0.5\n');
  expect(rowsOf(pairs)).toEqual(['0 1', '1/2 1/2']);
  expect((await readModel('0 0 1.0\n0 1 0.0\n1 0 0.0\n')).states).toHaveLength(3);
});

it.each([
  ['P a a 0.5\nP a b 0.5\nP b a 0.5\nP b b 0.5\nE a x 1.0', /UNSUPPORTED.*hidden/],
  ['[{"reference": "P", "element_from": "a"}]', /UNSUPPORTED.*hidden/],
  ['<HiddenMarkovModel></HiddenMarkovModel>', /UNSUPPORTED.*hidden/],
  ['<?xml version="1.0"?><Workbook/>', /UNSUPPORTED.*only PyDTMC/],
  [PYDTMC.txt.replace('c c', 'c d'), /line 4: no move starts from "d"/],
  [`${PYDTMC.txt}c c 0.0`, /two entries for "c"/],
  [PYDTMC.json.replace(', "probability": 0.75', ''), /entry 2: "probability" is missing/],
  [PYDTMC.xml.replace('<Item', '<Iten'), /line 3: expected an <Item/],
])('is refused (%#)', async (text, message) => {
  expect(await refusalOf(() => readModel(text))).toMatch(message);
});
