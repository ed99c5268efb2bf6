/** Vectors of long integers in doubles: entry i is Σ limbs[t][i] · 2^(8 · bytes · t). */

const HEX_DIGITS = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const decoder = new TextDecoder();

export class LimbVector {
  readonly limbs: Float64Array[];
  /** The weight of each limb against the one below. */
  readonly base: number;
  private readonly text: Uint8Array;

  /** Zeros, with room for a sign and `bits` bits. */
  constructor(
    private readonly size: number,
    bits: number,
    private readonly bytes: number,
  ) {
    const count = Math.ceil((bits + 1) / (8 * bytes));
    this.base = 2 ** (8 * bytes);
    this.limbs = Array.from({ length: count }, () => new Float64Array(size));
    this.text = new Uint8Array(size * (2 + 2 * bytes * count));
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

  /** The entries, after `carry`. Hexadecimal text is the quickest way into a long bigint. */
  toBigints(): bigint[] {
    const { limbs, bytes, size, text } = this;
    const length = text.length / size;
    for (let i = 0; i < size; i++) {
      let at = (i + 1) * length;
      for (let t = 0; t < limbs.length; t++) {
        for (let limb = limbs[t][i] | 0, k = 0; k < bytes; k++, limb >>= 8) {
          text[--at] = HEX_DIGITS[limb & 15];
          text[--at] = HEX_DIGITS[(limb >> 4) & 15];
        }
      }
      text[--at] = 'x'.charCodeAt(0);
      text[at - 1] = HEX_DIGITS[0];
    }
    const all = decoder.decode(text);
    const highest = limbs[limbs.length - 1];
    const entries: bigint[] = [];
    for (let i = 0; i < size; i++) {
      const value = BigInt(all.slice(i * length, (i + 1) * length));
      entries.push(highest[i] < 0 ? BigInt.asIntN(4 * (length - 2), value) : value);
    }
    return entries;
  }
}
