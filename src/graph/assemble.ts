import { type Adjacency, accumulate, transpose } from "./adjacency.js";
import { bitSet } from "./bit-set.js";
import type { Blocks } from "./blocks.js";
import { countingSort, gather, sequence } from "./counting-sort.js";
import type { PreparedGraph } from "./prepared-graph.js";
import { sharedInt32 } from "./shared-arrays.js";

// A place is a vertex in one block: place `v` is vertex `v` as a member, place `vertexCount + b` is block b's head.

export interface Selection {
  directed: boolean;
  sort: boolean;
  /** 1 for each block to keep. */
  kept: Uint8Array;
  /** The kept block with most members, or -1. */
  largest: number;
  /** 1 for the vertices that come first in their blocks and are the only roots; by default every vertex is a root. */
  through: Uint8Array | undefined;
}

/** Lays the kept blocks out one after another as a prepared graph. Overwrites the lists of `out` and `into`. */
export function assemble(out: Adjacency, into: Adjacency, blocks: Blocks, selection: Selection): PreparedGraph {
  const { directed, through } = selection;
  const vertexOf = vertexOfEachPlace(blocks);
  const [outDegrees, inDegrees] = [new Int32Array(vertexOf.length), new Int32Array(vertexOf.length)];
  const arcs: PlacedArcs = { ...out, blockOf: blocks.blockOf, outDegrees, inDegrees };
  renameTargets(arcs, blocks.heads, selection.kept, presumeInner(arcs, into, selection.largest));
  const { order, componentStarts } = orderPlaces(vertexOf, arcs, selection);

  const vertexCount = order.length;
  const inputVertex = gather(vertexOf, order, sharedInt32(vertexCount));
  const offsets = gather(outDegrees, order, new Int32Array(vertexCount + 1));
  const arcCount = accumulate(offsets);
  const neighbours = directed ? reuse(into.neighbours, arcCount) : sharedInt32(arcCount);
  const positions = positionsIn(order, vertexOf.length);
  numberTargets(out.neighbours, positions);
  placeArcs(arcs, positions, offsets, neighbours);
  // Transposing sorts the lists.
  const sortedIn = transpose({ offsets, neighbours }, reuse(out.neighbours, arcCount));
  const rootEnds = through ? endsOfMarked(componentStarts, inputVertex, through) : componentStarts.subarray(1);
  const sortedOut = directed ? transpose(sortedIn, neighbours) : sortedIn;
  return { directed, vertexCount, out: sortedOut, in: sortedIn, componentStarts, rootEnds, inputVertex };
}

/** Memory that is new to the process is slow to touch, but a small graph should not hold on to a large array. */
function reuse(storage: Int32Array, length: number): Int32Array {
  return 8 * length >= storage.buffer.byteLength ? storage.subarray(0, length) : sharedInt32(length);
}

function vertexOfEachPlace({ blockOf, heads }: Blocks): Int32Array {
  const vertexOf = sequence(blockOf.length + heads.length);
  vertexOf.set(heads, blockOf.length);
  return vertexOf;
}

function positionsIn(order: Int32Array, placeCount: number): Int32Array {
  const positions = new Int32Array(placeCount);
  for (let i = 0; i < order.length; i++) positions[order[i]] = i;
  return positions;
}

function endsOfMarked(componentStarts: Int32Array, inputVertex: Int32Array, marked: Uint8Array): Int32Array {
  const ends = sharedInt32(componentStarts.length - 1);
  for (let c = 0; c < ends.length; c++) {
    ends[c] = componentStarts[c];
    while (ends[c] < componentStarts[c + 1] && marked[inputVertex[ends[c]]]) ends[c]++;
  }
  return ends;
}

interface PlacedArcs extends Adjacency {
  blockOf: Int32Array;
  outDegrees: Int32Array;
  inDegrees: Int32Array;
}

/**
 * Most arcs join two members of the largest block, its inner vertices, and stay as they are. So these vertices begin
 * with their whole degrees, which only the other arcs correct. Returns a bit for each of them.
 */
function presumeInner(arcs: PlacedArcs, into: Adjacency, largest: number): Int32Array {
  const { offsets, blockOf, outDegrees, inDegrees } = arcs;
  const isInner = bitSet(blockOf.length);
  for (let v = 0; v < blockOf.length && largest >= 0; v++) {
    if (blockOf[v] !== largest) continue;
    isInner[v >>> 5] |= 1 << v;
    outDegrees[v] = offsets[v + 1] - offsets[v];
    inDegrees[v] = into.offsets[v + 1] - into.offsets[v];
  }
  return isInner;
}

/** Rewrites each arc's target as a place, or as -1 if it is in no kept block; `-2 - w` marks an arc from w's head. */
function renameTargets(arcs: PlacedArcs, heads: Int32Array, kept: Uint8Array, isInner: Int32Array): void {
  const { offsets, neighbours, blockOf, outDegrees, inDegrees } = arcs;
  const vertexCount = blockOf.length;
  for (let v = 0; v < vertexCount; v++) {
    const own = blockOf[v] >= 0 && kept[blockOf[v]] ? blockOf[v] : -2;
    const head = own >= 0 ? heads[own] : -1;
    const isFromInner = (isInner[v >>> 5] >>> v) & 1;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = neighbours[arc];
      const isToInner = (isInner[w >>> 5] >>> w) & 1;
      if (isFromInner & isToInner) continue;
      outDegrees[v] -= isFromInner;
      inDegrees[w] -= isToInner;
      const other = blockOf[w];
      if (other === own || w === head) {
        const place = w === head ? vertexCount + own : w;
        neighbours[arc] = place;
        outDegrees[v]++;
        inDegrees[place]++;
      } else if (other >= 0 && heads[other] === v && kept[other]) {
        neighbours[arc] = -2 - w;
        outDegrees[vertexCount + other]++;
        inDegrees[w]++;
      } else neighbours[arc] = -1;
    }
  }
}

/** Rewrites the targets that are places as new vertices. In a loop that does nothing else, the cache misses overlap. */
function numberTargets(targets: Int32Array, vertexAt: Int32Array): void {
  for (let arc = 0; arc < targets.length; arc++) if (targets[arc] >= 0) targets[arc] = vertexAt[targets[arc]];
}

function placeArcs(arcs: PlacedArcs, vertexAt: Int32Array, ends: Int32Array, placed: Int32Array): void {
  const { offsets, neighbours, blockOf, outDegrees } = arcs;
  const vertexCount = blockOf.length;
  const starts = takeRoom(vertexAt, outDegrees, vertexCount, ends);
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[v], end = offsets[v + 1], at = starts[v]; arc < end; arc++) {
      const target = neighbours[arc];
      if (target >= 0) placed[at++] = target;
      else if (target < -1) placed[--ends[vertexAt[vertexCount + blockOf[-2 - target]]]] = vertexAt[-2 - target];
    }
  }
}

/** Moves the end of each member's new list back to its start, and returns the starts by input vertex. */
function takeRoom(vertexAt: Int32Array, outDegrees: Int32Array, vertexCount: number, ends: Int32Array): Int32Array {
  const starts = new Int32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) starts[v] = ends[vertexAt[v]] -= outDegrees[v];
  return starts;
}

/** The places of kept blocks: by block, then `through` first, then by decreasing degree, then in input order. */
function orderPlaces(
  vertexOf: Int32Array,
  arcs: PlacedArcs,
  selection: Selection,
): { order: Int32Array; componentStarts: Int32Array } {
  const componentOfBlock = new Int32Array(selection.kept);
  const componentCount = accumulate(componentOfBlock);
  const [used, componentOf, rank] = Array.from({ length: 3 }, () => new Int32Array(vertexOf.length));
  const places = used.subarray(0, listPlaces(arcs, componentOfBlock, used, componentOf));
  const rankCount = rankPlaces(places, vertexOf, arcs, selection, rank);

  const inInputOrder = countingSort(places, vertexOf, arcs.blockOf.length).sorted;
  const { sorted, starts } = countingSort(
    countingSort(inInputOrder, rank, rankCount).sorted,
    componentOf,
    componentCount,
  );
  const componentStarts = sharedInt32(starts.length);
  componentStarts.set(starts);
  return { order: sorted, componentStarts };
}

/** Lists the places that have arcs, notes their components, and returns their number. */
function listPlaces(
  { blockOf, outDegrees }: PlacedArcs,
  componentOfBlock: Int32Array,
  places: Int32Array,
  componentOf: Int32Array,
): number {
  const vertexCount = blockOf.length;
  let count = 0;
  for (let place = 0; place < outDegrees.length; place++) {
    if (outDegrees[place] === 0) continue;
    const asHead = place - vertexCount;
    places[count++] = place;
    componentOf[place] = componentOfBlock[asHead < 0 ? blockOf[place] : asHead] - 1;
  }
  return count;
}

/** Fills `rank`, and returns a number above every rank. */
function rankPlaces(
  places: Int32Array,
  vertexOf: Int32Array,
  arcs: PlacedArcs,
  { sort, through }: Selection,
  rank: Int32Array,
): number {
  const { outDegrees, inDegrees } = arcs;
  const mostDegree = largestDegree(arcs);
  const rankCount = 2 * mostDegree + 1;
  for (let i = 0; i < places.length; i++) {
    const place = places[i];
    if (sort) rank[place] = mostDegree - outDegrees[place] - inDegrees[place];
    if (through && !through[vertexOf[place]]) rank[place] += mostDegree;
  }
  return rankCount;
}

function largestDegree({ outDegrees, inDegrees }: PlacedArcs): number {
  let most = 0;
  for (let place = 0; place < outDegrees.length; place++) most = Math.max(most, outDegrees[place] + inDegrees[place]);
  return most;
}
