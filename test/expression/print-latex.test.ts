/** Compute Engine shares no code with our parser, so it is a second opinion on our LaTeX. */
import { ComputeEngine } from '@cortex-js/compute-engine';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toLatex } from '../../src/expression/print-latex.js';
import { floatValue, formulas, isTame, POINT } from '../support/formulas.js';

const engine = new ComputeEngine();
for (const name of Object.keys(POINT)) engine.declare(name, 'real');

function valueOf(latex, point) {
  return engine.parse(latex).subs(point).N().re;
}

describe('an independent reader of our LaTeX', () => {
  it('gives any formula its value', () => {
    fc.assert(
      fc.property(formulas, (e) => {
        fc.pre(isTame(e));
        expect(valueOf(toLatex(e), POINT), toLatex(e)).toBeCloseTo(floatValue(e), 6);
      }),
      { numRuns: 300 },
    );
  });
});
