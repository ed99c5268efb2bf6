/** The timelines of one question at many times. A large one is built once, and only its durations change. */
import { Rational } from '../../algebra/rational.js';
import type { Model } from '../../model/model.js';
import {
  compareAfter,
  elapsed,
  type Instant,
  instant,
  mapInstants,
  type PathFunction,
  START,
} from './event.js';
import { ordered, type Timeline, timelineOf } from './timeline.js';

/** A smaller chain is quickly followed anew, and its working names the instants in the nodes. */
const FEW_STATES = 200;
const MOST_KEPT = 8;

interface Kept {
  readonly chain: Model<unknown>;
  readonly key: string;
  readonly timeline: Timeline<unknown>;
}

function textOf(parts: unknown): string {
  return JSON.stringify(parts, (_, part: unknown) =>
    part instanceof Set ? [...part].join() : part instanceof Rational ? `${part}` : part,
  );
}

export class Timelines {
  private kept: readonly Kept[] = [];

  /** That of `timelineOf`. */
  readonly of = (
    chain: Model<unknown>,
    given: PathFunction<unknown>,
    starts: readonly number[],
    after: Rational,
  ): Timeline<unknown> => {
    if (chain.states.length <= FEW_STATES || chain.field.parameters.length > 0)
      return timelineOf(chain, given, starts, after);
    const { f, instants } = ordered(given, chain.time, after);
    const rankOf = (at: Instant): Instant =>
      instant(Rational.of(instants.findIndex((other) => compareAfter(at, other, after) === 0)));
    const key = textOf([mapInstants(f, rankOf), starts]);
    const known = this.kept.find((kept) => kept.chain === chain && kept.key === key)?.timeline;
    if (known) {
      const stretches = known.stretches.map((stretch, k) => ({
        ...stretch,
        duration: elapsed(instants[k - 1] ?? START, instants[k]),
      }));
      return { ...known, stretches };
    }
    const timeline = timelineOf(chain, given, starts, after);
    // In steps, a stretch has only the nodes that it reaches in time, and may lack those of a longer one.
    const isWhole = timeline.stretches.every((stretch, k) => k === 0 || stretch.isWhole);
    if (isWhole) this.kept = [{ chain, key, timeline }, ...this.kept].slice(0, MOST_KEPT);
    return timeline;
  };
}
