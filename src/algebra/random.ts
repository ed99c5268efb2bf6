/** Seeded random numbers, from Blackman and Vigna's xoshiro128**. All is integer arithmetic, so every machine draws the same. */
import { bitLength } from './integer.js';

function rotated(word: number, places: number): number {
  return (word << places) | (word >>> (32 - places));
}

/** Output `k`, from 1, of SplitMix64. */
export function splitMix(seed: bigint, k: bigint): bigint {
  let z = BigInt.asUintN(64, seed + k * 0x9e3779b97f4a7c15n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

export class Xoshiro {
  private readonly state: Int32Array;

  constructor(words: readonly number[]) {
    this.state = Int32Array.from(words);
  }

  /** One of many streams of a seed. */
  static of(seed: bigint, stream: number): Xoshiro {
    const halves = [1n, 2n].map((k) => splitMix(seed, 2n * BigInt(stream) + k));
    return new Xoshiro(halves.flatMap((half) => [Number(half & 0xffffffffn), Number(half >> 32n)]));
  }

  /** 32 bits. */
  word(): number {
    const s = this.state;
    const result = Math.imul(rotated(Math.imul(s[1], 5), 7), 9) >>> 0;
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotated(s[3], 11);
    return result;
  }

  /** Each of 0 to `bound` − 1 with exactly the same chance: a draw that is too large is thrown away. */
  below(bound: bigint): bigint {
    const bits = bound > 1n ? bitLength(bound - 1n) : 0;
    for (;;) {
      let drawn = 0n;
      for (let have = 0; have < bits; have += 32) drawn = (drawn << 32n) | BigInt(this.word());
      drawn = BigInt.asUintN(bits, drawn);
      if (drawn < bound) return drawn;
    }
  }

  /**
   * 2⁵³ times an exponential variable of mean 1, by von Neumann's method, which only compares: a
   * falling run that starts at x has an odd length with chance e⁻ˣ.
   */
  exponential(): bigint {
    const uniform = (): number => (this.word() >>> 11) * 2 ** 32 + this.word();
    for (let whole = 0n; ; whole++) {
      const first = uniform();
      let isOdd = true;
      for (let last = first, next = uniform(); next < last; last = next, next = uniform())
        isOdd = !isOdd;
      if (isOdd) return (whole << 53n) + BigInt(first);
    }
  }
}
