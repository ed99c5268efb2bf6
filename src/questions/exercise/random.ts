/** Seeded choices. All is 32-bit integer arithmetic, so every machine makes the same ones. */
export class Random {
  constructor(private state: number) {}

  /** A whole number from `low` to `high`: a Weyl sequence through MurmurHash3's finaliser. */
  between(low: number, high: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let word = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return low + (((word ^ (word >>> 16)) >>> 0) % (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<Item>(items: Iterable<Item>): Item[] {
    const rest = [...items];
    return [...rest].map(() => rest.splice(this.between(0, rest.length - 1), 1)[0]);
  }

  /** `count` whole numbers, none negative, that add up to `total`. */
  shares(total: number, count: number): number[] {
    const cuts = Array.from({ length: count - 1 }, () => this.between(0, total));
    const ends = [0, ...cuts.sort((a, b) => a - b), total];
    return ends.slice(1).map((end, k) => end - ends[k]);
  }
}
