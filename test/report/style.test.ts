import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import * as ex from '../../src/expression/build.js';
import { toText } from '../../src/expression/print-text.js';
import * as howard from '../../src/index.js';
import { buildModel } from '../../src/model/build.js';
import { askQuestions } from '../../src/questions/ask.js';
import { inStyle } from '../../src/questions/style.js';
import { equation, paragraph, table } from '../../src/report/document.js';
import { styled } from '../../src/report/style.js';
import { writeText } from '../../src/report/write/text.js';
import { markWorking } from '../support/working.js';

const { analyze, ask, example, report, resolvent, solve, transient } = howard;

const fraction = (num, den) => ex.number(Rational.of(num, den));
const [n, x] = ['n', 'x'].map(ex.symbol);
const flat = (text) => `${text}`.replace(/\s+/g, ' ').trim();
const written = (blocks, style = {}) => flat(writeText(styled(blocks, style)));

const weather = {
  transitions: [
    ['0.6', '0.3', '0.1'],
    ['0.3', '0.4', '0.3'],
    ['0.2', '0.4', '0.4'],
  ],
};
const repairs = (lambda, mu, more = {}) => ({
  states: ['three', 'two', 'one', 'none'],
  rates: [
    [0, `3*${lambda}`, 0, 0],
    [mu, 0, `2*${lambda}`, 0],
    [0, mu, 0, lambda],
    [0, 0, mu, 0],
  ],
  labels: { up: ['three', 'two'] },
  initial: 'three',
  ...more,
});
const rare = repairs('1/10000', '1/10');

describe('a model typed in decimals', () => {
  it('keeps each number as it was typed', () => {
    const transitions = [
      ['0.25', '0.75'],
      ['1/3', '2/3'],
    ];
    for (const digits of [undefined, 3]) {
      const result = report({ transitions }, { sections: 'model', digits });
      expect(flat(result)).toContain('[ 0.25 0.75 ] [ 1/3 2/3 ]');
      expect(result.toLatex()).toMatch(/node.*\$0\.75\$/);
    }
  });

  it('has decimals for what ends, and fractions for what does not', () => {
    expect(flat(ask(weather, 'P^2'))).toContain('[ 0.47 0.34 0.19 ]');
    expect(flat(ask(weather, 'pi'))).toContain('[ 24/61 22/61 15/61 ]');
    expect(ask(weather, 'P^2').toJSON().results[0].value[0][0]).toBe('47/100');
  });

  it('leaves a model in fractions alone', () => {
    expect(flat(ask(example('toymaker-chain'), 'P^2'))).toContain('9/20');
  });

  it('has true working', () => {
    const answer = askQuestions(buildModel(weather), ['pi', 'P^2', 'E[T_3]', 'P^n[1,2]']);
    const document = inStyle(answer, {}).document(true);
    expect(flat(writeText(document))).toContain('π[1] = 0.6*π[1] + 0.3*π[2] + 0.2*π[3]');
    expect(markWorking(weather, document)).toBeGreaterThan(20);
  });
});

describe('a decimal beside a fraction', () => {
  it('is there unless the fraction is obvious', () => {
    expect(written([equation(x, fraction(4, 9))])).toBe('x = 4/9');
    expect(written([equation(x, fraction(24, 61))])).toBe('x = 24/61 ≈ 0.393443');
    expect(written([paragraph(fraction(15, 32))])).toBe('15/32 = 0.46875');
  });

  it('has = only if it is the fraction', () => {
    const dens = fc.oneof(fc.integer({ min: 2, max: 9999 }), fc.constantFrom(32, 625, 1024, 8000));
    const digits = fc.integer({ min: 1, max: 8 });
    fc.assert(
      fc.property(fc.integer({ min: -99999, max: 99999 }), dens, digits, (num, den, count) => {
        fc.pre(num % den !== 0);
        const text = written([equation(x, fraction(num, den))], { digits: count });
        const [sign, decimal] = text.split(' ').slice(-2);
        expect(sign).toBe(Number(decimal) === num / den ? '=' : '≈');
        const printed = decimal.replace(/e.*|[-.]/g, '').replace(/^0+/, '');
        if (sign === '≈') expect(printed).toHaveLength(count);
      }),
    );
  });
});

describe('chosen digits', () => {
  const rounded = (e) => written([equation(x, e)], { digits: 6 });

  it('round a surd as a whole, and leave exponents exact', () => {
    const root = ex.product([ex.number(8), ex.call('sqrt', ex.number(391))]);
    const surd = ex.quotient(ex.difference(ex.number(208), root), ex.number(95));
    expect(rounded(surd)).toBe('x ≈ 0.524318');
    expect(rounded(ex.power(fraction(1, 10), ex.difference(n, ex.ONE)))).toBe('x = 0.1^(n - 1)');
  });

  it('leave names alone, and are announced for a table', () => {
    const text = written([table(['state', 'value'], [['1/3', fraction(1, 3)]])], { digits: 2 });
    expect(text).toMatch(/1\/3 0\.33 Decimals are rounded to 2 significant digits\.$/);
  });

  it('hold for every command, and change no data', () => {
    const taxicab = example('taxicab');
    const short = solve(taxicab, { discount: 0.9, digits: 4 });
    expect(flat(short)).toContain('A stand 121.7');
    expect(short.toJSON()).toEqual(solve(taxicab, { discount: 0.9 }).toJSON());
    expect(flat(solve(example('automobile'), { digits: 9 }))).not.toMatch(/-150\.946\b/);
    expect(flat(resolvent(example('toymaker-chain'), { digits: 3 }))).toContain('0.444');
    expect(() => solve(taxicab, { digits: 0 })).toThrow(/whole number/);
  });

  it('take the place of surds and of sums over roots', () => {
    for (const result of [
      transient(rare, { digits: 4 }),
      report(rare, { sections: 'all', digits: 4 }),
      ask(rare, 'P(X(t) = two | X(1) = three)', { digits: 4 }),
    ])
      expect(flat(result)).not.toMatch(/RootSum|sqrt|\.\d*[1-9]\d{4}/);
  });

  it('write a sum over roots out to the value that it has', () => {
    const question = 'P(X(t) = two | X(1) = three)';
    const answer = askQuestions(buildModel(repairs('1/7', '1')), [question]);
    const formulas = styled(answer.document(false), { digits: 12 }).flatMap(
      ({ equations = [] }) => equations,
    );
    ['1/3', '2'].forEach((at, k) => {
      const formula = toText(formulas[k].sides[1]).replace(/\bt\b/g, `(${at})`);
      const [got, right] = ask(repairs('1/7', '1'), [
        formula,
        question.replace('(t)', `(${at})`),
      ]).results;
      expect(Number(got.decimal)).toBeCloseTo(Number(right.decimal), 8);
    });
  });
});

describe('what repeats is written once', () => {
  const count = (text, part) => flat(text).split(part).length - 1;

  it('a long denominator', () => {
    const letters = repairs('lambda', 'mu', { parameters: ['lambda', 'mu'] });
    expect(count(analyze(letters), '6*λ^3 + 6*λ^2*μ')).toBe(1);
    expect(count(analyze(rare, { show: 'classes,limiting,longRun' }), '501503003')).toBe(1);
  });

  it('under a name that is free', () => {
    const letters = repairs('Delta', 'mu', { parameters: ['Delta', 'mu'] });
    expect(flat(analyze(letters))).toContain('Δ_1 = ');
  });

  it('the polynomial of several sums over roots', () => {
    expect(count(ask(rare, 'P(X(t) = two | X(1) = three)'), '500000000000*x^3')).toBe(1);
  });

  it('equal rows', () => {
    const row = ['1/2', '1/2', ...Array(8).fill(0)];
    const model = { transitions: Array(10).fill(row) };
    expect(flat(ask(model, 'P'))).toContain('All 10 rows of P are the same as the first: P[1] = [');
    expect(flat(analyze(model, { show: 'limiting' }))).toContain('1 … 10 (all 10) 1/2 1/2 0');
  });
});

it.each([
  ['det(I - zP)', '= (1 - z)*(1 - z/10)'],
  ['P^(1/2)', '4/9 + 5/9*sqrt(1/10)'],
  ['P_1(T_2 < inf)', '< inf) = 1'],
  ['P(T_1 < T_2)', 'ask T^+_successful. The same goes for T_unsuccessful.'],
])('%s reads as in a book', (question, expected) => {
  expect(flat(ask(example('toymaker-chain'), question))).toContain(expected);
});
