/** A binary heap of the numbers `0..capacity`, least key first. Each is in it at most once. */
export class Heap {
  size = 0;
  private readonly keys: Float64Array;
  private readonly items: Int32Array;
  /** One more than each item's place in `items`, or 0. */
  private readonly places: Int32Array;

  /** The caller owns the keys, and calls `update` after changing one. */
  constructor(keys: Float64Array) {
    this.keys = keys;
    this.items = new Int32Array(keys.length);
    this.places = new Int32Array(keys.length);
  }

  /** Adds the item, or moves it to where its key now belongs. */
  update(item: number): void {
    const { keys, items, places } = this;
    const isNew = places[item] === 0;
    let at = isNew ? this.size++ : places[item] - 1;
    while (at > 0 && keys[items[(at - 1) >> 1]] > keys[item]) {
      items[at] = items[(at - 1) >> 1];
      places[items[at]] = at + 1;
      at = (at - 1) >> 1;
    }
    this.sink(item, at);
  }

  pop(): number {
    const least = this.items[0];
    this.places[least] = 0;
    if (--this.size > 0) this.sink(this.items[this.size], 0);
    return least;
  }

  clear(): void {
    while (this.size > 0) this.places[this.items[--this.size]] = 0;
  }

  private sink(item: number, from: number): void {
    const { keys, items, places, size } = this;
    let at = from;
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[items[child + 1]] < keys[items[child]]) child++;
      if (keys[items[child]] >= keys[item]) break;
      items[at] = items[child];
      places[items[at]] = at + 1;
      at = child;
    }
    items[at] = item;
    places[item] = at + 1;
  }
}
