import { textAt } from "../graph/text-column.js";
import { RecordReader } from "../output/records.js";
import type { Problem } from "../query/problem.js";
import type { Presentation } from "../query/query.js";
import { listPieces } from "../run/listing.js";
import type { Session } from "../run/session.js";
import { begin, type ExactOptions } from "./begin.js";
import type { Graph } from "./graph.js";

export interface ListOptions extends ExactOptions, Presentation {}

export interface Cycle {
  /** Labels, the first not repeated at the end. */
  vertices: string[];
  /** If the graph has weights: their sum, or what `combine` makes of them. */
  weight?: number;
  /** With the `edges` option: the input row that leaves each vertex, and any time in it as it was written. */
  edges?: { line: number; row: string; time?: string }[];
}

/** The graph's cycles, in the same order at any thread count. Leaving the loop stops the work. */
export async function* listCycles(graph: Graph, options: ListOptions = {}): AsyncGenerator<Cycle, void, void> {
  const { problem, session } = await begin(graph, options, "list");
  try {
    const { labels, origins } = problem.table;
    const names = new Array<string>(graph.vertexCount);
    const { index, amounts } = problem.question;
    for await (const bytes of recordsOf(problem, session)) {
      for (const reader = new RecordReader(bytes, index !== undefined); reader.next(); ) {
        session.throwIfAborted();
        const { words, length, rows } = reader;
        const cycle: Cycle = { vertices: [] };
        for (let i = reader.vertices; i < rows; i++) {
          names[words[i]] ??= textAt(labels, words[i]);
          cycle.vertices.push(names[words[i]]);
        }
        if (amounts) cycle.weight = reader.weight(amounts);
        if (options.edges && origins) {
          cycle.edges = Array.from(words.subarray(rows, rows + length), (row) => ({
            line: origins.lines[row],
            row: textAt(origins.texts, row),
            ...(origins.times && { time: textAt(origins.times, row) }),
          }));
        }
        yield cycle;
      }
    }
    session.finish();
  } finally {
    session.close();
  }
}

/** @internal */
export function isRanked({ lightestFirst, heaviestFirst }: Presentation): boolean {
  return Boolean(lightestFirst || heaviestFirst);
}

async function* recordsOf(problem: Problem, session: Session): AsyncGenerator<Uint8Array> {
  if (isRanked(problem.query)) yield* (await import("../run/ranked.js")).rankedRecords(problem, session);
  else for await (const { bytes } of listPieces(problem, session)) if (bytes) yield bytes;
}
