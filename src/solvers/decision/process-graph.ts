/** What the graph of a decision process alone says about reaching a set of absorbing states. */
import type { PackedGraph } from '../../algebra/graph.js';
import { WordList } from '../../base/word-table.js';
import type { Model } from '../../model/model.js';

/** Stands for the action of a state that is at its goal already. */
const ARRIVED = -1;
const ABSENT = -2;

/** An action for each state of some set. */
export class Strategy {
  private readonly actions: Int32Array;
  /** The first `size` of these are its states, in the order in which they were added. */
  readonly states: Int32Array;
  size = 0;

  constructor(stateCount: number) {
    this.actions = new Int32Array(stateCount).fill(ABSENT);
    this.states = new Int32Array(stateCount);
  }

  has(state: number): boolean {
    return this.actions[state] !== ABSENT;
  }

  get(state: number): number | undefined {
    return this.has(state) ? this.actions[state] : undefined;
  }

  set(state: number, action: number): void {
    if (!this.has(state)) this.states[this.size++] = state;
    this.actions[state] = action;
  }

  keys(): Int32Array {
    return this.states.subarray(0, this.size);
  }
}

type States = ArrayLike<number>;
type Usable = (choice: number) => boolean;

/**
 * The actions of all states are numbered through, as choices. The moves of a choice are those to
 * other states, so as a `PackedGraph` it leads from each state to the others that it may move to.
 */
export class ProcessGraph implements PackedGraph {
  readonly size: number;
  readonly hasChoices: boolean;
  /** The choices of state i are those from `firstChoice[i]` up to `firstChoice[i + 1]`. */
  readonly firstChoice: Int32Array;
  readonly stateOf: Int32Array;
  /** Likewise the places in `targets` of the moves of each choice, and of each state. */
  readonly firstMove: Int32Array;
  readonly first: Int32Array;
  readonly targets: Int32Array;
  /** From each state to the choices that may move to it. */
  private readonly arrivals: PackedGraph;

  /** A state that `stops` has one choice, with no moves. */
  constructor({ actions }: Model<unknown>, stops: (state: number) => boolean = () => false) {
    const size = (this.size = actions.length);
    const [stateOf, firstMove, targets] = [new WordList(), new WordList(), new WordList()];
    this.firstChoice = new Int32Array(size + 1);
    this.first = new Int32Array(size + 1);
    for (let state = 0; state < size; state++) {
      const own = stops(state) ? undefined : actions[state];
      for (let k = 0; k < (own?.length ?? 1); k++) {
        stateOf.push(state);
        firstMove.push(targets.length);
        if (own) for (const j of own[k].row.columns) if (j !== state) targets.push(j);
      }
      this.firstChoice[state + 1] = stateOf.length;
      this.first[state + 1] = targets.length;
    }
    firstMove.push(targets.length);
    this.hasChoices = stateOf.length > size;
    this.stateOf = stateOf.toArray();
    this.firstMove = firstMove.toArray();
    this.targets = targets.toArray();
    this.arrivals = this.reversed();
  }

  /** The states that can reach `goal` by usable choices, each with a step on a shortest path. */
  reaching(goal: States, usable?: Usable): Strategy {
    const { firstChoice, stateOf } = this;
    const { first, targets: sources } = this.arrivals;
    const strategy = new Strategy(this.size);
    for (let k = 0; k < goal.length; k++) strategy.set(goal[k], ARRIVED);
    for (let k = 0; k < strategy.size; k++) {
      const reached = strategy.states[k];
      for (let at = first[reached]; at < first[reached + 1]; at++) {
        const state = stateOf[sources[at]];
        if (strategy.has(state) || (usable && !usable(sources[at]))) continue;
        strategy.set(state, sources[at] - firstChoice[state]);
      }
    }
    return strategy;
  }

  /** The states that can keep out of `danger` for ever by usable choices, each with such an action. */
  avoiding(danger: States, usable?: Usable): Strategy {
    const { size, firstChoice, stateOf } = this;
    const { first, targets: sources } = this.arrivals;
    const safe = new Uint8Array(stateOf.length);
    const left = new Int32Array(size);
    for (let choice = 0; choice < safe.length; choice++)
      left[stateOf[choice]] += safe[choice] = !usable || usable(choice) ? 1 : 0;
    const lost = new Strategy(size);
    for (let k = 0; k < danger.length; k++) lost.set(danger[k], ARRIVED);
    for (let state = 0; state < size; state++) if (left[state] === 0) lost.set(state, ARRIVED);
    for (let k = 0; k < lost.size; k++) {
      const next = lost.states[k];
      for (let at = first[next]; at < first[next + 1]; at++) {
        const choice = sources[at];
        if (safe[choice] && --left[stateOf[choice]] === 0) lost.set(stateOf[choice], ARRIVED);
        safe[choice] = 0;
      }
    }
    const kept = new Strategy(size);
    for (let choice = 0; choice < safe.length; choice++) {
      const state = stateOf[choice];
      if (safe[choice] && !lost.has(state) && !kept.has(state))
        kept.set(state, choice - firstChoice[state]);
    }
    return kept;
  }

  /** The states that can reach `goal` with probability 1, with a policy that does. */
  almostSurelyReaching(goal: States): Strategy {
    const { firstMove, stateOf, targets } = this;
    let strategy = this.reaching(goal);
    // Ruling out the actions that only stay put lets a whole line of states fall in one round.
    const moves: Usable = (choice) =>
      firstMove[choice] < firstMove[choice + 1] || strategy.get(stateOf[choice]) === ARRIVED;
    while (strategy.size < this.size) {
      const unable = new WordList();
      for (let state = 0; state < this.size; state++) if (!strategy.has(state)) unable.push(state);
      const safe = this.avoiding(unable.toArray(), moves);
      const kept = this.reaching(goal, (choice) => {
        for (let at = firstMove[choice]; at < firstMove[choice + 1]; at++)
          if (!safe.has(targets[at])) return false;
        return true;
      });
      if (kept.size === strategy.size) return kept;
      strategy = kept;
    }
    return strategy;
  }

  /** The states that may never reach `goal`, with a policy under which they may not. */
  possiblyAvoiding(goal: States): Strategy {
    const away = this.avoiding(goal);
    const strategy = this.reaching(away.keys());
    for (const state of away.keys()) strategy.set(state, away.get(state) ?? ARRIVED);
    return strategy;
  }

  private reversed(): PackedGraph {
    const { size, firstMove, targets } = this;
    const first = new Int32Array(size + 1);
    for (let at = 0; at < targets.length; at++) first[targets[at] + 1]++;
    for (let state = 0; state < size; state++) first[state + 1] += first[state];
    const [next, sources] = [first.slice(), new Int32Array(targets.length)];
    for (let choice = 0; choice < this.stateOf.length; choice++)
      for (let at = firstMove[choice]; at < firstMove[choice + 1]; at++)
        sources[next[targets[at]]++] = choice;
    return { first, targets: sources };
  }
}
