/** Vectors of long integers in doubles: entry i is Σ limbs[t][i] · 2^(8 · bytes · t). */

export class LimbVector {
  readonly limbs: Float64Array[] = [];
  /** The weight of each limb against the one below. */
  readonly base: number;
  private readonly spare: Float64Array[] = [];
  private view = new DataView(new ArrayBuffer(0));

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

  /** The entries, after `carry`. Each is laid out in two's complement and read 64 bits at a time. */
  toBigints(): bigint[] {
    const { limbs, bytes, size } = this;
    const top = limbs.length - 1;
    const topWord = 8 * Math.ceil((bytes * limbs.length) / 8) - 8;
    if (this.view.byteLength < topWord + 24)
      this.view = new DataView(new ArrayBuffer(topWord + 24));
    const { view } = this;
    const entries = Array<bigint>(size);
    for (let i = 0; i < size; i++) {
      // A limb of under four bytes spills over, and the next write covers that.
      for (let t = 0; t <= top; t++) view.setInt32(bytes * t, limbs[t][i], true);
      const sign = limbs[top][i] < 0 ? -1 : 0;
      view.setInt32(bytes * top + 4, sign, true);
      view.setInt32(bytes * top + 8, sign, true);
      let value = view.getBigInt64(topWord, true);
      for (let at = topWord - 8; at >= 0; at -= 8)
        value = (value << 64n) + view.getBigUint64(at, true);
      entries[i] = value;
    }
    return entries;
  }
}
