// The shortest cycle that leaves a root by a wanted arc, in what is left of a graph.
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { Meter } from "../meter.js";
import { networkOf } from "../network.js";
import { TwoWaySearch } from "../two-way-search.js";

export interface RootSearch {
  /** The cycle's vertices from the root, if it has at most `maxLength`. Its first arc is one of `wantedArcs`. */
  cycleFrom(root: number, wantedArcs: readonly number[], maxLength: number): number[] | undefined;
  remove(vertex: number): void;
}

export function directedSearch({ out }: PreparedGraph, meter: Meter): RootSearch {
  const network = networkOf(out);
  const search = new TwoWaySearch(network, meter);
  search.low = 0;
  return {
    cycleFrom: (root, arcs, maxLength) => search.cycleFrom(root, arcs, maxLength)?.map((arc) => network.tails[arc]),
    remove(vertex) {
      search.keys[vertex] = -1;
    },
  };
}

const REMOVED = 0x7fffffff;
const UNWANTED = -1;

/**
 * A breadth-first search in which each wanted edge of the root starts a branch, and its other edges share one. A cycle
 * through a wanted edge must change branch somewhere, and any edge between two branches closes such a cycle.
 */
export class UndirectedSearch implements RootSearch {
  private readonly graph: PreparedGraph;
  private readonly meter: Meter;
  private readonly stamps: Int32Array;
  private readonly branches: Int32Array;
  private readonly depths: Int32Array;
  private readonly parents: Int32Array;
  private readonly queue: Int32Array;
  private stamp = 0;
  private count = 0;

  constructor(graph: PreparedGraph, meter: Meter) {
    const column = (): Int32Array => new Int32Array(graph.vertexCount);
    this.graph = graph;
    this.meter = meter;
    this.stamps = column();
    this.branches = column();
    this.depths = column();
    this.parents = column();
    this.queue = column();
  }

  remove(vertex: number): void {
    this.stamps[vertex] = REMOVED;
  }

  cycleFrom(root: number, wantedArcs: readonly number[], maxLength: number): number[] | undefined {
    const { stamps, branches, depths, queue } = this;
    const { offsets, neighbours } = this.graph.out;
    const stamp = ++this.stamp;
    this.count = depths[root] = 0;
    for (const arc of wantedArcs) this.reach(neighbours[arc], root, arc);
    for (let arc = offsets[root]; arc < offsets[root + 1]; arc++) this.reach(neighbours[arc], root, UNWANTED);

    let longest = maxLength;
    let closing: [number, number] | undefined;
    for (let next = 0; next < this.count && 2 * depths[queue[next]] < longest; next++) {
      const v = queue[next];
      this.meter.steps += 4 + offsets[v + 1] - offsets[v];
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        const w = neighbours[arc];
        if (w === root) continue;
        if (stamps[w] !== stamp) this.reach(w, v, branches[v]);
        else if (branches[w] !== branches[v] && depths[v] + depths[w] < longest) {
          longest = depths[v] + depths[w];
          closing = branches[v] === UNWANTED ? [w, v] : [v, w];
        }
      }
    }
    return closing && [root, ...this.wayBack(closing[0], root).reverse(), ...this.wayBack(closing[1], root)];
  }

  private reach(vertex: number, parent: number, branch: number): void {
    if (this.stamps[vertex] >= this.stamp) return;
    this.stamps[vertex] = this.stamp;
    this.parents[vertex] = parent;
    this.depths[vertex] = this.depths[parent] + 1;
    this.branches[vertex] = branch;
    this.queue[this.count++] = vertex;
  }

  private wayBack(from: number, root: number): number[] {
    const path: number[] = [];
    for (let v = from; v !== root; v = this.parents[v]) path.push(v);
    return path;
  }
}
