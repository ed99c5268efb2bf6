import { Xoshiro } from '../../algebra/random.js';

/** Seeded choices, the same on every machine. */
export class Random {
  private readonly source: Xoshiro;

  constructor(seed: number) {
    this.source = Xoshiro.of(BigInt(seed), 0);
  }

  /** A whole number from `low` to `high`. */
  between(low: number, high: number): number {
    return low + (this.source.word() % (high - low + 1));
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
