// What is said about how the input was read.
import { type Graph, tableOf } from "../api/graph.js";

/** For `--verbose`. */
export function describeReading(graph: Graph): string {
  return `read ${graph.vertexCount} vertices and ${graph.edgeCount} edges`;
}

/** For a run that found nothing. `isNarrowed` if a flag such as `--max-len` may have hidden cycles. */
export function notesOnNothing(graph: Graph, _isNarrowed: boolean): string[] {
  if (!tableOf(graph).looksUndirected) return [];
  return ["no cycles, read as directed; if the file lists each undirected edge once, add --undirected"];
}
