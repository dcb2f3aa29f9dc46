// Pajek's .net files (Batagelj and Mrvar): `*Vertices N` and their labels, and then sections of arcs and edges.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { admitRow, describeShortRow } from "../rows/edge-columns.js";
import { BLANKS, Row, UNSPLIT } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { numberedVertex, valueColumns, wholeIn } from "./numbered.js";

const STAR = 42;
const EDGE_SECTIONS = ["arcs", "edges", "arcslist", "edgeslist", "matrix"];
/** Other objects of a project file, each with a `*Vertices` of its own. */
const OTHER_SECTIONS = ["partition", "vector", "permutation", "cluster", "hierarchy"];

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter, labels } = builder;
  const columns = valueColumns(builder, 2, { weight: 2, value: 2 });
  const entry = new Row(UNSPLIT);
  /** An entry of a matrix or of a list is judged as the row of an edge with that value. */
  const admitEntry = (value: number): boolean => {
    if (!builder.wantsValues) return true;
    entry.load(["", "", String(value)], "");
    const inThird = (column?: number): number | undefined => column && 2;
    const { weight, time, where } = columns;
    return admitRow(entry, { weight: inThird(weight), time: inThird(time), where: where?.map(() => 2) }, builder);
  };
  let section = "network";
  let vertices: number | undefined;
  let firstMode = 0;
  let matrixRow = 0;

  const checkMatrixEnded = (): void => {
    if (section === "matrix" && matrixRow !== (firstMode || vertices)) throw reporter.error("the matrix lacks rows");
  };
  const beginSection = (row: Row): void => {
    const name = row.text(0).slice(1).toLowerCase();
    checkMatrixEnded();
    if (name === "vertices" && OTHER_SECTIONS.includes(section)) return;
    section = name;
    matrixRow = 0;
    if (name === "vertices") {
      if (vertices !== undefined) throw reporter.error("a second network begins here; save each in a file of its own");
      vertices = wholeIn(row, 1, "the number of vertices", builder);
      firstMode = row.count > 2 && /^\d+$/.test(row.text(2)) ? Number(row.text(2)) : 0;
    } else if (EDGE_SECTIONS.includes(name)) {
      if (vertices === undefined) throw reporter.error("*Vertices must come before any edges");
      builder.declare(name.startsWith("edges") || (name === "matrix" && firstMode > 0) ? "undirected" : "directed");
    } else if (name !== "network" && !OTHER_SECTIONS.includes(name)) {
      throw reporter.error(`the section ${quote(row.text(0))} is not known`);
    }
  };
  const addMatrixRow = (row: Row, last: number): void => {
    if (++matrixRow > (firstMode || last)) throw reporter.error("the matrix has more rows than vertices");
    if (row.count !== last - firstMode) throw reporter.error(`${describeShortRow(row)}, not ${last - firstMode}`);
    for (let cell = 0; cell < row.count; cell++) {
      const value = Number(row.text(cell));
      if (Number.isNaN(value)) throw reporter.error(`the entry ${quote(row.text(cell))} is not a number`);
      if (value === 0 || !admitEntry(value)) continue;
      builder.addEdge(labels.idOfText(String(matrixRow)), labels.idOfText(String(firstMode + cell + 1)), row);
    }
  };

  await new RowReader(input, BLANKS).forEach((row) => {
    if (row.marked) return;
    if (row.bytes[row.starts[0]] === STAR) beginSection(row);
    else if (OTHER_SECTIONS.includes(section)) return;
    else if (vertices === undefined || section === "network") throw reporter.error("expected *Vertices");
    else if (section === "matrix") addMatrixRow(row, vertices);
    else if (section === "vertices")
      builder.nameVertex(numberedVertex(row, 0, vertices, builder), row.count > 1 ? row.text(1) : "");
    else {
      const source = numberedVertex(row, 0, vertices, builder);
      const isList = section.endsWith("list");
      for (let cell = 1; cell < (isList ? row.count : 2); cell++) {
        // An edge without a value has the value 1.
        if (!(isList ? admitEntry(1) : admitRow(row, columns, builder, "any"))) continue;
        builder.addEdge(source, numberedVertex(row, cell, vertices, builder), row);
      }
    }
  });
  checkMatrixEnded();
}
