// Finds a root's cycles as pairs of paths. The paths of half the bound that lead back to the root are indexed by their
// far ends; the paths that lead out from it are made in batches, depth first, and looked up there. A cycle splits in one
// way only, since the back part always has the same number of hops; one too short for that is found where the path out
// has an arc to the root. search.ts fills the lists and takes the cycles.
import { BATCH, extend, openBatch } from "./batch.as";
import { AGAINST, ALONG, mayCarryRound, writeRows } from "./carry.as";
import { allocate, bit, HEADER_BYTES, int, Level, listAt, passes, Path, pathBytes, Side, vertexAt } from "./layout.as";

export { fetched } from "./batch.as";
export { allocate };

const CYCLE_BYTES = 32768;
const STEPS_PER_PAUSE = 1 << 19;
const STEPS_PER_BATCH = 16;
const CHAINS_PER_PATH = 4;

let out!: Side, into!: Side;
let isDirected = false, minLength = 0, maxLength = 0, mostBackPaths = 0;
let root = -1;
/** The levels out from the root, and two that take turns for the way back. */
let levels: usize, back!: Level, spare!: Level;
/** By vertex: a bit for whether a back path ends there. */
let isEnd: usize, isEndBytes = 0;
/** The back paths, in chains by the low bits of their ends. Few chains are used for few paths, to stay in the cache. */
let chains: usize, chainMask = 0, widestMask = 0;
/** Each is its length and then its vertices after the root; with keys, its rows follow. */
let cycles: usize, cyclesEnd: usize;
let indexedFor = 0, depth = 0, deepest = 0, prefixLength = 0, prefixCloses = false, steps = 0;
/** Where a pause left off among the back paths to one end. */
let nextBack: usize = 0;

@inline function levelAt(hops: i32): Level { return changetype<Level>(levels + hops * offsetof<Level>()); }
@inline function maskFor(count: i32): i32 { return -1 >>> clz(count | 1); }

/** `lists` has a start and a length for each vertex, and one more start. */
export function createSide(lists: usize, neighbours: usize, keys: usize): usize {
  return changetype<usize>({ lists, neighbours, keys } as Side);
}

/** Returns where the cycles are written. An undirected graph has the same side twice. */
export function open(outSide: usize, inSide: usize, vertexCount: i32, shortest: i32, longest: i32, most: i32): usize {
  out = changetype<Side>(outSide);
  into = changetype<Side>(inSide);
  isDirected = outSide != inSide;
  minLength = shortest;
  maxLength = longest;
  mostBackPaths = most;
  levels = allocate((longest + 1) * offsetof<Level>());
  for (let hops = 0; hops <= longest; hops++) levelAt(hops).first = allocate(2 * BATCH * pathBytes(hops));
  const backBytes = (most + 2 * BATCH) * pathBytes(longest >> 1);
  back = { first: allocate(backBytes) } as Level;
  spare = { first: allocate(backBytes) } as Level;
  isEnd = allocate((isEndBytes = (vertexCount >> 3) + 1));
  widestMask = maskFor(vertexCount);
  chains = allocate(4 * widestMask);
  openBatch();
  return (cycles = allocate(CYCLE_BYTES + 16 * longest));
}

/** Step `hops` of the next search must go to a vertex in `from..to`. */
export function restrict(hops: i32, from: i32, to: i32): void {
  levelAt(hops).from = from;
  levelAt(hops).width = to - from;
}

/** The first `prefix` steps must have been restricted to one vertex each, and the next to a range. */
export function begin(newRoot: i32, prefix: i32): void {
  const wanted = max(1, (maxLength - prefix) >> 1);
  if (newRoot != root || wanted != indexedFor) {
    while (root < newRoot) countAmongLater(++root, -1);
    while (root > newRoot) countAmongLater(root--, 1);
    indexBackPaths((indexedFor = wanted));
  }
  for (let hops = prefix + 2; hops <= maxLength; hops++) restrict(hops, 0, i32.MAX_VALUE);
  prefixLength = prefix;
  prefixCloses = u32(root - levelAt(prefix + 1).from) < levelAt(prefix + 1).width;
  deepest = back.last > back.first ? maxLength - back.hops : prefix + back.hops - 1;
  depth = 0;
  nextBack = 0;
  startAtRoot(levelAt(0));
}

function countAmongLater(vertex: i32, change: i32): void {
  changeLists(out, into, vertex, change);
  if (isDirected) changeLists(into, out, vertex, change);
}

function changeLists(side: Side, opposite: Side, vertex: i32, change: i32): void {
  const list = listAt(side.lists, vertex);
  for (let i = 0; i < list.later; i++) listAt(opposite.lists, int(side.neighbours, list.start + i)).later += change;
}

function startAtRoot(level: Level): void {
  const path = changetype<Path>(level.first);
  path.end = root;
  path.directions = isDirected ? ALONG : ALONG | AGAINST;
  level.hops = level.arcsTaken = 0;
  level.extended = level.first;
  level.joined = level.last = level.first + pathBytes(0);
}

/** Goes back `wanted` hops, or as far as the paths fit in memory. */
function indexBackPaths(wanted: i32): void {
  unmarkEnds();
  startAtRoot(back);
  while (back.hops < wanted && back.last > back.first) {
    const longer = spare;
    clear(longer, back.hops + 1);
    const limit = longer.first + mostBackPaths * pathBytes(longer.hops);
    while (back.extended < back.last && longer.last <= limit) extend(into, back, longer, true, false, 0);
    if (longer.last > limit) break;
    spare = back;
    back = longer;
  }
  chainBackPaths();
}

function unmarkEnds(): void {
  const bits = isEnd, last = back.last, hops = back.hops, bytes = pathBytes(hops);
  if (i32(last - back.first) > isEndBytes) memory.fill(bits, 0, isEndBytes);
  else for (let path = back.first; path < last; path += bytes) store<i32>(bits + ((vertexAt(path, hops) >>> 5) << 2), 0);
}

/** A path's `end` repeats its last vertex, so from here on that field holds the next path in its chain. */
function chainBackPaths(): void {
  const bits = isEnd, heads = chains, last = back.last, bytes = pathBytes(back.hops);
  const mask = (chainMask = min(widestMask, maskFor(CHAINS_PER_PATH * (i32(last - back.first) / bytes))));
  memory.fill(heads, 0, 4 * (mask + 1));
  for (let path = back.first; path < last; path += bytes) {
    const end = changetype<Path>(path).end;
    changetype<Path>(path).end = int(heads, end & mask);
    store<usize>(heads + ((end & mask) << 2), path);
    store<i32>(bits + ((end >>> 5) << 2), int(bits, end >>> 5) | (1 << end));
  }
}

@inline function clear(level: Level, hops: i32): void {
  level.hops = hops;
  level.arcsTaken = 0;
  level.last = level.extended = level.joined = level.first;
}

@inline function beginCycle(path: usize, bytes: i32, length: i32): usize {
  const cycle = cyclesEnd;
  store<i32>(cycle, length);
  for (let at = HEADER_BYTES; at < bytes; at += 16) v128.store(cycle + 4 + at - HEADER_BYTES, v128.load(path + at));
  return cycle;
}

@inline function endCycle(cycle: usize, hopsOut: i32): void {
  cyclesEnd = out.keys ? writeRows(out, into, root, cycle, hopsOut) : cycle + (load<i32>(cycle) << 2);
}

/** Writes the cycles of a level's paths, until it is time to pause. An undirected cycle ends below its first step. */
function join(level: Level): void {
  const hops = level.hops, backHops = back.hops, bytes = pathBytes(hops), full = cycles + CYCLE_BYTES;
  const isShort = hops + 1 >= minLength && hops < prefixLength + backHops && hops + i32(prefixCloses) > prefixLength;
  const meets = hops > prefixLength && hops + backHops >= minLength;
  let path = level.joined, home = nextBack, pairs = 0;
  for (const last = level.last; path < last && cyclesEnd < full && pairs < STEPS_PER_PAUSE; path += bytes) {
    const end = changetype<Path>(path).end, lastBelow = isDirected ? i32.MAX_VALUE : vertexAt(path, 1);
    if (home == 0) {
      if (isShort && end < lastBelow && leadsToRoot(end)) endCycle(beginCycle(path, bytes, hops + 1), hops);
      if (!meets || !bit(isEnd, end)) continue;
      home = int(chains, end & chainMask);
    }
    do {
      let isCycle = vertexAt(home, backHops) == end && vertexAt(home, 1) < lastBelow;
      if (out.keys) isCycle = isCycle && mayCarryRound(changetype<Path>(path), changetype<Path>(home));
      for (let i = 1; i < backHops; i++) isCycle = isCycle && !passes(path, bytes, vertexAt(home, i));
      if (isCycle) {
        const cycle = beginCycle(path, bytes, hops + backHops);
        for (let i = 1; i < backHops; i++) store<i32>(cycle + ((hops + backHops - i) << 2), vertexAt(home, i));
        endCycle(cycle, hops);
      }
      home = changetype<Path>(home).end;
      pairs++;
    } while (home != 0 && cyclesEnd < full);
    if (home != 0) break;
  }
  level.joined = path;
  nextBack = home;
  steps += pairs;
}

function leadsToRoot(vertex: i32): bool {
  const list = listAt(out.lists, vertex);
  return list.start + list.later < list.nextStart && int(out.neighbours, list.start + list.later) == root;
}

/** Searches until it is time to pause, and returns how many integers of cycles it has written. */
export function advance(): i32 {
  cyclesEnd = cycles;
  for (steps = 0; depth >= 0 && steps < STEPS_PER_PAUSE && cyclesEnd < cycles + CYCLE_BYTES; ) {
    const level = levelAt(depth);
    if (level.joined < level.last) join(level);
    else if (depth >= deepest || level.extended == level.last) depth--;
    else {
      const longer = levelAt(++depth);
      clear(longer, depth);
      if (depth == maxLength - back.hops) steps += extend(out, level, longer, false, true, isEnd);
      else steps += extend(out, level, longer, false, false, 0);
      steps += STEPS_PER_BATCH;
    }
  }
  return i32(cyclesEnd - cycles) >> 2;
}

export function isDone(): bool {
  return depth < 0;
}
