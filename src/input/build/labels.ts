import { counted } from "../../text.js";
import { MAX_LABEL_BYTES, MAX_VERTICES } from "../limits.js";
import { quote, type Reporter } from "../reporter.js";
import { type CellBatch, keyOf, lookUpKeys, MAX_KEY_DIGITS, TEXT_KEY } from "./cell-keys.js";
import { allocate, grown } from "./grow.js";
import { TextList } from "./text-list.js";

/** The direct table may always reach this length, and beyond it a small multiple of the number of vertices. */
const FREE_DIRECT_KEYS = 1 << 21;
const DIRECT_KEYS_PER_VERTEX = 8;

// A slot of the hash table is four integers. All but the label's bytes are in it, which saves a cache miss.
const SLOT = 4;
const HASH = 0;
const ID_PLUS_ONE = 1;
const OFFSET = 2;
const LENGTH = 3;

/**
 * Numbers vertices in order of first appearance. Small integers index a table directly; every other label is found by
 * hashing its bytes. A `Map` would need a string for each cell, and holds no more than 2^24 keys.
 */
export class Labels {
  readonly texts: TextList;
  /** One more than the id of each small integer, or 0. */
  private direct = new Int32Array(1024);
  /** No smaller integer is in the hash table, where one goes if it comes before `direct` can reach it. */
  private smallestHashedKey = 10 ** MAX_KEY_DIGITS;
  private slots = new Int32Array(256 * SLOT);
  private hashed = 0;
  /** Ids do not depend on it; it only keeps a file from being made to collide. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;
  private scratch: Buffer = Buffer.allocUnsafe(256);
  private viewed: Buffer = this.scratch;
  private view = viewOf(this.scratch);
  // For the cells of a batch that `direct` does not know.
  private misses = new Int32Array(0);
  private missedKeys = new Int32Array(0);
  private hashes = new Int32Array(0);
  private touched = new Uint8Array(0);

  constructor(private readonly reporter: Reporter) {
    this.texts = new TextList("labels", reporter);
  }

  get count(): number {
    return this.texts.count;
  }

  /** Whether every label is a small integer. */
  get allIntegers(): boolean {
    return this.hashed === 0;
  }

  idOfText(label: string): number {
    if (/\p{Surrogate}/u.test(label)) throw this.reporter.error(`the label ${quote(label)} is not valid Unicode`);
    const length = this.encode(label);
    return this.idOf(this.scratch, 0, length);
  }

  idOf(bytes: Buffer, start: number, end: number): number {
    if (end - start > MAX_LABEL_BYTES) {
      throw this.reporter.error(`a label is longer than the limit of ${counted(MAX_LABEL_BYTES, "byte")}`);
    }
    const key = keyOf(bytes, start, end);
    if (key >= this.direct.length) this.reach(key);
    if (this.knowsKey(key)) return this.direct[key] - 1;
    this.look(bytes);
    const id = this.findOrAdd(key, this.hash(start, end), start, end);
    this.checkCount();
    return id;
  }

  has(label: string): boolean {
    const length = this.encode(label);
    const key = keyOf(this.scratch, 0, length);
    if (this.knowsKey(key)) return true;
    this.look(this.scratch);
    return this.slots[this.slotOf(this.hash(0, length), 0, length) + ID_PLUS_ONE] > 0;
  }

  private knowsKey(key: number): boolean {
    return key !== TEXT_KEY && key < this.direct.length && this.direct[key] > 0;
  }

  /**
   * Replaces the keys of the first `count` cells by ids. No cell may be longer than `MAX_LABEL_BYTES`. A caller that has
   * only keys gives `spell`, which is asked to write the text of the cells that need it.
   */
  replaceKeys(
    bytes: Buffer,
    cells: CellBatch,
    count: number,
    spell?: (cells: Int32Array, count: number) => void,
  ): void {
    if (this.misses.length < count) {
      this.misses = new Int32Array(cells.keys.length);
      this.missedKeys = new Int32Array(cells.keys.length);
      this.hashes = new Int32Array(cells.keys.length);
      this.touched = new Uint8Array(cells.keys.length);
    }
    if (!cells.lookedUpIn) lookUpKeys(cells.keys, count, this.direct);
    const missed = takeKnownIds(cells.keys, count, this.misses, this.missedKeys);
    if (missed === 0) return;
    if (cells.lookedUpIn) this.touchDirect(missed);
    spell?.(this.misses, missed);
    this.look(bytes);
    this.texts.reserve(missed, missed * MAX_KEY_DIGITS);
    // Each kind of label has its own small loop, which the compiler reaches sooner than one that does everything.
    let done = this.addDirectKeys(cells, 0, missed);
    while (done < missed && this.reach(cells.keys[this.misses[done]])) done = this.addDirectKeys(cells, done, missed);
    if (done < missed) this.addHashedKeys(cells, done, missed);
    if (cells.lookedUpIn) this.teach(cells.lookedUpIn, cells.keys, missed);
    this.checkCount();
  }

  /** A prefetch: with no branch between them, these cache misses overlap instead of following one another. */
  private touchDirect(missed: number): void {
    const { missedKeys, touched, direct } = this;
    for (let miss = 0; miss < missed; miss++)
      touched[miss] = direct[Math.min(missedKeys[miss] >>> 0, direct.length - 1)];
  }

  /** Keys that are too sparse for `direct` are left out, as they would take a page each. */
  private teach(idsPlusOne: Int32Array, ids: Int32Array, missed: number): void {
    const { misses, missedKeys } = this;
    const bound = Math.min(idsPlusOne.length, this.direct.length);
    for (let miss = 0; miss < missed; miss++) {
      const key = missedKeys[miss];
      if (key !== TEXT_KEY && key < bound) idsPlusOne[key] = ids[misses[miss]] + 1;
    }
  }

  /** Settles misses for as long as they are small integers, and returns the first that is not. */
  private addDirectKeys({ starts, ends, keys }: CellBatch, from: number, to: number): number {
    const { misses, direct, texts, viewed } = this;
    const bound = Math.min(direct.length, this.smallestHashedKey);
    let miss = from;
    for (; miss < to; miss++) {
      const cell = misses[miss];
      const key = keys[cell];
      if (key === TEXT_KEY || key >= bound) break;
      if (direct[key] === 0) {
        texts.add(viewed, starts[cell], ends[cell]);
        direct[key] = texts.count;
      }
      keys[cell] = direct[key] - 1;
    }
    return miss;
  }

  private addHashedKeys({ starts, ends, keys }: CellBatch, from: number, to: number): void {
    const { misses, hashes, touched, slots } = this;
    for (let miss = from; miss < to; miss++) hashes[miss] = this.hash(starts[misses[miss]], ends[misses[miss]]);
    // A prefetch, as in `touchDirect`.
    const stored = this.texts.bytes;
    const mask = slots.length - SLOT;
    for (let miss = from; miss < to; miss++) touched[miss] = stored[slots[(hashes[miss] & mask) + OFFSET]];
    for (let miss = from; miss < to; miss++) {
      const cell = misses[miss];
      keys[cell] = this.findOrAdd(keys[cell], hashes[miss], starts[cell], ends[cell]);
    }
  }

  /** The id of a cell of the viewed buffer. */
  private findOrAdd(key: number, hash: number, start: number, end: number): number {
    if (key === TEXT_KEY || (key >= this.direct.length && !this.reach(key))) {
      if (key !== TEXT_KEY && key < this.smallestHashedKey) this.smallestHashedKey = key;
      const slot = this.slotOf(hash, start, end);
      return (this.slots[slot + ID_PLUS_ONE] || this.fill(slot, hash, start, end)) - 1;
    }
    const { direct, texts } = this;
    if (direct[key] === 0 && key >= this.smallestHashedKey) {
      direct[key] = this.slots[this.slotOf(hash, start, end) + ID_PLUS_ONE];
    }
    if (direct[key] === 0) {
      texts.add(this.viewed, start, end);
      direct[key] = texts.count;
    }
    return direct[key] - 1;
  }

  /** Lengthens `direct` to hold `key`, unless it does already or the integers are too sparse. */
  private reach(key: number): boolean {
    if (key < this.direct.length || key >= Math.max(FREE_DIRECT_KEYS, DIRECT_KEYS_PER_VERTEX * this.count))
      return false;
    this.direct = grown(this.direct, key + 1, 10 ** MAX_KEY_DIGITS);
    return true;
  }

  private hash(start: number, end: number): number {
    const view = this.view;
    let hash = this.seed ^ (end - start);
    if (end - start < 4) for (let at = start; at < end; at++) hash = mix(hash, view.getUint8(at));
    else {
      // The last word overlaps the one before it, so no bytes are left over.
      for (let at = start; at < end - 4; at += 4) hash = mix(hash, view.getInt32(at, true));
      hash = mix(hash, view.getInt32(end - 4, true));
    }
    return mix(hash, 0);
  }

  /** The slot that holds a cell of the viewed buffer, or the free one where it belongs. */
  private slotOf(hash: number, start: number, end: number): number {
    const slots = this.slots;
    const mask = slots.length - SLOT;
    let slot = hash & mask;
    while (slots[slot + ID_PLUS_ONE] !== 0) {
      if (
        slots[slot + HASH] === hash &&
        slots[slot + LENGTH] === end - start &&
        sameBytes(this.view, start, this.texts.view, slots[slot + OFFSET], end - start)
      ) {
        break;
      }
      slot = (slot + SLOT) & mask;
    }
    return slot;
  }

  private fill(slot: number, hash: number, start: number, end: number): number {
    const { slots, texts } = this;
    slots[slot + HASH] = hash;
    slots[slot + OFFSET] = texts.offsets[texts.count];
    slots[slot + LENGTH] = end - start;
    texts.add(this.viewed, start, end);
    slots[slot + ID_PLUS_ONE] = texts.count;
    if (++this.hashed * 2 * SLOT > slots.length) this.slots = rehashed(slots);
    return texts.count;
  }

  private encode(label: string): number {
    if (3 * label.length > this.scratch.length) this.scratch = Buffer.allocUnsafe(6 * label.length);
    return this.scratch.write(label);
  }

  private look(bytes: Buffer): void {
    if (bytes === this.viewed) return;
    this.viewed = bytes;
    this.view = viewOf(bytes);
  }

  private checkCount(): void {
    if (this.count <= MAX_VERTICES) return;
    throw this.reporter.error(`the graph has more than the limit of ${counted(MAX_VERTICES, "vertex", "vertices")}`);
  }
}

/** Turns the keys that have been looked up into ids. Lists the other cells in `misses`, and returns their number. */
function takeKnownIds(keys: Int32Array, count: number, misses: Int32Array, missedKeys: Int32Array): number {
  let missed = 0;
  for (let cell = 0; cell < count; cell++) {
    if (keys[cell] < TEXT_KEY) keys[cell] = TEXT_KEY - 1 - keys[cell];
    else {
      missedKeys[missed] = keys[cell];
      misses[missed++] = cell;
    }
  }
  return missed;
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function sameBytes(a: DataView, startA: number, b: DataView, startB: number, length: number): boolean {
  if (length < 4) {
    for (let i = 0; i < length; i++) if (a.getUint8(startA + i) !== b.getUint8(startB + i)) return false;
    return true;
  }
  for (let i = 0; i < length - 4; i += 4)
    if (a.getInt32(startA + i, true) !== b.getInt32(startB + i, true)) return false;
  return a.getInt32(startA + length - 4, true) === b.getInt32(startB + length - 4, true);
}

function rehashed(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = allocate(Int32Array, 2 * old.length);
  const mask = slots.length - SLOT;
  for (let from = 0; from < old.length; from += SLOT) {
    if (old[from + ID_PLUS_ONE] === 0) continue;
    let slot = old[from + HASH] & mask;
    while (slots[slot + ID_PLUS_ONE] !== 0) slot = (slot + SLOT) & mask;
    for (let field = 0; field < SLOT; field++) slots[slot + field] = old[from + field];
  }
  return slots;
}
