import { degreeOf } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedBytes, sharedInt32 } from "../../graph/shared-arrays.js";

/** An arc is mutual when its reverse is an arc too, so that a walk can step along it and straight back. */
export interface MutualArcs {
  /** Every arc is mutual: whatever is counted forwards is then the same backwards. */
  symmetric: boolean;
  /** 1 for each mutual arc, in the order of `graph.out`. */
  out: Uint8Array;
  /** The same in the order of `graph.in`. */
  in: Uint8Array;
  /** Each vertex's number of mutual neighbours. */
  degrees: Int32Array;
}

export function findMutualArcs(graph: PreparedGraph): MutualArcs {
  const { vertexCount } = graph;
  const arcCount = graph.out.offsets[vertexCount];
  const symmetric =
    !graph.directed ||
    (bytesOf(graph.out.neighbours, arcCount).equals(bytesOf(graph.in.neighbours, arcCount)) &&
      bytesOf(graph.out.offsets).equals(bytesOf(graph.in.offsets)));
  const out = sharedBytes(arcCount);
  const mutual = {
    symmetric,
    out,
    in: symmetric ? out.fill(1) : sharedBytes(arcCount),
    degrees: sharedInt32(vertexCount),
  };
  for (let v = 0; v < vertexCount; v++) {
    mutual.degrees[v] = symmetric ? degreeOf(graph.out, v) : flagMutualArcs(graph, v, mutual);
  }
  return mutual;
}

function bytesOf(array: Int32Array, length = array.length): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, 4 * length);
}

/** Merges the two sorted lists of `vertex`, without a branch to mispredict, and returns how many are in both. */
function flagMutualArcs({ out, in: into }: PreparedGraph, vertex: number, mutual: MutualArcs): number {
  const { neighbours: successors } = out;
  const { neighbours: predecessors } = into;
  const { out: outFlags, in: inFlags } = mutual;
  const outEnd = out.offsets[vertex + 1];
  const inEnd = into.offsets[vertex + 1];
  let count = 0;
  for (let outArc = out.offsets[vertex], inArc = into.offsets[vertex]; outArc < outEnd && inArc < inEnd; ) {
    const gap = successors[outArc] - predecessors[inArc];
    const passesSuccessor = ~gap >>> 31;
    const passesPredecessor = (gap - 1) >>> 31;
    const isMutual = passesSuccessor & passesPredecessor;
    outFlags[outArc] = inFlags[inArc] = isMutual;
    count += isMutual;
    outArc += passesSuccessor;
    inArc += passesPredecessor;
  }
  return count;
}
