/** The interface is a promise. These lists may grow, and nothing may leave them. */
import { readFileSync } from 'node:fs';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { FORMAT, OUTPUT_FLAGS, RAISE_LIMITS, READING_FLAGS } from '../../src/cli/flags.js';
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
      `"HowardError analyze ask certify check convert createModel example exercise fit fromArrays invert plot readModel report resolvent rewards sensitivity sheet simulate solve transform transient writeModel writeSheet"`,
    );
    expect(Object.keys(await import('../../src/algebra.js')).sort()).toEqual([
      'Matrix',
      'Polynomial',
      'RationalFunction',
    ]);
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
      `"AbsorptionTime ActionSpec AnalyzeData AnalyzeOptions Analyzed AskData AskOptions AskResult BuildOptions CertifyData CheckData CheckOptions ClaimResult ClassData ClosedForm Conditions Convergence ConvertData ConvertOptions CriterionName EndData ErrorCode Exercise ExerciseOptions Extended FitData FitOptions Formula FormulaResult Fraction Impulse InvertData InvertOptions Logarithm Loss MatrixFraction MatrixSpec Mode Model ModelFormat ModelInput ModelSpec NumberLike Objective ParametricModel PartialFraction PlotData PlotOptions PolicyData PresumedFraction Progress ReadOptions RegionData ReportData ReportOptions ResolventData ResolventOptions Result RewardsData RewardsOptions SensitivityData SensitivityOptions SheetData SheetOptions SimulateOptions Simulation SolveData SolveOptions Solved Time ToolboxArrays TransformData TransformOptions TransientData TransientOptions ValueAt Verdict Visit WriteSheetOptions"`,
    );
  });
});

describe('the commands', () => {
  it('have these flags', () => {
    const names = (flags) => flags.map(({ syntax }) => /--[\w-]+/.exec(syntax)[0]).join(' ');
    expect([
      `any: ${names([FORMAT, ...OUTPUT_FLAGS, RAISE_LIMITS])}`,
      `any model: ${names(READING_FLAGS)}`,
      ...COMMANDS.map(({ name, flags }) => `${name}: ${names(flags)}`),
    ]).toMatchInlineSnapshot(`
      [
        "any: --format --output --force --raise-limits",
        "any model: --set --transpose --from-zero --normalize --literal --time --rewards --label --encoding --sheet --names --totals --decimal-mark --rows-are",
        "ask: --questions --at --digits --decimal --method --initial --policy --criterion --discount --discount-rate --reach --until --horizon --terminal --minimize --maximize --start --steps",
        "transient: --from --to --initial --passage --at --digits --policy --method --steps",
        "resolvent: --digits --policy --steps",
        "rewards: --discount --discount-rate --terminal --from --initial --at --digits --policy --steps",
        "analyze: --show --to --initial --digits --policy --steps",
        "solve: --criterion --discount --discount-rate --reach --until --horizon --terminal --minimize --maximize --start --start-values --reference --policy --digits --steps",
        "sensitivity: --values --digits --minimize --maximize --parameter --range --criterion --discount --discount-rate --reach --until --horizon --terminal",
        "check: --claims --questions --strict --policy --initial --criterion --discount --discount-rate --reach --until --horizon --terminal --minimize --maximize --start --digits",
        "certify: ",
        "report: --sections --criterion --discount --discount-rate --reach --until --horizon --terminal --minimize --maximize --start --start-values --reference --policy --digits --steps",
        "sheet: --no-answers --steps --no-steps --raise-limits",
        "exercise: --seed --states --time --eigenvalues --absorbing --period --iterations --no-answers --steps --no-steps",
        "invert: --convention --digits --steps",
        "transform: --convention --digits",
        "convert: --to --step --policy --discount --discount-rate --digits --keep",
        "fit: --layout --header --columns --time --step --end --missing --encoding --raise-limits",
        "simulate: --horizon --paths --seed --initial --policy --discount --discount-rate --format",
        "plot: --against --range --log --at --points --digits --states --initial --policy --criterion --discount --discount-rate --reach --until --horizon --terminal --minimize --maximize --start --format --standalone",
        "workbench: ",
        "book: --verify",
      ]
    `);
  });

  it('give these keys', async () => {
    const lines = [];
    for (const line of [
      'transient repairable --passage 2',
      'transient periodic --at 1',
      'resolvent periodic',
      'rewards toymaker-chain',
      'analyze toymaker-chain --show all --initial 1',
      'solve toymaker --policy 1,1',
      'solve toymaker --horizon 1 --discount 0.9',
      'solve toymaker --criterion total',
      'sensitivity toymaker --values',
      'check toymaker-chain H[1,1](n)=1',
      'invert 1/(1-z)',
      'transform n',
      'convert toymaker-chain --to continuous',
      'convert foreman-chain --to jump',
      'convert foreman-chain --to discrete',
    ]) {
      const keys = JSON.stringify(await howardJson(line.split(' '))).match(/[a-z]\w*(?=":)/gi);
      lines.push(`${line}: ${[...new Set(keys)].join(' ')}`);
    }
    expect(lines).toMatchInlineSnapshot(`
      [
        "transient repairable --passage 2: states closedForm modes polynomial power numerator denominator impulses density fromInitial conditions positive nonzero simpleRoots",
        "transient periodic --at 1: states closedForm modes polynomial power numerator denominator impulses value",
        "resolvent periodic: states numerator denominator polynomialPart terms factor power",
        "rewards toymaker-chain: states immediate gain bias values intercept closedForm modes polynomial power numerator denominator impulses transform",
        "analyze toymaker-chain --show all --initial 1: states classes recurrent stationary period transient absorbing limiting distribution absorption absorptionTime mean variance visits hitting passage returnTime deviation fundamental kemeny reversible convergence factors rate",
        "solve toymaker --policy 1,1: states criterion objective policy gain values optimum loss optimalActions iterations",
        "solve toymaker --horizon 1 --discount 0.9: states criterion objective discount horizon policy values optimalActions terminal stages",
        "solve toymaker --criterion total: states criterion objective policy gain values bias optimalActions iterations witnesses",
        "sensitivity toymaker --values: states variable regions from polynomial interval decimal to policy values",
        "check toymaker-chain H[1,1](n)=1: states passed results claim verdict expected at reason",
        "invert 1/(1-z): time closedForm modes polynomial power numerator denominator impulses polynomialPart terms factor",
        "transform n: time numerator denominator polynomialPart terms factor power",
        "convert toymaker-chain --to continuous: states logarithm constant terms argument coefficient value valid",
        "convert foreman-chain --to jump: states holdingTimes model name transitions rewards",
        "convert foreman-chain --to discrete: states stepRate model name transitions rewards",
      ]
    `);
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
