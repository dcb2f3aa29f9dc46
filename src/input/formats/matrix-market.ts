// Matrix Market's coordinate format (Boisvert, Pozo and Remington, 1996). Each stored entry is an edge from its row to
// its column. A matrix with a symmetry stores one triangle, and is undirected.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { addValues, describeShortRow } from "../rows/edge-columns.js";
import { PlainRows } from "../rows/plain-rows.js";
import { BLANKS, type Row } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { checkEdgeCount, numberedVertex, valueColumns, wholeIn } from "./numbered.js";

const CELLS_BY_FIELD = new Map(Object.entries({ pattern: 2, real: 3, double: 3, integer: 3, complex: 4 }));
const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"];

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  const columns = valueColumns(builder, 2, { weight: 2, value: 2 });
  const reader = new RowReader(input, BLANKS);
  let width = 0;
  let size: { vertices: number; entries: number } | undefined;
  await reader.forEach((row) => {
    if (width === 0) width = readBanner(row, builder);
    else if (row.marked) return;
    else if (!size) {
      const [vertices, across, entries] = [0, 1, 2].map((cell) => wholeIn(row, cell, "the matrix's size", builder));
      if (vertices !== across) throw reporter.error(`the matrix is ${vertices} by ${across}, but a graph's is square`);
      size = { vertices, entries };
      reader.plainRows = PlainRows.create(builder, BLANKS, width, { source: 0, target: 1, ...columns }, vertices);
    } else {
      if (row.count < width) throw reporter.error(`${describeShortRow(row)}, but an entry has ${width}`);
      addValues(row, columns, builder);
      builder.addEdge(
        numberedVertex(row, 0, size.vertices, builder),
        numberedVertex(row, 1, size.vertices, builder),
        row,
      );
    }
  });
  if (width > 0 && !size) throw reporter.error("the line with the matrix's size is missing");
  checkEdgeCount(builder, size?.entries ?? 0);
}

/** Returns the number of cells in an entry. */
function readBanner(row: Row, builder: TableBuilder): number {
  const { reporter } = builder;
  const [mark, object, layout, field, symmetry] = row.texts().map((word) => word.toLowerCase());
  if (!/^%%?matrixmarket$/.test(mark)) {
    throw reporter.error("the first line is not %%MatrixMarket; if this is a list of edges, give --input-format edges");
  }
  if (layout === "array") throw reporter.error("this is a dense adjacency matrix; save it in coordinate format");
  const width = CELLS_BY_FIELD.get(field);
  if (object !== "matrix" || layout !== "coordinate" || !width || !SYMMETRIES.includes(symmetry)) {
    throw reporter.error(`expected "matrix coordinate", a field and a symmetry in ${quote(row.wholeText())}`);
  }
  if (builder.weights && (field === "complex" || symmetry === "skew-symmetric")) {
    throw reporter.optionError("--weight cannot use complex or skew-symmetric entries");
  }
  builder.declare(symmetry === "general" ? "directed" : "undirected");
  return width;
}
