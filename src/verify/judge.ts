/** The verdict on one entry of an answer, for every value of the model's parameters. */
import { memoized } from '../base/cache.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { Model } from '../model/model.js';
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { newRing } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { type Ground, groundAt } from '../algebra/number-field/ground.js';
import { unsignedFactors } from '../algebra/number-field/radicals.js';
import type { Truth } from './facts.js';
import { judgeFormula } from './judge-formula.js';
import { type Entry, judgeValue } from './judge-value.js';
import type { Judgement, SignCondition } from './verdict.js';

/** The entries of one answer share their square roots and their roots of unity. */
export interface Judge {
  readonly ring: Functions;
  judge(entry: Entry, truth: Truth<unknown>): Judgement;
}

type Sample = Ground<ScalarField<unknown>>;

const CANDIDATE_POINTS = 60;

/** Sample points at which the model is a valid one; the first candidate, if none is found. */
function sampleGrounds({ field, limits, time, actions }: Model<unknown>): Sample[] {
  const first = groundAt(field, limits);
  if (field.parameters.length === 0) return [first];
  const entries = actions.flatMap((choice, state) =>
    choice.flatMap(({ row }) =>
      row.values.filter((_, k) => time === 'discrete' || row.columns[k] !== state),
    ),
  );
  const valid = Array.from({ length: CANDIDATE_POINTS }, (_, k) =>
    groundAt(field, limits, k),
  ).filter((ground) => entries.every((entry) => ground.sample(entry).sign() > 0));
  return valid.length > 0 ? valid : [first];
}

function judgeIn(ring: Functions, entry: Entry, truth: Truth<unknown>): Judgement {
  return truth.kind === 'function'
    ? judgeFormula(ring, entry.expression, truth.curve)
    : { verdict: judgeValue(ring, entry, truth) };
}

/** A proof that needed the signs of some factors is repeated for each other case that a sample shows. */
function inEveryCase(
  ring: Functions,
  grounds: readonly Sample[],
  judgeAt: (sample: number) => Judgement,
): Judgement {
  const factors = unsignedFactors(ring.tower);
  const cases = new Map<string, SignCondition[]>();
  for (const [sample, ground] of grounds.entries()) {
    const signs = factors.map((factor) => ({
      factor: ground.field.toExpression(factor),
      isPositive: ground.sample(factor).sign() > 0,
    }));
    const key = signs.map(({ isPositive }) => isPositive).join();
    const judgement = sample === 0 || cases.has(key) ? undefined : judgeAt(sample);
    if (judgement && judgement.verdict !== 'exact') return judgement;
    cases.set(key, signs);
  }
  return {
    verdict: 'exact',
    cases: cases.size < 2 ** factors.length ? [...cases.values()] : undefined,
  };
}

/** Makes a judge for each answer. */
export function judgesOf(model: Model<unknown>): () => Judge {
  const { field, limits, time } = model;
  const grounds = memoized(() => sampleGrounds(model));
  // Most claims take no root, and so never need a sample.
  const lazy: Sample = { field, limits, sample: (value) => grounds()[0].sample(value) };
  return () => {
    const ring = newRing(lazy, time);
    const ringAt = memoized((sample: number) => newRing(grounds()[sample], time));
    const judge = (entry: Entry, truth: Truth<unknown>): Judgement => {
      const result = unlessUndecidable(() => {
        const first = judgeIn(ring, entry, truth);
        if (first.verdict !== 'exact' || !ring.tower.assumesSigns) return first;
        return inEveryCase(ring, grounds(), (sample) => judgeIn(ringAt(sample), entry, truth));
      });
      return result instanceof Undecidable
        ? { verdict: 'undecided', obstacle: result.message }
        : result;
    };
    return { ring, judge };
  };
}
