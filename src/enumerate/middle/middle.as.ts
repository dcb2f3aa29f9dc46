// Finds a root's cycles as pairs of paths. The paths of half the bound that lead back to the root are indexed by their
// far ends; the paths that lead out from it are made in batches, depth first, and looked up there. A cycle splits in one
// way only, since the back part always has the same number of hops; one too short for that is found where the path out
// has an arc to the root. search.ts fills the lists and takes the cycles.

/** About how many arcs a batch has. Its buffers then stay in the first cache. */
const BATCH = 1024;
/** Lists are copied this many entries at a time, so that most take no branch on their length. */
const COPIED = 16;
const CYCLE_BYTES = 32768;
const STEPS_PER_PAUSE = 1 << 19;
/** The directions in which a path's amounts may carry on. */
const ALONG = 1;
const AGAINST = 2;

/** A vertex's list, of which the first `later` entries come after the root. */
@unmanaged class List { start: i32; later: i32; nextStart: i32 }
/** Where a list stands in a batch, and its first arc. */
@unmanaged class Place { position: i32; arc: i32; nextPosition: i32 }
/** The values of an arc's rows, and those that may follow them: see carry-keys.ts. */
@unmanaged class Keys { lowest: i16; highest: i16; least: i16; most: i16 }
/** The arcs out of each vertex, or those into it. `keys` is 0 where no rule needs them. */
@unmanaged class Side { lists: usize; neighbours: usize; keys: usize }
/** Its vertices follow, from the root's neighbour to `end`, padded with -1 to whole vectors. */
@unmanaged class Path { end: i32; directions: i32; firstKeys: Keys; lastKeys: Keys }
/** Paths of `hops` arcs that end in `from..from + width`. Those before `extended` and `joined` are done with. */
@unmanaged class Level {
  hops: i32; from: i32; width: u32; first: usize; last: usize; extended: usize; arcsTaken: i32; joined: usize;
}

let out!: Side, into!: Side;
let isDirected = false, minLength = 0, maxLength = 0, mostBackPaths = 0;
let root = -1;
/** The levels out from the root, and two that take turns for the way back. */
let levels: usize, back!: Level, spare!: Level;
/** By vertex: a bit for whether a back path ends there, and the last that does. */
let isEnd: usize, lastTo: usize;
/** A batch: each arc's target, and the path that it extends; and by path, its list's place. */
let targets: usize, owners: usize, places: usize, hits: usize;
/** Exported, so that the loads which only fill the cache are not optimised away. */
export let fetched = 0;
/** Each is its length and then its vertices after the root. */
let cycles: usize, cyclesEnd: usize;
let indexedFor = 0, depth = 0, deepest = 0, prefixLength = 0, prefixCloses = false, steps = 0;
/** Where a pause left off among the back paths to one end. */
let nextBack: usize = 0;

@inline function int(array: usize, i: i32): i32 { return load<i32>(array + (i << 2)); }
@inline function listOf(side: Side, v: i32): List { return changetype<List>(side.lists + (v << 3)); }
@inline function placeOf(all: usize, owner: i32): Place { return changetype<Place>(all + (owner << 3)); }
@inline function levelAt(hops: i32): Level { return changetype<Level>(levels + hops * offsetof<Level>()); }
@inline function pathBytes(hops: i32): i32 { return 16 + (((hops + 3) >> 2) << 4); }
@inline function endBit(bits: usize, v: i32): i32 { return (int(bits, v >>> 5) >>> v) & 1; }
@inline function follows(a: Keys, b: Keys): i32 { return i32(b.highest >= a.least) & i32(b.lowest <= a.most); }
@inline function directionsOf(a: Keys, b: Keys): i32 { return follows(a, b) * ALONG + follows(b, a) * AGAINST; }

@inline function passes(path: usize, bytes: i32, vertex: i32): bool {
  let found = i32x4.splat(0);
  for (let at = 16; at < bytes; at += 16) found = v128.or(found, i32x4.eq(v128.load(path + at), i32x4.splat(vertex)));
  return v128.any_true(found);
}

/** Memory is never freed, so it comes zeroed. The slack is for copies that overshoot. */
export function allocate(bytes: usize): usize {
  return heap.alloc(bytes + 4 * COPIED);
}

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
  back = { first: allocate(backBytes), width: i32.MAX_VALUE } as Level;
  spare = { first: allocate(backBytes), width: i32.MAX_VALUE } as Level;
  isEnd = allocate(vertexCount >> 3);
  lastTo = allocate(4 * vertexCount);
  targets = allocate(8 * BATCH);
  owners = allocate(4 * BATCH);
  places = allocate(8 * BATCH);
  hits = allocate(8 * BATCH);
  return (cycles = allocate(CYCLE_BYTES + 8 * longest));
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
  const list = listOf(side, vertex);
  for (let i = 0; i < list.later; i++) listOf(opposite, int(side.neighbours, list.start + i)).later += change;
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
  const bits = isEnd;
  for (let path = back.first, last = back.last, bytes = pathBytes(back.hops); path < last; path += bytes) {
    store<i32>(bits + ((int(path, 3 + back.hops) >>> 5) << 2), 0);
  }
  startAtRoot(back);
  while (back.hops < wanted && back.last > back.first) {
    const longer = spare;
    clear(longer, back.hops + 1);
    const limit = longer.first + mostBackPaths * pathBytes(longer.hops);
    while (back.extended < back.last && longer.last <= limit) extend(into, back, longer, true, false);
    if (longer.last > limit) break;
    spare = back;
    back = longer;
  }
  // A path's `end` repeats its last vertex, so from here on that field holds the path before it with the same end.
  for (let path = back.first, last = back.last, bytes = pathBytes(back.hops); path < last; path += bytes) {
    const end = changetype<Path>(path).end;
    changetype<Path>(path).end = int(lastTo, end) & -endBit(bits, end);
    store<usize>(lastTo + (end << 2), path);
    store<i32>(bits + ((end >>> 5) << 2), int(bits, end >>> 5) | (1 << end));
  }
}

@inline function clear(level: Level, hops: i32): void {
  level.hops = hops;
  level.arcsTaken = 0;
  level.last = level.extended = level.joined = level.first;
}

/** Chooses the next paths to extend, and where in the batch each one's list goes. Returns their number. */
function placeLists(lists: usize, level: Level): i32 {
  const bytes = pathBytes(level.hops), last = min(level.last, level.extended + BATCH * bytes), toPlaces = places;
  let path = level.extended, taken = level.arcsTaken, owner = 0;
  for (let position = 0; path < last && position < BATCH; owner++) {
    const list = changetype<List>(lists + (changetype<Path>(path).end << 3)), place = placeOf(toPlaces, owner);
    let length = list.later - taken;
    place.arc = list.start + taken;
    if (length > BATCH) taken += length = BATCH;
    else {
      taken = 0;
      path += bytes;
    }
    place.nextPosition = position += length;
  }
  level.extended = path;
  level.arcsTaken = taken;
  return owner;
}

/** Lays those lists side by side, and returns the number of arcs. */
function gather(side: Side, level: Level): i32 {
  const count = placeLists(side.lists, level), neighbours = side.neighbours;
  const toTargets = targets, toOwners = owners, fromPlaces = places;
  // Waiting for memory is most of the work. In a loop this short, dozens of fetches are under way at once.
  let sum = 0;
  for (let owner = 0; owner < count; owner++) {
    const list = neighbours + (placeOf(fromPlaces, owner).arc << 2);
    sum += load<i32>(list) + load<i32>(list, 4 * COPIED - 4);
  }
  fetched = sum;
  for (let owner = 0; owner < count; owner++) {
    const place = placeOf(fromPlaces, owner), end = place.nextPosition;
    let position = place.position, from = neighbours + (place.arc << 2);
    do {
      const to = toTargets + (position << 2);
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
      v128.store(toOwners + (position << 1), i16x8.splat(i16(owner)));
      v128.store(toOwners + (position << 1), i16x8.splat(i16(owner)), 16);
      from += 4 * COPIED;
    } while ((position += COPIED) < end);
  }
  return placeOf(fromPlaces, count).position;
}

/** Lists the positions in the batch at which a back path ends, and returns their number. */
function findHits(count: i32): i32 {
  const bits = isEnd, batch = targets, first = hits;
  let last = first;
  for (let i = 0; i < count; i += 4) {
    const at = batch + (i << 2);
    store<i32>(last, i);
    store<i32>((last += endBit(bits, load<i32>(at)) << 2), i + 1);
    store<i32>((last += endBit(bits, load<i32>(at, 4)) << 2), i + 2);
    store<i32>((last += endBit(bits, load<i32>(at, 8)) << 2), i + 3);
    last += endBit(bits, load<i32>(at, 12)) << 2;
  }
  while (last > first && load<i32>(last - 4) >= count) last -= 4;
  return i32(last - first) >> 2;
}

/** Adds a batch of paths to `longer`. */
@inline function extend(side: Side, level: Level, longer: Level, isBack: bool, onlyHits: bool): void {
  const firstOwner = level.extended, bytes = pathBytes(level.hops), longerBytes = pathBytes(longer.hops);
  const gathered = gather(side, level), count = onlyHits ? findHits(gathered) : gathered;
  const keys = side.keys, from = longer.from, width = longer.width, endAt = 12 + (longer.hops << 2);
  let last = longer.last;
  for (let i = 0; i < count; i++) {
    const position = onlyHits ? int(hits, i) : i;
    const end = int(targets, position), owner: i32 = load<u16>(owners + (position << 1));
    const parent = firstOwner + owner * bytes, path = changetype<Path>(last);
    v128.store(last + longerBytes - 16, i32x4.splat(-1));
    for (let at = 0; at < bytes; at += 16) v128.store(last + at, v128.load(parent + at));
    store<i32>(last + endAt, (path.end = end));
    let isKept = i32(!passes(parent, bytes, end)) & i32(u32(end - from) < width);
    if (keys) {
      const place = placeOf(places, owner);
      const added = changetype<Keys>(keys + ((place.arc + position - place.position) << 3)), before = path.lastKeys;
      if (longer.hops == 1) path.firstKeys = added;
      else path.directions &= isBack ? directionsOf(added, before) : directionsOf(before, added);
      path.lastKeys = added;
      isKept &= i32(path.directions != 0);
    }
    last += longerBytes & -isKept;
  }
  longer.last = last;
  steps += gathered + 16;
}

@inline function writeCycle(path: usize, bytes: i32, length: i32): usize {
  const cycle = cyclesEnd;
  store<i32>(cycle, length);
  for (let at = 16; at < bytes; at += 16) v128.store(cycle + at - 12, v128.load(path + at));
  return (cyclesEnd = cycle + (length << 2));
}

@inline function carriesRound(outward: Path, home: Path): bool {
  const joints = directionsOf(outward.lastKeys, home.lastKeys) & directionsOf(home.firstKeys, outward.firstKeys);
  return (outward.directions & home.directions & joints) != 0;
}

/** Writes the cycles of a level's paths, until it is time to pause. An undirected cycle ends below its first step. */
function join(level: Level): void {
  const hops = level.hops, backHops = back.hops, bytes = pathBytes(hops), full = cycles + CYCLE_BYTES;
  const isShort = hops + 1 >= minLength && hops < prefixLength + backHops && hops + i32(prefixCloses) > prefixLength;
  const meets = hops > prefixLength && hops + backHops >= minLength;
  let path = level.joined, home = nextBack, pairs = 0;
  for (const last = level.last; path < last && cyclesEnd < full && pairs < STEPS_PER_PAUSE; path += bytes) {
    const end = changetype<Path>(path).end, lastBelow = isDirected ? i32.MAX_VALUE : load<i32>(path, 16);
    if (home == 0) {
      if (isShort && end < lastBelow && leadsToRoot(end)) writeCycle(path, bytes, hops + 1);
      if (!meets || !endBit(isEnd, end)) continue;
      home = int(lastTo, end);
    }
    do {
      let isCycle = int(home, 4) < lastBelow;
      if (out.keys) isCycle = isCycle && carriesRound(changetype<Path>(path), changetype<Path>(home));
      for (let i = 1; i < backHops; i++) isCycle = isCycle && !passes(path, bytes, int(home, 3 + i));
      if (isCycle) {
        const cycleEnd = writeCycle(path, bytes, hops + backHops);
        for (let i = 1; i < backHops; i++) store<i32>(cycleEnd - (i << 2), int(home, 3 + i));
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
  const list = listOf(out, vertex);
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
      if (depth == maxLength - back.hops) extend(out, level, longer, false, true);
      else extend(out, level, longer, false, false);
    }
  }
  return i32(cyclesEnd - cycles) >> 2;
}

export function isDone(): bool {
  return depth < 0;
}
