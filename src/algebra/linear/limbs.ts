/** Vectors of long integers in doubles: entry i is Σ limbs[t][i] · 2^(8 · bytes · t). */
import { HexadecimalList } from '../hexadecimal.js';

export class LimbVector {
  readonly limbs: Float64Array[] = [];
  /** The weight of each limb against the one below. */
  readonly base: number;
  private readonly spare: Float64Array[] = [];
  private list?: HexadecimalList;

  constructor(
    private readonly size: number,
    private readonly bytes: number,
  ) {
    this.base = 2 ** (8 * bytes);
  }

  /** Sets every entry to zero, with no limbs. */
  clear(): void {
    for (const limb of this.limbs.splice(0)) this.spare.push(limb.fill(0));
  }

  /** A bound on the bits of every entry, after `carry`. */
  bits(): number {
    const highest = this.limbs.at(-1);
    if (!highest) return 0;
    let most = 0;
    for (let i = 0; i < this.size; i++) most = Math.max(most, Math.abs(highest[i]));
    return 8 * this.bytes * (this.limbs.length - 1) + Math.log2(most + 1);
  }

  /** Makes room for a sign and `bits` bits. */
  reserve(bits: number): void {
    while (8 * this.bytes * this.limbs.length < bits + 1) {
      this.limbs.push(this.spare.pop() ?? new Float64Array(this.size));
    }
  }

  /** The limbs of one integer, in the form that `carry` leaves. */
  split(value: bigint): number[] {
    const width = 8 * this.bytes;
    return this.limbs.map((_, t) => {
      const rest = value >> BigInt(width * t);
      return Number(t === this.limbs.length - 1 ? rest : BigInt.asUintN(width, rest));
    });
  }

  /** Brings every limb into [0, base), except the highest, which keeps the sign. */
  carry(): void {
    const { limbs, base, size } = this;
    const inverse = 1 / base;
    for (let t = 0; t + 1 < limbs.length; t++) {
      const [low, high] = [limbs[t], limbs[t + 1]];
      for (let i = 0; i < size; i++) {
        const excess = Math.floor(low[i] * inverse);
        low[i] -= excess * base;
        high[i] += excess;
      }
    }
  }

  /** The entries, after `carry`. */
  toBigints(): bigint[] {
    const { limbs, bytes, size } = this;
    if (this.list?.count !== limbs.length)
      this.list = new HexadecimalList(size, limbs.length, bytes);
    const { list } = this;
    limbs.forEach((limb, t) => {
      for (let i = 0; i < size; i++) list.set(i, t, limb[i] | 0);
    });
    return list.toBigints();
  }
}
