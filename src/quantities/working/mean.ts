/** One expectation E[f] from its start, as the routes of its working see it. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { memoized } from '../../base/cache.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import type { PathFunction } from '../../solvers/events/event.js';
import { Expectation, type Start } from '../paths/expectation.js';
import type { Working } from '../term.js';
import { entriesOf } from '../values/value.js';
import type { FunctionNames } from './closed-form.js';
import type { Sheet } from './sheet.js';
import { meanName } from './spelling.js';
import { ifKnown, MOST_LISTED, shortForm, stateName, times } from './written.js';

export class Mean {
  readonly sheet: Sheet;

  constructor(
    readonly working: Working,
    readonly chain: Model<unknown>,
    readonly f: PathFunction<unknown>,
    readonly start: Start,
  ) {
    this.sheet = working.sheet;
  }

  /** The start of each row of the value. */
  get rows(): Start[] {
    const { states, weights } = this.start;
    return weights
      ? [this.start]
      : states.map((i) => ({ states: [i], weights: [this.chain.field.one] }));
  }

  /** Whether the start is drawn from several states. */
  get isMixed(): boolean {
    return this.start.weights !== undefined && this.start.states.length > 1;
  }

  /** The subscript of each row. */
  get subscripts(): (Expression | undefined)[] {
    return this.isMixed ? [undefined] : this.start.states.map((i) => stateName(this.chain, i));
  }

  get names(): Expression[] {
    return this.subscripts.map((state) => meanName(this.chain, this.f, state));
  }

  get subject(): FunctionNames {
    const { names, subscripts } = this;
    if (names.length === 1) return { whole: names[0] };
    const entries = names.map((name, k) => ({ name, index: subscripts[k] ?? ex.ZERO }));
    return { whole: meanName(this.chain, this.f, ex.symbol('i')), entries };
  }

  /** The distribution of each row's start, over `states`. */
  left(states: readonly number[] = [...this.chain.states.keys()]): Matrix<unknown> {
    const { rows, chain } = this;
    return matrix.build(
      rows.length,
      states.length,
      (r, k) => rows[r].weights?.[rows[r].states.indexOf(states[k])] ?? chain.field.zero,
    );
  }

  readonly expectation = memoized(
    () => new Expectation(this.working, this.chain, this.f, this.start),
  );

  /** Of each row, where it is short. */
  readonly values = memoized((): (Expression | undefined)[] => {
    const isInfinite = this.expectation().isInfinite();
    return entriesOf(this.expectation().value()).map(([entry], r) =>
      isInfinite[r] ? ex.constant('infinity') : shortForm(this.working, entry),
    );
  });

  of(f: PathFunction<unknown>, start = this.start): Mean {
    return new Mean(this.working, this.chain, f, start);
  }

  /** For a mixed start: the sum over its states, whose own values may have these `names`. */
  totalProbability(names?: readonly (Expression | undefined)[]): void {
    const { chain, sheet, start } = this;
    const { states, weights = [] } = start;
    const lead = 'By total probability, weight each start by its initial probability';
    if (states.length > MOST_LISTED) return sheet.say(`${lead}.`);
    const each = this.of(this.f, { states });
    const sumOver = (...parts: Expression[]): Expression =>
      ex.sum(parts.map((part, k) => times(chain.field.toExpression(weights[k]), part)));
    sheet.say(`${lead}:`);
    const own = each.names.map((name, k) => names?.[k] ?? name);
    sheet.show([this.names[0], sumOver(...own), ifKnown(each.values(), sumOver), this.values()[0]]);
  }
}
