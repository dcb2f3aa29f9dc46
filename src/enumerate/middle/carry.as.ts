// The rule on carried amounts, as far as the keys of carry-keys.ts decide it.
import { AT_ONCE, int, Keys, keysAt, listAt, Path, Side } from "./layout.as";

/** The directions in which a path's amounts may carry on. */
export const ALONG = 1;
export const AGAINST = 2;

@inline function mayFollow(a: Keys, b: Keys): i32 { return i32(b.highest >= a.least) & i32(b.lowest <= a.most); }
@inline function mustFollow(a: Keys, b: Keys): i32 { return i32(b.lowest > a.least) & i32(b.highest < a.most); }

@inline export function directionsOf(a: Keys, b: Keys): i32 {
  return mayFollow(a, b) * ALONG + mayFollow(b, a) * AGAINST;
}

@inline export function mayCarryRound(outward: Path, home: Path): bool {
  const joints = directionsOf(outward.lastKeys, home.lastKeys) & directionsOf(home.firstKeys, outward.firstKeys);
  return (outward.directions & home.directions & joints) != 0;
}

/** `target` must be among the later entries of the list. */
@inline function findKeys(side: Side, vertex: i32, target: i32): Keys {
  const list = listAt(side.lists, vertex), neighbours = side.neighbours;
  let arc = list.start;
  for (let count = list.later; count > AT_ONCE; count -= count >> 1) {
    if (int(neighbours, arc + (count >> 1)) >= target) arc += count >> 1;
  }
  const at = neighbours + (arc << 2), wanted = i32x4.splat(target);
  const first = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at), wanted), i32x4.eq(v128.load(at, 16), wanted));
  const second = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at, 32), wanted), i32x4.eq(v128.load(at, 48), wanted));
  return keysAt(side.keys, arc + ctz(i8x16.bitmask(i8x16.narrow_i16x8_s(first, second))));
}

/**
 * Writes a cycle's rows after its vertices, and returns where they end. The first is -1 unless each arc has one row and
 * they surely carry on. Each arc is looked up on the side from which the search took it, which is still in the cache.
 */
export function writeRows(out: Side, into: Side, root: i32, cycle: usize, hopsOut: i32): usize {
  const length = load<i32>(cycle), rows = cycle + (length << 2);
  let before = findKeys(into, root, int(cycle, length - 1)), isSure = 1;
  const closing = before;
  for (let i = 0, from = root; i < length; i++) {
    const to = int(cycle, i + 1);
    const keys = i == length - 1 ? closing : i < hopsOut ? findKeys(out, from, to) : findKeys(into, to, from);
    isSure &= mustFollow(before, keys) & i32(keys.row >= 0);
    store<i32>(rows + (i << 2), keys.row);
    before = keys;
    from = to;
  }
  if (!isSure) store<i32>(rows, -1);
  return rows + (length << 2);
}
