// As much of a tangle as a drawing can show: its cycle, and the nearest detours that leave the cycle and come back.
import { transpose } from "../../graph/adjacency.js";
import { mergeEdges } from "../../graph/merge-edges.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bareTable, levelsFrom } from "../network.js";
import type { Tangle } from "./index.js";

type Edge = [from: number, to: number];

/** In input vertices. */
export interface Excerpt {
  /** The edges of the cycle in order; only the first of them, if it is too long to draw. */
  cycle: Edge[];
  others: Edge[];
}

/** How many detours may prove too long before the rest are taken to be so too. */
const MOST_MISFITS = 1000;

export function excerptOf(graph: PreparedGraph, tangle: Tangle, mostEdges: number): Excerpt {
  const { directed } = graph;
  const { vertices } = tangle;
  const placeOf = new Map(vertices.map((v, place) => [v, place]));
  const place = (v: number): number => placeOf.get(v) ?? 0;
  const ring = tangle.cycle.map(place);
  const drawn = new Map<number, Edge>();
  const keyOf = ([v, w]: Edge): number => (directed || v < w ? v * vertices.length + w : w * vertices.length + v);
  /** Draws all of the edges or none. */
  const draw = (edges: Edge[]): boolean => {
    const fresh = new Map(edges.filter((edge) => !drawn.has(keyOf(edge))).map((edge) => [keyOf(edge), edge]));
    if (drawn.size + fresh.size > mostEdges) return false;
    for (const [key, edge] of fresh) drawn.set(key, edge);
    return true;
  };
  draw(ring.slice(0, mostEdges).map((v, i) => [v, ring[(i + 1) % ring.length]]));
  const cycleEdges = drawn.size;

  if (drawn.size < Math.min(mostEdges, tangle.edgeCount)) {
    const [sources, targets]: number[][] = [[], []];
    for (const block of tangle.blocks) {
      for (let v = graph.componentStarts[block]; v < graph.componentStarts[block + 1]; v++) {
        for (const w of graph.out.neighbours.subarray(graph.out.offsets[v], graph.out.offsets[v + 1])) {
          sources.push(place(graph.inputVertex[v]));
          targets.push(place(graph.inputVertex[w]));
        }
      }
    }
    const { out } = mergeEdges(bareTable(true, vertices.length, Int32Array.from(sources), Int32Array.from(targets)));
    const away = levelsFrom(out, ring);
    const back = directed ? levelsFrom(transpose(out), ring) : away;
    const looped = new Set(tangle.loops.map(place));
    let misfits = 0;
    for (const v of away.order) {
      if (drawn.size === mostEdges || misfits > MOST_MISFITS) break;
      const successors = [
        ...out.neighbours.subarray(out.offsets[v], out.offsets[v + 1]),
        ...(looped.has(v) ? [v] : []),
      ];
      for (const w of successors.sort((a, b) => back.level[a] - back.level[b])) {
        if (!directed && (away.parent[w] === v || away.parent[v] === w)) continue;
        const detour: Edge[] = [[v, w]];
        const fits = (): boolean => detour.length <= 2 * mostEdges;
        for (let u = v; away.level[u] > 0 && fits(); u = away.parent[u]) detour.unshift([away.parent[u], u]);
        for (let u = w; back.level[u] > 0 && fits(); u = back.parent[u]) detour.push([u, back.parent[u]]);
        if (!fits() || !draw(detour)) misfits++;
      }
    }
  }
  const edges = Array.from(drawn.values(), ([v, w]): Edge => [vertices[v], vertices[w]]);
  return { cycle: edges.slice(0, cycleEdges), others: edges.slice(cycleEdges) };
}
