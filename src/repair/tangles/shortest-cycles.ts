// A shortest cycle of each tangle, or a shortest that has a wanted arc. Each root is searched only for a cycle shorter
// than the best so far, and then leaves the graph, with all that can then lie on no cycle.
//
// That alone is quadratic where cycles are long, so a block whose searches cost several times its size is rebuilt from
// what is left. If the vertices have breadth-first levels, a directed cycle's length is the sum over its arcs of
// 1 + level(tail) - level(head), and no term is negative. So an arc whose term reaches the best length is dropped too.
import { findArc } from "../../graph/adjacency.js";
import { gather, sequence } from "../../graph/counting-sort.js";
import { prepare } from "../../graph/prepare.js";
import { componentArcCount, componentCount, componentSize, type PreparedGraph } from "../../graph/prepared-graph.js";
import { Trimmer } from "../../graph/trim.js";
import type { Work } from "../../graph/work-unit.js";
import { Meter } from "../meter.js";
import { arcsOfBlock, bareTable, levelsFrom, numbersWhere, tailsOf } from "../network.js";
import { directedSearch, type RootSearch, UndirectedSearch } from "./root-searches.js";

/** Holds the best cycle so far, in input vertices; empty while there is none. */
export interface CycleHolder {
  cycle: number[];
}

export interface Blocks {
  graph: PreparedGraph;
  /** 1 for each arc that a cycle may start with; by default, all. Overwritten. */
  wanted: Uint8Array | undefined;
  holderOf(block: number): CycleHolder;
}

interface Remains extends Blocks {
  /** The arcs of the block that these came from, and how many steps for each it was given. */
  from?: { arcCount: number; patience: number };
}

/** The steps for each arc of a block that its searches may take before it is rebuilt. */
const PATIENCE = 16;

/** Improves the cycle of each block's holder until it is shortest. Tests lower `patience`. */
export function* shortenCycles(blocks: Blocks, patience = PATIENCE): Work {
  const meter = new Meter();
  const pending: Remains[] = [blocks];
  for (let next = pending.pop(); next; next = pending.pop()) yield* new Shortener(next, meter).run(patience, pending);
}

class Shortener {
  private readonly blocks: Remains;
  private readonly meter: Meter;
  private readonly search: RootSearch;
  private readonly trimmer: Trimmer;

  constructor(blocks: Remains, meter: Meter) {
    const { graph } = blocks;
    this.blocks = blocks;
    this.meter = meter;
    this.search = graph.directed ? directedSearch(graph, meter) : new UndirectedSearch(graph, meter);
    this.trimmer = new Trimmer(graph.out, graph.in, graph.directed ? 1 : 2);
  }

  *run(leastPatience: number, pending: Remains[]): Work {
    const { meter } = this;
    const { graph, holderOf, from } = this.blocks;
    const leastLength = graph.directed ? 2 : 3;
    for (let block = 0; block < componentCount(graph); block++) {
      const holder = holderOf(block);
      const arcCount = componentArcCount(graph, block);
      // A block that rebuilding did not halve gets twice as long.
      const patience = from && 2 * arcCount > from.arcCount ? 2 * from.patience : leastPatience;
      const rebuildAt = meter.steps + patience * (arcCount + 1000);
      const roots = from && graph.directed ? separatingOrder(graph, block) : undefined;
      for (let i = 0; i < componentSize(graph, block) && lengthOf(holder) > leastLength; i++) {
        if (meter.steps > rebuildAt) {
          pending.push({ ...this.rebuild(block, holder), from: { arcCount, patience } });
          yield;
          break;
        }
        this.searchFrom(graph.componentStarts[block] + (roots ? roots[i] : i), holder);
        if (meter.isDue()) yield;
      }
    }
  }

  private searchFrom(root: number, holder: CycleHolder): void {
    const { trimmer, search } = this;
    const { graph, wanted } = this.blocks;
    const { offsets, neighbours } = graph.out;
    if (trimmer.removed[root]) return;
    const arcs: number[] = [];
    let isFinished = true;
    for (let arc = offsets[root]; arc < offsets[root + 1]; arc++) {
      if (trimmer.removed[neighbours[arc]]) continue;
      if (wanted && wanted[arc] !== 1) isFinished &&= wanted[arc] === SEARCHED;
      else arcs.push(arc);
    }
    const cycle = arcs.length > 0 && search.cycleFrom(root, arcs, lengthOf(holder) - 1);
    if (cycle) holder.cycle = cycle.map((v) => graph.inputVertex[v]);

    if (isFinished) {
      const before = trimmer.removedCount;
      trimmer.remove(root);
      for (let i = before; i < trimmer.removedCount; i++) search.remove(trimmer.order[i]);
    } else if (wanted) {
      for (const arc of arcs) {
        wanted[arc] = SEARCHED;
        if (!graph.directed) wanted[findArc(graph.out, neighbours[arc], root)] = SEARCHED;
      }
    }
  }

  /** The blocks of the arcs that may still lie on a better cycle. */
  private rebuild(block: number, holder: CycleHolder): Blocks {
    const { graph, wanted } = this.blocks;
    const first = graph.componentStarts[block];
    const out = arcsOfBlock(graph, block);
    const [tails, heads] = [tailsOf(out), out.neighbours];
    const removed = this.trimmer.removed.subarray(first);
    const marks = wanted?.subarray(graph.out.offsets[first]);
    const level = graph.directed ? levelsFrom(out, [0]).level : undefined;
    const kept = numbersWhere(tails.length, (arc) => {
      if (removed[tails[arc]] || removed[heads[arc]] || marks?.[arc] === SEARCHED) return false;
      return level ? 1 + level[tails[arc]] - level[heads[arc]] < lengthOf(holder) : tails[arc] < heads[arc];
    });
    const [sources, targets] = [tails, heads].map((ends) => gather(ends, kept, new Int32Array(kept.length)));
    const rest = prepare(bareTable(graph.directed, componentSize(graph, block), sources, targets)).graph;
    const formerVertex = rest.inputVertex;
    const markOf = (v: number, arc: number): number =>
      marks?.[findArc(out, formerVertex[v], formerVertex[rest.out.neighbours[arc]])] ?? 1;
    return {
      graph: { ...rest, inputVertex: formerVertex.map((v) => graph.inputVertex[first + v]) },
      wanted: marks && new Uint8Array(tailsOf(rest.out).map(markOf)),
      holderOf: () => holder,
    };
  }
}

/** Marks a wanted arc that lies on no better cycle. */
const SEARCHED = 2;

function lengthOf({ cycle }: CycleHolder): number {
  return cycle.length || Number.POSITIVE_INFINITY;
}

/**
 * A block's vertices in an order whose start should break its long cycles. A ball around one vertex cuts a thick ring,
 * and a cycle cuts a surface, so the two take turns.
 */
function separatingOrder(graph: PreparedGraph, block: number): Int32Array {
  const out = arcsOfBlock(graph, block);
  const { order, parent } = levelsFrom(out, [0]);
  const turns = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) turns[order[i]] = i;
  const last = order.find((v) => findArc(out, v, 0) >= 0) ?? 0;
  for (let v = last, turn = 0.5; v > 0; v = parent[v]) turns[v] = Math.min(turns[v], turn++);
  return sequence(order.length).sort((a, b) => turns[a] - turns[b]);
}
