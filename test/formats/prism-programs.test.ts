/** The PRISM language by example: its numbers, its errors, and conditions on its variables. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { withProgress } from '../../src/base/progress.js';
import { Reader } from '../../src/expression/parse/reader.js';
import { toText } from '../../src/expression/print-text.js';
import { TermParser } from '../../src/formats/prism/parse-term.js';
import { readProgram } from '../../src/formats/prism/read.js';
import { fileSource, Tokens } from '../../src/formats/prism/tokens.js';
import { Valuations } from '../../src/formats/prism/valuations.js';
import { readModel } from '../../src/formats/read.js';
import { writeModel } from '../../src/formats/write.js';
import { adjustModel } from '../../src/model/adjust.js';
import { findSet, onlyState, findStates } from '../../src/model/names.js';
import { withRewards } from '../../src/model/rewards.js';
import { SetReader } from '../../src/model/set-reader.js';
import { howard, howardJson } from '../support/cli.js';

const read = (text, options = {}) => readModel(text, { fileName: 'm.prism', ...options });
const program = (commands, rest = '', kind = 'dtmc') =>
  `${kind}\nmodule m\nx : [0..2];\n${commands}\nendmodule\n${rest}`;
const textOf = ({ field }, value) => toText(field.toExpression(value));
const rowOf = (model, state) => model.actions[state][0].row.values.map((v) => textOf(model, v));

describe('an expression', () => {
  it.each([
    ['22/7', '22/7'],
    ['0.1 + 0.2 = 0.3 ? 1 : 0', '1'],
    ['-2^2', '4'],
    ['2^3^2', '512'],
    ['2^-1.0 + pow(0.0, 0)', '3/2'],
    ['round(-1.5) + 10 * round(2.5) + 100 * ceil(-0.5)', '29'],
    ['mod(-7, 3)', '2'],
    ['func(floor, 13.5)', '13'],
    ['pow(9/4, 1.5)', '27/8'],
    ['log(8, 4) + log(1/81, 27) + log(1, 7)', '1/6'],
    ['floor(log(1000, 10)) + 10 * floor(log(999, 10))', '23'],
    ['ceil(log(9, 0.5))', '-3'],
    ['floor(1000 * pow(2, 0.5) - 1/2)', '1413'],
    ['floor(-pow(2, 0.5) / 0.1)', '-15'],
    ['1.4142 < pow(2, 0.5) & pow(2, 0.5) < 1.4143 ? 1 : 0', '1'],
    ['min(1/x, 5) + 1/(1/x)', '5'],
    ['x/x = x/x | x/x < 1 | !(x/x != 1) ? 1 : 0', '0'],
    ['x = 0 | mod(1, x) = 0 ? 7 : pow(2, -1)', '7'],
    ['(x + 3000000000) * 1000 / 7', '3000000000000/7'],
    ['(x - 3000000000) / 7', '-3000000000/7'],
    ['1 / pow(2.0, 60)', '1/1152921504606846976'],
    [`${'x > 0 ? 1 : '.repeat(300)}2`, '2'],
  ])('%s is %s', async (term, value) => {
    const model = await read(program('', `rewards true : ${term}; endrewards`));
    expect(String(model.actions[0][0].reward)).toBe(value);
  });
});

describe('a program', () => {
  it('names and sorts its states by their variables, over several words', async () => {
    const { states, initial } = await read(`mdp global big : [-2000000000..2000000000] init 5;
      module m n : int; up : bool; t : [-1..0];
        [] n = 0 -> 0.5 : (n'=-70000) & (up'=true) + 0.5 : (n'=1) & (big'=-2000000000) & (t'=0);
      endmodule`);
    expect(states).toEqual([
      'big=-2000000000 & n=1 & up=false & t=0',
      'big=5 & n=-70000 & up=true & t=-1',
      'big=5 & n=0 & up=false & t=-1',
    ]);
    expect(initial.map(String)).toEqual(['0', '0', '1']);
  });

  it('names a choice by its action, or else by its line', async () => {
    const commands = "[go] x=0 -> (x'=1);\n[go] x=0 -> true;\n[stop] x=0 -> true;\n[] x=0 -> true;";
    const { actions } = await read(program(commands, '', 'mdp'));
    expect(actions.map((own) => own.map(({ name }) => name))).toEqual([
      ['m:7', 'go.1', 'go.2', 'stop'],
      ['deadlock'],
    ]);
  });

  it('keeps an open double as a letter, if it uses it', async () => {
    const constants = 'const double p; const double q = 1 - p; const double T; const int k;';
    const text = program("[] true -> p^2 : (x'=1) + q*(1+p) : (x'=0);", constants);
    const model = await read(text);
    expect([model.field.parameters, rowOf(model, 0)[1]]).toEqual([['p'], 'p^2']);
    expect(rowOf(await read(text, { set: { p: '50%' } }), 0)).toEqual(['3/4', '1/4']);
    expect((await read(text, { set: { p: 'T/2' } })).field.parameters).toEqual(['T']);
  });

  it("takes the caller's values of each type, and refuses other names", async () => {
    const constants = 'const n; const bool on; const double t = 1;';
    const text = program("[] on & x < n -> t : (x'=x+1);", constants, 'ctmc');
    const set = { n: 1, on: 'true', t: '1/3' };
    expect(rowOf(await read(text, { set }), 0)).toEqual(['-1/3', '1/3']);
    await expect(read(text, { set: { ...set, T: 10 } })).rejects.toThrow(
      'there is no constant "T"',
    );
    await expect(read(text, { set: { n: '1.5', on: 'true' } })).rejects.toThrow('must be an int');
  });

  it('earns on a jump back to the same state, and never takes a rate of 0', async () => {
    const rewards =
      'rewards "a" true : 5; [a] true : 2; endrewards rewards [] true : 1; endrewards';
    const model = await read(
      program("[a] true -> 3 : true;\n[] true -> 0 : (x'=9);", rewards, 'ctmc'),
    );
    const [[action]] = withRewards(model, 'a', '').actions;
    expect([action.reward, action.stateReward, action.loopRate].map(String)).toEqual([
      '11',
      '5',
      '3',
    ]);
    expect([...model.namedRewards.keys()]).toEqual(['a', '2']);
  });

  it('copies a copy, and takes a system by its name', async () => {
    const { states } = await read(`dtmc
      module c = b [y=z, go=step] endmodule
      module a x : bool; [go] !x -> (x'=true); endmodule
      module b = a [x=y] endmodule
      system "pair" a || b endsystem
      system "pair" || c {step<-go} endsystem`);
    expect(states).toEqual(['z=false & x=false & y=false', 'z=true & x=true & y=true']);
  });

  it('finds the states of an init block without trying them all', async () => {
    const names = Array.from({ length: 30 }, (_, k) => `v${k}`);
    const all = (value) => names.map((name) => `${name}+1=${value}`).join(' & ');
    const variables = names.map((name) => `${name} : [0..9];`).join(' ');
    const text = `dtmc module m ${variables} w : int; endmodule init w=4 & (${all(1)} | ${all(3)}) endinit`;
    expect((await read(text)).initial.map(String)).toEqual(['1/2', '1/2']);
  });

  it('says what it settles by convention', async () => {
    const notes = [];
    const commands =
      "[] x=0 -> 0.33333 : (x'=1) + 0.33333 : (x'=2) + 0.33333 : true;\n[] x=0 -> true;";
    const model = await read(program(commands, 'init x<2 endinit'), {
      onNote: (n) => notes.push(n),
    });
    expect(rowOf(model, 0)).toEqual(['2/3', '1/6', '1/6']);
    expect(notes).toEqual([
      expect.stringContaining('line 4: 0.33333 was read as 1/3'),
      expect.stringContaining('lines 4 and 5 overlap in state x=0'),
      expect.stringContaining('no command is enabled in state x=1 and 1 other'),
      expect.stringContaining('2 initial states'),
    ]);
  });

  it('is known without its extension, and reads back from every format', async () => {
    const model = await readModel(readFileSync('examples/inventory.prism', 'utf8'));
    const rewards = ({ actions }) => actions.map((own) => own.map((a) => `${a.name} ${a.reward}`));
    for (const format of ['yaml', 'json', 'csv', 'prism']) {
      const again = await readModel(writeModel(model, format));
      expect([rewards(again), findStates(again, 'stock>2', '')]).toEqual([rewards(model), [3, 4]]);
    }
  });

  it('is told from an export under the same extension', async () => {
    const model = await read(program("[] true -> (x'=2-x);"));
    expect((await read(writeModel(model, 'prism'))).states).toEqual(['x=0', 'x=2']);
  });

  it('reports progress, and stops at the limit on states', () => {
    const context = {
      options: {},
      limits: { ...DEFAULT_LIMITS, states: 10_000 },
      compute: (w) => w(),
    };
    const tasks = new Set();
    const explore = () =>
      readProgram("dtmc module m n : int; [] true -> (n'=n+1); endmodule", context);
    expect(() => withProgress(({ task }) => tasks.add(task), explore)).toThrow('is 10,001, past');
    expect([...tasks]).toEqual(['exploring states']);
  });
});

describe('a fault', () => {
  const squares = Array.from({ length: 40 }, (_, k) => `formula f${k + 1} = f${k} * f${k};`).join(
    '',
  );
  it.each([
    ["[] true -> (x'=x+1);", '', 'line 4, state x=2: x would become 3, outside its range 0..2'],
    [
      "[] x=0 -> 0.5 : (x'=1) + 0.4 : true;",
      '',
      'line 4, state x=0: the probabilities sum to 9/10',
    ],
    ["[] true -> 1-x : (x'=2) + x : true;", '', 'line 4, state x=2: a probability is -1'],
    ['[] true -> 1/x : true;', '', 'line 4, state x=0: the value is not a finite number'],
    ['[] mod(1, x) = 0 -> true;', '', 'line 4, state x=0: mod needs a divisor above 0'],
    ['', 'rewards true : 1/x; endrewards', 'line 6, state x=0: the value is not a finite'],
    ['', 'rewards true : pow(2, 0.5); endrewards', 'is no fraction'],
    [
      '[] x < N & b -> true;',
      'const N; const bool b;',
      'line 6: the constants N, b have no values',
    ],
    ['[] x < p -> true;', 'const double p;', 'line 4, state x=0: a number is needed here'],
    ["[] true -> t : true + 1-t : (x'=1);", 'const double t;', 'the constant t has no value'],
    ["[] true -> (x'=x/2);", '', 'line 4: the types clash: the value of x must be an int'],
    ['[] x -> true;', '', 'line 4: the types clash: a guard must be a bool'],
    ['[] x & true -> true;', '', '"&" needs a bool here, and has an int'],
    ['[] xx = 0 -> true;', '', 'line 4: there is no variable, constant or formula "xx"'],
    ['[] flor(x) = 0 -> true;', '', 'Did you mean "floor"?'],
    ['[] true -> (x=1);', '', 'line 4: expected ":", but found ";"'],
    ["[] true -> (x'=1) & (x'=2);", '', 'x is given two values'],
    ['', "module b [] true -> (x'=1); endmodule", 'line 6: x belongs to the module m'],
    ["[a] true -> (g'=true);", 'global g : bool;', 'g is global'],
    ['', 'module b = m [a=c] endmodule', 'the copy needs its own variable "x"'],
    [
      "[] x < K -> (x'=x+1);",
      'const K = 1; const L = 5; module b = m [x=y, K=L] endmodule',
      'line 4, module b, state x=0 & y=2: y would',
    ],
    ['', 'formula a = b; formula b = a + 1;', 'is defined in terms of itself'],
    ['', 'const x = 1;', 'the name "x" is given twice'],
    ['', 'const c = x;', 'the value of c depends on a variable'],
    ['', 'global y : [1..0];', 'the range 1..0 of y is empty'],
    ['', 'global y : [0..1] init 2;', 'y starts at 2'],
    ['', 'init x > 2 endinit', 'holds in no state'],
    ['', 'label "init" = true;', 'is built in'],
    ['', 'rewards [go] true : 1; endrewards', 'there is no action "go"'],
    ['', 'module b endmodule system m endsystem', 'leaves out the module b'],
    ['', 'system m || m endsystem', 'holds m twice'],
    ['', 'const c = pow(3, 40);', 'an int is too large'],
    ['', `formula f0 = x; ${squares}`, 'past the limit'],
    ['', `formula f0 = 1.5; ${squares}`, 'past the limit'],
    ['c : clock;', '', 'timed automaton'],
    ['[] true -> [0.5, 1] : true;', '', 'an interval model'],
    ['', 'observables x endobservables', 'a POMDP'],
    ['', 'player p m endplayer', 'a stochastic game'],
  ])('in %s %s', (commands, rest, message) =>
    expect(read(program(commands, rest))).rejects.toThrow(message),
  );
});

describe('a condition on variables', () => {
  const GRID = `dtmc const N = 4; formula far = x >= 2;
    module m x : [0..2]; on : bool; [] true -> 1/2 : (x'=mod(x+1, 3)) + 1/2 : (on'=!on); endmodule
    label "start" = x = 0;`;

  it.each([
    ['x>1', [4, 5]],
    ['x=1 & on=true', [3]],
    ['x/N<0.3 & !on', [0, 2]],
    ['far, x=0 & on', [1, 4, 5]],
    ['x<2 & not start', [2, 3]],
    ['start | 2*x ≥ N and on', [0, 1, 5]],
    ['on => x=0', [0, 1, 2, 4]],
    ['(x=1, init) & !on', [0, 2]],
    ['min(x, 1)=0 & "start" & 2', [1]],
    ['"x=2 & on=false"', [4]],
    ['\\text{x=2 \\& on=false}', [4]],
    ['x>5', []],
    ['true', [0, 1, 2, 3, 4, 5]],
  ])('%s is a set of states, and reads back as it is shown', async (text, members) => {
    const model = await read(GRID);
    const set = findSet(model, text, 'here');
    expect([set.members, findStates(model, toText(set.shown), '')]).toEqual([members, members]);
  });

  it.each([
    ['x=0] < 5', '] < 5'],
    ['on < 5', ' < 5'],
    ['far - 1]', ' - 1]'],
    ['(x>1 | on) | X_0 = 1', ' | X_0 = 1'],
    ['x>1 and X_2 = 1', ' and X_2 = 1'],
  ])('ends within the question %s', async (text, rest) => {
    const reader = new Reader(text, DEFAULT_LIMITS);
    new SetReader(reader, await read(GRID), { prefers: 'state', isEmbedded: true }).set();
    expect(text.slice(reader.at)).toBe(rest);
  });

  it.each([
    ['x', 'Write one such as x>0'],
    ['x>M', 'no variable, constant or formula "M"'],
    ['onn', 'Did you mean "on"?'],
    ['mod(1, x)=0', 'mod needs a divisor'],
  ])('%s is refused', async (text, message) => {
    const model = await read(GRID);
    expect(() => findStates(model, text, 'here')).toThrow(message);
  });

  it('picks one state where one is needed', async () => {
    const model = await read(GRID);
    expect(onlyState(model, 'far & on')).toBe(5);
    expect(adjustModel(model, { initial: 'x=1 & !on' }).initial.map(Number)).toEqual([
      0, 0, 1, 0, 0, 0,
    ]);
    expect(() => onlyState(model, 'far')).toThrow('holds in 2 states');
  });

  it('may be the value of the only variable', async () => {
    const model = await read(program("[] true -> (x'=mod(x+1, 3));", 'const K = 1;'));
    const sets = ['2', '0..1', '>= 1', 'K', 'K+1 > x'].map((text) => findStates(model, text, ''));
    expect(sets).toEqual([[2], [0, 1], [1, 2], [1], [0, 1]]);
    const { initial, terminal } = adjustModel(model, { initial: '1=1/4,x=2=3/4', terminal: '0=7' });
    expect([initial.join(), terminal.join()]).toEqual(['0,1/4,3/4', '7,0,0']);
  });

  it('serves an export that has its list of states', async () => {
    const exported = (list) =>
      readModel('2 2\n0 1 1\n1 0 1', { fileName: 'm.tra', files: { 'm.sta': list } });
    const model = await exported('(x,on)\n0:(-3,true)\n1:(7,false)');
    expect(['x<0', '!on', '1'].map((text) => findStates(model, text, ''))).toEqual([[0], [1], [1]]);
    const stale = await exported('(x)\n0:(0)\n1:(1)\n2:(2)');
    expect(() => findStates(stale, 'x=1', '')).toThrow('belong together');
  });

  it('may hold terms that another reader adds to the language', async () => {
    class WithEven extends TermParser {
      primary() {
        const token = this.tokens.take('even');
        if (!token) return super.primary();
        return { kind: 'computed', token, type: 'bool', values: () => (state) => state % 2 === 0 };
      }
    }
    const model = await read(GRID);
    const parser = new WithEven(
      new Tokens(fileSource('const k = 2; even & !"start" ? x/k : 0')),
      DEFAULT_LIMITS,
    );
    const valuations = Valuations.of(model);
    const term = valuations.scope
      .extended(model.labels, [parser.constant()])
      .compile(parser.term());
    expect(model.states.map((_, i) => valuations.valueAt(term, i)).join()).toBe('0,0,1/2,0,1,0');
  });
});

it('gives the queue of the examples the loss of the birth and death formula', async () => {
  const files = { 'q.sm': readFileSync('examples/call-centre.prism') };
  // The weights are 1, 2, 2, 4/3, 8/9 and 16/27.
  const { longRun } = await howardJson(
    ['analyze', 'q.sm', '--show', 'longRun', '--set', 'lambda=4'],
    { files },
  );
  expect(longRun.full).toBe('16/211');
  const { code, stderr } = await howard(['analyze', 'q.sm', '--set', 'line=4'], { files });
  expect([code, stderr]).toEqual([2, expect.stringContaining('Did you mean "lines"?')]);
});
