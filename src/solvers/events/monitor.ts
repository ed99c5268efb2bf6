/**
 * The deterministic automaton that watches a path for an event. Its memory is the part of the event
 * that the path so far leaves open, so paths that leave the same part are one state.
 */
import { cached } from '../../base/cache.js';
import {
  type Atom,
  atomsOf,
  type Event,
  type Instant,
  mapAtoms,
  type Occupation,
  type StoppingTime,
  timesOf,
  type Visit,
  visitsOf,
} from './event.js';

type Phase = 'waiting' | 'counting' | 'over';

export interface Memory {
  readonly id: number;
  readonly rest: Event;
  /** Of each occupation. */
  readonly phases: readonly Phase[];
  /** The visits so far, for each stopping time that still matters. */
  readonly counts: ReadonlyMap<Visit, number>;
  /** The memory after each arrival that has been tried. */
  readonly next: Map<number, Memory>;
}

function hasCome(time: StoppingTime, counts: Memory['counts']): boolean {
  if (time.kind === 'visit') return counts.get(time) === time.count;
  return time.parts[time.kind === 'min' ? 'some' : 'every']((part) => hasCome(part, counts));
}

export class Monitor {
  private readonly memories = new Map<string, Memory>();
  private readonly atoms = new Map<Atom, number>();

  /** The event holds no atom `before`, and no time below 0. */
  constructor(
    private readonly event: Event,
    private readonly occupations: readonly Occupation[],
  ) {}

  start(state: number): Memory {
    const phases = this.occupations.map(({ skipsStart }) => (skipsStart ? 'waiting' : 'counting'));
    return this.observe(this.remember(this.event, phases, new Map()), state, true);
  }

  /** After a step or a jump to `state`. */
  arrive(memory: Memory, state: number): Memory {
    return cached(memory.next, state, () => this.observe(memory, state, false));
  }

  /** After the instants for which `isNow` holds have passed, with the chain in `state`. */
  pass({ rest, phases, counts }: Memory, state: number, isNow: (at: Instant) => boolean): Memory {
    const isDue = (time: Instant | StoppingTime): boolean => time.kind === 'instant' && isNow(time);
    return this.remember(
      mapAtoms(rest, (atom) =>
        atom.kind !== 'order' && isDue(atom.at)
          ? atom.kind === 'in' && atom.states.has(state)
          : atom,
      ),
      phases.map((phase, k) => (isDue(this.occupations[k].until) ? 'over' : phase)),
      counts,
    );
  }

  /** Whether the event holds if no stopping time that is still to come ever does. */
  holdsForEver({ rest }: Memory): boolean {
    return mapAtoms(rest, () => false) === true;
  }

  /** Whether occupation `k` grows while the chain is in `state`. */
  counts({ phases }: Memory, k: number, state: number): boolean {
    return phases[k] === 'counting' && (this.occupations[k].states?.has(state) ?? true);
  }

  private observe(memory: Memory, state: number, isStart: boolean): Memory {
    const isVisited = ([visit, count]: [Visit, number]): boolean =>
      count < visit.count && visit.states.has(state) && !(isStart && visit.skipsStart);
    const visited = [...memory.counts].filter(isVisited);
    if (visited.length === 0 && !memory.phases.includes('waiting')) return memory;
    const counts = new Map(memory.counts);
    for (const [visit, count] of visited) counts.set(visit, count + 1);
    const isNow = (time: Instant | StoppingTime): boolean =>
      time.kind !== 'instant' && hasCome(time, counts);
    const settle = (atom: Atom): Event => {
      if (atom.kind === 'order') return !isNow(atom.second) && (isNow(atom.first) || atom);
      if (atom.kind === 'in') return isNow(atom.at) ? atom.states.has(state) : atom;
      return isNow(atom.time) || atom;
    };
    const phases = memory.phases.map((phase, k): Phase => {
      if (isNow(this.occupations[k].until)) return 'over';
      return phase === 'waiting' && !isStart ? 'counting' : phase;
    });
    return this.remember(mapAtoms(memory.rest, settle), phases, counts);
  }

  private remember(rest: Event, phases: readonly Phase[], known: Memory['counts']): Memory {
    const awaited = [
      ...atomsOf(rest).flatMap(timesOf),
      ...this.occupations.filter((_, k) => phases[k] !== 'over').map(({ until }) => until),
    ];
    const counts = new Map(
      awaited.flatMap(visitsOf).map((visit) => [visit, known.get(visit) ?? 0]),
    );
    const key = [this.keyOf(rest), phases, [...counts.values()]].join(';');
    const id = this.memories.size;
    return cached(this.memories, key, () => ({ id, rest, phases, counts, next: new Map() }));
  }

  private keyOf(event: Event): string {
    if (typeof event === 'boolean') return `${event}`;
    if (event.kind === 'not') return `!${this.keyOf(event.event)}`;
    if ('events' in event) return `${event.kind}(${event.events.map((part) => this.keyOf(part))})`;
    return `${cached(this.atoms, event, () => this.atoms.size)}`;
  }
}
