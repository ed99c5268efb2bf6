/** Bigints to and from limbs. Hexadecimal text is the one way that takes linear time and one allocation. */
import { memoized } from '../base/cache.js';

export const WORD_BASE = 2 ** 32;

function characterPairs(text: string): Uint16Array {
  return new Uint16Array(new TextEncoder().encode(text).buffer);
}

/** Made at the first use, since a small question has none. `pairs` has the two characters of each byte. */
const alphabet = memoized(() => ({
  pairs: characterPairs(
    Array.from({ length: 256 }, (_, k) => k.toString(16).padStart(2, '0')).join(''),
  ),
  prefix: characterPairs('0x')[0],
  decoder: new TextDecoder(),
}));

/** A list of numbers, each of `count` limbs of `bytes` bytes, in two's complement. */
export class HexadecimalList {
  private readonly alphabet = alphabet();
  private readonly characters: Uint16Array;
  private readonly length: number;

  constructor(
    private readonly size: number,
    readonly count: number,
    private readonly bytes: number,
  ) {
    this.length = 1 + count * bytes;
    this.characters = new Uint16Array(size * this.length);
    for (let i = 0; i < size; i++) this.characters[i * this.length] = this.alphabet.prefix;
  }

  /** Limb t of number i, from the lowest, is the low bytes of `limb`. */
  set(i: number, t: number, limb: number): void {
    const { characters, bytes } = this;
    const { pairs } = this.alphabet;
    const last = (i + 1) * this.length - t * bytes - 1;
    for (let k = 0; k < bytes; k++) characters[last - k] = pairs[(limb >> (8 * k)) & 255];
  }

  toBigints(): bigint[] {
    const text = this.alphabet.decoder.decode(this.characters);
    const [width, bits] = [2 * this.length, 8 * this.bytes * this.count];
    const values = Array<bigint>(this.size);
    for (let i = 0, at = 0; i < values.length; i++, at += width) {
      const value = BigInt(text.slice(at, at + width));
      values[i] = text[at + 2] < '8' ? value : BigInt.asIntN(bits, value);
    }
    return values;
  }
}

/** The digits of `value` in base 2³², lowest first, each with its sign. */
export function toWords(value: bigint): number[] {
  if (value === 0n) return [];
  const sign = value < 0n ? -1 : 1;
  const text = (value < 0n ? -value : value).toString(16);
  const words: number[] = [];
  for (let end = text.length; end > 0; end -= 8) {
    words.push(sign * parseInt(text.substring(end - 8, end), 16));
  }
  return words;
}

let single: HexadecimalList | undefined;

/** Σ words[k] · 2³²ᵏ modulo the next power, for integers below 2⁵². */
export function fromWords(words: ArrayLike<number>): bigint {
  if (single?.count !== words.length) single = new HexadecimalList(1, words.length, 4);
  for (let k = 0, carry = 0; k < words.length; k++) {
    const total = words[k] + carry;
    carry = Math.floor(total / WORD_BASE);
    single.set(0, k, total | 0);
  }
  return single.toBigints()[0];
}
