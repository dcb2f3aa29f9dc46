// The formats of the DIMACS challenges: `c` comments, one line `p PROBLEM VERTICES EDGES`, and then arcs `a FROM TO ...`
// or undirected edges `e ONE OTHER`.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { admitRow, type ValueColumns } from "../rows/edge-columns.js";
import { BLANKS } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { checkEdgeCount, numberedVertex, valueColumns, wholeIn } from "./numbered.js";

/** Comments, and what describes vertices or the geometry. */
const OTHER_LINES = "cnvdx";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  let problem: { vertices: number; edges: number; columns: ValueColumns } | undefined;
  let hasArcs = false;
  await new RowReader(input, BLANKS).forEach((row) => {
    const letter = String.fromCharCode(row.bytes[row.starts[0]]);
    const isOneLetter = row.ends[0] - row.starts[0] === 1;
    if (row.marked || letter === "c" || (isOneLetter && OTHER_LINES.includes(letter))) return;
    if (isOneLetter && letter === "p" && !problem) {
      const [vertices, edges] = [2, 3].map((cell) => wholeIn(row, cell, "the graph's size", builder));
      if (row.text(1) === "cnf") throw reporter.error("this is a DIMACS formula, not a graph");
      // A minimum-cost flow has a lower bound and a capacity before its cost.
      const cost = row.text(1) === "min" ? 5 : 3;
      problem = { vertices, edges, columns: valueColumns(builder, 3, { weight: cost, cost, length: cost }) };
    } else if (isOneLetter && (letter === "a" || letter === "e") && problem) {
      hasArcs ||= letter === "a";
      builder.declare(letter === "a" ? "directed" : "undirected");
      if (!admitRow(row, problem.columns, builder)) return;
      const source = numberedVertex(row, 1, problem.vertices, builder);
      const target = numberedVertex(row, 2, problem.vertices, builder);
      builder.addEdge(source, target, row);
    } else {
      const expected = problem ? '"a" or "e" and two vertices' : '"p", a problem and the size';
      throw reporter.error(`expected ${expected}, but found ${quote(row.wholeText())}`);
    }
  });
  // Colouring files differ on whether an undirected edge counts, or is listed, once or twice.
  const isDoubled =
    problem && !hasArcs && (problem.edges === 2 * builder.rowsMet || 2 * problem.edges === builder.rowsMet);
  if (!isDoubled) checkEdgeCount(builder, problem?.edges ?? 0);
}
