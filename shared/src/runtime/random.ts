/** A seeded source of random numbers (xorshift32 on a mixed seed): small, quick and the same on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    let mixed = Math.imul(seed ^ (seed >>> 16) ^ 0x9e3779b9, 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    this.state = mixed ^ (mixed >>> 15) || 1;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    let bits = this.state;
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    this.state = bits;
    return (bits >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `bound` − 1. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** A seed for another source. */
  seed(): number {
    return this.below(2 ** 31);
  }
}
