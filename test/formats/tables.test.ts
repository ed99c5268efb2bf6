import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readModel } from '../../src/formats/read.js';
import { readWithNotes, refusalOf, rewardsOf, rowsOf } from '../support/models.js';
import { workbook } from '../support/workbook.js';

const TOYMAKER = ['1/2 1/2', '2/5 3/5'];

describe('a matrix in a table', () => {
  it.each([
    ['0.5,0.5\n0.4,0.6', '1,2'],
    ['0.5, 0.5,\r\n\r\n0.4, 0.6,\r\n', '1,2'],
    ['0,5;0,5\n0,4;0,6', '1,2'],
    ['0,5 0,5\n0,4 0,6', '1,2'],
    ['"0,5","0,5"\n"0,4","0,6"', '1,2'],
    ['50 %\t50 %\n40%\t60%', '1,2'],
    [',,\n,½,=1/2\n,2/5,3/5', '1,2'],
    ['# saved by a script\n0.5 0.5\n0.4 0.6', '1,2'],
    ['>> P\n\nP =\n\n    0.5000    0.5000\n    0.4000    0.6000\n', '1,2'],
    ['Table 3 of the report\n0.5 0.5\n0.4 0.6', '1,2'],
    ['Transitions:\n0.5,0.5\n0.4,0.6', '1,2'],
    ['a,b\n0.5,0.5\n0.4,0.6', 'a,b'],
    ['a,b,\n0.5,0.5,\n0.4,0.6,', 'a,b'],
    ['a,0.5,0.5\nb,0.4,0.6', 'a,b'],
    ['from\\to,b,a\na,0.5,0.5\nb,0.6,0.4', 'a,b'],
    ['State,to A,to B\nA,0.5,0.5\nB,0.4,0.6', 'A,B'],
    ['b,a,\n0.5,0.5,a\n0.6,0.4,b', 'a,b'],
    ['\x1b[32ma\x1b[0m,0.5,0.5\nb,0.4,0.6', 'a,b'],
    ['sep=;\n;a;b\na;0.5;0.5\nb;0.4;0.6', 'a,b'],
    ['"a" "b"\n"a" 0.5 0.5\n"b" 0.4 0.6', 'a,b'],
    ['"","V1","V2"\n"1",0.5,0.5\n"2",0.4,0.6', '1,2'],
    ['"","in.use","X2nd"\n"in use",0.5,0.5\n"2nd",0.4,0.6', 'in use,2nd'],
    [',0,1\n0,0.5,0.5\n1,0.4,0.6', '0,1'],
    ['     0    1\n0  0.5  0.5\n1  0.4  0.6', '0,1'],
    ['0,1\n0.5,0.5\n0.4,0.6', '0,1'],
    ['i,20,10\n10,0.5,0.5\n20,0.6,0.4', '10,20'],
    ['| | a | b |\n|---|---|---|\n| a | 0.5 | 0.5 |\n| b | 0.4 | 0.6 |', 'a,b'],
    ['Demand, by week\nExported,2024-05-01\n,a,b\na,0.5,0.5\nb,0.4,0.6\nSource: survey', 'a,b'],
    [', "a; 1", "b"\n"a; 1", 0.5, 0.5\n"b", 0.4, 0.6', 'a; 1,b'],
    [',"in\nuse",b\n"in\nuse",0.5,0.5\nb,0.4,0.6', 'in use,b'],
  ])('%j', async (text, states) => {
    const model = await readModel(text);
    expect([rowsOf(model), model.states.join()]).toEqual([TOYMAKER, states]);
  });

  it.each([
    [',1\n,1', ['0 1', '0 1']],
    ['1,\n1,', ['1 0', '1 0']],
    [',0,1\n0,1,0\n1,0,0', ['0 0 1', '0 1 0', '1 0 0']],
    [',0,1\n0,1,0\n1,0,1', ['1 0', '0 1']],
    [',0.4,0.6\n0.4,,0.6\n0.6,0.4,', ['0 2/5 3/5', '2/5 0 3/5', '3/5 2/5 0']],
    [',a,b\na,-2,2\nb,,', ['-2 2', '0 0']],
    ['-1.234,1.234\n0,0', ['-617/500 617/500', '0 0']],
    ['-1,234;1,234\n0;0', ['-617/500 617/500', '0 0']],
    ['-1.234,5;1 234,5\n0;0', ['-2469/2 2469/2', '0 0']],
    ['1', ['1']],
    ['a,1,\nb,1,', ['1 0', '1 0']],
    ['a,b\n,1\n1,', ['0 1', '1 0']],
  ])('%j has these blanks, zeros and marks', async (text, rows) => {
    expect(rowsOf(await readModel(text))).toEqual(rows);
  });

  it.each([
    ['1-a,a\nb,1-b', 2],
    ['1 - a\ta\nb\t1 - b', 2],
    ['1-a-b,a,b\na,1-a,0\nb,0,1-b', 3],
    ['0,a,1-a\na,1-a,0\n1-a,0,a', 3],
    ['a,1-a\n0.5,0.5', 2],
    ['-a,a\n0,0', 2],
    [',up,down\nup,-a,a\ndown,b,-b', 2],
  ])('%j has parameters', async (text, size) => {
    const { field, states } = await readModel(text);
    expect([field.parameters[0], states.length]).toEqual(['a', size]);
  });

  it.each(['0,a\na,0', ',a\na,', '-,a\nb,-', 'up,down\n0,a\na,0', 'up,,a\ndown,rate,'])(
    '%j has rates in letters, and no diagonal',
    async (text) => {
      const { field, states } = await readModel(text, { time: 'continuous' });
      expect([field.parameters[0], states.length]).toEqual(['a', 2]);
    },
  );

  it.each([
    ['1-Feb,0.5\n0.4,0.6', /AMBIGUOUS: line 1.*date/],
    [',a,b\na,0.5,0.5\nb,05.02.2024,0.6', /AMBIGUOUS: line 3.*date/],
    [',a,b\na,#DIV/0!,1\nb,0,1', /line 2.*#DIV\/0!/],
    ['-1,234\t1,234\n0\t0', /AMBIGUOUS.*decimal point.*decimal comma/],
    [',good,bda\ngood,1,0\nbad,0,1', /"bda".*Did you mean "bad"/],
    ['0.5,0.5\n1\n', /line 2: the row has 1 cell/],
    ['a,"b\n1,0\n0,1', /line 1: a quote is not closed/],
    ['a,a,0.5\na,b,0.5\nb,a,0.4\nb,b,0.6\nc,c,1', /from,to,probability/],
    ['1.0e-03 *\n-1 1\n1 -1', /MATLAB has scaled/],
    ['hello world', /no matrix or model/],
    [',,\n,,', /empty/],
  ])('refuses %j', async (text, message) => {
    expect(await refusalOf(() => readModel(text))).toMatch(message);
  });
});

describe('an edge list', () => {
  it('orders states by the rows that start from them', async () => {
    const model = await readModel('Moves\nTo;From;Prob\nc;a;1\na;b;1\nTo;From;Prob\nb;c;1,0');
    expect([model.states.join(), rowsOf(model)]).toEqual(['a,b,c', ['0 0 1', '1 0 0', '0 1 0']]);
  });

  it('of rates earns on the rows from a state to itself, and notes an absorbing state', async () => {
    const model = await readWithNotes('from,to,rate,reward\nup,up,,5\nup,down,2,-1');
    expect([rowsOf(model), rewardsOf(model)]).toEqual([
      ['-2 2', '0 0'],
      ['3', '0'],
    ]);
    expect(model.notes).toEqual(['line 3: no row starts from "down", so it is absorbing.']);
  });

  it('with actions is a decision table', async () => {
    const text =
      'state,action,to,probability,cost\na,x,a,.5,"1,200"\nb,y,a,1,\na,x,b,.5,0\na,y,a,1,3';
    const model = await readWithNotes(text);
    expect([rewardsOf(model), model.objective]).toEqual([['600 | 3', '0'], 'minimize']);
    expect(model.notes).toEqual([expect.stringContaining('thousands')]);
  });

  it('notes states that differ only in their spelling', async () => {
    const { notes } = await readWithNotes('from,to,probability\nOK,ok,1\nok,ok,1');
    expect(notes).toEqual(['"OK" and "ok" were read as two states.']);
  });

  it('notes letters that no sum can check', async () => {
    const { notes } = await readWithNotes('from,to,rate\na,b,1O\nb,a,2');
    expect(notes).toEqual(['letters were read as parameters: O.']);
  });

  it.each([
    ['from,to,probability\ngood,god,1', /line 2: .*Did you mean "good"/],
    ['from,to,rate\nup,Down,1\ndown,up,1', /Did you mean "down"/],
    ['from,to,probability\na,a,0,5', /line 2: .*more cells/],
    ['from,to,probability\na,a,1\n,a,1', /line 3: .*blank/],
    ['from,to,rate\na,b,\nb,a,1', /line 2: the rate is missing/],
    ['from,to,rate\na,b,about 2\nb,a,1', /line 2.*is not a number/],
    ['from,to,probability,rewrad\na,a,1,1', /Did you mean "reward"/],
    ['from,to,probability,reward\na,a,1,(5)', /accountant/],
    ['from,to,probability,reward\na,a,1,N/A', /finite number/],
    ['from,to,probability,reward\na,a,1,high', /no parameter "high"/],
    ['from,to,probability,reward\na,a,1,1\na,b', /line 3/],
    ['from,to,probability,duration\na,a,.5,1\na,b,.5,2\nb,b,1,1', /line 3: the duration differs/],
  ])('refuses %j', async (text, message) => {
    expect(await refusalOf(() => readModel(text))).toMatch(message);
  });
});

describe('a workbook', () => {
  const named = [['Title'], [], [null, 'a', 'b'], ['a', 1 / 3, 2 / 3], ['b', null, 1]];
  const withCell = (cell) =>
    workbook({
      P: [
        [1, cell],
        [0, 1],
      ],
    });

  it('gives the one sheet that holds numbers', async () => {
    const model = await readModel(workbook({ Notes: [['about']], P: named }));
    expect([model.states, rowsOf(model)]).toEqual([
      ['a', 'b'],
      ['1/3 2/3', '0 1'],
    ]);
  });

  it('needs a sheet to choose among several', async () => {
    const bytes = workbook({ P: named, Q: [[1]] });
    await expect(readModel(bytes)).rejects.toThrow('`sheet`');
    for (const sheet of ['Q', 2]) expect(rowsOf(await readModel(bytes, { sheet }))).toEqual(['1']);
    await expect(readModel(bytes, { sheet: 'R' })).rejects.toThrow('no sheet "R"');
  });

  it('skips a chart tab, which keeps its number', async () => {
    const bytes = workbook({ Chart: 'chart', P: named });
    for (const options of [{}, { sheet: 2 }])
      expect((await readModel(bytes, options)).states).toEqual(['a', 'b']);
  });

  it('takes no number for a position where sheets are named by numbers', async () => {
    const bytes = workbook({ 2: named, 3: named });
    await expect(readModel(bytes, { sheet: 1 })).rejects.toThrow('no sheet "1"');
  });

  it.each([
    [{ xml: ' s="1"><v>45293</v>' }, /AMBIGUOUS.*line 1.*date/],
    [{ xml: ' t="e"><v>#DIV/0!</v>' }, /#DIV\/0!/],
    [{ xml: '><f>1-A1</f><v></v>' }, /#FORMULA 1-A1/],
    [{ xml: '><f t="shared" si="0"/>' }, /#FORMULA/],
    [{ at: 'B99999999999', xml: '><v>1</v>' }, /no valid address/],
    [{ at: 'XFD1048576', xml: '><v>1</v>' }, /LIMIT.*cells/],
  ])('refuses the cell %j', async (cell, message) => {
    expect(await refusalOf(() => readModel(withCell(cell)))).toMatch(message);
  });

  it('refuses an archive that is damaged, too large, or larger than it says', async () => {
    await expect(readModel(withCell(0).subarray(0, 200))).rejects.toThrow('damaged');
    const declaring = (size) => {
      const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(1000) }, { level: 0 }));
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
      return bytes;
    };
    await expect(readModel(declaring(2e9))).rejects.toThrow('unpacked workbook is 2,000,000,000');
    await expect(readModel(declaring(10))).rejects.toThrow('more than it declares');
  });
});
