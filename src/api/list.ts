import { textAt } from "../graph/text-column.js";
import { RecordReader } from "../output/records.js";
import { listPieces } from "../run/listing.js";
import { type Problem, poseProblem } from "../run/problem.js";
import type { Presentation, Query } from "../run/query.js";
import { type RunOptions, Session } from "../run/session.js";
import { type Graph, tableOf } from "./graph.js";

export interface ListOptions extends Query, Presentation, RunOptions {}

export interface Cycle {
  /** Labels, the first not repeated at the end. */
  vertices: string[];
  /** The total weight, if the graph has weights. */
  weight?: number;
  /** With the `edges` option: the input row that leaves each vertex. */
  edges?: { line: number; row: string }[];
}

/** The graph's cycles, in the same order at any thread count. Leaving the loop stops the work. */
export async function* listCycles(graph: Graph, options: ListOptions = {}): AsyncGenerator<Cycle, void, void> {
  const { problem, session } = await beginListing(graph, options);
  try {
    const { labels, origins } = problem.table;
    const names = new Array<string>(graph.vertexCount);
    for await (const { bytes } of listPieces(problem, session, false)) {
      const reader = bytes && new RecordReader(bytes, problem.index !== undefined);
      while (reader?.next()) {
        session.throwIfAborted();
        const { words, length, rows } = reader;
        const cycle: Cycle = { vertices: [] };
        for (let i = reader.vertices; i < rows; i++) {
          names[words[i]] ??= textAt(labels, words[i]);
          cycle.vertices.push(names[words[i]]);
        }
        if (problem.weights) cycle.weight = reader.weight(problem.weights);
        if (options.edges && origins) {
          const describe = (row: number): { line: number; row: string } => ({
            line: origins.lines[row],
            row: textAt(origins.texts, row),
          });
          cycle.edges = Array.from(words.subarray(rows, rows + length), describe);
        }
        yield cycle;
      }
    }
    session.finish();
  } finally {
    session.close();
  }
}

/** @internal For a caller that takes the cycles as bytes. It must close the session. */
export async function beginListing(
  graph: Graph,
  options: ListOptions,
): Promise<{ problem: Problem; session: Session }> {
  const session = await Session.open(options);
  const problem = await poseProblem(tableOf(graph), options, "list");
  session.phase("preprocessed");
  return { problem, session };
}
