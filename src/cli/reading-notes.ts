// What is said about how the input was read.
import { type Graph, readingOf, wouldHaveCyclesUndirected } from "../api/graph.js";
import { counted } from "../text.js";

/** For `--verbose`. */
export function describeReading(graph: Graph): string {
  const { format, ends } = readingOf(graph);
  const size = `${counted(graph.vertexCount, "vertex", "vertices")} and ${counted(graph.edgeCount, "edge")}`;
  const columns = ends ? `, with sources in column ${ends[0]} and targets in column ${ends[1]}` : "";
  return `read ${size}, ${graph.directed ? "directed" : "undirected"}, from ${format}${columns}`;
}

/** For a run that found nothing. `isNarrowed` if a flag such as `--max-len` may have hidden cycles. */
export function notesOnNothing(graph: Graph, isNarrowed: boolean): string[] {
  const notes = [`no cycles${isNarrowed ? " of the kind asked for" : ""}; ${describeReading(graph)}`];
  if (wouldHaveCyclesUndirected(graph)) {
    notes.push(
      "the ends of every edge are in the same order, which leaves no directed cycle; if the file lists each undirected edge once, add --undirected",
    );
  }
  return notes;
}
