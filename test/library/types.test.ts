/** Each claim about a type is checked twice: by the compiler, and against the value at run time. */
import Fraction from 'fraction.js';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { analyze, convert, createModel, example, invert, readModel, report } from 'howard-markov';
import { resolvent, solve, transform, transient } from 'howard-markov';
import type { AnalyzeOptions, Formula, PresumedFraction, SolveOptions } from 'howard-markov';
import { EXAMPLES } from '../../src/model/examples.js';
import { typeErrors } from '../support/programs.js';

type KindOf<T> = 0 extends 1 & T
  ? never
  : [T] extends [Formula]
    ? 'formula'
    : [T] extends [Fraction]
      ? [keyof PresumedFraction] extends [keyof T]
        ? 'presumed'
        : 'fraction'
      : never;

/** Compiles only if the value has this type. Nothing is claimed of the value of a presumed one. */
function holds<T>(value: T, kind: NoInfer<KindOf<T>>): void {
  expect(value).toBeDefined();
  if (kind !== 'presumed') expect(value instanceof Fraction).toBe(kind === 'fraction');
}

function present(...values: NonNullable<unknown>[]): void {
  expect(values).not.toContain(undefined);
}

const K = { show: 'kemeny' } as const;

it('compiles this file and the released programs', () => {
  expect(typeErrors(['test/library/types.test.ts', 'test/library/released.test.ts'])).toEqual([]);
});

describe('the scalar', () => {
  it('follows from the name of every example', () => {
    const parametric = ['two-state', 'repairable', 'parallel-units', 'gamblers-ruin'] as const;
    const chains = ['toymaker-chain', 'two-classes', 'periodic', 'foreman-chain'] as const;
    const choices = [
      'toymaker',
      'taxicab',
      'automobile',
      'multichain',
      'foreman',
      'lathe',
    ] as const;
    expect([...parametric, ...chains, ...choices, 'lathe-in-letters'].sort()).toEqual(
      EXAMPLES.map(({ name }) => name).sort(),
    );
    for (const name of parametric) holds(resolvent(example(name)).denominator[0], 'formula');
    for (const name of [...chains, ...choices]) {
      const model = example(name);
      const policy = model.states.map(() => 1);
      holds(analyze(model, { policy, show: 'limiting' }).limiting[0][0], 'fraction');
    }
    holds(
      resolvent(example('lathe-in-letters'), { policy: '2,2,2,2,2,2' }).denominator[0],
      'formula',
    );
    const { limiting } = analyze(example('repairable'), { show: 'limiting' });
    // @ts-expect-error A Formula has no toFraction.
    expect(() => limiting[0][0].toFraction()).toThrow(TypeError);
  });

  it('follows from the parameters that are set', () => {
    holds(analyze(example('repairable', { set: { lambda: 1, mu: 2 } }), K).kemeny, 'fraction');
    holds(analyze(example('parallel-units', { set: { lambda: 1, mu: 2 } }), K).kemeny, 'fraction');
    holds(analyze(example('two-state', { set: { a: 'b', b: 1 } }), K).kemeny, 'fraction');
    holds(resolvent(example('gamblers-ruin', { set: { p: 0.5 } })).denominator[0], 'fraction');
    holds(analyze(example('repairable', { set: { lambda: 1 } }), K).kemeny, 'formula');
    holds(analyze(example('repairable', { set: { mu: '2*lambda' } }), K).kemeny, 'formula');
    holds(analyze(example('repairable', { set: {}, raiseLimits: 2 }), K).kemeny, 'formula');
    holds(analyze(example('repairable', { onNote: (note) => note.length }), K).kemeny, 'formula');
    holds(analyze(example('repairable', { set: { λ: 1, μ: 2 } }), K).kemeny, 'presumed');
    const set: { lambda?: number; mu?: number } = { mu: 1 };
    holds(analyze(example('repairable', { set }), K).kemeny, 'presumed');
  });

  // prettier-ignore
  it('follows from a literal spec or matrix', () => {
    const spec = { parameters: ['rate', 'c'], rates: [[0, 'rate'], ['c', 0]] } as const;
    holds(analyze(spec, K).kemeny, 'formula');
    holds(analyze({ parameters: ['a'], rates: [[0, 'a'], [1, 0]] }, K).kemeny, 'formula');
    holds(analyze(createModel(spec, { set: { c: 1 } }), K).kemeny, 'formula');
    holds(analyze(createModel(spec, { set: { c: 1, rate: 2 } }), K).kemeny, 'fraction');
    holds(analyze({ rates: [[0, '1/2'], [1, 0]] }, K).kemeny, 'fraction');
    holds(analyze([['1 - a', 'a'], [1, 0]], K).kemeny, 'formula');
    holds(analyze([['-λ', 'λ'], [1, -1]], K).kemeny, 'formula');
    holds(analyze([['1 - 1/3', '1/3'], ['1e-1', 0.9]], K).kemeny, 'fraction');
    holds(analyze([[new Fraction(1, 2), 0.5], [1n, 0]], K).kemeny, 'fraction');
    holds(analyze([['50%', '\\frac12'], [1, 0]], K).kemeny, 'presumed');
    const letters = [['1 - a', 'a'], ['b/2', '(2 - b)/2']] as const;
    holds(analyze(createModel(letters, { set: { a: 1 } }), K).kemeny, 'formula');
    holds(analyze(createModel(letters, { set: { a: 1, b: 1 } }), K).kemeny, 'fraction');
    holds(analyze(structuredClone(createModel(letters)), K).kemeny, 'formula');
  });

  it('follows from the letters of a typed formula', () => {
    holds(invert('1/(1 - a*z)').closedForm.modes[0].polynomial[0], 'formula');
    holds(invert('1/(s + lambda)').closedForm.modes[0].polynomial[0], 'formula');
    holds(invert('1/(1 - z/2)').closedForm.modes[0].polynomial[0], 'presumed');
    expectTypeOf(transform('a^n').numerator[0]).toEqualTypeOf<Formula | string>();
  });

  it('is presumed where it cannot be seen, unless it is stated', async () => {
    const text = '[[0, 1], [1, 0]]';
    holds(analyze(await readModel(text), K).kemeny, 'presumed');
    holds(analyze(example(String('periodic')), K).kemeny, 'presumed');
    holds(analyze(JSON.parse(text), K).kemeny, 'presumed');
    holds(analyze(await readModel<Fraction>(text), K).kemeny, 'fraction');
    for (const model of [example('periodic'), example('two-state')])
      expectTypeOf(analyze(model, K).kemeny).toExtend<Fraction>();
    const { kemeny } = analyze(await readModel<Fraction | Formula>(text), K);
    // @ts-expect-error It may be a Formula.
    present(kemeny.toFraction);
    if (kemeny instanceof Fraction) holds(kemeny, 'fraction');
  });

  it('is a Fraction in the solution of a report', () => {
    const gain = report(example('toymaker')).solve?.gain ?? [];
    holds(gain[0], 'fraction');
  });
});

describe('the keys', () => {
  const chain = example('toymaker-chain');
  const toymaker = example('toymaker');

  it('follow from show', () => {
    const list = analyze(chain, { show: ['hitting', 'kemeny, deviation'] });
    present(list.hitting, list.kemeny, list.deviation);
    present(analyze(chain).classes, analyze(chain, { digits: 3 }).absorbing);
    present(analyze(chain, { show: 'all' }).transient, analyze(chain, { to: [1] }).passage);
    const names: ('hitting' | 'kemeny')[] = ['kemeny'];
    const options: AnalyzeOptions = K;
    const absent = [
      // @ts-expect-error It was not asked for.
      () => list.limiting[0],
      // @ts-expect-error The list may lack it.
      () => analyze(chain, { show: names }).hitting[0],
      // @ts-expect-error It may be the other one.
      () => analyze(chain, { show: names[0] }).hitting[0],
      // @ts-expect-error The options may have `show`.
      () => analyze(chain, options).classes[0],
      // @ts-expect-error A type argument hides the options.
      () => analyze<Fraction>(chain, K).classes[0],
      // @ts-expect-error `to` changes what is shown.
      () => analyze(chain, { to: [1] }).classes[0],
    ];
    for (const read of absent) expect(read).toThrow(TypeError);
  });

  it('follow from the criterion', () => {
    for (const criterion of ['average', 'bias', 'blackwell'] as const) {
      const { gain, values, iterations } = solve(toymaker, { criterion });
      present(gain, iterations);
      holds(values[0], 'fraction');
    }
    const total = solve(toymaker, { criterion: 'total' });
    present(total.gain, total.bias, total.witnesses);
    present(solve(toymaker, { criterion: 'bias' }).witnesses);
    const staged = solve(toymaker, { horizon: 2, policy: [1, 1] });
    present(staged.stages, staged.terminal, staged.horizon, staged.loss, staged.optimum);
    present(solve(toymaker, { reach: [1] }).target);
    for (const value of [
      staged.values[0],
      solve(toymaker, { reach: [1] }).values[0],
      solve(toymaker, { discount: 0.05 }).values[0],
      ...solve(toymaker, { discount: '9/10' }).values.map((v) => v.abs()),
      solve(example('foreman'), { discountRate: '1/9' }).values[0],
      solve(example('foreman'), { discountRate: 0.01 }).values[0],
    ])
      holds(value, 'fraction');

    const options: SolveOptions = { horizon: 1 };
    const absent = [
      // @ts-expect-error A total may be infinite.
      () => total.values[0].toFraction(),
      // @ts-expect-error This discounts nothing.
      () => solve(toymaker, { discount: 1 }).values[0].toFraction(),
      // @ts-expect-error Nor does this.
      () => solve(toymaker, { discount: '2/2' }).values[0].toFraction(),
      // @ts-expect-error Nor does this.
      () => solve(toymaker, { discount: '0.(9)' }).values[0].toFraction(),
      // @ts-expect-error Nor does this.
      () => solve(example('foreman'), { discountRate: 0 }).values[0].toFraction(),
      // @ts-expect-error A horizon has no gain.
      () => solve(toymaker, { criterion: 'total', horizon: 1 }).gain[0],
      // @ts-expect-error The options may have a horizon.
      () => solve(toymaker, options).iterations[0],
    ];
    for (const read of absent) expect(read).toThrow(TypeError);
  });

  it('follow from a test of the criterion', () => {
    const best = solve(toymaker);
    expect(best.criterion === 'average' && best.gain[0].add(best.values[0]).toFraction()).toBe(
      '12',
    );
  });

  it('follow from at, and from what a model is converted to', () => {
    present(transient(chain).closedForm, transient(chain, { at: 2 }).value);
    const jump = convert(example('foreman-chain'), { to: 'jump' });
    const steps = convert(example('foreman-chain'), { to: 'discrete' });
    present(jump.model, jump.holdingTimes, steps.model, steps.stepRate);
  });
});

it('knows misspelt keys, and the arguments of listeners', () => {
  const toymaker = example('toymaker');
  // @ts-expect-error No such option.
  expect(() => solve(toymaker, { horizon: 1, dicount: 1 })).toThrow(/dicount/);
  // @ts-expect-error No such key.
  expect(() => analyze({ transitions: [[1]], reward: [1] })).toThrow(/reward/);
  // @ts-expect-error No such criterion.
  expect(() => solve(toymaker, { criterion: 'mean' })).toThrow(/mean/);
  present(solve(toymaker, { horizon: 1, onProgress: ({ task }) => task.length }).stages);
});

it('types `value` by whether `at` is one time or several', () => {
  const model = example('toymaker-chain');
  type Entry = Fraction | string;
  const one: Entry = transient(model, { at: '2' }).value[0][0];
  const ranged = transient(model, { at: '0..2' });
  const listed = transient(model, { at: [1, 2], passage: '2' });
  const several: (Entry | undefined)[] = [ranged.value[2][0][0], listed.density?.value?.[1][0][0]];
  holds(ranged.at[2], 'fraction');
  expect([one, ...several].map(String)).toEqual(['0.45', '0.45', '0.25']);
});
