/** The rate of convergence, for a reader. */
import { quadraticRoot, squareRoot, type Surd } from '../../../algebra/number-field/quadratic.js';
import * as poly from '../../../algebra/polynomial.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { Rational } from '../../../algebra/rational.js';
import * as ex from '../../../expression/build.js';
import { RATIONALS } from '../../../expression/scalar-field.js';
import type { Expression } from '../../../expression/tree.js';
import type { Convergence } from '../../../solvers/analysis/convergence.js';
import { rootEquation, rootName } from '../../../transforms/real-form/root-sum.js';
import { exponential } from '../../../transforms/real-form/term.js';
import { overRationals } from '../../../transforms/spectrum.js';
import { type Block, type Equation, equations, heading, paragraph, prose } from '../../document.js';
import type { Page } from './page.js';
import { isPeriodic } from './structure.js';

function radical({ b, d }: Surd<Rational>): Expression {
  return ex.scaled(d.equals(Rational.ONE) ? ex.ONE : ex.call('sqrt', ex.number(d)), b);
}

/** The rate in full, if the monic factor has degree 1 or 2. */
function exactRate(p: Polynomial<Rational>, isDiscrete: boolean): Expression | undefined {
  if (poly.degree(p) === 1) return ex.number(p[0].abs());
  if (poly.degree(p) > 2) return undefined;
  const root = quadraticRoot(RATIONALS, p);
  const centre = ex.number(root.a.abs());
  if (root.d.sign() < 0) return isDiscrete ? radical(squareRoot(RATIONALS, p[0])) : centre;
  return isDiscrete ? ex.sum([centre, radical(root)]) : ex.difference(centre, radical(root));
}

function eigenvalueEquation<T>({ analysis: { field } }: Page<T>, factor: Polynomial<T>): Equation {
  if (poly.degree(factor) > 1) return { sides: [rootEquation(field, factor), ex.ZERO] };
  return { sides: [ex.symbol(rootName(field)), field.toExpression(field.neg(factor[0]))] };
}

function rateBlocks<T>(page: Page<T>, { factors, rate }: Convergence<T>): Block[] {
  const { field, chain } = page.analysis;
  const h = page.isDiscrete ? 'H(n)' : 'H(t)';
  if (factors.length === 0)
    return [paragraph(...prose`The chain never moves, so $${h}$ is at its limit from the start.`)];
  if (isPeriodic(page))
    return [
      paragraph(...prose`The chain is periodic, so $H(n)$ does not converge: the rate is 1.`),
    ];
  if (rate === '0')
    return [
      paragraph(
        ...prose`Every eigenvalue is 1 or 0, so $H(n)$ reaches its limit in finitely many steps.`,
      ),
    ];
  const r = ex.symbol('r');
  const [measure, steady] = page.isDiscrete
    ? ['the largest modulus', 1]
    : ['minus the largest real part', 0];
  const lead = [
    ...prose`The distance of $${h}$ from its limit falls like `,
    exponential(chain.time, page.isDiscrete ? r : ex.negative(r)),
    ...prose`, where $r$ is ${measure} of an eigenvalue other than ${String(steady)}.`,
  ];
  const slowest = overRationals(field, factors[0]);
  if (rate === undefined || !slowest) {
    return [
      paragraph(...lead, ` Those eigenvalues are the values of ${rootName(field)} with`),
      equations(factors.map((factor) => eigenvalueEquation(page, factor))),
    ];
  }
  const exact = page.options.digits === undefined ? exactRate(slowest, page.isDiscrete) : undefined;
  const rounded: Equation = { sides: [r, ex.decimal(rate)], relation: '≈' };
  const shown = !exact
    ? [rounded]
    : exact.kind === 'number'
      ? [{ sides: [r, exact] }]
      : [{ sides: [r, exact] }, rounded];
  return [paragraph(...lead), equations(shown)];
}

export function convergenceBlocks<T>(page: Page<T>, convergence: Convergence<T>): Block[] {
  return [heading(3, 'Rate of convergence'), ...rateBlocks(page, convergence)];
}
