/** The interface is a promise. These lists may grow, and nothing may leave them. */
import { readFileSync } from 'node:fs';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import * as library from '../../src/index.js';
import { howard, howardJson } from '../support/cli.js';

const { createModel, example, HowardError, solve, transient } = library;
const TOYMAKER = [
  ['1/2', '1/2'],
  ['2/5', '3/5'],
];

describe('the exports', () => {
  it('are these values', async () => {
    expect(Object.keys(library).sort().join(' ')).toMatchInlineSnapshot(
      `"HowardError analyze check createModel example fromArrays invert readModel report resolvent rewards sensitivity solve transform transient writeModel"`,
    );
    expect(Object.keys(await import('../../src/nerdamer.js')).sort()).toEqual([
      'fromNerdamer',
      'toNerdamer',
    ]);
  });

  it('are these types', () => {
    const lists = [...readFileSync('src/index.ts', 'utf8').matchAll(/^export type \{([^}]*)\}/gm)];
    expect(
      lists
        .flatMap(([, names]) => names.match(/\w+/g))
        .sort()
        .join(' '),
    ).toMatchInlineSnapshot(
      `"AnalyzeData AnalyzeOptions BuildOptions CheckData CheckOptions ClosedForm ErrorCode Formula FormulaResult InvertData InvertOptions Model ModelInput ModelSpec NumberLike Progress ReadOptions ReportData ReportOptions ResolventData ResolventOptions Result RewardsData RewardsOptions SensitivityData SensitivityOptions SolveData SolveOptions ToolboxArrays TransformData TransformOptions TransientData TransientOptions"`,
    );
  });
});

describe('a result', () => {
  it('holds Fractions in lowest terms', () => {
    const [[a, b]] = transient(TOYMAKER).closedForm.modes[1].numerator[0];
    expect([a, b]).toEqual([new Fraction(5, 9), new Fraction(-5, 9)]);
    expect(a.add(b).equals(0)).toBe(true);
  });

  it('holds Formulas where there are parameters', () => {
    const [[limit]] = transient([
      ['1 - a', 'a'],
      ['b', '1 - b'],
    ]).closedForm.modes[0].numerator[0];
    expect([String(limit), limit.toLatex()]).toEqual(['b/(a + b)', '\\frac{b}{a + b}']);
  });

  it('is written as the command writes it', async () => {
    const result = solve(example('taxicab'), { discount: '9/10' });
    const args = ['solve', 'taxicab', '--discount', '9/10'];
    expect(JSON.parse(JSON.stringify(result))).toEqual(await howardJson(args));
    expect(Object.keys(result)).toEqual(Object.keys(await howardJson(args)));
    const steps = { steps: true };
    const written = {
      text: result.toString(steps),
      latex: result.toLatex(steps),
      markdown: result.toMarkdown(steps),
      html: await result.toHtml(steps),
      sympy: result.toSympy(),
    };
    for (const [format, text] of Object.entries(written)) {
      expect(text.trimEnd()).toBe(
        (await howard([...args, '--steps', '--format', format])).stdout.trimEnd(),
      );
    }
  });
});

describe('a call', () => {
  it('takes numbers of every kind, by their decimal form', () => {
    const model = createModel([
      [0.1, new Fraction(9, 10)],
      [1n, '0'],
    ]);
    expect(transient(model, { at: 1 }).toJSON().value).toEqual([
      ['1/10', '9/10'],
      ['1', '0'],
    ]);
  });

  it('reports progress, and stops if the listener throws', () => {
    const onProgress = ({ task }) => {
      throw new Error(`stopped in ${task}`);
    };
    expect(() => solve(example('automobile'), { onProgress })).toThrow(/^stopped in \w/);
  });

  it('refuses a misspelt option', () => {
    expect(() => solve(example('toymaker'), { dicount: 0.9 })).toThrow(/Did you mean "discount"/);
  });

  it.each([
    [
      [
        [1, 1],
        [0, 1],
      ],
    ],
    [null],
    ['toymaker'],
    [7],
  ])('throws a typed error for the model %j', (model) => {
    expect(() => transient(model)).toThrow(HowardError);
  });
});
