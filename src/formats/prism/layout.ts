/** Packs the variables of a state into 32-bit words, whose order is that of the variables' values. */

export interface Variable {
  readonly name: string;
  readonly type: 'bool' | 'int';
  readonly low: number;
  readonly high: number;
}

/** A variable's value less `low` stands in `word`, at the bits `mask << shift`. */
export interface PackedVariable extends Variable {
  readonly slot: number;
  readonly word: number;
  readonly shift: number;
  readonly mask: number;
}

/** The range of an int that has none of its own. */
export const UNBOUNDED = { low: -(2 ** 31), high: 2 ** 31 - 1 };

/** A run of variables is named through a table while it has no more bits than this. */
const RUN_BITS = 12;

function equation({ name, type }: Variable, value: number): string {
  return `${name}=${type === 'bool' ? value === 1 : value}`;
}

export class Layout {
  readonly variables: readonly PackedVariable[];
  /** Words in a state. */
  readonly width: number;

  constructor(variables: readonly Variable[]) {
    let [word, shift] = [0, 32];
    this.variables = variables.map(({ name, type, low, high }, k) => {
      const bits = Math.max(1, 32 - Math.clz32(high - low));
      if (bits > shift) [word, shift] = [word + 1, 32];
      shift -= bits;
      return { name, type, low, high, slot: k + 1, word, shift, mask: (-1 >>> (32 - bits)) | 0 };
    });
    this.width = word + 1;
  }

  /** Room for a state as closures read it: its number, and then its variables. */
  newState(): Int32Array {
    return new Int32Array(this.variables.length + 1);
  }

  /** Fills `state` from the `index`-th state in `words`. */
  unpack(words: Int32Array, index: number, state: Int32Array): void {
    const { variables } = this;
    const start = index * this.width;
    state[0] = index;
    for (let k = 0; k < variables.length; k++) {
      const { word, shift, mask, low } = variables[k];
      state[k + 1] = ((words[start + word] >>> shift) & mask) + low;
    }
  }

  pack(state: Int32Array): Int32Array {
    const words = new Int32Array(this.width);
    for (const { slot, word, shift, low } of this.variables)
      words[word] |= (state[slot] - low) << shift;
    return words;
  }

  /** The condition that holds in this state alone: `x=1 & up=true`. */
  nameOf(state: Int32Array): string {
    return this.variables.map((own) => equation(own, state[own.slot])).join(' & ') || 'true';
  }

  /**
   * The names of sorted states. Written out, they would take more memory than all else. So each is
   * a concatenation, which JavaScript keeps as a pair of references until it is read: of the start
   * that it shares with the name before it, and of pieces from tables.
   */
  namesOf(words: Int32Array): string[] {
    const runs = this.runs();
    const names = Array<string>(words.length / this.width);
    const state = this.newState();
    const starts = [runs.length > 0 ? '' : 'true'];
    const previous: number[] = [];
    for (let i = 0; i < names.length; i++) {
      let isSame = true;
      for (let k = 0; k < runs.length; k++) {
        const { word, shift, mask, members, pieces } = runs[k];
        const key = (words[i * this.width + word] >>> shift) & mask;
        if ((isSame &&= key === previous[k])) continue;
        let piece = pieces.get(key);
        if (piece === undefined) {
          this.unpack(words, i, state);
          const equations = members.map((own) => equation(own, state[own.slot]));
          pieces.set(key, (piece = (k > 0 ? ['', ...equations] : equations).join(' & ')));
        }
        previous[k] = key;
        starts[k + 1] = starts[k] + piece;
      }
      names[i] = starts[runs.length];
    }
    return names;
  }

  private runs(): Run[] {
    const runs: Run[] = [];
    for (const variable of this.variables) {
      const { word, shift, mask } = variable;
      const run = runs.at(-1);
      const bits = run && 32 - Math.clz32(run.mask) + run.shift - shift;
      if (run?.word === word && bits && bits <= RUN_BITS) {
        Object.assign(run, { shift, mask: 2 ** bits - 1 }).members.push(variable);
      } else runs.push({ word, shift, mask, members: [variable], pieces: new Map() });
    }
    return runs;
  }
}

/** Neighbouring variables in one word, and the texts of their values so far. */
interface Run extends Pick<PackedVariable, 'word' | 'shift' | 'mask'> {
  readonly members: PackedVariable[];
  readonly pieces: Map<number, string>;
}
