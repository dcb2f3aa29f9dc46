// asc: --importMemory --sharedMemory
// What root-walks.ts, weighted-walks.ts and spurred-triangles.ts find for a root when the bound is 5 or 6, for graphs
// that outgrow the cache. There a table of counts for each level would be a miss at every step. Here the levels take
// turns in one table, which has a byte for each vertex unless a count needs more, and are otherwise kept as plain lists.
// walk-kernel.ts lays out the memory. An entry of a list is twice the neighbour, plus one if the arc is mutual; entries
// descend, and a zero ends the list.

/** How many lists are fetched before they are scanned. */
const BATCH = 64;
/** After a root whose counts did not fit bytes, so many must have fitted before bytes are tried again. */
const PATIENCE = 4;

// The results: each is a sum of products, in two halves. The returns of each length come first, under their lengths.
const SPURRED = 0;
const LOSSES = 1;
const RESULTS = 7;

@unmanaged class Sum { high: i64; low: i64 }
@unmanaged class Reached { vertex: i32; walks: u32 }

/** For each direction, the address of each vertex's list. They are the same in a symmetric graph. */
let outLists: usize, inLists: usize, mutualDegrees: usize, vertexCount = 0, wantsSix = false;
let results: usize, table: usize;
/** The second levels. */
let ahead: usize, behind: usize;
/** The vertices that the third level has written to, unless they were too many. */
let log: usize, logEnd: usize, logLimit: usize;
let root = 0, wideRootsLeft = 0;
/** Every count of this root, or-ed together. */
let countBits: u32 = 0;
/** Exported, so that the loads which only fill the cache are not optimised away. */
export let fetched = 0;

@inline function listOf(lists: usize, v: i32): usize { return load<u32>(lists + (v << 2)); }
@inline function degreeOf(v: i32): u32 { return load<u32>(mutualDegrees + (v << 2)); }
@inline function isLater(entry: i32): bool { return entry >> 1 > root; }
@inline function reached(at: usize): Reached { return changetype<Reached>(at); }
@inline function countOf<Count>(v: i32): u32 { return u32(load<Count>(table + v * sizeof<Count>())); }
@inline function setCount<Count>(v: i32, count: u32): void { store<Count>(table + v * sizeof<Count>(), count); }
@inline function overflows<Count>(): bool { return sizeof<Count>() == 1 && countBits > 255; }
@inline function sumOf(result: i32): Sum { return changetype<Sum>(results + (result << 4)); }

@inline function add(result: i32, factor: u32, amount: u64): void {
  const product = u64(factor) * (amount & 0xffffffff);
  sumOf(result).low += product & 0xffffffff;
  sumOf(result).high += (product >> 32) + u64(factor) * (amount >> 32);
}

@inline function touch(lists: usize, v: i32): i32 {
  const first = listOf(lists, v), last = listOf(lists, v + 1) - 4;
  return load<i32>(first) ^ load<i32>(min(first + 64, last)) ^ load<i32>(min(first + 128, last));
}

/** Fetches the lists of the next batch of a level, and returns its end. */
@inline function fetchBatch(lists: usize, from: usize, end: usize): usize {
  const to = min(end, from + 8 * BATCH);
  let bits = 0;
  for (let at = from; at < to; at += 8) bits ^= touch(lists, reached(at).vertex);
  fetched = bits;
  return to;
}

export function open(
  outAt: usize, inAt: usize, degreesAt: usize, vertices: i32, longest: i32,
  resultsAt: usize, tableAt: usize, aheadAt: usize, behindAt: usize, logAt: usize, logEntries: i32,
): void {
  outLists = outAt; inLists = inAt; mutualDegrees = degreesAt; vertexCount = vertices; wantsSix = longest == 6;
  results = resultsAt; table = tableAt; ahead = aheadAt; behind = behindAt;
  log = logAt; logLimit = logAt + (logEntries << 2);
}

/** Leaves each result as two doubles, of which the first counts 2^32. Returns a measure of the work. */
export function visit(vertex: i32): i32 {
  root = vertex;
  let steps = wideRootsLeft == 0 ? walk<u8>() : -1;
  if (steps < 0) steps = walk<u32>();
  wideRootsLeft = countBits > 255 ? PATIENCE : max(0, wideRootsLeft - 1);
  for (let result = 0; result < RESULTS; result++) {
    const high = sumOf(result).high, low = sumOf(result).low;
    store<f64>(results + (result << 4), f64(high + (low >> 32)));
    store<f64>(results + (result << 4), f64(low & 0xffffffff), 8);
  }
  return steps;
}

/** Returns -1 if a count did not fit. Either way it leaves the table empty. */
function walk<Count>(): i32 {
  const isSymmetric = outLists == inLists;
  memory.fill(results, 0, RESULTS << 4);
  countBits = 0;

  const aheadEnd = fillSecondLevel<Count>(outLists, ahead);
  let back = ahead, backEnd = aheadEnd;
  if (!isSymmetric) {
    weighSide<Count>(inLists, 1);
    clear<Count>(ahead, aheadEnd);
    back = behind;
    backEnd = fillSecondLevel<Count>(inLists, behind);
  }
  const triangles = weighSide<Count>(outLists, isSymmetric ? 2 : 1);
  weighMiddles<Count>(ahead, aheadEnd);
  if (!wantsSix && !overflows<Count>()) meetAcross<Count>(5, outLists, ahead, aheadEnd);
  clear<Count>(back, backEnd);
  if (overflows<Count>()) return -1;
  addPairs();
  if (triangles > 0) addTriangles<Count>(triangles);
  const reachedCount = i32((aheadEnd - ahead + backEnd - back) >> 3);
  if (!wantsSix) return reachedCount;

  fillThirdLevel<Count>(ahead, aheadEnd, isSymmetric);
  for (let at = back; at < backEnd; at += 8) add(5, reached(at).walks, countOf<Count>(reached(at).vertex));
  if (!isSymmetric && !overflows<Count>()) meetAcross<Count>(6, inLists, back, backEnd);
  clearThirdLevel<Count>();
  return overflows<Count>() ? -1 : reachedCount;
}

/** Counts the walks of two hops in the table, lists them at `level`, and returns the end of that list. */
function fillSecondLevel<Count>(lists: usize, level: usize): usize {
  const first = listOf(lists, root);
  let bits = 0;
  for (let arc = first; isLater(load<i32>(arc)); arc += 4) bits ^= touch(lists, load<i32>(arc) >> 1);
  fetched = bits;
  let end = level, seen = countBits;
  for (let arc = first; isLater(load<i32>(arc)); arc += 4) {
    for (let next = listOf(lists, load<i32>(arc) >> 1); isLater(load<i32>(next)); next += 4) {
      const v = load<i32>(next) >> 1, count = countOf<Count>(v) + 1;
      // A count that has overflowed must not look new again, or the list could outgrow its room.
      setCount<Count>(v, sizeof<Count>() == 1 ? count - (count >> 8) : count);
      seen |= count;
      reached(end).vertex = v;
      end += usize(count == 1) << 3;
    }
  }
  countBits = seen;
  for (let at = level; at < end; at += 8) reached(at).walks = countOf<Count>(reached(at).vertex);
  return end;
}

/**
 * With the facing second level in the table: the spurs at the root's neighbours along `lists`, on the returns of three
 * and four hops, less those along the two arcs at each. Returns the number of triangles.
 */
function weighSide<Count>(lists: usize, times: u32): u64 {
  let triangles: u64 = 0;
  for (let arc = listOf(lists, root); isLater(load<i32>(arc)); arc += 4) {
    const v = load<i32>(arc) >> 1, spurs = times * (degreeOf(v) - (load<i32>(arc) & 1));
    triangles += countOf<Count>(v);
    add(SPURRED, spurs, countOf<Count>(v));
    if (!wantsSix) continue;
    let squares: u64 = 0, mutualSides: u64 = 0;
    for (let next = listOf(lists, v); isLater(load<i32>(next)); next += 4) {
      const entry = load<i32>(next), count = countOf<Count>(entry >> 1);
      squares += count;
      mutualSides += count & -(entry & 1);
    }
    add(LOSSES, spurs, squares);
    sumOf(LOSSES).low -= times * mutualSides;
  }
  return triangles;
}

/** The returns of four hops, and the spurs at their middles and at the root. */
function weighMiddles<Count>(level: usize, end: usize): void {
  let squares: u64 = 0;
  for (let at = level; at < end; at += 8) {
    const v = reached(at).vertex, through = u64(reached(at).walks) * countOf<Count>(v);
    squares += through;
    if (wantsSix) add(LOSSES, degreeOf(select(v, root, through != 0)), through);
  }
  add(4, 1, squares);
  add(LOSSES, degreeOf(root), squares);
}

/** The returns of two hops, and the spurs on the walks that are two of them. */
function addPairs(): void {
  let pairs: u32 = 0, spurs: u64 = 0;
  for (let arc = listOf(outLists, root); isLater(load<i32>(arc)); arc += 4) {
    const isMutual = load<i32>(arc) & 1;
    pairs += isMutual;
    spurs += isMutual * (degreeOf(root) + degreeOf(load<i32>(arc) >> 1) - 2);
  }
  add(2, 1, pairs);
  add(LOSSES, pairs, spurs);
}

/** The returns of three hops, and their spurs at the root, less those along the side opposite it. */
function addTriangles<Count>(triangles: u64): void {
  add(3, 1, triangles);
  add(SPURRED, degreeOf(root), triangles);
  if (outLists == inLists) {
    sumOf(SPURRED).low -= triangles;
    return;
  }
  markPredecessors<Count>(1);
  let mutualSides: u32 = 0;
  for (let arc = listOf(outLists, root); isLater(load<i32>(arc)); arc += 4) {
    for (let next = listOf(outLists, load<i32>(arc) >> 1); isLater(load<i32>(next)); next += 4) {
      mutualSides += load<i32>(next) & countOf<Count>(load<i32>(next) >> 1);
    }
  }
  sumOf(SPURRED).low -= mutualSides;
  markPredecessors<Count>(0);
}

@inline function markPredecessors<Count>(mark: u32): void {
  for (let arc = listOf(inLists, root); isLater(load<i32>(arc)); arc += 4) setCount<Count>(load<i32>(arc) >> 1, mark);
}

/** In a symmetric graph the returns of six hops are the sum of the squares of the counts, which is kept as they grow. */
function fillThirdLevel<Count>(level: usize, end: usize, addsSquares: bool): void {
  let logged = log, isFull = false, seen = countBits;
  for (let at = level; at < end && !overflows<Count>(); countBits = seen) {
    for (const to = fetchBatch(outLists, at, end); at < to; at += 8) {
      const walks = reached(at).walks;
      let sum: u64 = 0, steps = logged;
      for (let arc = listOf(outLists, reached(at).vertex); isLater(load<i32>(arc)); arc += 4, logged += 4) {
        const v = load<i32>(arc) >> 1, count = countOf<Count>(v) + walks;
        setCount<Count>(v, count);
        store<i32>(logged, v);
        seen |= count;
        sum += count;
      }
      if (addsSquares) add(6, walks, 2 * sum - u64(walks) * ((logged - steps) >> 2));
      if (logged < logLimit) continue;
      isFull = true;
      logged = log;
    }
  }
  logEnd = isFull ? 0 : logged;
}

/** Adds the returns of `length` hops: a second level, one more arc along `lists`, and the level in the table. */
function meetAcross<Count>(length: i32, lists: usize, level: usize, end: usize): void {
  // In a symmetric graph the two levels are one, so each edge is taken only from its earlier end, and counts twice.
  const isSymmetric = outLists == inLists;
  for (let at = level; at < end; ) {
    for (const to = fetchBatch(lists, at, end); at < to; at += 8) {
      let sum: u64 = 0;
      const v = reached(at).vertex, after = isSymmetric ? v : root;
      for (let arc = listOf(lists, v); load<i32>(arc) >> 1 > after; arc += 4) sum += countOf<Count>(load<i32>(arc) >> 1);
      add(length, reached(at).walks, sum << u64(isSymmetric));
    }
  }
}

function clear<Count>(level: usize, end: usize): void {
  for (let at = level; at < end; at += 8) setCount<Count>(reached(at).vertex, 0);
}

function clearThirdLevel<Count>(): void {
  if (logEnd == 0) memory.fill(table + root * sizeof<Count>(), 0, (vertexCount - root) * sizeof<Count>());
  else for (let at = log; at < logEnd; at += 4) setCount<Count>(load<i32>(at), 0);
}
