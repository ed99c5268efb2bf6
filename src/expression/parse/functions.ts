/** The trees of named functions. Those that the tree lacks are written with those that it has. */
import * as ex from '../build.js';
import type { Expression, FunctionName } from '../tree.js';

const OWN: readonly FunctionName[] = [
  'sqrt',
  'exp',
  'ln',
  'cos',
  'sin',
  'tan',
  'cosh',
  'sinh',
  'arccos',
  'arcsin',
  'arctan',
  'delta',
  'factorial',
];

/** a/b as written, except that two integers make one number. */
export function fraction(numerator: Expression, denominator: Expression): Expression {
  const areIntegers = [numerator, denominator].every(
    (e) => e.kind === 'number' && e.value.isInteger(),
  );
  return areIntegers && !ex.isZero(denominator)
    ? ex.quotient(numerator, denominator)
    : { kind: 'quotient', numerator, denominator };
}

export function root(radicand: Expression, index: Expression): Expression {
  return { kind: 'power', base: radicand, exponent: fraction(ex.ONE, index) };
}

function inverseHyperbolic(name: string, x: Expression): Expression {
  const [above, below] = [ex.sum([ex.ONE, x]), ex.difference(ex.ONE, x)];
  if (name === 'arctanh') return fraction(ex.call('ln', fraction(above, below)), ex.number(2));
  const radicands =
    name === 'arcsinh' ? [ex.sum([ex.power(x, 2), ex.ONE])] : [above, ex.difference(x, ex.ONE)];
  return ex.call('ln', ex.sum([x, ex.product(radicands.map((e) => ex.call('sqrt', e)))]));
}

/** Undefined if the function takes another number of arguments. */
export function functionCall(name: string, args: readonly Expression[]): Expression | undefined {
  const [first, second] = args;
  if (args.length === 2) {
    if (name === 'binomial') return ex.call(name, first, second);
    const isDelta = name === 'delta' || name === 'KroneckerDelta';
    return isDelta ? ex.call('delta', ex.difference(first, second)) : undefined;
  }
  if (args.length !== 1) return undefined;
  if (name === 'tanh') return fraction(ex.call('sinh', first), ex.call('cosh', first));
  if (/^arc.*h$/.test(name)) return inverseHyperbolic(name, first);
  if (name === 'cbrt') return root(first, ex.number(3));
  if (name === 'Matrix') return first;
  const own = OWN.find((other) => other === name);
  return own && ex.call(own, first);
}

/** The unit step u(t), u(n) or u(n − m), as 1ⁿ less the impulses before m. */
export function unitStep(argument: Expression, mostDelay: number): Expression | undefined {
  const one = (variable: Expression): Expression => ({
    kind: 'power',
    base: ex.ONE,
    exponent: variable,
  });
  if (argument.kind === 'symbol') return one(argument);
  if (argument.kind !== 'sum' || argument.terms.length !== 2) return undefined;
  const [variable, shift] = argument.terms;
  if (variable.kind !== 'symbol' || variable.name !== 'n') return undefined;
  if (shift.kind !== 'number' || !shift.value.isInteger()) return undefined;
  const delay = Math.max(0, -Number(shift.value.num));
  if (delay > mostDelay) return undefined;
  const impulses = Array.from({ length: delay }, (_, m) =>
    ex.negative(ex.call('delta', ex.difference(variable, ex.number(m)))),
  );
  return ex.sum([one(variable), ...impulses]);
}
