/** What the graph of a decision process alone says about reaching a set of absorbing states. */
import type { Model } from '../../model/model.js';

/** An action for each state of some set. */
export type Strategy = ReadonlyMap<number, number>;

/** Stands for the action of a state that is at its goal already. */
const ARRIVED = -1;

type Usable = (state: number, action: number) => boolean;

export class ProcessGraph {
  /** For each state, the actions of other states that may lead to it. */
  private readonly arrivals: { state: number; action: number }[][];

  constructor(private readonly process: Model<unknown>) {
    this.arrivals = process.actions.map(() => []);
    process.actions.forEach((choice, state) =>
      choice.forEach(({ row }, action) => {
        const source = { state, action };
        for (const j of row.columns) if (j !== state) this.arrivals[j].push(source);
      }),
    );
  }

  /** The states that can reach `goal` by usable actions, each with a step on a shortest path. */
  reaching(goal: Iterable<number>, usable: Usable = () => true): Strategy {
    const strategy = new Map([...goal].map((state) => [state, ARRIVED]));
    for (const reached of strategy.keys()) {
      for (const { state, action } of this.arrivals[reached]) {
        if (!strategy.has(state) && usable(state, action)) strategy.set(state, action);
      }
    }
    return strategy;
  }

  /** The states that can keep out of `danger` for ever by usable actions, each with such an action. */
  avoiding(danger: Iterable<number>, usable: Usable = () => true): Strategy {
    const safe = this.process.actions.map((choice, i) => choice.map((_, k) => usable(i, k)));
    const left = safe.map((choice) => choice.filter(Boolean).length);
    const lost = new Set(danger);
    left.forEach((count, state) => count === 0 && lost.add(state));
    for (const next of lost) {
      for (const { state, action } of this.arrivals[next]) {
        if (safe[state][action] && --left[state] === 0) lost.add(state);
        safe[state][action] = false;
      }
    }
    const kept = [...safe.keys()].filter((state) => !lost.has(state));
    return new Map(kept.map((state) => [state, safe[state].indexOf(true)]));
  }

  /** The states that can reach `goal` with probability 1, with a policy that does. */
  almostSurelyReaching(goal: readonly number[]): Strategy {
    const { actions } = this.process;
    const arrived = new Set(goal);
    // Ruling out the actions that only stay put lets a whole line of states fall in one round.
    const moves: Usable = (i, k) =>
      arrived.has(i) || actions[i][k].row.columns.some((j) => j !== i);
    for (let strategy = this.reaching(goal); ;) {
      const unable = [...actions.keys()].filter((state) => !strategy.has(state));
      const safe = this.avoiding(unable, moves);
      const kept = this.reaching(goal, (i, k) =>
        actions[i][k].row.columns.every((j) => safe.has(j)),
      );
      if (kept.size === strategy.size) return kept;
      strategy = kept;
    }
  }

  /** The states that may never reach `goal`, with a policy under which they may not. */
  possiblyAvoiding(goal: readonly number[]): Strategy {
    const away = this.avoiding(goal);
    return new Map([...this.reaching(away.keys()), ...away]);
  }
}
