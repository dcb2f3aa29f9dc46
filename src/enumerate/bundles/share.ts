import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { WorkUnit } from "../../graph/work-unit.js";

/** The cycles that leave their roots by the batches `firstBatch..endBatch`, or one of some `parts` of them. */
export interface Share {
  firstBatch: number;
  endBatch: number;
  part: number;
  parts: number;
  /** A cycle's part depends on this many vertices after the root; 0 with a single part. */
  splitDepth: number;
}

export function shareOf({ detail = [] }: WorkUnit): Share {
  const [firstBatch, endBatch, part, parts, splitDepth] = detail;
  return { firstBatch, endBatch, part, parts, splitDepth };
}

export function unitOf({ firstBatch, endBatch, part, parts, splitDepth }: Share, graph: PreparedGraph): WorkUnit {
  return { firstRoot: 0, endRoot: graph.vertexCount, detail: [firstBatch, endBatch, part, parts, splitDepth] };
}
