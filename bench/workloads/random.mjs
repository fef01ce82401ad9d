const MODULUS = 2 ** 31 - 1;

/** A seeded generator, so that every run searches the same texts. */
export class Random {
  /** @param {number} seed */
  constructor(seed) {
    this.state = seed;
  }

  fraction() {
    this.state = (this.state * 48_271) % MODULUS;
    return this.state / MODULUS;
  }

  /** @param {number} limit */
  below(limit) {
    return Math.floor(this.fraction() * limit);
  }

  /**
   * @template Item
   * @param {ArrayLike<Item>} items
   */
  pick(items) {
    return items[this.below(items.length)];
  }

  /**
   * Picks by Zipf's law, as a language does its words: the first items most often.
   * @template Item
   * @param {ArrayLike<Item>} items
   */
  favour(items) {
    return items[Math.floor((items.length + 1) ** this.fraction()) - 1];
  }

  /**
   * @param {string} alphabet
   * @param {number} length
   */
  string(alphabet, length) {
    return Array.from({ length }, () => this.pick(alphabet)).join('');
  }
}
