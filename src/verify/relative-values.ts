/**
 * Undiscounted values solve g = q + Gv, which fixes them only up to a constant on each recurrent
 * class. A transient state takes the mean of those constants, weighted by where it ends.
 */
import { Rational } from '../algebra/rational.js';
import { memoized } from '../base/cache.js';
import { chainGenerator, rewardRate } from '../model/model.js';
import type { Study } from '../quantities/study.js';
import { exact } from '../quantities/values/entry.js';
import { recurrentClasses } from '../solvers/classes.js';
import { CRITERIA } from '../solvers/decision/criteria.js';
import { biasOf, gainAndValues } from '../solvers/long-run.js';
import { expand } from '../transforms/forward/expand.js';
import type { Cell } from './finding.js';
import { ifPossible } from './judge-formula.js';
import type { Judge } from './judge.js';
import { type Claimed, holds, type Match, type Slip, worst } from './verdict.js';

interface Reading {
  readonly match: Match;
  readonly cells: readonly Cell[];
}

/** A claimed value and its state. */
export type StateValue = readonly [state: number, claimed: Claimed];

/** So many entries are tried as the one that carries no rounding. */
const MOST_ANCHORS = 4;

export class RelativeValues {
  private constructor(
    private readonly study: Study,
    private readonly judge: Judge,
    /** Whether any solution will do. Otherwise it is the bias that is asked for. */
    readonly isFree: boolean,
  ) {}

  /** Nothing if the values are present ones or totals, which the equations fix. */
  static of(study: Study, judge: Judge): RelativeValues | undefined {
    const { criterion, horizon } = study.problem();
    const { gain, values } = CRITERIA[criterion].optimises;
    return gain && horizon === undefined ? new RelativeValues(study, judge, !values) : undefined;
  }

  /** The best reading of some values. Only all of them together may be shifted. */
  match(entries: readonly StateValue[]): Reading {
    const { field, states } = this.study.model;
    const reading = (match: Match, values: readonly unknown[]): Reading => ({
      match,
      cells: entries.map(([state, claimed]): Cell => {
        const expected = exact(values[state]);
        return { claimed, expected, ...this.judge.judge(claimed, expected) };
      }),
    });
    const shifted = (): Reading => {
      const generator = chainGenerator(this.study.chain());
      const classes = recurrentClasses(generator);
      const by = classes.map((members) => {
        const inClass = new Set(members);
        const own = entries.filter(([state]) => classes.length === 1 || inClass.has(state));
        return this.constantFor(own, true) ?? field.zero;
      });
      const levels = states.map(() => field.zero);
      classes.forEach((members, c) => members.forEach((state) => (levels[state] = by[c])));
      const { gain: shifts } = gainAndValues(field, generator, levels);
      return reading(
        { kind: 'shifted', by },
        this.values().map((v, i) => field.add(v, shifts[i])),
      );
    };
    const others = [
      () => reading({ kind: 'bias' }, this.bias()),
      ...(entries.length === states.length ? [shifted] : []),
    ];
    let best = reading({ kind: 'relative' }, this.values());
    for (const other of others) {
      const before = worst(best.cells);
      if (before.verdict === 'exact' || (holds(before) && other === shifted)) break;
      const next = other();
      if (holds(worst(next.cells)) && worst([worst(next.cells), before]) === before) best = next;
    }
    return best;
  }

  /** Whether all the values are off by one constant. A lone one is, if the first state's is taken as 0. */
  shift(entries: readonly StateValue[]): Slip | undefined {
    const by = this.constantFor(
      entries,
      entries.some(([state]) => state !== entries[0][0]),
    );
    const { field } = this.study.model;
    return by === undefined || field.isZero(by)
      ? undefined
      : { kind: 'shifted', by: field.toExpression(by) };
  }

  private values(): readonly unknown[] {
    return this.study.valuation().values;
  }

  private bias(): readonly unknown[] {
    return this.study.once('bias', () => {
      const chain = this.study.chain();
      const rates = chain.actions.map(([action]) => rewardRate(chain, action));
      return biasOf(chain.field, chainGenerator(chain), rates).bias;
    });
  }

  /** A constant that, added to the right values, makes each of the claimed ones hold. */
  private constantFor(entries: readonly StateValue[], isAny: boolean): unknown {
    const { field } = this.study.model;
    const { ring } = this.judge;
    const values = this.values();
    const gaps = memoized(() =>
      entries.flatMap(([state, { expression }]) => {
        const claimed = ifPossible(() => ring.toAlgebraic(expand(ring, expression, new Map())));
        const value = claimed && !claimed.level ? claimed.value : undefined;
        return field.isElement(value)
          ? [{ isZero: field.isZero(value), gap: field.sub(value, values[state]) }]
          : [];
      }),
    );
    const [[first]] = entries;
    // The value that was set to 0, or the first few, are the likeliest to carry no rounding.
    const anchors = isAny
      ? [...gaps().filter(({ isZero }) => isZero), ...gaps()].slice(0, MOST_ANCHORS)
      : [];
    const numbers = isAny
      ? gaps()
          .flatMap(({ gap }) => field.toRational(gap) ?? [])
          .sort((a, b) => a.compare(b))
      : [];
    // If every one is rounded, the middle of the gaps is nearest to them all.
    const areDecimals = entries.every(([, { expression, digits }]) =>
      digits.get(expression)?.includes('.'),
    );
    const middle =
      areDecimals && numbers.length > 0
        ? [field.from(numbers[0].add(numbers[numbers.length - 1]).div(Rational.of(2)))]
        : [];
    const usual = [field.neg(values[0]), field.sub(this.bias()[first], values[first])];
    const judged = [...anchors.map(({ gap }) => gap), ...usual, ...middle].map((by) => ({
      by,
      ...worst(
        entries.map(([state, claimed]) =>
          this.judge.judge(claimed, exact(field.add(values[state], by))),
        ),
      ),
    }));
    const having = (verdict: string): unknown =>
      judged.find((other) => other.verdict === verdict)?.by;
    return (
      having('exact') ??
      having('rounded') ??
      judged.find(({ by, verdict }) => verdict === 'truncated' && !middle.includes(by))?.by
    );
  }
}
