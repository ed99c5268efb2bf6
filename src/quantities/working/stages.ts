/** The places of a first-step analysis: a state, with what has happened so far. */
import * as sparse from '../../algebra/sparse.js';
import { cached } from '../../base/cache.js';
import { listed } from '../../base/words.js';
import type { Model } from '../../model/model.js';
import {
  type Block,
  type Inline,
  listedPhrases,
  type Phrase,
  prose,
  separated,
  table,
} from '../../report/document.js';
import { distinctPhrases } from '../../report/write/phrase.js';
import type { Occupation } from '../../solvers/events/event.js';
import type { Memory, Monitor } from '../../solvers/events/monitor.js';
import { eventName, occupationName, setName } from './spelling.js';

export interface Place {
  readonly state: number;
  readonly memory: Memory;
  /** To other places, with the probability or the rate. There are none from a settled place. */
  readonly moves: [to: number, weight: unknown][];
}

/** Whether nothing that follows can change the outcome. */
export function isSettled({ rest, phases }: Memory): boolean {
  return rest === false || (rest === true && phases.every((phase) => phase === 'over'));
}

/** All places that `starts` lead to, beginning with those; nothing if they are more than `most`. */
export function placesFrom(
  chain: Model<unknown>,
  monitor: Monitor,
  starts: readonly Pick<Place, 'state' | 'memory'>[],
  most: number,
): Place[] | undefined {
  const places: Place[] = [];
  const known = new Map<string, number>();
  const placeOf = (state: number, memory: Memory): number =>
    cached(known, `${state} ${memory.id}`, () => places.push({ state, memory, moves: [] }) - 1);
  for (const { state, memory } of starts) placeOf(state, memory);
  for (const { state, memory, moves } of places) {
    if (places.length > most) return undefined;
    if (isSettled(memory)) continue;
    for (const [to, weight] of sparse.entries(chain.actions[state][0].row))
      if (chain.time === 'discrete' || to !== state)
        moves.push([placeOf(to, monitor.arrive(memory, to)), weight]);
  }
  return places;
}

/** What a memory still waits for, and what it has seen of that. */
export function stageWords(
  chain: Model<unknown>,
  { rest, phases, counts }: Memory,
  occupations: readonly Occupation[],
): Inline[] {
  const seen = [...counts].filter(([, count]) => count > 0);
  const counting = occupations.filter((_, k) => phases[k] === 'counting');
  const clauses: Inline[][] = [
    ...seen.map(
      ([{ states }, count]) =>
        prose`${setName(chain, states)} visited ${count === 1 ? 'once' : `${count} times`}`,
    ),
    ...(rest === true ? [] : [prose`still required: ${eventName(chain, rest)}`]),
    ...(counting.length > 0
      ? [prose`still counting: ${listedPhrases(counting.map((of) => occupationName(chain, of)))}`]
      : []),
    ...(phases.includes('waiting') ? [['the first step is still to come']] : []),
  ];
  const all = separated(distinctPhrases(clauses), '; ');
  return all.length > 0 ? all : ['nothing more is required'];
}

export function stageTable(
  chain: Model<unknown>,
  places: readonly Place[],
  stages: readonly Memory[],
  occupations: readonly Occupation[],
): Block {
  const rows = stages.map((stage, k): Phrase[] => {
    const ways = stages.flatMap((from, j) => {
      const targets = places
        .filter(({ memory }) => memory === from && from !== stage)
        .flatMap(({ moves }) => moves.map(([to]) => places[to]))
        .filter(({ memory }) => memory === stage);
      const names = [...new Set(targets.map(({ state }) => chain.states[state]))];
      return names.length > 0 ? [`on reaching ${listed(names, 'or')} in stage ${j + 1}`] : [];
    });
    return [`${k + 1}`, ways.join('; ') || 'at the start', stageWords(chain, stage, occupations)];
  });
  return table(['stage', 'begins', 'where things stand'], rows);
}
