// A lower bound on the gaps that join 3 to 16 paths into one cycle; closing.ts fills the memory. Each path is one lane
// of two vectors, one for each of its ends. All lengths are doubled, so that halves are whole, and fit in a byte.
//
// The gaps pair each end with an end of another path. If each end has a share, and no gap is shorter than the shares of
// its two ends, all gaps together are at least all the shares. Shares start at half the nearest gap, and are then
// raised in turn. What the gaps exceed their shares by is bounded too, since they also join all the paths: a cycle is a
// spanning tree and one more gap, and crosses every cut twice.

const ROW = 256;
/** Between each two slots, by rows. */
export const GAPS: usize = memory.data(ROW * ROW, 16);
/** Two bytes each: the slots of its ends. */
export const PATHS: usize = memory.data(32, 16);
/** For each path four vectors: from its first end to all first and all second ends, and then from its second end. */
const NEAR: usize = memory.data(16 * 64, 16);

export function fewestVertices(count: i32, width: i32): i32 {
  const low = v128.load(PATHS);
  const high = v128.load(PATHS, 16);
  const firsts = i8x16.shuffle(low, high, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
  const seconds = i8x16.shuffle(low, high, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
  const absent = i8x16.ge_s(lanes(), i8x16.splat(<i8>count));

  let firstShares = i8x16.splat(-1);
  let secondShares = firstShares;
  for (let end = 0; end < 2 * count; end++) {
    const row = GAPS + ROW * load<u8>(PATHS + end);
    let toFirsts = v128.or(absent, only(end >> 1));
    let toSeconds = toFirsts;
    for (let slot = 0; slot < width; slot += 16) {
      // A swizzle gives 0 for the slots outside these sixteen.
      const gaps = v128.load(row + slot);
      toFirsts = v128.or(toFirsts, i8x16.swizzle(gaps, i8x16.sub(firsts, i8x16.splat(<i8>slot))));
      toSeconds = v128.or(toSeconds, i8x16.swizzle(gaps, i8x16.sub(seconds, i8x16.splat(<i8>slot))));
    }
    v128.store(NEAR + 32 * end, toFirsts);
    v128.store(NEAR + 32 * end, toSeconds, 16);
    firstShares = i8x16.min_u(firstShares, toFirsts);
    secondShares = i8x16.min_u(secondShares, toSeconds);
  }
  firstShares = i8x16.shr_u(firstShares, 1);
  secondShares = i8x16.shr_u(secondShares, 1);

  let sum = 0;
  for (let path = 0; path < count; path++) {
    // The two ends of a path have no gap between them, so they can be raised together.
    const first = leastOf(slackOf(2 * path, firstShares, secondShares));
    const second = leastOf(slackOf(2 * path + 1, firstShares, secondShares));
    firstShares = v128.bitselect(first, firstShares, only(path));
    secondShares = v128.bitselect(second, secondShares, only(path));
    sum += <i32>i8x16.extract_lane_u(first, 0) + <i32>i8x16.extract_lane_u(second, 0);
  }
  return (sum + joiningExcess(count, absent, firstShares, secondShares) + 1) >> 1;
}

/** The least spanning tree of the excesses, by Prim's method, and its largest edge once more. */
@inline function joiningExcess(count: i32, absent: v128, firstShares: v128, secondShares: v128): i32 {
  let joined = absent;
  let excesses = i8x16.splat(-1);
  let sum = 0;
  let largest = 0;
  for (let left = count - 1, last = 0; left > 0; left--) {
    const lane = i8x16.splat(<i8>last);
    const byFirst = i8x16.sub_sat_u(slackOf(2 * last, firstShares, secondShares), i8x16.swizzle(firstShares, lane));
    const bySecond = i8x16.sub_sat_u(slackOf(2 * last + 1, firstShares, secondShares), i8x16.swizzle(secondShares, lane));
    joined = v128.or(joined, only(last));
    excesses = v128.or(joined, i8x16.min_u(excesses, i8x16.min_u(byFirst, bySecond)));
    const least = leastOf(excesses);
    last = ctz(i8x16.bitmask(i8x16.eq(excesses, least)));
    sum += <i32>i8x16.extract_lane_u(least, 0);
    largest = max(largest, <i32>i8x16.extract_lane_u(least, 0));
  }
  return sum + largest;
}

/** For each path, the most that the share of `end` could be for all that the gaps to that path care. */
@inline function slackOf(end: i32, firstShares: v128, secondShares: v128): v128 {
  const toFirsts = i8x16.sub_sat_u(v128.load(NEAR + 32 * end), firstShares);
  return i8x16.min_u(toFirsts, i8x16.sub_sat_u(v128.load(NEAR + 32 * end, 16), secondShares));
}

/** In every lane. */
@inline function leastOf(bytes: v128): v128 {
  bytes = i8x16.min_u(bytes, i32x4.shuffle(bytes, bytes, 2, 3, 0, 1));
  bytes = i8x16.min_u(bytes, i32x4.shuffle(bytes, bytes, 1, 0, 3, 2));
  bytes = i8x16.min_u(bytes, i32x4.shr_u(bytes, 16));
  bytes = i8x16.min_u(bytes, i32x4.shr_u(bytes, 8));
  return i8x16.swizzle(bytes, i8x16.splat(0));
}

@inline function only(lane: i32): v128 {
  return i8x16.eq(lanes(), i8x16.splat(<i8>lane));
}

@inline function lanes(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}
