// Graphs whose arcs have numbers, so that a method can cost, mark or block each one.
import { type Adjacency, accumulate } from "../graph/adjacency.js";
import type { EdgeTable } from "../graph/edge-table.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../graph/row-index.js";

/** An arc's number is its position in `out`. */
export interface Network {
  vertexCount: number;
  out: Adjacency;
  into: Adjacency;
  /** The number of the arc at each position of `into`. */
  arcsInto: Int32Array;
  tails: Int32Array;
  heads: Int32Array;
}

export function networkOf(out: Adjacency): Network {
  const vertexCount = out.offsets.length - 1;
  const tails = tailsOf(out);
  const heads = out.neighbours.subarray(0, tails.length);
  const offsets = new Int32Array(vertexCount + 1);
  for (let arc = 0; arc < heads.length; arc++) offsets[heads[arc]]++;
  accumulate(offsets);
  const [neighbours, arcsInto] = [new Int32Array(heads.length), new Int32Array(heads.length)];
  for (let arc = 0; arc < heads.length; arc++) {
    const at = --offsets[heads[arc]];
    neighbours[at] = tails[arc];
    arcsInto[at] = arc;
  }
  return { vertexCount, out, into: { offsets, neighbours }, arcsInto, tails, heads };
}

/** The vertex that each arc leaves. */
export function tailsOf({ offsets }: Adjacency): Int32Array {
  const tails = new Int32Array(offsets[offsets.length - 1]);
  for (let v = 0, arc = 0; arc < tails.length; v++) while (arc < offsets[v + 1]) tails[arc++] = v;
  return tails;
}

/** The arcs of one block, with its vertices and arcs numbered from 0 in the same order. */
export function arcsOfBlock({ out, componentStarts }: PreparedGraph, block: number): Adjacency {
  const [first, end] = [componentStarts[block], componentStarts[block + 1]];
  const firstArc = out.offsets[first];
  return {
    offsets: out.offsets.slice(first, end + 1).map((arc) => arc - firstArc),
    neighbours: out.neighbours.slice(firstArc, out.offsets[end]).map((w) => w - first),
  };
}

/** For each arc of a prepared graph, the bundle of input rows that it stands for. */
export function bundlesOfArcs({ out, inputVertex }: PreparedGraph, index: RowIndex): Int32Array {
  return tailsOf(out).map((v, arc) => bundleBetween(index, inputVertex[v], inputVertex[out.neighbours[arc]]));
}

/** A table of edges between vertices that have no labels. */
export function bareTable(directed: boolean, vertexCount: number, sources: Int32Array, targets: Int32Array): EdgeTable {
  const labels = { bytes: new Uint8Array(0), offsets: new Uint32Array(vertexCount + 1) };
  return { directed, labels, sources, targets };
}

/** The numbers in `0..count` that pass the test. */
export function numbersWhere(count: number, test: (number: number) => boolean): Int32Array {
  const numbers = new Int32Array(count);
  let found = 0;
  for (let number = 0; number < count; number++) if (test(number)) numbers[found++] = number;
  return numbers.slice(0, found);
}

export interface Levels {
  /** The vertices reached, nearest first. */
  order: Int32Array;
  /** -1 where not reached. */
  level: Int32Array;
  parent: Int32Array;
}

/** A breadth-first search of all that the starts reach. */
export function levelsFrom({ offsets, neighbours }: Adjacency, starts: Iterable<number>): Levels {
  const [order, level, parent] = Array.from({ length: 3 }, () => new Int32Array(offsets.length - 1).fill(-1));
  let count = 0;
  for (const start of starts) {
    order[count++] = start;
    level[start] = 0;
  }
  for (let next = 0; next < count; next++) {
    const v = order[next];
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const w = neighbours[arc];
      if (level[w] >= 0) continue;
      level[w] = level[v] + 1;
      parent[w] = v;
      order[count++] = w;
    }
  }
  return { order: order.subarray(0, count), level, parent };
}
