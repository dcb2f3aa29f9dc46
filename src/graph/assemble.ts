import { type Adjacency, accumulate, transpose } from "./adjacency.js";
import type { Blocks } from "./blocks.js";
import { countingSort } from "./counting-sort.js";
import type { PreparedGraph } from "./prepared-graph.js";
import { sharedInt32 } from "./shared-arrays.js";

// A place is a vertex in one block: place `v` is vertex `v` as a member, place `vertexCount + b` is block b's head.

export interface Selection {
  directed: boolean;
  sort: boolean;
  /** 1 for each block to keep. */
  kept: Uint8Array;
  /** 1 for the vertices that come first in their blocks and are the only roots; by default every vertex is a root. */
  through: Uint8Array | undefined;
}

/** Lays the kept blocks out one after another as a prepared graph. Overwrites the lists of `out`. */
export function assemble(out: Adjacency, blocks: Blocks, selection: Selection): PreparedGraph {
  const { heads } = blocks;
  const { directed, through } = selection;
  const inputCount = blocks.blockOf.length;
  const arcs = arcsBetweenPlaces(out, blocks, selection.kept);
  const { order, componentStarts } = orderPlaces(blocks, arcs, selection);

  const vertexCount = order.length;
  const vertexAt = new Int32Array(inputCount + heads.length);
  const inputVertex = sharedInt32(vertexCount);
  const offsets = new Int32Array(vertexCount + 1);
  for (let v = 0; v < vertexCount; v++) {
    const place = order[v];
    vertexAt[place] = v;
    inputVertex[v] = place < inputCount ? place : heads[place - inputCount];
    offsets[v] = arcs.outDegrees[place];
  }
  const neighbours = sharedInt32(accumulate(offsets));
  placeArcs(arcs, vertexAt, offsets, neighbours);
  // Transposing sorts the lists.
  const into = transpose({ offsets, neighbours });

  const rootEnds = sharedInt32(componentStarts.length - 1);
  for (let c = 0; c < rootEnds.length; c++) {
    let end = through ? componentStarts[c] : componentStarts[c + 1];
    while (end < componentStarts[c + 1] && through?.[inputVertex[end]]) end++;
    rootEnds[c] = end;
  }
  const sortedOut = directed ? transpose(into, neighbours) : into;
  return { directed, vertexCount, out: sortedOut, in: into, componentStarts, rootEnds, inputVertex };
}

interface PlacedArcs extends Adjacency {
  blockOf: Int32Array;
  outDegrees: Int32Array;
  inDegrees: Int32Array;
}

/** Rewrites each arc's target as a place, or as -1 if it is in no kept block; `-2 - w` marks an arc from w's head. */
function arcsBetweenPlaces(
  { offsets, neighbours }: Adjacency,
  { blockOf, heads }: Blocks,
  kept: Uint8Array,
): PlacedArcs {
  const vertexCount = blockOf.length;
  const outDegrees = new Int32Array(vertexCount + heads.length);
  const inDegrees = new Int32Array(vertexCount + heads.length);
  for (let v = 0; v < vertexCount; v++) {
    const own = blockOf[v] >= 0 && kept[blockOf[v]] ? blockOf[v] : -2;
    const head = own >= 0 ? heads[own] : -1;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = neighbours[arc];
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
  return { offsets, neighbours, blockOf, outDegrees, inDegrees };
}

function placeArcs(arcs: PlacedArcs, vertexAt: Int32Array, ends: Int32Array, placed: Int32Array): void {
  const { offsets, neighbours, blockOf } = arcs;
  const vertexCount = blockOf.length;
  for (let v = 0; v < vertexCount; v++) {
    const from = vertexAt[v];
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const place = neighbours[arc];
      if (place >= 0) placed[--ends[from]] = vertexAt[place];
      else if (place < -1) placed[--ends[vertexAt[vertexCount + blockOf[-2 - place]]]] = vertexAt[-2 - place];
    }
  }
}

/** The places of kept blocks: by block, then `through` first, then by decreasing degree, then in input order. */
function orderPlaces(
  { blockOf, heads }: Blocks,
  { outDegrees, inDegrees }: PlacedArcs,
  { kept, sort, through }: Selection,
): { order: Int32Array; componentStarts: Int32Array } {
  const vertexCount = blockOf.length;
  const componentOfBlock = Int32Array.from(kept);
  const componentCount = accumulate(componentOfBlock);
  const vertexOf = new Int32Array(outDegrees.length);
  const componentOf = new Int32Array(outDegrees.length);
  let order: Int32Array = new Int32Array(outDegrees.length);
  let count = 0;
  let mostDegree = 0;
  for (let place = 0; place < outDegrees.length; place++) {
    if (outDegrees[place] === 0) continue;
    const isMember = place < vertexCount;
    order[count++] = place;
    vertexOf[place] = isMember ? place : heads[place - vertexCount];
    componentOf[place] = componentOfBlock[isMember ? blockOf[place] : place - vertexCount] - 1;
    mostDegree = Math.max(mostDegree, outDegrees[place] + inDegrees[place]);
  }
  order = countingSort(order.subarray(0, count), vertexOf, vertexCount).sorted;

  const rank = new Int32Array(outDegrees.length);
  for (let i = 0; i < count; i++) {
    const place = order[i];
    if (sort) rank[place] = mostDegree - outDegrees[place] - inDegrees[place];
    if (through && !through[vertexOf[place]]) rank[place] += mostDegree;
  }
  order = countingSort(order, rank, 2 * mostDegree + 1).sorted;
  const { sorted, starts } = countingSort(order, componentOf, componentCount);
  const componentStarts = sharedInt32(starts.length);
  componentStarts.set(starts);
  return { order: sorted, componentStarts };
}
