// asc: --importMemory --sharedMemory
// Turns the pages of a row group's two ends into a batch of cells, as cell-keys.ts has them. It takes only the usual:
// plain or dictionary pages of strings or integers, with a label in every row. At anything else it gives up, and leaves
// the group, and the wording of any error, to chunk.ts. group-slot.ts lays out the memory.
import { unsnap } from "./unsnap.as";

// As in group-slot.ts, limits.ts and cell-keys.ts.
const READY = 0, REFUSED = 1, OFFERED = 2, TAKEN = 3;
const DICTIONARY = 0, PLAIN = 1;
const STORED = -1;
const PAGE_LIST = 32;
const MAX_LABEL_BYTES: usize = 65536;
const TEXT_KEY = -1;
const KEY_BOUND: u64 = 1000000000;

@unmanaged class Slot {
  state: i32; rows: i32; pageCount: i32;
  /** The starts, the ends and the keys of the cells, one array after another. */
  cells: usize;
  dictionary: usize; text: usize; known: usize; knownCount: u32;
}

@unmanaged class Page {
  /** 0 for the sources, and 1 for the targets. */
  place: i32;
  /** The bytes of an integer; 0 for strings. */
  width: i32;
  depth: i32; kind: i32; count: i32;
  /** Where its bytes are. Afterwards, where its strings are, with zeros between them. */
  from: usize; to: usize;
  /** Unpacked, or `STORED`. */
  size: i32;
  /** Where the levels start, if they stand before `from`; 0 if they are within the page. */
  levels: usize;
}

/** The next byte to be read, and the next free one. */
let at: usize = 0, free: usize = 0;
let dictionary: usize = 0, dictionarySize: u32 = 0;
/** The bytes from a cell's start to its end, and from that to its key. */
let apart: usize = 0;

@inline function put(cell: usize, gap: usize, start: i32, end: i32, key: i32): void {
  store<i32>(cell, start);
  store<i32>(cell + gap, end);
  store<i32>(cell + 2 * gap, key);
}

@inline function keyOf(start: usize, end: usize): i32 {
  if (end - start > 9 || (load<u8>(start) == 48 && end - start > 1)) return TEXT_KEY;
  let key = 0;
  for (let byte = start; byte < end; byte++) {
    const digit = u32(load<u8>(byte)) - 48;
    if (digit > 9) return TEXT_KEY;
    key = 10 * key + digit;
  }
  return key;
}

/** Until it is spelt, an integer that is no key has its two halves for a start and an end. */
function readIntegers(end: usize, width: usize, count: u32, cell: usize, step: usize, gap: usize): bool {
  if (usize(count) * width > end - at) return false;
  for (let from = at; count > 0; count--, from += width, cell += step) {
    const value = width == 8 ? load<i64>(from) : i64(load<i32>(from));
    if (u64(value) < KEY_BOUND) store<i32>(cell + 2 * gap, i32(value));
    else put(cell, gap, i32(value), i32(value >> 32), TEXT_KEY);
  }
  return true;
}

function readStrings(end: usize, count: u32, cell: usize, step: usize, gap: usize): bool {
  let from = at;
  for (; count > 0; count--, cell += step) {
    const length = usize(load<u32>(from)), start = from + 4;
    if (length - 1 >= MAX_LABEL_BYTES || start + length > end) return false;
    store<u32>(from, 0);
    from = start + length;
    put(cell, gap, i32(start), i32(from), keyOf(start, from));
  }
  at = from;
  return true;
}

/** What opens a run of levels or indices: its length, and in the lowest bit whether it is packed. 0 if it is damaged. */
function readRunHeader(end: usize): u32 {
  for (let header: u32 = 0, shift: u32 = 0; at < end && shift < 28; shift += 7) {
    const byte = u32(load<u8>(at++));
    header |= (byte & 0x7f) << shift;
    if (byte < 0x80) return header;
  }
  return 0;
}

function hasNoNulls(end: usize, depth: i32, count: u32): bool {
  while (count > 0) {
    const header = readRunHeader(end), isPacked = (header & 1) == 1;
    const length = min((header >> 1) << (isPacked ? 3 : 0), count), from = at;
    at += isPacked ? usize(header >> 1) : 1;
    if (length == 0 || at > end || (isPacked ? depth != 1 : load<u8>(from) != depth)) return false;
    for (let bit: u32 = 0; isPacked && bit < length; bit++) {
      if (!((load<u8>(from + (bit >> 3)) >> u8(bit & 7)) & 1)) return false;
    }
    count -= length;
  }
  return true;
}

function readIndices(end: usize, count: u32, cell: usize): bool {
  const width = u32(load<u8>(at++)), table = dictionary, size = dictionarySize, gap = apart;
  if (width > 24) return false;
  while (count > 0) {
    const header = readRunHeader(end), isPacked = (header & 1) == 1;
    const length = min((header >> 1) << (isPacked ? 3 : 0), count), from = at, step = isPacked ? width : 0;
    const bytes = usize(isPacked ? (header >> 1) * width : (width + 7) >> 3);
    if (length == 0 || bytes > end - at) return false;
    at += bytes;
    const mask = (u32(1) << (isPacked ? width : (width + 7) & ~7)) - 1;
    for (let left = length, bit: u32 = 0; left > 0; left--, bit += step, cell += 8) {
      const index = (load<u32>(from + (bit >> 3)) >> (bit & 7)) & mask, entry = table + 12 * index;
      if (index >= size) return false;
      put(cell, gap, load<i32>(entry), load<i32>(entry, 4), load<i32>(entry, 8));
    }
    count -= length;
  }
  return true;
}

function readPage(page: Page, cell: usize): bool {
  let start = page.from, end = page.to;
  if (page.size != STORED) {
    if (!unsnap(start, end - start, free, page.size)) return false;
    start = free;
    end = free + page.size;
  }
  if (page.kind != DICTIONARY && page.depth > 0) {
    const length = usize(load<u32>(start));
    if (!page.levels && (start + 4 > end || length > end - start - 4)) return false;
    at = page.levels || start + 4;
    if (!page.levels) start = at + length;
    if (!hasNoNulls(page.levels ? page.from : start, page.depth, page.count)) return false;
  }
  at = page.from = page.to = start;
  if (page.kind > PLAIN) return readIndices(end, page.count, cell);
  let step: usize = 8, gap = apart;
  if (page.kind == DICTIONARY) { cell = dictionary; step = 12; gap = 4; dictionarySize = page.count; }
  if (page.width > 0) return readIntegers(end, page.width, page.count, cell, step, gap);
  // Only strings are needed where they lie: other pages are unpacked over one another, and so stay in the cache.
  if (page.size != STORED) free = end;
  if (!readStrings(end, page.count, cell, step, gap)) return false;
  page.to = at;
  return true;
}

/** `lookUpKeys` of cell-keys.ts. */
function lookUp(keys: usize, end: usize, table: usize, count: u32): void {
  for (; keys < end; keys += 4) {
    const key = load<u32>(keys);
    if (key >= count) continue;
    const found = load<i32>(table + (key << 2));
    store<i32>(keys, select<i32>(~found, key, found != 0));
  }
}

/** Writes the digits of a column's integers that are not known. */
function spell(cell: usize): void {
  for (const gap = apart, last = cell + gap; cell < last; cell += 8) {
    const key = load<i32>(cell + 2 * gap);
    if (key < TEXT_KEY) continue;
    const value = key == TEXT_KEY ? (i64(load<i32>(cell + gap)) << 32) | i64(load<u32>(cell)) : i64(key);
    let start = free += key == TEXT_KEY ? 20 : 9, rest = u64(value < 0 ? -value : value);
    // Division is far quicker in 32 bits.
    for (; rest >= KEY_BOUND; rest /= 10) store<u8>(--start, u8(48 + (rest % 10)));
    let small = u32(rest);
    do store<u8>(--start, u8(48 + (small % 10)));
    while ((small /= 10) > 0);
    if (value < 0) store<u8>(--start, 45);
    put(cell, gap, i32(start), i32(free), key);
  }
}

function readGroup(slot: Slot): bool {
  dictionary = slot.dictionary; free = slot.text; apart = 8 * slot.rows;
  let place = -1, cell: usize = 0, integerPlaces = 0;
  for (let i = 0; i < slot.pageCount; i++) {
    const page = changetype<Page>(changetype<usize>(slot) + PAGE_LIST + i * offsetof<Page>());
    if (page.place != place) { place = page.place; cell = slot.cells + 4 * place; dictionarySize = 0; }
    if (!readPage(page, cell)) return false;
    if (page.kind != DICTIONARY) cell += 8 * page.count;
    if (page.width > 0) integerPlaces |= 1 << place;
  }
  lookUp(slot.cells + 2 * apart, slot.cells + 3 * apart, slot.known, slot.knownCount);
  for (place = 0; place < 2; place++) if (integerPlaces & (1 << place)) spell(slot.cells + 4 * place);
  return true;
}

/** Reads the group that is offered in a slot, unless another thread has begun to. */
export function tryToRead(slot: usize): bool {
  if (atomic.cmpxchg<i32>(slot, OFFERED, TAKEN) != OFFERED) return false;
  atomic.store<i32>(slot, readGroup(changetype<Slot>(slot)) ? READY : REFUSED);
  atomic.notify(slot, 1);
  return true;
}

/** A helper's whole life. The slots are filled in turn, and the integer at `offered` counts how many have been. */
export function serve(offered: usize, first: usize, slotBytes: usize, slots: i32): void {
  while (true) {
    const seen = atomic.load<i32>(offered);
    let age = 0;
    while (age < slots && !tryToRead(first + usize((seen + age) % slots) * slotBytes)) age++;
    if (age == slots) atomic.wait<i32>(offered, seen, -1);
  }
}
