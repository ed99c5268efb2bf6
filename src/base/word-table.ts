/** Lists and sets of 32-bit words, in typed arrays that cost the garbage collector nothing. */

function doubled(words: Int32Array): Int32Array {
  const larger = new Int32Array(2 * words.length);
  larger.set(words);
  return larger;
}

export class WordList {
  private words: Int32Array = new Int32Array(64);
  length = 0;

  push(word: number): void {
    if (this.length === this.words.length) this.words = doubled(this.words);
    this.words[this.length++] = word;
  }

  /** The words so far, in an array of their own size. */
  toArray(): Int32Array {
    return this.words.slice(0, this.length);
  }
}

/** Numbers tuples of `width` words from 0, in the order of their first coming. Open addressing. */
export class WordTable {
  /** The tuples, one after another. */
  words: Int32Array;
  size = 0;
  /** The number of a tuple plus 1, or 0 where free. Never more than half full. */
  private slots = new Int32Array(128);

  constructor(readonly width: number) {
    this.words = new Int32Array(64 * width);
  }

  /** The number of the tuple that starts at `source[start]`. It is the old `size` if that is new. */
  add(source: Int32Array, start = 0): number {
    const { width, words, slots } = this;
    const mask = slots.length - 1;
    let slot = this.hash(source, start) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const at = (slots[slot] - 1) * width;
      let k = 0;
      while (k < width && words[at + k] === source[start + k]) k++;
      if (k === width) return slots[slot] - 1;
    }
    for (let k = 0; k < width; k++) words[this.size * width + k] = source[start + k];
    slots[slot] = ++this.size;
    if (2 * this.size === slots.length) this.grow();
    return this.size - 1;
  }

  /** The numbers of the tuples in rising order, read as unsigned words: a radix sort. */
  sorted(): Int32Array {
    const { width, words, size } = this;
    const [bits, digits] = [11, 2048];
    let [order, spare] = [new Int32Array(size).map((_, i) => i), new Int32Array(size)];
    for (let word = width - 1; word >= 0; word--) {
      for (let shift = 0; shift < 32; shift += bits) {
        const digitOf = (i: number): number => (words[i * width + word] >>> shift) & (digits - 1);
        const starts = new Int32Array(digits + 1);
        for (let i = 0; i < size; i++) starts[digitOf(i) + 1]++;
        if (starts.includes(size)) continue;
        for (let digit = 0; digit < digits; digit++) starts[digit + 1] += starts[digit];
        for (let k = 0; k < size; k++) spare[starts[digitOf(order[k])]++] = order[k];
        [order, spare] = [spare, order];
      }
    }
    return order;
  }

  private hash(source: Int32Array, start: number): number {
    let hash = 0;
    for (let k = 0; k < this.width; k++) {
      hash = Math.imul(hash ^ source[start + k], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private grow(): void {
    this.words = doubled(this.words);
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    const mask = slots.length - 1;
    for (let i = 0; i < this.size; i++) {
      let slot = this.hash(this.words, i * this.width) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = i + 1;
    }
  }
}
