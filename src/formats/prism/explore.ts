/** Finds the states that a program can reach, breadth first, with the choices of each. */
import { checkLimit } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import { type Assignment, candidatesOf, type CompiledCommand } from './commands.js';
import type { Synchronisation } from './compose.js';
import type { Layout } from './layout.js';
import { faultOfModule } from './modules.js';
import { type Numbers, ONE, ZERO } from './numbers.js';
import { Fault } from './tokens.js';
import { WordList, WordTable } from '../../base/word-table.js';

/** What a choice is known by: its action, and its command in the first module that takes part. */
export interface Origin {
  readonly action: string;
  readonly command: CompiledCommand;
}

/** Two commands of one module that are enabled in one state. */
interface Overlap {
  readonly commands: readonly [CompiledCommand, CompiledCommand];
  readonly state: string;
}

/**
 * States are numbered as they were found, the initial ones first. The choices of state i are those
 * from `firstChoice[i]` up to `firstChoice[i + 1]`, and the moves of a choice likewise.
 */
export interface StateSpace {
  readonly states: WordTable;
  readonly initialCount: number;
  readonly firstChoice: Int32Array;
  /** For each choice, an index of `origins`. */
  readonly originOf: Int32Array;
  readonly origins: readonly Origin[];
  readonly firstMove: Int32Array;
  readonly targets: Int32Array;
  /** Indices of the `Numbers`. */
  readonly weights: Int32Array;
  readonly overlap?: Overlap;
}

/** A group of commands, and those of them that are enabled in the state at hand. */
interface Group {
  readonly candidates: ReturnType<typeof candidatesOf>;
  readonly enabled: CompiledCommand[];
  count: number;
}

interface Way {
  readonly action: string;
  readonly groups: readonly Group[];
  readonly origins: Map<CompiledCommand, number>;
}

const SMALLER = 'Smaller constants or ranges make fewer.';

export class Explorer {
  private readonly states: WordTable;
  private readonly firstChoice = new WordList();
  private readonly originOf = new WordList();
  private readonly firstMove = new WordList();
  private readonly targets = new WordList();
  private readonly weights = new WordList();
  private readonly origins: Origin[] = [];
  private readonly ways: readonly Way[];
  private readonly state: Int32Array;
  /** The commands of the choice at hand, and their weights. */
  private readonly chosen: CompiledCommand[] = [];
  private readonly chosenWeights: (readonly number[])[] = [];
  /** The packed state after the updates of the first 0, 1, 2, … of those commands. */
  private readonly updated: Int32Array;
  /** The command that is being worked on, for a fault. */
  private current?: CompiledCommand;
  private overlap?: Overlap;
  /** For each module, the last command that it moved by, and in which state. */
  private readonly lastMoves = new Map<unknown, { command: CompiledCommand; state: number }>();

  constructor(
    synchronisations: readonly Synchronisation[],
    private readonly layout: Layout,
    private readonly numbers: Numbers<unknown>,
    private readonly seeksOverlap: boolean,
  ) {
    this.states = new WordTable(layout.width);
    this.state = layout.newState();
    this.ways = synchronisations.map(({ action, groups }) => ({
      action,
      groups: groups.map((own) => ({
        candidates: candidatesOf(own, layout),
        enabled: [],
        count: 0,
      })),
      origins: new Map(),
    }));
    const depth = this.ways.reduce((most, { groups }) => Math.max(most, groups.length), 0);
    this.updated = new Int32Array((depth + 1) * layout.width);
  }

  addStart(state: Int32Array): void {
    this.states.add(this.layout.pack(state));
    this.checkSize();
  }

  explore(): StateSpace {
    const { states, layout, state, updated, ways } = this;
    const initialCount = states.size;
    try {
      for (let i = 0; i < states.size; i++) {
        if (i % 4096 === 4095) reportProgress('exploring states', states.size);
        layout.unpack(states.words, i, state);
        for (let k = 0; k < layout.width; k++) updated[k] = states.words[i * layout.width + k];
        this.firstChoice.push(this.originOf.length);
        for (let k = 0; k < ways.length; k++)
          if (this.isEnabled(ways[k])) this.choose(ways[k], ways[k].groups.length - 1);
      }
    } catch (error) {
      const located = faultOfModule(error, this.current?.module);
      throw Fault.narrowed(located, `state ${layout.nameOf(state)}`);
    }
    this.firstChoice.push(this.originOf.length);
    this.firstMove.push(this.targets.length);
    return {
      states,
      initialCount,
      firstChoice: this.firstChoice.toArray(),
      originOf: this.originOf.toArray(),
      origins: this.origins,
      firstMove: this.firstMove.toArray(),
      targets: this.targets.toArray(),
      weights: this.weights.toArray(),
      overlap: this.overlap,
    };
  }

  private isEnabled({ groups }: Way): boolean {
    const { state } = this;
    for (let g = 0; g < groups.length; g++) {
      const group = groups[g];
      const candidates = group.candidates(state);
      let count = 0;
      for (let k = 0; k < candidates.length; k++) {
        const command = (this.current = candidates[k]);
        if (command.guard.run(state)) group.enabled[count++] = command;
      }
      if (count === 0) return false;
      group.count = count;
    }
    return true;
  }

  /** Makes a choice of each way to pick commands from the groups up to `last`. */
  private choose(way: Way, last: number): void {
    if (last < 0) return this.addChoice(way);
    const { enabled, count } = way.groups[last];
    for (let k = 0; k < count; k++) {
      const command = (this.current = this.chosen[last] = enabled[k]);
      const weights = (this.chosenWeights[last] = command.weights(this.state));
      // A command whose rates are all 0 does not happen.
      if (weights[0] !== ZERO || weights.some(Boolean)) this.choose(way, last - 1);
    }
  }

  private addChoice({ action, groups, origins }: Way): void {
    const command = this.chosen[0];
    let origin = origins.get(command);
    if (origin === undefined)
      origins.set(command, (origin = this.origins.push({ action, command }) - 1));
    this.originOf.push(origin);
    this.firstMove.push(this.targets.length);
    this.addMoves(0, groups.length, ONE);
    if (this.seeksOverlap && !this.overlap) this.seekOverlap(groups.length);
  }

  /** The weights of commands that synchronise multiply, and all their updates read the old state. */
  private addMoves(depth: number, count: number, weight: number): void {
    const {
      updated,
      layout: { width },
    } = this;
    if (depth === count) {
      this.targets.push(this.states.add(updated, depth * width));
      this.weights.push(weight);
      return this.checkSize();
    }
    const [command, weights] = [this.chosen[depth], this.chosenWeights[depth]];
    const start = (depth + 1) * width;
    for (let u = 0; u < weights.length; u++) {
      if (weights[u] === ZERO) continue;
      this.current = command;
      for (let k = 0; k < width; k++) updated[start + k] = updated[start - width + k];
      this.assign(command.updates[u], start);
      this.addMoves(depth + 1, count, this.numbers.multiply(weight, weights[u]));
    }
  }

  private assign(assignments: readonly Assignment[], start: number): void {
    const { updated, state } = this;
    for (let k = 0; k < assignments.length; k++) {
      const { token, variable, run } = assignments[k];
      const { low, high, word, shift, mask } = variable;
      const value = run(state);
      if (value < low || value > high) {
        const cause = `${variable.name} would become ${value}, outside its range ${low}..${high}.`;
        throw new Fault('INVALID_MODEL', token, `${cause} Tighten the guard, or widen the range.`);
      }
      updated[start + word] = (updated[start + word] & ~(mask << shift)) | ((value - low) << shift);
    }
  }

  private checkSize(): void {
    const { limits } = this.numbers;
    const { size, width } = this.states;
    checkLimit(size, limits.states, 'The number of states found so far', SMALLER);
    checkLimit(this.targets.length, limits.entries, 'The number of transitions so far', SMALLER);
    checkLimit(size * width, 4 * limits.entries, 'The number of words in the states', SMALLER);
  }

  private seekOverlap(count: number): void {
    for (let k = 0; k < count; k++) {
      const command = this.chosen[k];
      const last = this.lastMoves.get(command.module);
      if (!last) this.lastMoves.set(command.module, { command, state: this.state[0] });
      else if (last.state === this.state[0] && last.command !== command) {
        this.overlap = { commands: [last.command, command], state: this.layout.nameOf(this.state) };
      } else {
        last.command = command;
        last.state = this.state[0];
      }
    }
  }
}
