/** The function left · Mⁿ · right or left · e^(Mt) · right. Its entries share all the work on it. */
import type { Matrix } from '../../algebra/matrix.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import { fromReal } from '../../algebra/numeric/complex.js';
import type { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { advice, type Message, option } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { TIME_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { ClosedForm } from '../../transforms/closed-form.js';
import { decimalsOf } from '../../transforms/decimals.js';
import { type Enclosures, enclosuresOf } from '../../transforms/enclosure.js';
import { closedFormFrom } from '../../transforms/inverse.js';
import { entryExpression } from '../../transforms/real-form.js';
import { type Resolvent, resolventOf } from '../../transforms/resolvent.js';
import { exactValuesOf, exactValueWork, firstTerms } from '../../transforms/series.js';
import { closedFormDigits, exactValueDigits } from '../../transforms/size.js';
import { withValue } from '../../transforms/substitution.js';
import {
  type LinearSystem,
  type Shape,
  shapeOf,
  lumpedSystem,
  withoutIdleStates,
} from '../../transforms/system.js';
import type { Formula, Scope } from './entry.js';

const SHORT_FORM_DIGITS = 2_000_000;
const SHORT_VALUE_DIGITS = 200_000;
/** With more states, a value at a time is not searched for a fraction or a short closed form. */
const MOST_SEARCHED_ORDER = 40;

/** What its limits need to know of the one who asks. */
export interface Demand {
  /** The smaller question to offer in place of the closed form, and of an exact value. */
  readonly cheaper?: { readonly form: Message; readonly value: Message };
  /** For a table: how many values at its latest time are as long as all of it. */
  readonly copies?: number;
}

const CHEAPER = {
  form: advice`Ask about one entry, or for values at some times with ${option('at')}.`,
  value: advice`Ask for certified decimals with ${option('decimal', true)}.`,
};

export function checkClosedFormSize(
  { field, limits }: Scope,
  system: LinearSystem<unknown>,
  cheaper: Message,
): void {
  checkLimit(
    closedFormDigits(field, system),
    limits.answerDigits,
    'The estimated number of digits in the closed form',
    cheaper,
  );
}

export class Trajectory {
  readonly system: LinearSystem<unknown>;
  readonly shape: Shape;
  private readonly lumped?: LinearSystem<unknown>;
  private terms: readonly Matrix<unknown>[] = [];

  constructor(
    readonly scope: Scope,
    /** With its idle states. */
    readonly whole: LinearSystem<unknown>,
    private readonly demand: Demand = {},
  ) {
    const active = withoutIdleStates(scope.field, whole);
    this.lumped = lumpedSystem(scope.field, active);
    this.system = this.lumped ?? active;
    this.shape = shapeOf(whole);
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
    this.checkExact(n);
    return this.exactValues()(n);
  });

  /** Correctly rounded. It needs a system of numbers. */
  readonly decimalsAt = memoized((at: Rational, digits: number): Matrix<string> =>
    this.decimals()(at, digits),
  );

  /** Whether its exact value at a step is short enough to find unasked. */
  isShortAt(n: bigint): boolean {
    return (
      !this.numeric() || exactValueDigits(this.scope.field, this.system, n) <= SHORT_VALUE_DIGITS
    );
  }

  /** Whether its closed form is. */
  isShort(most = SHORT_FORM_DIGITS): boolean {
    return this.order ** 2 <= most && this.formDigits() <= most;
  }

  readonly solution = memoized((): { resolvent: Resolvent<unknown>; form: ClosedForm<unknown> } => {
    const { field } = this.scope;
    checkClosedFormSize(this.scope, this.system, (this.demand.cheaper ?? CHEAPER).form);
    return field.metered(() => {
      // The components of a lumped system are not those of the whole.
      const resolvent = this.lumped
        ? { ...resolventOf(field, this.lumped), components: new Map() }
        : resolventOf(field, this.whole);
      return { resolvent, form: closedFormFrom(field, resolvent) };
    });
  });

  readonly closedForm = (): ClosedForm<unknown> => this.solution().form;

  /** One entry: as a function, at a time, or with another formula in place of n or t. */
  entry(row: number, column: number, at?: Rational | Expression): Formula {
    const { field, time } = this.scope;
    const moment = at && !('kind' in at) ? at : undefined;
    const numeric = moment && this.numeric();
    return {
      kind: 'formula',
      isShort: () => !(numeric && this.order > MOST_SEARCHED_ORDER) && this.isShort(),
      parts: this.closedForm,
      expression: memoized(() => {
        const e = entryExpression(field, time, this.closedForm(), row, column);
        return at ? withValue(e, TIME_VARIABLE[time], 'kind' in at ? at : ex.number(at)) : e;
      }),
      enclose: numeric && ((bits) => fromReal(this.ballsAt(moment, bits)[row][column])),
      decimal: numeric && ((digits) => this.decimalsAt(moment, digits)[row][column]),
    };
  }

  private numeric(): LinearSystem<Rational> | undefined {
    return this.scope.field === RATIONALS ? (this.system as LinearSystem<Rational>) : undefined;
  }

  /** Refuses so many exact values at step n if they would be too long. */
  checkExact(n: bigint, copies = this.demand.copies ?? 1): void {
    checkLimit(
      copies * exactValueDigits(this.scope.field, this.system, n),
      this.scope.limits.answerDigits,
      'The estimated number of digits in the exact value',
      this.numeric() ? (this.demand.cheaper ?? CHEAPER).value : '',
    );
    // The values of a chain that is sure of each move stay short, however far the step.
    checkLimit(
      exactValueWork(this.system, n),
      10 * this.scope.limits.answerDigits,
      'The estimated number of multiplications',
      'Ask for an earlier step.',
    );
  }

  private readonly formDigits = memoized(() => closedFormDigits(this.scope.field, this.system));

  private readonly exactValues = memoized(() => exactValuesOf(this.scope.field, this.system));

  private readonly enclosures = memoized((): Enclosures =>
    enclosuresOf(this.system as LinearSystem<Rational>, this.scope.limits),
  );

  private readonly decimals = memoized(() =>
    decimalsOf(this.system as LinearSystem<Rational>, this.scope.limits, this.enclosures()),
  );

  private readonly ballsAt = memoized((at: Rational, bits: number): Matrix<Ball> =>
    this.enclosures()(at, bits),
  );
}
