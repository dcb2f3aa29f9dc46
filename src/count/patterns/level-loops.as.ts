// asc: --importMemory --sharedMemory
// The loops that the sums over rings spend their time in. Each has a twin that runs it in reverse: given the slopes of
// what it wrote, which are the derivatives of the total by those values, it adds to the slopes of what it read.
import { addAt, added, exact, int, presentModulus, real } from "./exact.as";

/** The bits of -0, which marks a vertex that no walk reaches. Walks that cancel leave +0, and can still have a slope. */
const UNREACHED: u64 = 1 << 63;
/** Wiping this many values at once costs as much as keeping track of one. */
const WIPED_PER_STEP = 8;

/** A vertex's list descends: the neighbours before the vertex begin at `earlier`, and those after the root stop at `end`. */
@unmanaged class List { start: i32; earlier: i32; end: i32; padding: i32 }
/** A letter's values in the order of some lists. `weights` is 0 if they are all 1. */
@unmanaged class Arcs { lists: usize; neighbours: usize; weights: usize }
/**
 * The walks from a root to each vertex. `slopes` is 0 if none are wanted, and means something only where walks reach.
 * `vertices` lists those that they do, unless `size` is -1: they are then anywhere from `first` to `end`.
 */
@unmanaged class Level { values: usize; slopes: usize; vertices: usize; end: i32; first: i32; size: i32 }

@inline function listOf(lists: usize, v: i32): List { return changetype<List>(lists + (v << 4)); }

/** Moves the end of the list of each of the vertices `from..to` in `neighbours`. */
export function moveEnds(lists: usize, neighbours: usize, from: i32, to: i32, change: i32): void {
  for (let arc = from; arc < to; arc++) listOf(lists, int(neighbours, arc)).end += change;
}

/** The next walks will reach no vertex before `first`. */
export function clear(level: Level, first: i32): void {
  wipe(level, level.values, UNREACHED);
  level.size = 0;
  level.first = first;
}

export function clearSlopes(level: Level): void {
  wipe(level, level.slopes, 0);
}

@inline function wipe(level: Level, array: usize, bits: u64): void {
  const vertices = level.vertices, size = level.size;
  for (let i = 0; i < size; i++) store<u64>(array + (int(vertices, i) << 3), bits);
  if (size >= 0) return;
  // Arrays have a spare entry at the end.
  for (let at = array + (level.first << 3), end = array + (level.end << 3); at < end; at += 16) v128.store(at, i64x2.splat(bits));
}

export function startAt(level: Level, root: i32): void {
  clear(level, 0);
  store<f64>(level.values + (root << 3), 1);
  store<i32>(level.vertices, root);
  level.size = 1;
}

/** Lists the level's vertices if that is not yet done, and returns their number. */
function listed(level: Level): i32 {
  if (level.size >= 0) return level.size;
  const values = level.values, vertices = level.vertices;
  let size = 0;
  for (let v = level.first, end = level.end; v < end; v++) {
    store<i32>(vertices + (size << 2), v);
    size += i32(load<u64>(values + (v << 3)) != UNREACHED);
  }
  return (level.size = size);
}

/** Adds a multiple of the walks of `source`, each lengthened by an arc. Returns a measure of the work. */
export function addStep(level: Level, coefficient: f64, source: Level, arcs: Arcs, isOnlyLookedUp: bool): i32 {
  const lists = arcs.lists, sources = source.vertices, sourceCount = listed(source);
  const mostTracked = (level.end - level.first) / (isOnlyLookedUp ? WIPED_PER_STEP : 2);
  let steps = 0;
  for (let i = 0; i < sourceCount && steps <= mostTracked; i++) {
    const list = listOf(lists, int(sources, i));
    steps += list.end - list.start;
  }
  if (steps > mostTracked) level.size = -1;
  if (level.size < 0) {
    if (arcs.weights) spread(level, coefficient, source, arcs, true, false);
    else spread(level, coefficient, source, arcs, false, false);
  } else if (arcs.weights) spread(level, coefficient, source, arcs, true, true);
  else spread(level, coefficient, source, arcs, false, true);
  return steps + sourceCount;
}

/** The flags are constants wherever such a function is inlined, so each case gets a loop of its own. */
@inline function spread(level: Level, coefficient: f64, source: Level, arcs: Arcs, isWeighted: bool, tracks: bool): void {
  const lists = arcs.lists, neighbours = arcs.neighbours, weights = arcs.weights, modulus = presentModulus();
  const values = level.values, vertices = level.vertices;
  let size = level.size;
  for (let i = 0, count = source.size; i < count; i++) {
    const u = int(source.vertices, i), list = listOf(lists, u);
    const walks = withPlusZero(exact(coefficient * real(source.values, u), modulus));
    if (walks == 0 && !level.slopes) continue;
    for (let arc = list.start, end = list.end; arc < end; arc++) {
      const v = int(neighbours, arc);
      if (tracks) {
        // Keeps `v` only if it is new, without a branch: this one could not be predicted.
        store<i32>(vertices + (size << 2), v);
        size += i32(load<u64>(values + (v << 3)) == UNREACHED);
      }
      addAt(values, v, isWeighted ? withPlusZero(walks * real(weights, arc)) : walks, modulus);
    }
  }
  level.size = size;
}

@inline function withPlusZero(value: f64): f64 { return value + 0.0; }

export function reverseStep(level: Level, coefficient: f64, source: Level, arcs: Arcs, arcSlopes: usize): void {
  if (arcs.weights) goBack(source, coefficient, level.slopes, 0, arcs, arcSlopes, false, true, false);
  else goBack(source, coefficient, level.slopes, 0, arcs, arcSlopes, false, false, false);
}

/** The walks of `near` that an arc joins to one of `far`; or only an arc to an earlier vertex. */
export function bridge(near: Level, far: Level, arcs: Arcs, onlyEarlier: bool): f64 {
  return arcs.weights ? gather(near, far.values, arcs, onlyEarlier, true) : gather(near, far.values, arcs, onlyEarlier, false);
}

@inline function gather(near: Level, farValues: usize, arcs: Arcs, onlyEarlier: bool, isWeighted: bool): f64 {
  const lists = arcs.lists, neighbours = arcs.neighbours, weights = arcs.weights, modulus = presentModulus();
  let total: f64 = 0;
  for (let i = 0, count = listed(near); i < count; i++) {
    const u = int(near.vertices, i), list = listOf(lists, u), walks = real(near.values, u);
    if (walks == 0) continue;
    let sum: f64 = 0;
    for (let arc = select(list.earlier, list.start, onlyEarlier), end = list.end; arc < end; arc++) {
      const farWalks = real(farValues, int(neighbours, arc));
      sum = exact(sum + (isWeighted ? real(weights, arc) * farWalks : farWalks), modulus);
    }
    total = added(total, walks, sum, modulus);
  }
  return total;
}

export function reverseBridge(slope: f64, near: Level, far: Level, arcs: Arcs, onlyEarlier: bool, arcSlopes: usize): void {
  if (arcs.weights) goBack(near, slope, far.values, far.slopes, arcs, arcSlopes, onlyEarlier, true, true);
  else goBack(near, slope, far.values, far.slopes, arcs, arcSlopes, onlyEarlier, false, true);
}

/** Differentiates `slope` × the sum of near × arc × far over all arcs: by the first two, and if `byFar` by the third. */
@inline function goBack(
  near: Level, slope: f64, far: usize, farSlopes: usize, arcs: Arcs, arcSlopes: usize,
  onlyEarlier: bool, isWeighted: bool, byFar: bool,
): void {
  const lists = arcs.lists, neighbours = arcs.neighbours, weights = arcs.weights, modulus = presentModulus();
  for (let i = 0, count = listed(near); i < count; i++) {
    const u = int(near.vertices, i), list = listOf(lists, u);
    const walks = exact(slope * real(near.values, u), modulus);
    let sum: f64 = 0;
    for (let arc = select(list.earlier, list.start, onlyEarlier), end = list.end; arc < end; arc++) {
      const v = int(neighbours, arc), farWalks = real(far, v);
      sum = exact(sum + (isWeighted ? real(weights, arc) * farWalks : farWalks), modulus);
      addAt(arcSlopes, arc, walks * farWalks, modulus);
      if (byFar) addAt(farSlopes, v, isWeighted ? walks * real(weights, arc) : walks, modulus);
    }
    addAt(near.slopes, u, slope * sum, modulus);
  }
}

/** The sum over vertices of the product of two to four levels. Those that are left out are 0. */
export function meet(a: Level, b: Level, c: Level | null, d: Level | null): f64 {
  const over = smallerOf(smallerOf(smallerOf(a, b), c), d), modulus = presentModulus();
  let total: f64 = 0;
  for (let i = 0, count = listed(over); i < count; i++) {
    const v = int(over.vertices, i);
    total = added(total, productAt(v, a, c, modulus), productAt(v, b, d, modulus), modulus);
  }
  return total;
}

/** By the first level only. */
export function reverseMeet(slope: f64, a: Level, b: Level, c: Level | null, d: Level | null): void {
  const over = smallerOf(smallerOf(smallerOf(a, b), c), d), modulus = presentModulus();
  for (let i = 0, count = listed(over); i < count; i++) {
    const v = int(over.vertices, i);
    const others = productAt(v, b, c, modulus);
    addAt(a.slopes, v, slope * (d ? exact(others * real(d.values, v), modulus) : others), modulus);
  }
}

/** One that is not listed counts as the largest. */
@inline function smallerOf(a: Level, b: Level | null): Level {
  return b && u32(b.size) < u32(a.size) ? b : a;
}

@inline function productAt(v: i32, a: Level, b: Level | null, modulus: f64): f64 {
  return b ? exact(real(a.values, v) * real(b.values, v), modulus) : real(a.values, v);
}
