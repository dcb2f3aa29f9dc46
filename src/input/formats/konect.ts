// KONECT's `out.*` files (Kunegis, Handbook of Network Analysis): `% sym`, `% asym` or `% bip`, perhaps a comment with
// the numbers of edges and vertices, and then rows of source, target, weight and time.

import { counted } from "../../text.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { admitRow } from "../rows/edge-columns.js";
import { PlainRows } from "../rows/plain-rows.js";
import { RowReader } from "../rows/row-reader.js";
import { delimiterOfNumbers, valueColumns, wholeIn } from "./numbered.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter, labels } = builder;
  const columns = valueColumns(builder, 2, { weight: 2, time: 3, timestamp: 3 });
  const delimiter = await input.examineHead(delimiterOfNumbers);
  const reader = new RowReader(input, delimiter);
  let kind: string | undefined;
  let declaredEdges: number | undefined;
  await reader.forEach((row) => {
    if (kind === undefined) {
      kind = /^\s*% *(sym|asym|bip)\b/.exec(row.wholeText())?.[1];
      if (!kind) throw reporter.error("the first line is none of % sym, % asym and % bip; try --input-format edges");
      if (/\bdynamic\b/.test(row.wholeText()))
        reporter.warn("rows that remove an edge were read as edges like the others");
      builder.declare(kind === "asym" ? "directed" : "undirected");
    } else if (row.marked) {
      const counts = reporter.line === 2 ? /^% *(\d+)[\s,]+\d+[\s,]+\d+\s*$/.exec(row.wholeText()) : null;
      if (counts) declaredEdges = Number(counts[1]);
    } else if (admitRow(row, columns, builder, 2)) {
      // The two sides of a bipartite graph are each numbered from 1.
      const [source, target] = (kind === "bip" ? ["L", "R"] : ["", ""]).map((side, cell) =>
        labels.idOfText(side + wholeIn(row, cell, "a vertex number", builder)),
      );
      builder.addEdge(source, target, row);
      if (kind !== "bip") {
        reader.plainRows ??= PlainRows.create(builder, delimiter, row.count, { source: 0, target: 1, ...columns }, 1e9);
      }
    }
  });
  // Some files count each edge as often as its weight says, so a shortfall is not proof of damage.
  if (declaredEdges !== undefined && builder.rowsMet < declaredEdges) {
    reporter.warn(
      `the header declares ${counted(declaredEdges, "edge")}, but the file has ${builder.rowsMet}; is it cut short?`,
    );
  }
}
