/** The verdict on one entry of an answer, for every value of the model's parameters. */
import type { Model } from '../model/model.js';
import { Undecidable, unlessUndecidable } from '../transforms/forward/algebraic.js';
import { newRing } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { type Ground, groundAt } from '../transforms/forward/ground.js';
import { memoized } from './curve.js';
import type { Truth } from './facts.js';
import { judgeFormula } from './judge-formula.js';
import { type Entry, judgeValue } from './judge-value.js';
import type { Judgement } from './verdict.js';

export interface Judge {
  /** A ring for the model's formulas, with nothing in it yet. */
  ring(): Functions;
  judge(entry: Entry, truth: Truth<unknown>): Judgement;
}

const CANDIDATE_POINTS = 60;
const SAMPLE_POINTS = 8;

/** Sample points at which the model is a valid one; the first candidate, if none is found. */
function sampleGrounds({ field, limits, time, actions }: Model<unknown>): Ground[] {
  const first = groundAt(field, limits);
  if (field.parameters.length === 0) return [first];
  const entries = actions.flatMap((choice, state) =>
    choice.flatMap(({ row }) =>
      row.values.filter((_, k) => time === 'discrete' || row.columns[k] !== state),
    ),
  );
  const valid: Ground[] = [];
  for (let k = 0; k < CANDIDATE_POINTS && valid.length < SAMPLE_POINTS; k++) {
    const ground = groundAt(field, limits, k);
    if (entries.every((entry) => ground.atSample(entry).sign() > 0)) valid.push(ground);
  }
  return valid.length > 0 ? valid : [first];
}

function judgeIn(ring: Functions, entry: Entry, truth: Truth<unknown>): Judgement {
  const result = unlessUndecidable(() =>
    truth.kind === 'function'
      ? judgeFormula(ring, entry.expression, truth.curve)
      : { verdict: judgeValue(ring, entry, truth) },
  );
  return result instanceof Undecidable
    ? { verdict: 'undecided', obstacle: result.message }
    : result;
}

export function judgeOf(model: Model<unknown>): Judge {
  const { field, limits, time } = model;
  const grounds = memoized(() => sampleGrounds(model));
  // Most claims take no root, and so never need a sample.
  const lazy: Ground = { field, limits, atSample: (value) => grounds()[0].atSample(value) };
  return {
    ring: () => newRing(lazy, time),
    judge(entry, truth) {
      const ring = newRing(lazy, time);
      const first = judgeIn(ring, entry, truth);
      if (first.verdict !== 'exact' || !ring.tower.assumesSigns) return first;
      for (const ground of grounds().slice(1)) {
        const other = judgeIn(newRing(ground, time), entry, truth);
        if (other.verdict !== 'exact') return other;
      }
      return { ...first, samples: grounds().length };
    },
  };
}
