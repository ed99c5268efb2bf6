/** From an expression to an exponential polynomial, and on to its modes. */
import { factorial } from '../../algebra/integer.js';
import * as poly from '../../algebra/polynomial.js';
import { noMeaning } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import type { Time } from '../../base/time.js';
import { interpret, type Semantics } from '../../expression/interpret.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression, FunctionName } from '../../expression/tree.js';
import { isSummed, Undecidable } from '../../algebra/number-field/algebraic.js';
import { vanishes } from './constants.js';
import { Functions } from './functions.js';
import type { Ground } from '../../algebra/number-field/ground.js';
import type { FormulaMode, NormalForm } from './modes.js';
import { PI, type Sum, VARIABLE, withPower } from './sums.js';
import { Tower } from '../../algebra/number-field/tower.js';

/** The values of the symbols that are not parameters. */
export type Bindings = ReadonlyMap<string, Sum>;

/** An empty ring. Only values from one ring may be combined. */
export function newRing(ground: Ground<ScalarField<unknown>>, time: Time): Functions {
  return new Functions(new Tower(ground), time);
}

function naturalNumber(ring: Functions, a: Sum, what: string): number | undefined {
  const value = ring.toRational(a);
  if (!value?.isInteger()) return undefined;
  checkLimit(Number(value.num), ring.tower.ground.limits.degree, what);
  return Number(value.num);
}

function delta(ring: Functions, argument: Sum): Sum {
  if (ring.isConstant(argument)) return vanishes(ring, argument) ? ring.one : ring.zero;
  const linear = ring.time === 'discrete' ? ring.toLinear(argument) : undefined;
  const at = linear && ring.neg(ring.div(linear.offset, linear.slope));
  if (!at || !ring.toRational(at)) throw new Undecidable('it has a delta other than delta(n - m)');
  const step = naturalNumber(ring, at, 'The step of an impulse') ?? -1;
  return step < 0 ? ring.zero : [ring.term({ at: step })];
}

/** A polynomial in `top`, where `bottom` or `top − bottom` is a whole number. */
function binomial(ring: Functions, top: Sum, bottom: Sum): Sum {
  const what = 'The lower number of a binomial coefficient';
  let count = naturalNumber(ring, bottom, what);
  const linear = count === undefined && ring.time === 'discrete' ? ring.toLinear(top) : undefined;
  const isNatural = (a: Sum): boolean => (naturalNumber(ring, a, what) ?? -1) >= 0;
  if (linear && isNatural(linear.offset) && isNatural(linear.slope)) {
    count = naturalNumber(ring, ring.sub(top, bottom), what);
  }
  if (count === undefined || top.some(({ over }) => over.length > 0)) {
    throw new Undecidable('it has a binomial coefficient that is not a polynomial');
  }
  let product = count < 0 ? ring.zero : ring.div(ring.one, ring.from(factorial(count)));
  for (let k = 0; k < count; k++) product = ring.mul(product, ring.sub(top, ring.from(k)));
  return product;
}

function applyFunction(ring: Functions, name: FunctionName, [a, b]: readonly Sum[]): Sum {
  switch (name) {
    case 'sqrt':
    case 'exp':
    case 'ln':
    case 'cos':
    case 'sin':
      return ring[name](a);
    case 'tan':
      return ring.div(ring.sin(a), ring.cos(a));
    case 'cosh':
    case 'sinh':
      return ring.hyperbolic(a, name === 'cosh' ? 1 : -1);
    case 'delta':
      return delta(ring, a);
    case 'binomial':
      return binomial(ring, a, b);
    case 'factorial': {
      const count = naturalNumber(ring, a, 'The argument of a factorial') ?? -1;
      if (count < 0)
        throw new Undecidable('it has the factorial of something other than 0, 1, 2, …');
      return ring.from(factorial(count));
    }
    default:
      return ring.angle(name, a);
  }
}

function rootSum(ring: Functions, e: Expression & { kind: 'rootSum' }, bindings: Bindings): Sum {
  const { tower } = ring;
  // While the polynomial is read, the ring's own variable stands in for the root.
  const inRoot = new Map([[e.variable, ring.atom(VARIABLE)]]);
  const coefficients = [tower.zero];
  for (const term of expand(ring, e.polynomial, inRoot)) {
    const coefficient = ring.toAlgebraic([withPower(term, VARIABLE, 0)]);
    if (!coefficient || isSummed(coefficient)) {
      throw new Undecidable('it sums over the roots of something other than a polynomial');
    }
    coefficients[term.powers[VARIABLE] ?? 0] = coefficient;
  }
  if (coefficients.length < 2) {
    noMeaning('A sum over roots needs a polynomial that is not constant.');
  }
  const dense = Array.from(coefficients, (c) => c ?? tower.zero);
  const level = tower.adjoin({ kind: 'summed' }, poly.monic(tower, dense).with(-1, tower.one));
  const inner = new Map([...bindings, [e.variable, ring.constant(tower.generator(level))]]);
  return ring.summed([level], expand(ring, e.body, inner));
}

/** Every free symbol has a value, except inside the polynomial of a sum over roots. */
function symbol(ring: Functions, name: string, bindings: Bindings): Sum {
  const { field } = ring.tower.ground;
  const value = field.parameter(name);
  const found = bindings.get(name) ?? (value !== undefined && ring.constant({ value }));
  if (found) return found;
  throw new Undecidable(`it sums over roots that depend on ${name}`);
}

/** Throws `Undecidable` if `e` is no exponential polynomial, or is one in too deep a disguise. */
export function expand(ring: Functions, e: Expression, bindings: Bindings): Sum {
  const semantics: Semantics<Sum> = {
    from: (value) => ring.from(value),
    symbol: (name) => symbol(ring, name, bindings),
    constant(name) {
      if (name === 'infinity') noMeaning('The formula is not finite.');
      return name === 'i' ? ring.i : name === 'pi' ? ring.atom(PI) : ring.exp(ring.one);
    },
    neg: (a) => ring.neg(a),
    sum: (terms) => ring.collect(terms.flat()),
    mul: (a, b) => ring.mul(a, b),
    div: (a, b) => ring.div(a, b),
    power: (base, exponent) =>
      ring.power(interpret(semantics, base), interpret(semantics, exponent)),
    call: (name, args) => applyFunction(ring, name, args),
    rootSum: (sum) => rootSum(ring, sum, bindings),
    otherwise({ kind }) {
      noMeaning(`The formula holds a ${kind} where one value belongs.`);
    },
  };
  return interpret(semantics, e);
}

/** The modes of `e`, a function of n or t. */
export function normalForm(ring: Functions, e: Expression): NormalForm {
  const modes: (FormulaMode & { coefficients: Sum[] })[] = [];
  const impulses: Sum[] = [];
  for (const term of expand(ring, e, new Map([[ring.variableName, ring.atom(VARIABLE)]]))) {
    const { offset, slope } = ring.toLinear(term.exponent) ?? { offset: [], slope: [] };
    const { coefficient, powers } = withPower(term, VARIABLE, 0);
    const weight = ring.mul([ring.term({ coefficient, powers })], ring.exp(offset));
    const root =
      ring.time === 'discrete' ? ring.mul(ring.constant(term.base), ring.exp(slope)) : slope;
    const { over, at } = term;
    const degree = term.powers[VARIABLE] ?? 0;
    if (at !== undefined) {
      const growth = ring.mul(
        ring.power(ring.from(at), ring.from(degree)),
        ring.power(root, ring.from(at)),
      );
      impulses[at] = ring.add(impulses[at] ?? [], ring.summed(over, ring.mul(weight, growth)));
      continue;
    }
    const isLike = (mode: FormulaMode): boolean =>
      mode.over.length === over.length &&
      mode.over.every((level) => over.includes(level)) &&
      ring.equals(mode.root, root);
    const mode = modes.find(isLike) ?? modes[modes.push({ root, over, coefficients: [] }) - 1];
    mode.coefficients[degree] = ring.add(mode.coefficients[degree] ?? [], weight);
  }
  const dense = (list: readonly (Sum | undefined)[]): readonly Sum[] =>
    poly.trim(
      ring,
      Array.from(list, (value) => value ?? []),
    );
  return {
    time: ring.time,
    modes: modes
      .map((mode) => ({ ...mode, coefficients: dense(mode.coefficients) }))
      .filter(({ coefficients }) => coefficients.length > 0),
    impulses: dense(impulses),
  };
}
