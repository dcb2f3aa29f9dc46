// asc: --importMemory --sharedMemory
// What row-scan.ts does, for the rows that most large files are made of: both ends are integers, and single marks part
// the cells. It reads eight digits at a time, without a branch on their number. slice-scanner.ts lays out the memory.

// As in row-scan.ts and cell-keys.ts.
const BATCH_ROWS = 512;
const VALUES = 2 * BATCH_ROWS;
const ENDS_CELL = 1;
const LF = 10;
const CR = 13;
const ZERO = 48;
/** Where a batch has its `ends` and its `keys`, in bytes from its `starts`. */
const ENDS = 8 * VALUES;
const KEYS = 16 * VALUES;
/** A longer cell is left to row-scan.ts, which knows the limits. */
const LONGEST_CELL = 1024;

let kinds: usize, places: usize, lastPlace: usize, lowestKey = 0, highestKey = 0;
let known: usize, knownCount: u32 = 0;
/** Where the row after the last batch begins. */
export let end = 0;

@inline function kindAt(at: usize): i32 { return load<u8>(kinds + load<u8>(at)); }

export function open(
  kindsAt: usize, placesAt: usize, width: i32, lowest: i32, highest: i32, knownAt: usize, knownKeys: i32,
): void {
  kinds = kindsAt; places = placesAt; lastPlace = placesAt + ((width - 1) << 2);
  lowestKey = lowest; highestKey = highest; known = knownAt; knownCount = knownKeys;
}

/** The number whose eight digits are the bytes of `digits`, the first of them lowest. */
@inline function valueOf(digits: u64): i32 {
  const pairs = ((digits * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * 6553601) >> 16) & 0x0000ffff0000ffff;
  return i32((fours * 42949672960001) >> 32);
}

/** Notes the cells of the row at `from`, and returns where its line ends; or 0 if it is of another kind. */
@inline function scanRow(text: usize, from: usize, cells: usize): usize {
  for (let at = from, column = places; ; column += 4, at++) {
    const place = load<i32>(column), start = at, cell = cells + (place << 2);
    if (u32(place) < u32(VALUES)) {
      const digits = load<u64>(at) ^ 0x3030303030303030;
      const length = usize(ctz(((digits + 0x7676767676767676) | digits) & 0x8080808080808080) >> 3);
      if (length == 0 || (i32(length > 1) & i32((digits & 0xff) == 0))) return 0;
      let key = valueOf(digits << u64(64 - (length << 3)));
      at += length;
      if (u32(load<u8>(at)) - ZERO < 10) key = 10 * key + load<u8>(at++) - ZERO;
      if (!(kindAt(at) & ENDS_CELL) || key < lowestKey || key > highestKey) return 0;
      store<i32>(cell, key, KEYS);
    } else {
      if (kindAt(at) != 0) return 0;
      do at++;
      while (!(kindAt(at) & ENDS_CELL));
      if (kindAt(at - 1) != 0 || i32(at - start) > LONGEST_CELL) return 0;
    }
    if (place >= 0) {
      store<i32>(cell, i32(start - text));
      store<i32>(cell, i32(at - text), ENDS);
    }
    const endsLine = load<u8>(at) == LF || load<u8>(at) == CR;
    if (column == lastPlace) return endsLine ? at : 0;
    if (endsLine) break;
  }
  return 0;
}

/** Fills the batch at `cells` from `text[from..limit)`, and returns its rows. */
export function scan(text: usize, from: i32, limit: i32, cells: usize): i32 {
  let rows = 0, at = text + from;
  for (const last = text + limit; rows < BATCH_ROWS && at < last; rows++) {
    const lineEnd = scanRow(text, at, cells + (rows << 3));
    if (lineEnd == 0) break;
    at = lineEnd + 1;
    if (load<u8>(lineEnd) == CR && at < last && load<u8>(at) == LF) at++;
  }
  end = i32(at - text);
  return rows;
}

/** `lookUpKeys` of cell-keys.ts, for the ends of a batch. With fewer instructions, more cache misses overlap. */
export function lookUp(cells: usize, rows: i32): void {
  const table = known, count = knownCount;
  for (let at = cells + KEYS, last = at + (rows << 3); at < last; at += 4) {
    const key = load<u32>(at);
    if (key >= count) continue;
    const found = load<i32>(table + (key << 2));
    store<i32>(at, select<i32>(~found, key, found != 0));
  }
}
