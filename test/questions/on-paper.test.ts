import { describe, expect, it } from 'vitest';
import { ask, example } from '../../src/index.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askReport } from '../../src/questions/report.js';
import { howard } from '../support/cli.js';

const working = (model, question) => ask(model, question).toString({ steps: true });
const inOneLine = (text) => String(text).replace(/\s+/g, ' ');

describe('LaTeX', () => {
  it.each(['diff(MTTF, mu)', '2 diff(1 - pi[up], mu)', 'diff(diff(MTTF, mu), lambda)'])(
    'sets %s as a derivative, which reads back',
    (question) => {
      const model = example('parallel-units');
      const result = ask(model, question);
      const [, left] = /^(.*\\frac\{\\partial.*?) &?= /m.exec(result.toLatex());
      expect(String(ask(model, left))).toBe(String(result));
    },
  );

  it('gives the matrix of a determinant one pair of brackets', () => {
    const latex = ask(example('parallel-units'), 'R(t)').toLatex({ steps: true });
    expect(latex).toMatch(/\\det ?\\begin\{bmatrix\}/);
  });
});

describe('working', () => {
  const cubic = {
    transitions: [
      [0.5, 0.5, 0, 0],
      [0, 0.2, 0.8, 0],
      [0, 0, 0.3, 0.7],
      [0.6, 0, 0.1, 0.3],
    ],
  };

  const wear = {
    transitions: [
      [0.9, 0.1, 0],
      [0.2, 0.7, 0.1],
      [0, 0, 1],
    ],
  };

  it('has no line 0 = 0 for an entry of a product', () => {
    const text = working(cubic, 'P^2');
    expect(text).toContain('The nonzero entries of the first row');
    expect(text).not.toMatch(/ 0 += 0$/m);
  });

  it('does not send the terms of a cubic factor to the table, and tells their weights', () => {
    const text = inOneLine(working(cubic, 'P^n'));
    expect(text).not.toContain('Each term is a multiple');
    expect(text).toContain('the limit of 1 - x*z times the whole transform, as z tends to 1/x.');
  });

  it('divides the decimals of a conditional probability before it gives the quotient', () => {
    expect(working(wear, 'P_1(X_1 = 1 | X_2 = 2)')).toContain('= 0.09/0.16 = 0.5625');
    expect(working(wear, 'E_1[T_3]/E_1[T_2]')).toContain('= 40/10 = 4');
  });

  it('does not call the answer a boundary value that it happens to equal', () => {
    expect(inOneLine(working(wear, 'P_1(T_3 < inf)'))).toContain(
      'The boundary value is h[3] = 1 Answer:',
    );
  });

  it('shows the totals that decide whether a partition lumps', () => {
    expect(inOneLine(working(cubic, 'lumpable({1, 2}, {3, 4})'))).toContain(
      '{1, 2} 1 0 2 0.8 {3, 4} 3 0 4 0.6',
    );
  });
});

describe('where a result holds', () => {
  it('leaves out what follows from the letters being positive', () => {
    const result = ask(example('lathe-in-letters'), 'pi[00]', { policy: 'uniform' });
    expect(inOneLine(result)).toContain('This holds where μ and ν are positive.');
    expect(result.conditions.nonzero.length).toBeGreaterThan(0);
  });

  it('keeps a difference', () => {
    const stages = {
      parameters: ['a', 'b'],
      rates: [
        ['-a', 'a', 0],
        [0, '-b', 'b'],
        [0, 0, 0],
      ],
    };
    expect(inOneLine(ask(stages, 'P(t)'))).toContain('and where a - b is not 0');
  });
});

describe('a report', () => {
  it.each([[[]], [['--sections', 'all']], [['--sections', 'answers']]])(
    'works policy iteration once, with %j',
    async (flags) => {
      const { stdout } = await howard(['report', 'taxicab', '--steps', ...flags]);
      expect(stdout.match(/^Iteration 2$/gm)).toHaveLength(1);
    },
  );

  it('works out no chart for a reader who sees none', () => {
    const model = buildModel(exampleSpec('toymaker-chain'));
    const charts = (hasCharts) =>
      askReport(model, { sections: 'all' }, hasCharts)
        .document(false)
        .filter(({ figure }) => figure?.kind === 'chart').length;
    expect([charts(true), charts(false)]).toEqual([2, 0]);
  });
});
