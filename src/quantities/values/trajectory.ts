/** The function left · Mⁿ · right or left · e^(Mt) · right. Its entries share all the work on it. */
import type { Matrix } from '../../algebra/matrix.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import { fromReal } from '../../algebra/numeric/complex.js';
import type { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { advice, option } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { TIME_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { ClosedForm } from '../../transforms/closed-form.js';
import { decimalsAt } from '../../transforms/decimals.js';
import { encloseAt } from '../../transforms/enclosure.js';
import { closedFormOf } from '../../transforms/inverse.js';
import { entryExpression } from '../../transforms/real-form.js';
import { exactValueAt, firstTerms } from '../../transforms/series.js';
import { closedFormDigits, exactValueDigits } from '../../transforms/size.js';
import { withValue } from '../../transforms/substitution.js';
import {
  type LinearSystem,
  type Shape,
  shapeOf,
  withoutIdleStates,
} from '../../transforms/system.js';
import type { Formula, Scope } from './entry.js';

const SHORT_FORM_DIGITS = 2_000_000;
const SHORT_VALUE_DIGITS = 200_000;

export class Trajectory {
  readonly system: LinearSystem<unknown>;
  readonly shape: Shape;
  private terms: readonly Matrix<unknown>[] = [];

  constructor(
    readonly scope: Scope,
    system: LinearSystem<unknown>,
  ) {
    this.system = withoutIdleStates(scope.field, system);
    this.shape = shapeOf(system);
  }

  /** The order of a linear recurrence or differential equation that it obeys. */
  get order(): number {
    return this.system.matrix.length;
  }

  /** Its value at n = k, or its k-th derivative at t = 0. */
  term(k: number): Matrix<unknown> {
    if (k >= this.terms.length) {
      const count = Math.max(k + 1, Math.ceil(1.5 * this.terms.length));
      this.checkExact(BigInt(count), count / 2);
      this.terms = firstTerms(this.scope.field, this.system, count);
    }
    return this.terms[k];
  }

  readonly exactAt = memoized((n: bigint): Matrix<unknown> => {
    this.checkExact(n, 1);
    return exactValueAt(this.scope.field, this.system, n);
  });

  /** Whether its exact value at a step is short enough to find unasked. */
  isShortAt(n: bigint): boolean {
    return (
      !this.numeric() || exactValueDigits(this.scope.field, this.system, n) <= SHORT_VALUE_DIGITS
    );
  }

  /** Whether its closed form is. */
  isShort(): boolean {
    return this.formDigits() <= SHORT_FORM_DIGITS;
  }

  readonly closedForm = memoized((): ClosedForm<unknown> => {
    checkLimit(
      this.formDigits(),
      this.scope.limits.answerDigits,
      'The estimated number of digits in the closed form',
      advice`Ask about one entry, or for values at some times with ${option('at')}.`,
    );
    return closedFormOf(this.scope.field, this.system);
  });

  /** One entry: as a function, at a time, or with another formula in place of n or t. */
  entry(row: number, column: number, at?: Rational | Expression): Formula {
    const { field, time } = this.scope;
    const moment = at && !('kind' in at) ? at : undefined;
    const numeric = moment && this.numeric();
    return {
      kind: 'formula',
      isShort: () => this.isShort(),
      parts: this.closedForm,
      expression: memoized(() => {
        const e = entryExpression(field, time, this.closedForm(), row, column);
        return at ? withValue(e, TIME_VARIABLE[time], 'kind' in at ? at : ex.number(at)) : e;
      }),
      enclose: numeric && ((bits) => fromReal(this.enclosures(moment, bits)[row][column])),
      decimal: numeric && ((digits) => this.decimals(moment, digits)[row][column]),
    };
  }

  private numeric(): LinearSystem<Rational> | undefined {
    return this.scope.field === RATIONALS ? (this.system as LinearSystem<Rational>) : undefined;
  }

  private checkExact(n: bigint, copies: number): void {
    checkLimit(
      copies * exactValueDigits(this.scope.field, this.system, n),
      this.scope.limits.answerDigits,
      'The estimated number of digits in the exact value',
      this.numeric() ? advice`Ask for certified decimals with ${option('decimal', true)}.` : '',
    );
  }

  private readonly formDigits = memoized(() => closedFormDigits(this.scope.field, this.system));

  private readonly enclosures = memoized((at: Rational, bits: number): Matrix<Ball> =>
    encloseAt(this.system as LinearSystem<Rational>, at, bits, this.scope.limits),
  );

  private readonly decimals = memoized((at: Rational, digits: number): Matrix<string> =>
    decimalsAt(this.system as LinearSystem<Rational>, at, digits, this.scope.limits),
  );
}
