import type { Budget } from "./budget.js";

/** Numbers distinct keys of `words` 32-bit words in the order of their arrival. */
export class StateSet {
  size = 0;
  private keys = new Int32Array(0);
  /** Open addressing: a state's number plus one, or 0. */
  private buckets = new Int32Array(0);
  private hashShift = 0;

  constructor(
    private readonly words: number,
    private readonly budget: Budget,
  ) {}

  /** Empties the set and makes room for `capacity` keys. */
  clear(capacity: number): void {
    this.size = 0;
    this.keys = this.budget.withRoom(this.keys, capacity * this.words);
    this.hashShift = Math.clz32(capacity + (capacity >> 1));
    const bucketCount = 2 ** (32 - this.hashShift);
    this.buckets = this.budget.withRoom(this.buckets, bucketCount).fill(0, 0, bucketCount);
  }

  read(state: number, key: Int32Array): void {
    const { keys, words } = this;
    for (let word = 0; word < words; word++) key[word] = keys[state * words + word];
  }

  /** The number of `key`, which is added if it is new. */
  numberOf(key: Int32Array): number {
    const { keys, words, buckets, hashShift } = this;
    let hash = 0;
    for (let word = 0; word < words; word++) hash = Math.imul(hash ^ (hash >>> 15) ^ key[word], 0x9e3779b1);
    let bucket = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> hashShift;
    for (; buckets[bucket] !== 0; bucket = (bucket + 1) & (-1 >>> hashShift)) {
      const state = buckets[bucket] - 1;
      let word = 0;
      while (word < words && keys[state * words + word] === key[word]) word++;
      if (word === words) return state;
    }
    for (let word = 0; word < words; word++) keys[this.size * words + word] = key[word];
    buckets[bucket] = ++this.size;
    return this.size - 1;
  }
}
