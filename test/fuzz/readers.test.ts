import { gzipSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { sumOf } from '../../src/algebra/field.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { readNumber } from '../../src/expression/number.js';
import { readModel } from '../../src/formats/read.js';
import { writeModel } from '../../src/formats/write.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { rewardNames, withRewards } from '../../src/model/rewards.js';
import {
  CASSANDRA,
  DRN,
  FORMULAS,
  MOVES,
  PEXP,
  PYDTMC,
  ROWS,
  TRANSITION_REWARDS,
} from '../support/samples.js';
import { workbook } from '../support/workbook.js';
import { fuzz } from './mutate.js';

/** Whatever is accepted must be a Markov model. */
async function readChecked(content, options) {
  const model = await readModel(content, options);
  const { field, time, states, actions } = withRewards(model, rewardNames(model), 'rewards');
  expect([actions.length, new Set(states).size]).toEqual([states.length, states.length]);
  expect(actions.every((own) => own.length > 0)).toBe(true);
  for (const { row } of actions.flat()) {
    const target = time === 'discrete' ? field.one : field.zero;
    expect(field.equals(sumOf(field, row.values), target)).toBe(true);
    expect(row.columns.every((j, k) => j > (row.columns[k - 1] ?? -1) && j < states.length)).toBe(
      true,
    );
  }
}

const NAMED = {
  ...exampleSpec('toymaker'),
  namedRewards: { 'a cost': [[[1, 2], 3], 4], time: [1, 1] },
};

const written = (format) =>
  [...['toymaker', 'foreman', 'parallel-units'].map((name) => exampleSpec(name)), NAMED].map(
    (spec) => writeModel(buildModel(spec), format),
  );

const SAMPLES = {
  json: written('json'),
  yaml: [
    ...written('yaml'),
    'rates:\n  a: &row {b: 1}\n  b: {<<: *row, b: 0}\ninitial: [1, 0]',
    'rates: [\n[0, 1],\n[1, 0]\n]',
  ],
  table: [
    ...written('csv'),
    'Title;;\n;a;b\na;0,5;50%\nb;;1\n',
    '"","a","b"\n"a",1-p,p\n"b",0.333333333333333,0.666666666666667',
    '  a\na 0.5\nc 0.4\n  c\na 0.5\nc 0.6',
    '  a b c\na b 0.5 0.5\nc 0.4 0.6',
    'Column 1\n0.5\n0.4\nColumn 2\n0.5\n0.6',
    ',,To,\n,,a,b\nFrom,a,.5,.5\n,b,.4,.6',
    '  0 1\n0 0.5 0.5\n1 0.4 0.6',
  ],
  pasted: [
    'P = 1/10 * [5 5; 4, 6];',
    'array([[0.5, Fraction(1, 2)],\n [1 - a, a]])',
    '{{-\\[Mu], \\[Mu]}, {2, -2}}',
    '     [,1] [,2]\n[1,]  0.5  0.5\n[2,]  0.4  0.6',
    'rbind(c(1, 0), c(0, 1))',
    'matrix(c(1, 0, 0, 1), 2, dimnames = list(c("a", "b"), c("a", "b")))',
    '\\bordermatrix{& a & b \\cr a & 0 & 1 \\cr b & 1 & 0}',
    'matrix(c(1, 0, 0, 1), nrow = 2, byrow = TRUE)',
    '$P = \\left[\\begin{array}{cc} \\frac12 & .5 \\\\ 0 & 1 \\end{array}\\right]$',
  ],
  explicit: [
    ...written('prism'),
    PEXP,
    `mdp\n${MOVES}`,
    ROWS,
    FORMULAS,
    '2 2\n- 1 -\n0 1 1\n1 0 1',
    '2 2\n0 1 2 a\n0 1 3 b\n# Transition rewards\n2 2\n0 1 5\n0 1 7',
  ],
  pydtmc: Object.values(PYDTMC),
  drn: [DRN],
  cassandra: [CASSANDRA],
};

it.each(Object.keys(SAMPLES))('%s', (format) => fuzz(SAMPLES[format], readChecked));

it('labels', () =>
  fuzz(['0="init" 1="down"\n0: 0\n1: 0 1', '#DECLARATION\ninit down\n#END\n1 down'], (text) =>
    readChecked(`mdp\n${MOVES}`, { fileName: 'm.tra', files: { 'm.lab': text } }),
  ));

it('rewards', () =>
  fuzz(['# State rewards\n2 1\n1 -2', '0 1\n1 2', TRANSITION_REWARDS], (text) =>
    readChecked(`mdp\n${MOVES}`, { rewards: ['r'], files: { r: text } }),
  ));

it('the bytes of a gzipped file', () =>
  fuzz([Buffer.from(gzipSync(strToU8(PEXP), { mtime: 0 })).toString('latin1')], (text) =>
    readChecked(Buffer.from(text, 'latin1')),
  ));

it('numbers', () =>
  fuzz(['-1.25e-3', '1 1/2', '0.1(6)', '\\dfrac{1}{2}', '12½%'], (text) =>
    readNumber(text, 'here', DEFAULT_LIMITS),
  ));

const bytes = workbook({
  P: [
    [null, 'a', 'b'],
    ['a', 0.5, '1/2'],
    ['b', 0, 1],
  ],
});

it('the bytes of a workbook', () =>
  fuzz([Buffer.from(bytes).toString('latin1')], (text) =>
    readChecked(Buffer.from(text, 'latin1')),
  ));

it('the sheet of a workbook', () => {
  const parts = unzipSync(bytes);
  return fuzz([strFromU8(parts['xl/sheet1.xml'])], (xml) =>
    readChecked(zipSync({ ...parts, 'xl/sheet1.xml': strToU8(xml) }, { level: 0 })),
  );
});
