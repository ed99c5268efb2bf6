import assert from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { Matrix, Polynomial } from '../../src/algebra.js';
import { analyze, createModel, example, solve, transient, writeModel } from '../../src/index.js';
import { modelSpecs } from '../support/models.js';

const chain = example('toymaker-chain');

describe('a copy of a model', () => {
  it('is the same model', () => {
    fc.assert(
      fc.property(modelSpecs, (spec) => {
        const model = createModel(spec);
        for (const copy of [
          structuredClone(model),
          JSON.parse(JSON.stringify(model)),
          { ...model },
        ])
          expect(writeModel(copy, 'json')).toBe(writeModel(model, 'json'));
      }),
      { numRuns: 40 },
    );
  });

  it.each([10, Infinity])('keeps limits that were raised by %d', (raiseLimits) => {
    const copy = JSON.parse(JSON.stringify(example('periodic', { raiseLimits })));
    const options = { show: 'kemeny', digits: 20_000 };
    expect(() => analyze(structuredClone(example('periodic')), options)).toThrow(/limit/);
    expect(analyze(copy, options).kemeny).toEqual(new Fraction(1, 2));
  });

  it('shares nothing that could change the model', () => {
    chain.spec.states.reverse();
    expect(chain.spec.states).toEqual(['successful', 'unsuccessful']);
  });
});

describe('a console', () => {
  it('shows the matrix of a model', () => {
    expect(inspect(chain)).toContain('P = [ 1/2  1/2 ]\n      [ 2/5  3/5 ]');
    expect(String(chain).trimEnd()).toBe(inspect(chain));
    expect(inspect(Matrix.from(chain))).toBe('[ 1/2  1/2 ]\n[ 2/5  3/5 ]');
  });

  it('shows a result as text, with its keys', () => {
    const result = transient(chain);
    expect(inspect(result)).toBe(`${result}\nKeys: states, closedForm`);
  });

  it('shows Fractions, which stay deeply equal to plain ones', () => {
    const { values } = solve(example('toymaker'), { discount: 0.9 });
    expect(inspect(values)).toBe('[ 2020/91, 160/13 ]');
    assert.deepStrictEqual(values[1], new Fraction(160, 13));
  });
});

describe.each([Symbol.for('Jupyter.display'), '_toMime'])('a notebook that calls %s', (key) => {
  it('gets LaTeX for a formula', () => {
    expect(transient(example('periodic')).entries()[0][0][key]()).toEqual({
      'text/plain': '1/2 + 1/2*(-1)^n',
      'text/latex': expect.stringMatching(/^\$\\displaystyle \\frac\{1\}\{2\} \+ .*\$$/),
    });
    expect(Polynomial.from('x^2').factor()[key]()['text/latex']).toBe('$\\displaystyle x^{2}$');
  });

  it('gets Markdown with dollar signs for a result and a model', () => {
    for (const shown of [chain, transient(chain)]) {
      const { 'text/plain': plain, 'text/markdown': markdown } = shown[key]();
      expect(plain).toBe(inspect(shown));
      expect(markdown).toMatch(/^\$\$\n.*\\begin\{bmatrix\}.*\n\$\$$/m);
      expect(markdown).not.toContain('`');
    }
  });

  it('gets names as text', () => {
    const model = createModel({ name: '$x$ <b>', transitions: [[1]] });
    expect(model[key]()['text/markdown']).toContain('<span>\\$</span>x<span>\\$</span> \\<b\\>');
  });
});
