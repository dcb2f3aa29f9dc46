// Extends paths by one arc, a batch at a time. Waiting for memory is most of the work, so a batch goes through several
// short loops, in each of which dozens of fetches are under way at once.
import { directionsOf } from "./carry.as";
import {
  allocate, AT_ONCE, bit, HEADER_BYTES, int, Keys, keysAt, Level, listAt, passes, Path, pathBytes,
  SHORT_PATH_BYTES, Side,
} from "./layout.as";

/** A batch has fewer than twice this many arcs. Its buffers then stay in the first cache. */
export const BATCH = 1024;

/** Where a list stands in a batch, and its first arc. */
@unmanaged class Place { position: i32; arc: i32; nextPosition: i32 }

/** By position: each arc's target, and the path that it extends. By path: its list's place. */
let targets: usize, owners: usize, places: usize;
/** Some of the positions. */
let hits: usize;
/** Exported, so that the loads which only fill the cache are not optimised away. */
export let fetched = 0;

@inline function placeOf(all: usize, owner: i32): Place { return changetype<Place>(all + (owner << 3)); }

export function openBatch(): void {
  targets = allocate(8 * BATCH);
  owners = allocate(4 * BATCH);
  places = allocate(8 * BATCH);
  hits = allocate(8 * BATCH);
}

/** Chooses the next paths to extend, and where in the batch each one's list goes. Returns their number. */
function placeLists(lists: usize, level: Level): i32 {
  const bytes = pathBytes(level.hops), last = min(level.last, level.extended + BATCH * bytes), toPlaces = places;
  let path = level.extended, taken = level.arcsTaken, owner = 0;
  for (let position = 0; path < last && position < BATCH; owner++) {
    const list = listAt(lists, changetype<Path>(path).end), place = placeOf(toPlaces, owner);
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

/** Brings the first, the middle and the last of each list's entries into the cache. */
@inline function fetchLists(entries: usize, entryBytes: i32, count: i32): void {
  const fromPlaces = places;
  let sum = 0;
  for (let owner = 0; owner < count; owner++) {
    const place = placeOf(fromPlaces, owner), list = entries + place.arc * entryBytes;
    const bytes = (place.nextPosition - place.position) * entryBytes;
    sum += load<u8>(list) + load<u8>(list + (bytes >> 1)) + load<u8>(list + bytes);
  }
  fetched = sum;
}

/** Lays the lists side by side, and returns the number of arcs. */
function gather(neighbours: usize, count: i32): i32 {
  const toTargets = targets, toOwners = owners, fromPlaces = places;
  let sum = 0;
  for (let owner = 0; owner < count; owner++) {
    const list = neighbours + (placeOf(fromPlaces, owner).arc << 2);
    sum += load<i32>(list) + load<i32>(list, 4 * AT_ONCE - 4);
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
      from += 4 * AT_ONCE;
    } while ((position += AT_ONCE) < end);
  }
  return placeOf(fromPlaces, count).position;
}

/** Lists the positions whose targets are marked, and returns their number. */
function findHits(marks: usize, count: i32): i32 {
  const batch = targets, first = hits;
  let last = first;
  for (let i = 0; i < count; i += 4) {
    const at = batch + (i << 2);
    store<i32>(last, i);
    store<i32>((last += bit(marks, load<i32>(at)) << 2), i + 1);
    store<i32>((last += bit(marks, load<i32>(at, 4)) << 2), i + 2);
    store<i32>((last += bit(marks, load<i32>(at, 8)) << 2), i + 3);
    last += bit(marks, load<i32>(at, 12)) << 2;
  }
  while (last > first && load<i32>(last - 4) >= count) last -= 4;
  return i32(last - first) >> 2;
}

function fetchKeysOfHits(keys: usize, count: i32): void {
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const position = int(hits, i), place = placeOf(places, load<u16>(owners + (position << 1)));
    sum += keysAt(keys, place.arc + position - place.position).most;
  }
  fetched = sum;
}

/** Adds a batch of paths to `longer`: with `onlyHits`, those that end at one of the `marks`. Returns the arcs tried. */
@inline export function extend(side: Side, level: Level, longer: Level, isBack: bool, onlyHits: bool, marks: usize): i32 {
  const parents = level.extended, bytes = pathBytes(level.hops), longerBytes = pathBytes(longer.hops), keys = side.keys;
  const listCount = placeLists(side.lists, level), gathered = gather(side.neighbours, listCount);
  const count = onlyHits ? findHits(marks, gathered) : gathered;
  if (keys && onlyHits) fetchKeysOfHits(keys, count);
  else if (keys) fetchLists(keys, i32(offsetof<Keys>()), listCount);

  // With constant sizes, the loops within the loop vanish.
  if (bytes != SHORT_PATH_BYTES || longerBytes != SHORT_PATH_BYTES) {
    append(parents, bytes, longer, longerBytes, count, keys, isBack, onlyHits);
  } else if (keys) append(parents, SHORT_PATH_BYTES, longer, SHORT_PATH_BYTES, count, keys, isBack, onlyHits);
  else append(parents, SHORT_PATH_BYTES, longer, SHORT_PATH_BYTES, count, 0, isBack, onlyHits);
  return gathered;
}

/** Writes every path, and moves on past those that are kept, so that nothing branches on the data. */
@inline function append(
  parents: usize, bytes: i32, longer: Level, longerBytes: i32, count: i32, keys: usize, isBack: bool, onlyHits: bool,
): void {
  const from = longer.from, width = longer.width, endAt = HEADER_BYTES + ((longer.hops - 1) << 2);
  const fromHits = hits, fromTargets = targets, fromOwners = owners, fromPlaces = places;
  let last = longer.last;
  for (let i = 0; i < count; i++) {
    const position = onlyHits ? int(fromHits, i) : i, owner: i32 = load<u16>(fromOwners + (position << 1));
    const end = int(fromTargets, position), parent = parents + owner * bytes, path = changetype<Path>(last);
    let isKept = i32(!passes(parent, bytes, end));
    if (!isBack) isKept &= i32(u32(end - from) < width);
    if (longerBytes > bytes) v128.store(last + bytes, i32x4.splat(-1));
    copyPath(parent, last, bytes);
    store<i32>(last + endAt, (path.end = end));
    if (keys) {
      const place = placeOf(fromPlaces, owner), added = keysAt(keys, place.arc + position - place.position);
      const before = changetype<Path>(parent).lastKeys;
      let directions = changetype<Path>(parent).directions;
      if (bytes == HEADER_BYTES) path.firstKeys = added;
      else directions &= isBack ? directionsOf(added, before) : directionsOf(before, added);
      path.directions = directions;
      path.lastKeys = added;
      isKept &= i32(directions != 0);
    }
    last += longerBytes & -isKept;
  }
  longer.last = last;
}

@inline function copyPath(from: usize, to: usize, bytes: i32): void {
  v128.store(to, v128.load(from));
  if (bytes == SHORT_PATH_BYTES) v128.store(to, v128.load(from, HEADER_BYTES), HEADER_BYTES);
  else for (let at = HEADER_BYTES; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}
