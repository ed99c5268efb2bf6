/** Programs in the style of release 0.1.0. They compiled and ran there, and must for ever. */
import type Fraction from 'fraction.js';
import { expect, it } from 'vitest';
import { analyze, certify, check, createModel, example, invert, readModel } from 'howard-markov';
import { rewards, solve, transform, transient } from 'howard-markov';
import type { AnalyzeData, AnalyzeOptions, ClosedForm, Formula, Model } from 'howard-markov';
import type { ModelInput, ModelSpec, Result, SolveData, SolveOptions } from 'howard-markov';

const TEXT = '[[1/2, 1/2], [2/5, 3/5]]';
const ROWS = [
  ['1/2', '1/2'],
  ['2/5', '3/5'],
];
const LETTERS = [
  ['1 - a', 'a'],
  ['b', '1 - b'],
];
const SHOW = { show: 'kemeny' };

it('takes the numbers of a model that it cannot see for Fractions', async () => {
  const name: string = ['toymaker', 'chain'].join('-');
  const spec: ModelSpec = { transitions: ROWS };
  const set: Record<string, string> = { a: '1/2', b: '2/5' };
  const parameters: string[] = [];
  const found: (Fraction | undefined)[] = [
    analyze(await readModel(TEXT), SHOW).kemeny,
    analyze(example(name), SHOW).kemeny,
    analyze(ROWS, SHOW).kemeny,
    analyze(spec, SHOW).kemeny,
    analyze(JSON.parse(JSON.stringify(ROWS)), SHOW).kemeny,
    analyze({ parameters, transitions: ROWS }, SHOW).kemeny,
    analyze(createModel(LETTERS, { set }), SHOW).kemeny,
    analyze(example('two-state', { set }), SHOW).kemeny,
    analyze(example('two-state', { set: { a: 0.5, b: 0.4 } }), SHOW).kemeny,
  ];
  expect(new Set(found.map((value) => value?.toFraction()))).toEqual(new Set(['10/9']));

  let total = transient(await readModel(TEXT)).closedForm.modes[0].polynomial[1];
  total = total.add(1);
  expect(total.toFraction()).toBe('2');
});

it('states the scalar with a type argument, or with an annotation', async () => {
  const annotated: Model<Formula> = createModel(LETTERS);
  const read: Model<Formula> = await readModel('[[1 - a, a], [b, 1 - b]]');
  const named: Model<Formula> = example('two-state');
  const data: Result<AnalyzeData<Formula>> = analyze(LETTERS, SHOW);
  const fromFile: AnalyzeData<Formula> = analyze(await readModel(JSON.stringify(LETTERS)), SHOW);
  const found: (Formula | undefined)[] = [
    data.kemeny,
    fromFile.kemeny,
    analyze(annotated, SHOW).kemeny,
    analyze(read, SHOW).kemeny,
    analyze(named, SHOW).kemeny,
    analyze(example<Formula>('two-state'), SHOW).kemeny,
    analyze(createModel<Formula>(LETTERS, {}), SHOW).kemeny,
    analyze(await readModel<Formula>('[[1 - a, a], [b, 1 - b]]'), SHOW).kemeny,
    analyze<Formula>(LETTERS, SHOW).kemeny,
    analyze<Formula>(example('two-state'), SHOW).kemeny,
  ];
  expect(new Set(found.map((value) => value?.toSympy()))).toEqual(new Set(['1/(a + b)']));

  const forms: ClosedForm<Formula>[] = [
    transient<Formula>(LETTERS).closedForm,
    transient<Formula>(LETTERS, { from: 1 }).closedForm,
    invert<Formula>('1/(1 - a*z)').closedForm,
  ];
  expect(forms.map(({ modes }) => modes.length)).toEqual([2, 2, 1]);
  expect(transform<Fraction>('n').denominator.length).toBe(3);
  expect(check<Formula>(LETTERS, ['pi[1] = b/(a + b)']).passed).toBe(true);
});

it('passes models of either kind as a Model', () => {
  const count = (model: Model): number | undefined => analyze(model).classes?.length;
  const size = (model: ModelInput): number => analyze(model).states.length;
  let model = example('repairable');
  expect([count(model), size(model)]).toEqual([1, 2]);
  expect(() => solve(model)).toThrow(/needs numbers/);
  model = example('periodic');
  expect(count(model)).toBe(1);

  const mixed = [example('toymaker-chain'), example('two-state')];
  const kemenys = mixed.map((one) => analyze(one, SHOW).kemeny);
  expect([kemenys[0]?.toFraction(), kemenys[1]?.toLatex()]).toEqual(['10/9', '\\frac{1}{a + b}']);
  const numeric: Model<Fraction>[] = mixed.slice(0, 1) as Model[];
  expect(numeric.map(count)).toEqual([1]);
});

it('is generic in the scalar', () => {
  const inferred = <S>(model: Model<S>): S | undefined => analyze(model, SHOW).kemeny;
  const stated = <S>(model: ModelInput<S>, options?: AnalyzeOptions): AnalyzeData<S> =>
    analyze<S>(model, options);
  const closed = <S>(model: ModelInput<S>): ClosedForm<S> => rewards(model).closedForm;
  const ofSpec = <Spec extends ModelSpec>(spec: Spec) => analyze(spec, SHOW).kemeny?.toFraction();
  const load = <S>(name: string): Model<S> => example<S>(name);
  expect(inferred(example('toymaker-chain'))?.toFraction()).toBe('10/9');
  expect(stated(load<Formula>('two-state'), SHOW).kemeny?.toSympy()).toBe('1/(a + b)');
  expect(closed(example('toymaker-chain')).modes.length).toBe(3);
  const ofName = <Name extends string>(name: Name) => analyze(example(name), SHOW).kemeny;
  expect(ofName('toymaker-chain')?.toFraction()).toBe('10/9');
  expect(ofSpec({ transitions: ROWS })).toBe('10/9');
});

it('tests for infinity, for other criteria and for keys that were not asked for', () => {
  const best = solve(example('toymaker'), { discount: '9/10' });
  expect([
    best.values.map((v) => (v === 'Infinity' || v === '-Infinity' ? v : v.toFraction())),
    best.values.map((v) => (typeof v === 'string' ? v.toUpperCase() : v.toFraction())),
  ]).toEqual(Array(2).fill(['2020/91', '160/13']));
  expect([best.criterion === 'average', best.gain?.[0], best.stages?.length]).toEqual([
    false,
    undefined,
    undefined,
  ]);
  const options: SolveOptions = { horizon: 2 };
  const data: Result<SolveData<Fraction>> = solve(example('toymaker'), options);
  const plain: ReturnType<typeof solve>[] = [best, data];
  expect(plain.map((one) => certify(example('toymaker'), one).certified)).toEqual([true, true]);
  expect(analyze(ROWS, { show: 'limiting' }).hitting?.[0]).toBeUndefined();
});
