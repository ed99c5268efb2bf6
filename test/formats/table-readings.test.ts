import { describe, expect, it } from 'vitest';
import { withProgress } from '../../src/base/progress.js';
import { readModel } from '../../src/formats/read.js';
import { readWithNotes, refusalOf, rewardsOf, rowsOf } from '../support/models.js';

const COUNTS = { normalize: true };
const RATES = { time: 'continuous' };

/** The states and the rows in one line, and the notes in another. */
async function read(text, options = {}) {
  const model = await readWithNotes(text, options);
  return [`${model.states.join()}: ${rowsOf(model).join('; ')}`, model.notes.join('\n')];
}

describe('counts with margins', () => {
  it.each([
    'col_0  a  b  All\nrow_0\na  5  3  8\nb  1  4  5\nAll  6  7  13',
    '     to\nfrom   a  b Sum\n  a    5  3   8\n  b    1  4   5\n  Sum  6  7  13',
    'Count of id,Column Labels,,,\nRow Labels,a,b,(blank),Grand Total\na,5,3,1,9\nb,1,4,,5\n(blank),,,,\nGrand Total,6,7,1,14',
    ';a;b;Gesamtergebnis\na;1.000;600;1.600\nb;200;800;1.000\nGesamtergebnis;1.200;1.400;2.600',
    ',a,b,Row total\na,5,3,8\nb,1,4,5\nColumn total,6,7,',
    ',a,b,\na,5,3,8\nb,1,4,5\n,6,7,13',
    ',Total,a,b\nTotal,13,6,7\na,8,5,3\nb,5,1,4',
    ',a,b,Total,N\na,62.5,37.5,100,8\nb,20.0,80.0,100,5\nTotal,46.2,53.8,100,13',
    ',a,b\na,0.625,0.375\nb,0.2,0.8\nAll,0.4615,0.5385',
    'a,5,3,8\nb,1,4,5',
    ',,To,,\n,,a,b,Total\nFrom,a,5,3,8\n,b,1,4,5\nTotal,,6,7,13',
    ',,later,,Total\n,,a,b,\nstate,a,5,3,8\n,b,1,4,5\nTotal,,6,7,13',
    ',state,a,b,All\n0,a,5,3,8\n1,b,1,4,5',
    'Total,b,a,state\n8,3,5,a\n5,4,1,b\n13,7,6,Total',
  ])('lose them in %j', async (text) => {
    expect(await read(text, COUNTS)).toEqual([
      'a,b: 5/8 3/8; 1/5 4/5',
      expect.stringContaining('left out'),
    ]);
  });

  it('keep a state whose name only sounds like totals', async () => {
    expect(await read(',ok,total\nok,0.9,0.1\ntotal,0,1')).toEqual([
      'ok,total: 9/10 1/10; 0 1',
      '',
    ]);
    const [model] = await read(',a,b,N,Total\na,1,1,2,4\nb,0,1,3,4', COUNTS);
    expect(model).toBe('a,b,N: 1/4 1/4 1/2; 0 1/4 3/4; 0 0 1');
  });
});

describe('a table with one reading', () => {
  it.each([
    [
      'state,1,2,3\n1,5,3,2\n2,1,8,1',
      COUNTS,
      '1,2,3: 1/2 3/10 1/5; 1/10 4/5 1/10; 0 0 1',
      /"3" has no row/,
    ],
    [
      'state,2,3\n1,3,2\n2,8,2\n3,2,6',
      COUNTS,
      '1,2,3: 0 3/5 2/5; 0 4/5 1/5; 0 1/4 3/4',
      /"1" has no column/,
    ],
    ['x,0,1\n0.0,1,3\n1.0,1,1', COUNTS, '0.0,1.0: 1/4 3/4; 1/2 1/2', /^$/],
    [',0,1\na,.5,.5\nb,0,1', {}, 'a,b: 1/2 1/2; 0 1', /^$/],
    [',a,D,b\na,-3,1,2\nb,1,0,-1', {}, 'a,D,b: -3 1 2; 0 0 0; 1 0 -1', /absorbing/],
    [
      'From/To,A,B,D\nA,92.5%,7.0,0.5\nB,5.0,93.0,2.0',
      {},
      'A,B,D: 37/40 7/100 1/200; 1/20 93/100 1/50; 0 0 1',
      /percentages.*\n.*absorbing/,
    ],
    ['From/To,A,B\nA,75%,25\nB,50,50', COUNTS, 'A,B: 3/4 1/4; 1/2 1/2', /^$/],
    ['0.01,99%\n0.01,99%', {}, '1,2: 1/100 99/100; 1/100 99/100', /^$/],
    ['[50 50; 10 90]', {}, '1,2: 1/2 1/2; 1/10 9/10', /percentages/],
    ['[50 50; 10 90] / 100', {}, '1,2: 1/2 1/2; 1/10 9/10', /^$/],
    [',a,b\na,.,1\nb,—,1', {}, 'a,b: 0 1; 0 1', /^$/],
    [',1,2\n1,-,3\n2,4,-', RATES, '1,2: -3 3; 4 -4', /^$/],
    [',2,3\n1,,2\n2,4,', RATES, '1,2,3: -5 2 3; 1 -3 2; 2 4 -6', /^$/],
    [',from a,from b\nto a,0,2\nto b,5,0', RATES, 'a,b: -5 5; 2 -2', /columns were read/],
    [',from a,from b\nto a,0,2\nto b,5,0', { ...RATES, transpose: true }, 'a,b: -5 5; 2 -2', /^$/],
    [',,From,\n,,a,b\nTo,a,0,2\n,b,5,0', RATES, 'a,b: -5 5; 2 -2', /columns were read/],
    ['  from\nto a b\na 1 3\nb 1 1', COUNTS, 'a,b: 1/2 1/2; 3/4 1/4', /columns were read/],
    ['To\\From,a\na,0.5\nb,0.5', {}, 'a,b: 1/2 1/2; 0 1', /"b" has no column, so it is absorbing/],
    ['to,a,b\na,.5,.5\nb,0,1', {}, 'a,b: 1/2 1/2; 0 1', /^$/],
    [',t,\nt+1,a,b\na,1,3\nb,1,1', COUNTS, 'a,b: 1/2 1/2; 3/4 1/4', /columns were read/],
    [
      ',Last year,\nThis year,a,b\na,1,3\nb,1,1',
      COUNTS,
      'a,b: 1/2 1/2; 3/4 1/4',
      /columns were read/,
    ],
    [
      'My chain:\n\n| From \\ To | **S** | **R** |\n| - | - | - |\n| **S** | $0.9$ | 0.1 |\n| **R** | 0 | 1 |\n\nThanks',
      {},
      'S,R: 9/10 1/10; 0 1',
      /^$/,
    ],
    ['0.5,0.4\n0.5,0.6', COUNTS, '1,2: 5/9 4/9; 5/11 6/11', /columns hold shares/],
    [',a,b,Why\na,1,1,seen in May\nb,0,2', COUNTS, 'a,b: 1/2 1/2; 0 1', /remarks "Why"/],
    [',a,b,reward\na,.5,.5,6\nb,0,1,-3', {}, 'a,b: 1/2 1/2; 0 1', /column "reward"/],
    ['| | a | b |\n|:-:|-|-:|\n| **a** | - | 1 |\n| `b` | 1 | - |', {}, 'a,b: 0 1; 1 0', /^$/],
    ['1.200;800\n0,5;0', { normalize: true }, '1,2: 3/5 2/5; 1 0', /thousands/],
    ['from,to,rate\n#Up 1,b,1\nb,b,0', {}, '#Up 1,b: -1 1; 0 0', /^$/],
    ['from,to,rate\na,b,1\n#a,b,7\n# b,a,7\nb,a,2', {}, 'a,b: -1 1; 2 -2', /line 3.*skipped/],
    ['from, to, rate\na, "b, ""c""", 1\n"b, ""c""", a, 2', {}, 'a,b, "c": -1 1; 2 -2', /^$/],
    ['from,to,rate\na,b,1\nb,a,2\na,b,3', {}, 'a,b: -4 4; 2 -2', /added up/],
    ['from,to,count\na,a,1\na,b,3\nb,a,2\nGrand Total,,6', COUNTS, 'a,b: 1/4 3/4; 1 0', /line 5/],
  ])('%j with %j', async (text, options, model, notes) => {
    expect(await read(text, options)).toEqual([model, expect.stringMatching(notes)]);
  });

  it('gives a repeated move the mean of its rewards', async () => {
    const text = 'from,to,probability,reward\na,a,1/4,4\na,a,3/4,8';
    expect(rewardsOf(await readModel(text))).toEqual(['7']);
  });
});

describe('a table with several readings', () => {
  it.each([
    [
      '1,3,4\n1,1,2\n2,4,6',
      COUNTS,
      'totals',
      { both: '1,2: 1/4 3/4; 1/2 1/2', none: '1,2,3: 1/8 3/8 1/2; 1/4 1/4 1/2; 1/6 1/3 1/2' },
    ],
    [
      ',1,2\n1,,3\n2,4,',
      RATES,
      'names',
      { both: '1,2: -3 3; 4 -4', none: '1,2,3: -3 1 2; 1 -4 3; 2 4 -6' },
    ],
    [
      '0;1.200\n800;0',
      RATES,
      'decimalMark',
      { point: '1,2: -6/5 6/5; 800 -800', comma: '1,2: -1200 1200; 800 -800' },
    ],
    ['to,a,b\na,0,1\nb,2,0', RATES, 'rowsAre', { from: 'a,b: -1 1; 2 -2' }],
    [',a,End\na,2,6\nStart,3,0', COUNTS, 'names', { both: 'a,Start,End: 1/4 0 3/4; 1 0 0; 0 0 1' }],
    [
      'from,to,count\na,a,2\na,Sum,2\nSum,a,2\nSum,Sum,2',
      COUNTS,
      'totals',
      { both: 'a: 1', none: 'a,Sum: 1/2 1/2; 1/2 1/2' },
    ],
  ])('%j is refused, and an option chooses', async (text, options, key, models) => {
    const refusal = await refusalOf(() => readModel(text, options));
    for (const [value, model] of Object.entries(models)) {
      expect(refusal).toMatch(new RegExp(`^AMBIGUOUS.*${key}: '${value}'`));
      expect((await read(text, { ...options, [key]: value }))[0]).toBe(model);
    }
  });
});

it.each([
  ['P,a,b\na,.5,.5\nb,.4,.6\nR,a,b\na,1,2\nb,3,4', COUNTS, /line 5: a second matrix starts under/],
  ['.5,.5\n.4,.6\n\n1,2\n3,4', COUNTS, /line 4: a second matrix starts under/],
  [',a,b,,,a,b\na,.5,.5,,a,1,2\nb,.4,.6,,b,3,4', COUNTS, /a second matrix starts beside/],
  [',a,b\na,45 (7),5 (2)\nb,1,1', COUNTS, /line 2.*"45 \(7\)" holds two numbers/],
  [',A,BBB,D\nA,9,1,0\nBaa,1,8,1', COUNTS, /"BBB" has no row.*Did you mean "Baa"/],
  ['state,,2,3\n1,5,3,2\n2,1,8,1', COUNTS, /not square/],
  ['0 1.200\n800 0', RATES, /AMBIGUOUS.*thousands/],
  ['[1 0; 0 1]', { totals: 'row' }, /leaves no square/],
  ['50,40\n50,60', {}, /columns have the right sums/],
  ['To/From,a,b\na,.5,.5\nb,.4,.6', {}, /rows have the right sums.*rowsAre/],
  ['1\n2\n2\n1', COUNTS, /not square/],
  ['from,to,rate\na,a,0\na,a,0', {}, /two rows lead from "a" to itself/],
  ['1', { totals: 'all' }, /INVALID_OPTION.*one of both, row/],
  ['{"transitions": [[1]]}', { totals: 'both' }, /INVALID_OPTION.*is for a table/],
])('%j with %j is refused', async (text, options, message) => {
  expect(await refusalOf(() => readModel(text, options))).toMatch(message);
});

describe('names that could be something else', () => {
  it.each([
    ['-1/(a - 1), 1/(a - 1)\n0, 0', {}, '1,2'],
    ['(1-p),p\n0,1', {}, '1,2'],
    ['coins,notes\n.5,.5\n.4,.6', {}, 'coins,notes'],
    ['0-30;30+\n30%;70%\n100%;0%', {}, '0-30,30+'],
    [',a + b\n0,', RATES, '1,2'],
    [',lambda\n2,', RATES, '1,2'],
    ['Current state  1  2\n1  5  3\n2  1  4', COUNTS, '1,2'],
    ['(1-p);p;0\n1/2 - e;1/2 + e;0\n0;0;1', {}, '1,2,3'],
    ['x=1 x=2\n.5 .5\n.4 .6', {}, 'x=1,x=2'],
    ['\t(0,0)\t(0,1)\n(0,0)\t1\t\n(0,1)\t\t1', {}, '(0,0),(0,1)'],
    ['p^2, 0.5 - p^2 + 0.5\n0, 1', {}, '1,2'],
    [',+ve,-ve\n+ve,.5,.5\n-ve,.4,.6', {}, '+ve,-ve'],
    ['1-low,2-high\n.5,.5\n.4,.6', {}, '1-low,2-high'],
    ['1-low,5,3\n2-high,1,4', COUNTS, '1-low,2-high'],
    ['n=0 n=1\nn=0 .5 .5\nn=1 .4 .6', {}, 'n=0,n=1'],
    [',to do,to check\nto do,5,3\nto check,1,4', COUNTS, 'to do,to check'],
    [',good,poor,average\ngood,1,2,4\npoor,4,5,6\naverage,1,1,1', COUNTS, 'good,poor,average'],
    ['good,marginal,failed\n1,2,4\n4,5,6\n1,1,1', COUNTS, 'good,marginal,failed'],
  ])('keep their meaning in %j', async (text, options, states) => {
    expect((await readModel(text, options)).states.join()).toBe(states);
  });
});

describe('what stands beside the counts', () => {
  const MODEL = 'a,b: 5/8 3/8; 1/5 4/5';

  it.each([
    ',a,b\na,5,3\nb,1,4\nPopulation,120,300',
    ',a,b\na,5,3\nb,1,4\nSource: survey,2020,',
    ',a,b,Total,Anteil\na,5,3,8,61.5\nb,1,4,5,38.5',
    ',a,b,Total 1990,Loss\na,5,3,8,3\nb,1,4,5,1\nTotal 2000,6,7,13,\nGain,1,3,,',
    ',a,%,b,%\na,5,62.5,3,37.5\nb,1,20,4,80',
    ',a,b\na,5 (62.5),3 (37.5)\nb,1 (20.0),4 (80.0)',
    ',a,b,Total\na,5 (63%),3 (38%),8 (100%)\nb,1 (20%),4 (80%),5 (100%)',
    'Current state  b  a\na  3  5\nb  4  1',
    'Table 2. Moves\nInitial state  b  a  Total\na  3  5  8\nb  4  1  5',
    ',a,b,.\na,5,3,1\nb,1,4,0\n.,2,2,9',
    'id,state,a,b\n1,a,5,3\n2,b,1,4',
    't+1,a,b\nt,,\na,5,3\nb,1,4',
  ])('is no state in %j', async (text) => {
    expect((await read(text, COUNTS))[0]).toBe(MODEL);
  });

  it.each([',a,b,Einwohner\na,5,3,120\nb,1,4,300', ',Firmen,a,b\na,8,62.5,37.5\nb,5,20,80'])(
    'needs an option where it may be a state, in %j',
    async (text) => {
      expect(await refusalOf(() => readModel(text, COUNTS))).toMatch(
        /^AMBIGUOUS.*totals: 'column'/,
      );
      expect((await read(text, { ...COUNTS, totals: 'column' }))[0]).toBe(MODEL);
    },
  );

  it.each([
    [',a,b\na,45,5\n,90%,10%\nb,20,20\n,50%,50%', /not square/],
    [',,b,a\nnorth,a,3,5\nsouth,b,4,1', /not square/],
    [',E,U,I\nE,5,3,1\nI,1,1,1\nUnemployed,1,4,1', /"U" has no row.*Did you mean "Unemployed"/],
  ])('makes no other model of %j', async (text, message) => {
    expect(await refusalOf(() => readModel(text, COUNTS))).toMatch(message);
  });
});

it.each([
  [
    'From state  Low risk  High risk\nHigh risk 0.3 0.7\nLow risk 0.9 0.1',
    'High risk,Low risk: 7/10 3/10; 1/10 9/10',
  ],
  ['Stage 2  Stage 1\nStage 1  0.3 0.7\nStage 2  0.9 0.1', 'Stage 1,Stage 2: 7/10 3/10; 1/10 9/10'],
  [
    'From state  Well Ill Dead\nWell 50 30 20\nIll 10 40 50',
    'Well,Ill,Dead: 1/2 3/10 1/5; 1/10 2/5 1/2; 0 0 1',
  ],
])('matches names of several words between spaces, in %j', async (text, model) => {
  expect((await read(text))[0]).toBe(model);
});

it('takes the target 2.0 of a data frame for the state 2', async () => {
  expect(await read('from,to,rate\n1,2.0,1\n2,1.0,2')).toEqual(['1,2: -1 1; 2 -2', '']);
});

describe('a long edge list', () => {
  const ring = (size) =>
    `from,to,rate\n${Array.from({ length: size }, (_, i) => `${i},${(i + 1) % size},1`).join('\n')}`;
  const tasksOf = async (text) => {
    const tasks = new Set();
    const compute = (work) => withProgress(({ task }) => tasks.add(task), work);
    return [await refusalOf(() => readModel(text, {}, compute)), [...tasks]];
  };

  it('reports progress while it is read', async () => {
    expect(await tasksOf(ring(30_000))).toEqual([
      'accepted',
      expect.arrayContaining(['reading the table', 'listing the moves']),
    ]);
  });

  it('is refused by its count of states, before any row is kept', async () => {
    expect(await tasksOf(ring(1_000_001))).toEqual([
      expect.stringMatching(/LIMIT.*states is 1,000,001/),
      ['counting the states'],
    ]);
  }, 60_000);
});
