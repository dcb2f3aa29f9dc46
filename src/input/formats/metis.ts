// The graph format of METIS and Chaco: the numbers of vertices and edges, and then one line for each vertex from 1,
// which may be blank, with its neighbours. Each undirected edge stands under both its ends, and is taken from the lower.
import { counted } from "../../text.js";
import { admitAttributes, refusePositions } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { metisColumns } from "../detect/numbers.js";
import { describeShortRow } from "../rows/edge-columns.js";
import { BLANKS } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { checkEdgeCount, numberedVertex, wholeIn } from "./numbered.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter, labels } = builder;
  refusePositions(builder);
  builder.declare("undirected");
  let size: number[] | undefined;
  /** The lines so far that are no vertex's. */
  let otherLines = 0;
  let downwards = 0;
  await new RowReader(input, BLANKS).forEach((row) => {
    if (row.marked) otherLines++;
    else if (!size) {
      size = [0, 1, 2, 3]
        .slice(0, Math.max(2, row.count))
        .map((cell) => wholeIn(row, cell, "the graph's size", builder));
      otherLines = reporter.line;
    } else {
      const number = reporter.line - otherLines;
      const { skipped, step } = metisColumns(size);
      if (number > size[0]) throw reporter.error(`the header declares only ${counted(size[0], "vertex", "vertices")}`);
      if ((row.count - skipped) % step !== 0)
        throw reporter.error(`${describeShortRow(row)}, so an edge lacks its weight`);
      const source = labels.idOfText(String(number));
      for (let cell = skipped; cell < row.count; cell += step) {
        const target = numberedVertex(row, cell, size[0], builder);
        if (wholeIn(row, cell, "a vertex number", builder) < number) downwards++;
        else if (
          !builder.wantsValues ||
          admitAttributes(builder, new Map([["weight", step > 1 ? row.text(cell + 1) : 1]]))
        ) {
          builder.addEdge(source, target);
        }
      }
    }
  });
  checkEdgeCount(builder, size?.[1] ?? 0);
  if (downwards !== builder.rowsMet)
    throw reporter.error("not every edge stands under both its ends; is it cut short?");
}
