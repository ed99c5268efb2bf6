import { describe, expect, it } from 'vitest';
import { HowardError } from '../../src/base/errors.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { ask, check, readModel } from '../../src/index.js';
import { isProperty } from '../../src/quantities/properties/list.js';
import { claimsIn } from '../../src/verify/pasted.js';
import { howard, howardJson } from '../support/cli.js';

const COIN = `dtmc
const int N;
module coin
  n : [0..N];
  [toss] n < N -> 1/2 : (n'=n+1) + 1/2 : true;
endmodule
label "done" = n = N;
rewards "tosses" [toss] true : 1; endrewards`;
const coin = await readModel(COIN, { fileName: 'coin.prism', set: { N: 2 } });

const PROPERTIES = `// Tosses until N heads.
const int k;
const int twice = 2 * k;
formula left = N - n;
label "near" = left <= 1;

"soon": P=? [ F<=twice // a comment
  "done" ];
"sure" : P>=1 [ F "near" ]  # another
"sure" ? 1 - "soon" : 0;;
pi[done]
N + k`;

describe('the two notations', () => {
  it.each([
    'P=?[F x=1]',
    '1 - Pmax =? [ G "up" ]',
    'R{"a"}min=? [ S ]',
    '(S>=1-p [ up ])',
    'max(1, R{2}=? [ C ])',
    'filter(count, x>1)',
    '!"up"',
  ])('takes %s for a property', (text) => expect(isProperty(text, DEFAULT_LIMITS)).toBe(true));

  it.each([
    'P = ?',
    'S',
    'R(t)',
    'P(T[S] < T["a b"])',
    'P(X_1 in {R, S} | N_a > R < T[b])',
    'E[X_1]',
    'A[F,G]',
    'pi["up"] - v{"cost"}[1]',
    'P = [1, 0; 0, 1]',
  ])('takes %s for a question', (text) => expect(isProperty(text, DEFAULT_LIMITS)).toBe(false));
});

describe('a file of properties', () => {
  const files = { 'coin.prism': COIN, 'coin.props': PROPERTIES };
  const run = ['ask', 'coin.prism', '--questions', 'coin.props'];

  it('shares its definitions and the settings with the arguments and the model', async () => {
    const { results } = await howardJson([...run, '"soon" * k', '--set', 'N=2,k=1'], { files });
    expect(results.map(({ value }) => value)).toEqual(['1/4', '1/4', true, '3/4', '1', '3']);
    expect(results[1].reading).toBe('"soon": P=? [ F<=twice "done" ]');
  });

  it('lends its names to claims', async () => {
    const args = ['check', ...run.slice(1), '"soon" = 1/4', '"sure"', 'P=? [ F<=k "near" ] = 1/3'];
    const { results } = await howardJson([...args, '--set', 'N=2,k=1'], { files });
    expect(results.map(({ verdict }) => verdict)).toEqual(['exact', 'exact', 'wrong']);
  });

  it('is one text to the library', () => {
    const { results } = ask(coin, PROPERTIES, { set: { k: 2 } }).toJSON();
    expect(results.map(({ value }) => value)).toEqual(['11/16', true, '5/16', '1', '4']);
  });

  it('names the line of a constant without a value', async () => {
    const { code, stderr } = await howard([...run, '--set', 'N=2'], { files });
    expect(code).toBe(2);
    expect(stderr).toMatch(/coin.props: line 2: the constant k has no value.*--set k=/);
  });

  it('lists no states of a large model', async () => {
    const args = ['ask', 'coin.prism', 'R=? [ F "done" ]', '--set', 'N=500'];
    const json = await howardJson(args, { files });
    expect(json).toMatchObject({ stateCount: 501, results: [{ value: '1000' }] });
    expect(json.states).toBeUndefined();
  });
});

describe('faults', () => {
  it.each([
    ['P=? [ G F "done" ]', /LTL formulas/],
    ['P=? [ (F n=1) & (F n=2) ]', /LTL formulas/],
    ['R=? [ n=0 U n=1 ]', /LTL formulas/],
    ['multi(Pmax=? [ F n=1 ], P>=1 [ F n=2 ])', /multi-objective/],
    ['P=? [ F{"tosses"}<=3 "done" ]', /reward-bounded/],
    ['P=? [ F^{rew{"tosses"}<=3} "done" ]', /reward-bounded/],
    ['A [ G "done" ]', /CTL/],
    ['<<1>> Pmax=? [ F "done" ]', /strategy operators/],
    ['P=? [ F "don" ]', /no label "don".*"done"[^]*\n {10}\^$/],
    ['P=? [ F done ]', /goes in quotes/],
    ['P=? [ F n ]', /must be a bool/],
    ['P=? [ F<=1.5 "done" ]', /whole number/],
    ['P=? [ F<=t "done" ]', /In place of "t" write n/],
    ['P=? [ F[3,2] "done" ]', /ends before it begins/],
    ['P>2 [ F "done" ]', /from 0 to 1/],
    ['P>0.5 [ F<=n "done" ]', /Give n values/],
    ['R{2}=? [ C ]', /no reward structure 2/],
    ['filter(state, n)', /picks 3 states/],
    ['filter(mean, n)', /no filter "mean"/],
    ['"a": "b"; "b": !"a"', /in terms of itself/],
    ['P=? [ F "done"', /expected "\]"/],
  ])('%s', (text, message) => expect(() => ask(coin, text)).toThrow(message));
});

it('refuses a property that is nested too deeply', () => {
  expect(() => ask(coin, `P=? [ F ${'!'.repeat(9000)}"done" ]`)).toThrow(HowardError);
});

it('keeps a label as text in LaTeX', () => {
  const model = {
    states: ['$\\x_%', 'b'],
    transitions: [
      [0, 1],
      [0, 1],
    ],
    initial: 'b',
  };
  const latex = ask(model, 'P<=0 [ F "$\\x_%" ]').toLatex();
  expect(latex).toContain('\\$');
  expect(latex).not.toMatch(/\\x|[^\\]%/);
});

it('breaks a long property into lines in LaTeX, and reads it back', () => {
  const latex = ask(coin, `P=? [ F<=2 ${'n>=0 & '.repeat(12)}"done" ]^2`).toLatex();
  expect(latex).toContain('\\begin{array}');
  expect(check(coin, claimsIn(latex)).results).toMatchObject([{ verdict: 'exact' }]);
});

it('suggests properties that can be asked', () => {
  const suggested = ask(coin).suggestions.map(({ question }) => question);
  const properties = suggested.filter((text) => isProperty(text, DEFAULT_LIMITS));
  expect(
    ask(coin, properties)
      .toJSON()
      .results.map(({ value }) => value),
  ).toEqual(['1', '1013/1024', true, '1', '4', '0']);
});
