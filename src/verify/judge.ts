/** The verdict on one entry of an answer, for every value of the model's parameters. */
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { type Ground, groundAt } from '../algebra/number-field/ground.js';
import { unsignedFactors } from '../algebra/number-field/radicals.js';
import { memoized } from '../base/cache.js';
import * as ex from '../expression/build.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { children, type Expression, freeSymbols } from '../expression/tree.js';
import { type Model, transitionEntries } from '../model/model.js';
import { expressionOf, type Scope } from '../quantities/values/entry.js';
import { newRing } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { replaced } from '../transforms/substitution.js';
import { type Expected, fromExpression } from './expected.js';
import { ifPossible, judgeFormula } from './judge-formula.js';
import { compareUnbounded, judgeValue, scopeOf } from './judge-value.js';
import { hasRoundedModes, unroundings } from './rounded-formula.js';
import { type Claimed, holds, type Judgement, type Range, type SignCondition } from './verdict.js';

type Sample = Ground<ScalarField<unknown>>;

const CANDIDATE_POINTS = 60;
/** The signs of at most this many parameters are tried in every combination. */
const MOST_SIGNED = 6;

/** Sample points at which the model is a valid one, once the `negatives` have changed their signs. */
function validSamples(
  model: Model<unknown>,
  { field, limits }: Scope,
  negatives: readonly string[],
): Sample[] {
  const { initial = [], discount, discountRate } = model;
  const moves = transitionEntries(model);
  const entries = [...new Set([...moves, ...initial, discount, discountRate])].filter(
    (entry) => entry !== undefined && !model.field.toRational(entry),
  );
  const candidates = Array.from({ length: CANDIDATE_POINTS }, (_, k) => groundAt(field, limits, k));
  return candidates.filter(({ sample }) => {
    const point = model.field.parameters.map((name) => {
      const value = sample(field.parameter(name));
      return negatives.includes(name) ? value.neg() : value;
    });
    return entries.every((entry) => model.field.valueAt(entry, point).sign() > 0);
  });
}

/** The letters under a root, a logarithm or an inverse function, whose signs may matter. */
function lettersOnBranches(e: Expression): string[] {
  if (e.kind === 'call' && /^(?:sqrt|ln|arc)/.test(e.name)) return freeSymbols(e);
  const isWhole = (x: Expression): boolean =>
    x.kind === 'number'
      ? x.value.isInteger()
      : x.kind === 'symbol'
        ? x.name === 'n'
        : x.kind === 'sum' && x.terms.every(isWhole);
  if (e.kind === 'power' && !isWhole(e.exponent))
    return [...freeSymbols(e.base), ...lettersOnBranches(e.exponent)];
  return children(e).flatMap(lettersOnBranches);
}

function subsetsOf<Item>(items: readonly Item[]): Item[][] {
  return items.reduce<Item[][]>(
    (sets, item) => [...sets, ...sets.map((set) => [...set, item])],
    [[]],
  );
}

/** The entries of one answer share a judge, and so their square roots and their roots of unity. */
export class Judge {
  constructor(
    private readonly model: Model<unknown>,
    readonly scope: Scope,
    readonly range: Range,
  ) {}

  get ring(): Functions {
    return this.ringAt(0);
  }

  judge(claimed: Claimed, expected: Expected): Judgement {
    const judgement = this.forAllSigns(claimed, expected);
    if (holds(judgement) || (claimed.expression.kind === 'number' && !expected.course))
      return judgement;
    const isRight = (expression: Expression): boolean =>
      ifPossible(() => this.forAllSigns({ expression, digits: new Map() }, expected).verdict) ===
      'exact';
    const byModes = ifPossible(() =>
      unlessUndecidable(() => hasRoundedModes(this.ring, claimed, expected, this.range)),
    );
    if (byModes === true || unroundings(claimed).some(isRight)) return { verdict: 'rounded' };
    return byModes ? { verdict: 'undecided', obstacle: byModes.message } : judgement;
  }

  private readonly samples = memoized((...negatives: string[]): Sample[] => {
    const { field, limits } = this.scope;
    const valid =
      field.parameters.length > 0 ? validSamples(this.model, this.scope, negatives) : [];
    return valid.length > 0 || negatives.length > 0 ? valid : [groundAt(field, limits)];
  });

  private readonly ringAt = memoized((k: number, ...negatives: string[]): Functions => {
    const { field, limits, time } = this.scope;
    // Most claims take no root, and so never need a sample.
    const sample: Sample['sample'] = (value) => this.samples(...negatives)[k].sample(value);
    return newRing({ field, limits, sample }, time);
  });

  /** Roots are taken as if each parameter were positive, so one that may be negative is tried as −r too. */
  private forAllSigns(claimed: Claimed, expected: Expected): Judgement {
    const first = this.inEveryCase(claimed, expected, []);
    const letters = new Set(lettersOnBranches(claimed.expression));
    const signed = this.model.field.parameters.filter((name) => letters.has(name));
    if (first.verdict !== 'exact' || signed.length === 0) return first;
    if (signed.length > MOST_SIGNED && signed.some((name) => this.samples(name).length > 0))
      return {
        verdict: 'undecided',
        obstacle: 'too many parameters under its roots may be negative',
      };
    for (const negatives of subsetsOf(signed.slice(0, MOST_SIGNED)).slice(1)) {
      const right = this.samples(...negatives).length > 0 && expressionOf(this.scope, expected);
      if (!right) continue;
      const values = new Map(negatives.map((name) => [name, ex.negative(ex.symbol(name))]));
      const own = { ...claimed, expression: replaced(claimed.expression, values) };
      const { verdict, obstacle } = this.inEveryCase(
        own,
        fromExpression(this.scope, replaced(right, values)),
        negatives,
      );
      if (verdict !== 'exact') return { verdict, obstacle, negatives };
    }
    return first;
  }

  /** A proof that needed the signs of some factors is repeated for each other case that a sample shows. */
  private inEveryCase(claimed: Claimed, expected: Expected, negatives: string[]): Judgement {
    const judgeAt = (k: number): Judgement =>
      this.inRing(this.ringAt(k, ...negatives), claimed, expected);
    const result = unlessUndecidable((): Judgement => {
      const [first, { tower }] = [judgeAt(0), this.ringAt(0, ...negatives)];
      if (first.verdict !== 'exact' || !tower.assumesSigns) return first;
      const factors = unsignedFactors(tower);
      const cases = new Map<string, SignCondition[]>();
      for (const [k, ground] of this.samples(...negatives).entries()) {
        const signs = factors.map((factor) => ({
          factor: ground.field.toExpression(factor),
          isPositive: ground.sample(factor).sign() > 0,
        }));
        const key = signs.map(({ isPositive }) => isPositive).join();
        const judgement = k === 0 || cases.has(key) ? first : judgeAt(k);
        if (judgement.verdict !== 'exact') return judgement;
        cases.set(key, signs);
      }
      return {
        ...first,
        cases: cases.size < 2 ** factors.length ? [...cases.values()] : undefined,
      };
    });
    return result instanceof Undecidable
      ? { verdict: 'undecided', obstacle: result.message }
      : result;
  }

  private inRing(ring: Functions, claimed: Claimed, expected: Expected): Judgement {
    const { expression } = claimed;
    const unbounded = compareUnbounded(expression, expected);
    if (unbounded !== undefined) return { verdict: unbounded ? 'exact' : 'wrong' };
    const varies = (e?: Expression): boolean =>
      e !== undefined && freeSymbols(e).includes(ring.variableName);
    const isFunction =
      expected.course !== undefined ||
      varies(expression) ||
      (expected.kind === 'formula' &&
        !expected.enclose &&
        varies(expressionOf(scopeOf(ring), expected)));
    return isFunction
      ? judgeFormula(ring, expression, expected, this.range)
      : { verdict: judgeValue(ring, claimed, expected) };
  }
}
