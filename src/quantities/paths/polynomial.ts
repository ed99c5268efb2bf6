/** What stands inside E[…], multiplied out into a sum of path functions with coefficients. */
import { powerOf } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import { HowardError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import * as ex from '../../expression/build.js';
import { interpret, type Semantics } from '../../expression/interpret.js';
import type { Expression } from '../../expression/tree.js';
import {
  allOf,
  type Event,
  not,
  type Occupation,
  type PathFunction,
  visitsOf,
} from '../../solvers/events/event.js';
import type { Context, PlainVariable, RandomVariable } from '../term.js';
import { add, constant, divide, multiply, negate } from '../values/arithmetic.js';
import { call, power } from '../values/powers.js';
import {
  elementsOf,
  exactMatrix,
  isScalar,
  type Numbers,
  requireNumbers,
} from '../values/value.js';

/** base^Y, or with `isRate` e^(−base·Y). */
interface Exponential {
  readonly variable: RandomVariable;
  readonly base: unknown;
  readonly isRate: boolean;
}

interface Monomial {
  readonly coefficient: Numbers;
  readonly powers: ReadonlyMap<RandomVariable, number>;
  readonly exponentials: readonly Exponential[];
}

export type RandomPolynomial = readonly Monomial[];

function unsupported(cause: string): never {
  const known =
    'E takes polynomials in X, T and N, and their generating functions, such as z^T or exp(-s T).';
  throw new HowardError('UNSUPPORTED', `${cause} ${known}`);
}

function fixed(coefficient: Numbers): RandomPolynomial {
  return [{ coefficient, powers: new Map(), exponentials: [] }];
}

function fixedValue(p: RandomPolynomial): Numbers | undefined {
  const [{ coefficient, powers, exponentials }] = p;
  return p.length === 1 && powers.size + exponentials.length === 0 ? coefficient : undefined;
}

export class RandomAlgebra implements Semantics<RandomPolynomial> {
  private readonly order = new Map<object, number>();

  constructor(
    private readonly context: Context,
    private readonly variableOf: (e: Expression) => RandomVariable | undefined,
    /** The numbers that name the states. */
    private readonly numbers: readonly Rational[],
  ) {}

  from(value: Rational | number): RandomPolynomial {
    return fixed(constant(this.context, value));
  }

  sum(terms: readonly RandomPolynomial[]): RandomPolynomial {
    const place = (part: object): number => cached(this.order, part, () => this.order.size);
    const gathered = new Map<string, Monomial>();
    for (const term of terms.flat()) {
      const powers = [...term.powers].map(([variable, k]) => `${place(variable)}^${k}`);
      const key = [...powers, ...term.exponentials.map(place)].sort().join();
      const like = gathered.get(key)?.coefficient;
      gathered.set(
        key,
        like ? { ...term, coefficient: add(this.context, like, term.coefficient) } : term,
      );
    }
    checkLimit(gathered.size, this.context.limits.degree, 'The number of terms inside E[...]');
    return [...gathered.values()];
  }

  neg(p: RandomPolynomial): RandomPolynomial {
    return p.map((term) => ({ ...term, coefficient: negate(this.context, term.coefficient) }));
  }

  mul(p: RandomPolynomial, q: RandomPolynomial): RandomPolynomial {
    const times = (a: Monomial, b: Monomial): Monomial => {
      const powers = new Map(a.powers);
      for (const [variable, k] of b.powers) powers.set(variable, k + (powers.get(variable) ?? 0));
      const degree = [...powers.values()].reduce(
        (total, k) => total + k,
        a.exponentials.length + b.exponentials.length,
      );
      this.checkDegree(degree);
      const coefficient = multiply(this.context, a.coefficient, b.coefficient);
      return { coefficient, powers, exponentials: [...a.exponentials, ...b.exponentials] };
    };
    return this.sum(p.map((a) => q.map((b) => times(a, b))));
  }

  div(p: RandomPolynomial, q: RandomPolynomial): RandomPolynomial {
    const divisor = fixedValue(q) ?? unsupported('It divides by a random variable.');
    return p.map((term) => ({
      ...term,
      coefficient: divide(this.context, term.coefficient, divisor),
    }));
  }

  power(written: Expression, raisedTo: Expression): RandomPolynomial {
    const { context } = this;
    const exponent = interpret(this, raisedTo);
    if (written.kind === 'constant' && written.name === 'e') return this.call('exp', [exponent]);
    const base = interpret(this, written);
    const [x, y] = [base, exponent].map(fixedValue);
    if (x && y) return fixed(power(context, x, y));
    if (x) return this.exponential(exponent, false, (k) => power(context, x, k));
    const k = y && context.field.toRational(this.element(y));
    if (!k?.isInteger() || k.sign() < 0)
      unsupported('It raises a random variable to a power that is no whole number.');
    this.checkDegree(Number(k.num));
    let result = this.from(1);
    for (let done = 0n; done < k.num; done++) result = this.mul(result, base);
    return result;
  }

  call(name: Parameters<typeof call>[1], args: readonly RandomPolynomial[]): RandomPolynomial {
    const { context } = this;
    const values = args.map(fixedValue);
    if (values.every((value) => value !== undefined)) return fixed(call(context, name, values));
    if (name !== 'exp') unsupported(`It takes ${name} of a random variable.`);
    return this.exponential(args[0], true, (k) => call(context, name, [k]));
  }

  otherwise(e: Expression): RandomPolynomial {
    const variable = this.variableOf(e);
    if (!variable) return fixed(requireNumbers(this.context.evaluate(e)));
    return [{ ...this.from(1)[0], powers: new Map([[variable, 1]]) }];
  }

  /** The polynomial as Σ coefficient · f. */
  pathFunctions(p: RandomPolynomial): { coefficient: Numbers; f: PathFunction<unknown> }[] {
    return p.flatMap(({ coefficient, powers, exponentials }) => {
      const factors = [
        ...[...powers].map(([variable, k]) =>
          this.byCases(variable, (plain) => this.powerFactor(plain, k)),
        ),
        ...exponentials.map((exponential) =>
          this.byCases(exponential.variable, (plain) => this.exponentialFactor(plain, exponential)),
        ),
      ];
      const one = [{ coefficient, f: { event: true } }];
      return factors.reduce<ReturnType<typeof this.pathFunctions>>(
        (terms, factor) =>
          terms.flatMap((term) =>
            factor.map(({ scale, f }) => ({
              coefficient: multiply(this.context, term.coefficient, exactMatrix([[scale]])),
              f: {
                event: allOf([term.f.event, f.event]),
                powers: [...(term.f.powers ?? []), ...(f.powers ?? [])],
                discounts: [...(term.f.discounts ?? []), ...(f.discounts ?? [])],
                weights: [...(term.f.weights ?? []), ...(f.weights ?? [])],
              },
            })),
          ),
        one,
      );
    });
  }

  private checkDegree(degree: number): void {
    checkLimit(degree, this.context.limits.degree / 10, 'The degree of the moment');
  }

  private element(value: Numbers): unknown {
    const elements = isScalar(value) ? elementsOf(this.context, value) : undefined;
    return elements ? elements[0][0] : unsupported('A base or an exponent in it is not rational.');
  }

  /** raise(a + bY + …) as raise(a) · raise(b)^Y ⋯. */
  private exponential(
    exponent: RandomPolynomial,
    isRate: boolean,
    raise: (k: Numbers) => Numbers,
  ): RandomPolynomial {
    const factors = exponent.map((term): RandomPolynomial => {
      if (fixedValue([term])) return fixed(raise(term.coefficient));
      const [[variable, k] = []] = term.powers;
      if (!variable || k !== 1 || term.powers.size + term.exponentials.length > 1)
        unsupported('An exponent in it is not linear in the random variables.');
      const base = this.element(
        isRate ? negate(this.context, term.coefficient) : raise(term.coefficient),
      );
      return [{ ...this.from(1)[0], exponentials: [{ variable, base, isRate }] }];
    });
    return factors.reduce((a, b) => this.mul(a, b));
  }

  /** A function of X. At a random time it is a sum over the states in which that time can come. */
  private ofState(
    { at }: Extract<RandomVariable, { kind: 'state' }>,
    written: (state: Expression) => Expression,
    valueOf: (x: Rational) => unknown,
  ): Factor {
    const values = this.numbers.map(valueOf);
    if (at.kind === 'instant')
      return [
        { scale: this.context.field.one, f: { event: true, weights: [{ at, values, written }] } },
      ];
    const states = new Set(visitsOf(at).flatMap((visit) => [...visit.states]));
    return [...states].map((i) => ({
      scale: values[i],
      f: { event: { kind: 'in', at, states: new Set([i]) } },
    }));
  }

  /** A capped time is the stopping time if that comes by the cap, and otherwise the cap. */
  private byCases(variable: RandomVariable, factorOf: (plain: PlainVariable) => Factor): Factor {
    if (variable.kind === 'state' && variable.at.kind !== 'instant')
      this.context.remark('The state at a time that never comes adds 0 to the mean.');
    if (variable.kind !== 'capped') return factorOf(variable);
    const { of, time, cap } = variable;
    const hasCome: Event = { kind: 'by', time, at: cap };
    const on = (event: Event, plain: PlainVariable): Factor =>
      factorOf(plain).map(({ scale, f }) => ({
        scale,
        f: { ...f, event: allOf([event, f.event]) },
      }));
    return of === 'state'
      ? [
          ...on(hasCome, { kind: 'state', at: time }),
          ...on(not(hasCome), { kind: 'state', at: cap }),
        ]
      : [
          ...on(hasCome, { kind: 'time', time }),
          ...on(not(hasCome), {
            kind: 'visits',
            states: new Set(this.context.study.model.states.keys()),
            until: cap,
          }),
        ];
  }

  private powerFactor(variable: PlainVariable, k: number): Factor {
    const { field } = this.context;
    if (variable.kind === 'state')
      return this.ofState(
        variable,
        (x) => ex.power(x, k),
        (x) => field.from(x.pow(k)),
      );
    return [
      { scale: field.one, f: { event: true, powers: [{ of: occupationOf(variable), power: k }] } },
    ];
  }

  private exponentialFactor(variable: PlainVariable, { base, isRate }: Exponential): Factor {
    const { field, time, limits } = this.context;
    if (variable.kind === 'state') {
      return this.ofState(
        variable,
        (x) => ex.power(field.toExpression(base), x),
        (x) => {
          if (isRate || !x.isInteger() || (x.sign() < 0 && field.isZero(base)))
            unsupported(
              'The generating function of X is E[z^X], for states named by whole numbers.',
            );
          checkLimit(Number(x.abs().num), limits.degree, 'The degree of the generating function');
          return powerOf(field, base, Number(x.num));
        },
      );
    }
    if (isRate !== (time === 'continuous'))
      unsupported(
        time === 'discrete'
          ? 'The model moves in steps, so write z^T.'
          : 'The model runs in continuous time, so write exp(-s T).',
      );
    const number = field.toRational(base);
    const isNeutral = field.equals(base, isRate ? field.zero : field.one);
    const grows = number && (isRate ? number.sign() < 0 : number.abs().num >= number.den);
    if (grows && !isNeutral) {
      const cause =
        'The series may diverge there. Ask with the letter z or s: the function holds up to its first pole.';
      throw new HowardError('UNSUPPORTED', cause);
    }
    const discounts = isNeutral ? [] : [{ of: occupationOf(variable), by: base }];
    return [{ scale: field.one, f: { event: true, discounts } }];
  }
}

type Factor = readonly { readonly scale: unknown; readonly f: PathFunction<unknown> }[];

function occupationOf(variable: Exclude<PlainVariable, { kind: 'state' }>): Occupation {
  return variable.kind === 'time' ? { until: variable.time } : variable;
}
