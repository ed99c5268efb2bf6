/** The models that were last asked about, each with all that has been worked out about it. */
import { cached } from '../../src/base/cache.js';
import { withNamedVariables } from '../../src/formats/prism/tabulated.js';
import { readModel } from '../../src/formats/read.js';
import { buildModel, type BuildOptions } from '../../src/model/build.js';
import type { Model } from '../../src/model/model.js';
import type { ModelSpec } from '../../src/model/spec.js';
import { Study } from '../../src/quantities/study.js';
import type { Answer } from '../../src/questions/answer.js';
import type { RegionData } from '../../src/questions/sensitivity.js';
import { FOR_PAGE } from '../messages.js';
import type { Setting, Subject } from '../session.js';

/** Runs synchronous work, so that the page hears of its progress. */
export type Compute = <R>(work: () => R) => R;

export const UNWATCHED: Compute = (work) => work();

export class Memory {
  /** Without its name, which the page shows once. */
  readonly model: Model<unknown>;
  readonly answers = new Map<string, Answer>();
  regions?: readonly RegionData<unknown>[];
  private readonly studies = new Map<string, Study>();

  constructor(
    readonly named: Model<unknown>,
    readonly notes: readonly string[],
  ) {
    this.model = { ...named, name: undefined };
  }

  study({ policy, start }: Pick<Setting, 'policy' | 'start'>): Study {
    const key = JSON.stringify([policy, start]);
    return cached(this.studies, key, () => new Study(this.model, { policy, initial: start }));
  }
}

/** A chart against a parameter needs a second model, in which that is free. */
const MOST_MODELS = 2;

let recent: (readonly [key: string, memory: Memory])[] = [];

export function built(spec: ModelSpec, options: BuildOptions): Model<unknown> {
  return withNamedVariables(buildModel(spec, options, FOR_PAGE), true);
}

async function read(
  { model, text = '', set, rewards }: Subject,
  compute: Compute,
): Promise<Memory> {
  const notes: string[] = [];
  const options = { set, rewards, onNote: (note: string) => void notes.push(note) };
  return new Memory(
    model ? built(model, options) : await readModel(text, options, compute, FOR_PAGE),
    notes,
  );
}

export async function recall(subject: Subject, compute = UNWATCHED): Promise<Memory> {
  const { model, text, set, rewards } = subject;
  const key = JSON.stringify([model, text, set, rewards]);
  const known = recent.find(([own]) => own === key)?.[1];
  recent = recent.filter(([own]) => own !== key).slice(0, MOST_MODELS - 1);
  const memory = known ?? (await read(subject, compute));
  recent.unshift([key, memory]);
  return memory;
}
