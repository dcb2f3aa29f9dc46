// How lists and paths lie in the kernel's memory.

/** Lists are read this many entries at a time, so that most take no branch on their length. */
export const AT_ONCE = 16;

/** A vertex's list, which descends. Its first `later` entries come after the root. */
@unmanaged export class List { start: i32; later: i32; nextStart: i32 }
/** The values of an arc's rows, those that may follow them, and its only row or -1: see carry-keys.ts. */
@unmanaged export class Keys { lowest: i16; highest: i16; least: i16; most: i16; row: i32 }
/** The arcs out of each vertex, or those into it. `keys` is 0 where no rule needs them. */
@unmanaged export class Side { lists: usize; neighbours: usize; keys: usize }
/** Its vertices follow, from the root's neighbour to `end`, padded with -1 to whole vectors. */
@unmanaged export class Path { end: i32; directions: i32; firstKeys: Keys; lastKeys: Keys }
/** Paths of `hops` arcs that end in `from..from + width`. Those before `extended` and `joined` are done with. */
@unmanaged export class Level {
  hops: i32; from: i32; width: u32; first: usize; last: usize; extended: usize; arcsTaken: i32; joined: usize;
}

export const HEADER_BYTES = 16;
/** Of a path of one to four arcs, as most are. */
export const SHORT_PATH_BYTES = 32;

@inline export function int(array: usize, i: i32): i32 { return load<i32>(array + (i << 2)); }
@inline export function bit(bits: usize, v: i32): i32 { return (int(bits, v >>> 5) >>> v) & 1; }
@inline export function listAt(lists: usize, v: i32): List { return changetype<List>(lists + (v << 3)); }
@inline export function keysAt(keys: usize, arc: i32): Keys { return changetype<Keys>(keys + arc * offsetof<Keys>()); }
@inline export function pathBytes(hops: i32): i32 { return HEADER_BYTES + (((hops + 3) >> 2) << 4); }
/** The vertex that a path reaches after `hops` arcs. */
@inline export function vertexAt(path: usize, hops: i32): i32 { return load<i32>(path + (hops << 2), HEADER_BYTES - 4); }

@inline export function passes(path: usize, bytes: i32, vertex: i32): bool {
  if (bytes == SHORT_PATH_BYTES) return v128.any_true(i32x4.eq(v128.load(path, HEADER_BYTES), i32x4.splat(vertex)));
  let found = i32x4.splat(0);
  for (let at = HEADER_BYTES; at < bytes; at += 16) {
    found = v128.or(found, i32x4.eq(v128.load(path + at), i32x4.splat(vertex)));
  }
  return v128.any_true(found);
}

/** Memory is never freed, so it comes zeroed. The slack is for reads and copies that overshoot. */
export function allocate(bytes: usize): usize {
  return heap.alloc(bytes + AT_ONCE * offsetof<Keys>());
}
