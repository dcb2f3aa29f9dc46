// Matrix Market's coordinate format (Boisvert, Pozo and Remington, 1996). Each stored entry is an edge from its row to
// its column. A matrix with a symmetry stores one triangle, and is undirected. Some collections put the size in a comment.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { admitRow, describeShortRow } from "../rows/edge-columns.js";
import { PlainRows } from "../rows/plain-rows.js";
import type { Row } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { checkEdgeCount, delimiterOfNumbers, numberedVertex, valueColumns, wholeIn } from "./numbered.js";

const CELLS_BY_FIELD = new Map(Object.entries({ pattern: 2, real: 3, double: 3, integer: 3, complex: 4 }));
const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"];

interface Size {
  vertices: number;
  entries: number;
}

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  const columns = valueColumns(builder, 2, { weight: 2, value: 2 });
  const delimiter = await input.examineHead(delimiterOfNumbers);
  const reader = new RowReader(input, delimiter);
  let width = 0;
  let size: Size | undefined;
  let sizeInComment: Size | undefined;
  await reader.forEach((row) => {
    if (width === 0) width = readBanner(row, builder);
    else if (row.marked) sizeInComment = sizeIn(row.wholeText().replace(/^\s*%+/, "")) ?? sizeInComment;
    else {
      if (!size) {
        const own = sizeIn(row.wholeText());
        // A first entry at (1, 1) has the look of a size.
        const isEntry = sizeInComment && (!own || (own.vertices === 1 && sizeInComment.vertices > 1));
        size = (isEntry ? sizeInComment : own) ?? refuseSize(row, builder);
        const ends = { source: 0, target: 1 };
        reader.plainRows = PlainRows.create(builder, delimiter, width, { ...ends, ...columns }, size.vertices);
        if (!isEntry) return;
      }
      if (row.count < width) throw reporter.error(`${describeShortRow(row)}, but an entry has ${width}`);
      if (!admitRow(row, columns, builder)) return;
      builder.addEdge(
        numberedVertex(row, 0, size.vertices, builder),
        numberedVertex(row, 1, size.vertices, builder),
        row,
      );
    }
  });
  size ??= sizeInComment;
  if (width > 0 && !size) throw reporter.error("the line with the matrix's size is missing");
  checkEdgeCount(builder, size?.entries ?? 0);
}

function sizeIn(text: string): Size | undefined {
  const [, vertices, across, entries] =
    /^\s*(\d{1,15})[\s,]+(\d{1,15})[\s,]+(\d{1,15})(\s|$)/.exec(text)?.map(Number) ?? [];
  return vertices !== undefined && vertices === across ? { vertices, entries } : undefined;
}

function refuseSize(row: Row, builder: TableBuilder): never {
  const [rows, columns] = [0, 1, 2].map((cell) => wholeIn(row, cell, "the matrix's size", builder));
  throw builder.reporter.error(`the matrix is ${rows} by ${columns}, but a graph's is square`);
}

/** Returns the number of cells in an entry. */
function readBanner(row: Row, builder: TableBuilder): number {
  const { reporter } = builder;
  const [mark, object, layout, field, symmetry] = row.wholeText().trim().toLowerCase().split(/\s+/);
  if (!/^%%?matrixmarket$/.test(mark)) {
    const header = row.marked || sizeIn(row.wholeText()) ? ", with --header if its first row gives its size" : "";
    throw reporter.error(
      `the first line is not %%MatrixMarket; if this is a list of edges, give --input-format edges${header}`,
    );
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
