/** How fast the transition probabilities near their limit. */
import { fromReal } from '../../algebra/numeric/complex.js';
import { quadraticRoot, squareRoot, type Surd } from '../../algebra/number-field/quadratic.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { Rational } from '../../algebra/rational.js';
import { noMeaning } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import {
  type Convergence,
  convergenceOf,
  eigenvalueFactors,
  rateBall,
  rateOf,
} from '../../solvers/analysis/convergence.js';
import { rootEquation, rootName } from '../../transforms/real-form/root-sum.js';
import { exponential } from '../../transforms/real-form/term.js';
import { overRationals } from '../../transforms/spectrum.js';
import {
  type Block,
  type Equation,
  equations,
  heading,
  paragraph,
  prose,
} from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import { named } from '../notation/indices.js';
import { isPlain } from '../overview.js';
import type { Section } from '../quantity.js';
import type { Context } from '../term.js';
import { type Entry, exact } from '../values/entry.js';
import { scalar } from '../values/value.js';
import { eigenvalueWorking } from '../working/spectrum.js';
import { worked } from '../working/section.js';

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
  if (page.analysis.isPeriodic)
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
  const form = exactRate(slowest, page.isDiscrete);
  const near = (text: string): Equation => ({ sides: [r, ex.decimal(text)], relation: '≈' });
  const rounded = near(rate);
  const shown = !form
    ? [rounded]
    : form.kind === 'number'
      ? [{ sides: [r, form] }]
      : [{ sides: [r, form] }, rounded];
  const toDigits = (digits: number): Block[] => [
    equations([form ? { sides: [r, form] } : near(rateOf(chain.time, slowest, digits))]),
  ];
  return [paragraph(...lead), { ...equations(shown), toDigits }];
}

const RATE = 'The rate of convergence';

function rateEntry(context: Context): Entry {
  const analysis = context.analysis();
  const { chain, field } = analysis;
  const { time } = chain;
  analysis.requireMarkov(RATE);
  if (analysis.isPeriodic) {
    context.remark('The chain is periodic, so it does not converge.');
    return exact(field.one);
  }
  const factors = eigenvalueFactors(chain).map(
    (factor) =>
      overRationals(field, factor) ??
      noMeaning([
        'The rate follows from the slowest eigenvalue, which depends on the parameters. Ask for eigenvalues',
        advice`, or give the parameters values with ${option('set')}`,
        '.',
      ]),
  );
  if (factors.length === 0) return exact(time === 'discrete' ? field.zero : 'Infinity');
  const [slowest] = factors;
  const form = exactRate(slowest, time === 'discrete');
  if (form?.kind === 'number') return exact(field.from(form.value));
  return {
    kind: 'formula',
    expression: () => form,
    isShort: () => form !== undefined,
    enclose: (bits) => fromReal(rateBall(time, slowest, bits)),
    decimal: (digits) => rateOf(time, slowest, digits),
  };
}

const MEANING = 'the r for which the distance from the limit falls like r^n, or like e^(−rt)';

export const convergence = <T>(): Section<T, Convergence<T>> => ({
  spellings: ['convergence'],
  parts: ['eigenvalues'],
  forms: [{ question: 'convergence', meaning: MEANING }],
  read: ({ model: { time } }, word) => {
    const r = ex.symbol('r');
    const decay = exponential(time, time === 'discrete' ? r : ex.negative(r));
    return {
      shown: named(word),
      meaning: prose`the ${r} for which the distance from the limit falls like ${decay}`,
      evaluate: (context) => scalar(rateEntry(context)),
      working(working) {
        eigenvalueWorking(working.sheet, working.analysis());
        working.sheet.say(
          working.analysis().isPeriodic
            ? 'A periodic chain has other eigenvalues of modulus 1 besides 1 itself.'
            : `Of the eigenvalues other than ${time === 'discrete' ? '1, take the largest modulus' : '0, take minus the largest real part'}.`,
        );
      },
    };
  },
  isUsual: ({ chain }) => isPlain(chain),
  compute(analysis, { digits }) {
    analysis.requireMarkov(RATE);
    return convergenceOf(analysis.chain, digits);
  },
  blocks: (page, value) => [
    heading(3, 'Rate of convergence'),
    ...worked(page, eigenvalueWorking),
    ...rateBlocks(page, value),
  ],
});
