// Extends paths by one arc, a batch at a time. Waiting for memory is most of the work, so a batch goes through several
// short loops, in each of which dozens of fetches are under way at once.
import { directionsOf } from "./carry.as";
import {
  allocate, AT_ONCE, bit, HEADER_BYTES, int, Keys, keysAt, Level, listAt, passes, Path, pathBytes, Side,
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
@inline function ownerAt(position: i32): i32 { return load<u16>(owners + (position << 1)); }
@inline function arcAt(position: i32): i32 {
  const place = placeOf(places, ownerAt(position));
  return place.arc + position - place.position;
}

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
  for (let i = 0; i < count; i++) sum += keysAt(keys, arcAt(int(hits, i))).most;
  fetched = sum;
}

/** Adds a batch of paths to `longer`: with `onlyHits`, those that end at one of the `marks`. Returns the arcs tried. */
@inline export function extend(side: Side, level: Level, longer: Level, isBack: bool, onlyHits: bool, marks: usize): i32 {
  const firstOwner = level.extended, bytes = pathBytes(level.hops), longerBytes = pathBytes(longer.hops);
  const keys = side.keys, from = longer.from, width = longer.width, endAt = HEADER_BYTES + (level.hops << 2);
  const listCount = placeLists(side.lists, level), gathered = gather(side.neighbours, listCount);
  const count = onlyHits ? findHits(marks, gathered) : gathered;
  if (keys && onlyHits) fetchKeysOfHits(keys, count);
  else if (keys) fetchLists(keys, i32(offsetof<Keys>()), listCount);

  let last = longer.last;
  for (let i = 0; i < count; i++) {
    const position = onlyHits ? int(hits, i) : i;
    const end = int(targets, position), parent = firstOwner + ownerAt(position) * bytes, path = changetype<Path>(last);
    v128.store(last + longerBytes - 16, i32x4.splat(-1));
    for (let at = 0; at < bytes; at += 16) v128.store(last + at, v128.load(parent + at));
    store<i32>(last + endAt, (path.end = end));
    let isKept = i32(!passes(parent, bytes, end)) & i32(u32(end - from) < width);
    if (keys) {
      const added = keysAt(keys, arcAt(position)), before = changetype<Path>(parent).lastKeys;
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
  return gathered;
}
