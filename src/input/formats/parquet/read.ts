// Apache Parquet: only the columns that are needed, a row group at a time.
import { statSync } from "node:fs";
import type { RowGroup, SchemaTree } from "hyparquet";
import { CyclesError } from "../../../errors.js";
import { counted, escapeControls } from "../../../text.js";
import type { TableBuilder } from "../../build/table-builder.js";
import type { TextInput } from "../../bytes/text-input.js";
import { splitList } from "../../detect/labels.js";
import { MAX_EDGES, MAX_GROUP_ROWS } from "../../limits.js";
import { quote } from "../../reporter.js";
import { EMPTY_END } from "../../rows/edge-columns.js";
import { Row, UNSPLIT } from "../../rows/row.js";
import { chooseColumns, type TableColumns } from "../../table/columns.js";
import { headingOf } from "../../table/header.js";
import type { ValueColumn } from "../../values/value-column.js";
import { type Cell, cellsOf, Instant, isPlain } from "./cells.js";
import { type Chunk, ChunkReader, type Leaf } from "./chunk.js";
import { ParquetFile } from "./file.js";
import type { Ends } from "./group-slot.js";
import { GroupsAhead } from "./groups-ahead.js";
import { type Library, loadCodecs, loadLibrary } from "./library.js";
import { PlainEnds } from "./plain-ends.js";

export async function read(input: TextInput, builder: TableBuilder, path?: string): Promise<void> {
  const { reporter } = builder;
  const library = await loadLibrary();
  let file: ParquetFile | undefined;
  let ahead: GroupsAhead | undefined;
  try {
    file = new ParquetFile(path !== undefined && statSync(path).isFile() ? path : await input.wholeBytes());
    const metadata = await library.parquetMetadataAsync(file);
    const chunks = metadata.row_groups.flatMap(({ columns }) => columns);
    await loadCodecs(
      library,
      chunks.flatMap(({ meta_data: meta }) => meta?.codec ?? []),
    );
    const leaves = library.parquetSchema(metadata).children.flatMap((tree) => leavesOf(tree, 0, false));
    const reader = new GroupReader(library, file, leaves, builder);
    reporter.unit = "row";
    // The file's size bounds what its claim can allocate.
    builder.reserve(Math.min(Number(metadata.num_rows), file.byteLength, MAX_EDGES));
    const ends = GroupsAhead.paysFor(Number(metadata.num_rows)) && reader.bareEnds();
    if (ends) ahead = GroupsAhead.start(metadata.row_groups, ends, await input.origin.countThreads());
    for (const group of metadata.row_groups) {
      await input.pause();
      reporter.line = 0;
      if (!ahead?.addNext(builder)) reader.add(group);
      reader.rowsBefore += Number(group.num_rows);
    }
  } catch (error) {
    if (error instanceof CyclesError || !(error instanceof Error)) throw error;
    throw reporter.error(
      `the Parquet data is damaged or cut short (${escapeControls(error.message.slice(0, 100))})`,
      0,
    );
  } finally {
    ahead?.stop();
    file?.close();
  }
}

/** A field within a struct is a column named `outer.inner`. */
function leavesOf(tree: SchemaTree, depthAbove: number, isInList: boolean): Leaf[] {
  const { repetition_type: repetition } = tree.element;
  const depth = depthAbove + (repetition === "REQUIRED" ? 0 : 1);
  const isList = isInList || repetition === "REPEATED";
  if (tree.children.length > 0) return tree.children.flatMap((child) => leavesOf(child, depth, isList));
  return [{ name: isList ? tree.path[0] : tree.path.join("."), tree, depth, isList }];
}

type Cells = (row: number) => Cell;

class GroupReader {
  private readonly columns: TableColumns;
  /** For each column that is needed. */
  private readonly readers: Map<number, ChunkReader>;
  private readonly row = new Row(UNSPLIT);
  private readonly plainEnds: PlainEnds;
  /** The ends are strings or integers, and each cell is one vertex. */
  private readonly areEndsPlain: boolean;
  rowsBefore = 0;

  constructor(
    private readonly library: Library,
    private readonly file: ParquetFile,
    private readonly leaves: Leaf[],
    private readonly builder: TableBuilder,
  ) {
    const { reporter, options } = builder;
    // pandas stores an index that has no name under such a one.
    const names = leaves.map(({ name }) => (/^__index_level_\d+__$/.test(name) ? "" : name));
    if (names.length < 2) throw reporter.error("an edge needs two columns, for its ends");
    this.plainEnds = new PlainEnds(builder);
    this.columns = chooseColumns(headingOf(names), builder);
    const { source, target, weight, time, where = [] } = this.columns;
    const needed = [source, target, weight ?? source, time ?? source, ...where];
    this.readers = new Map(needed.map((column) => [column, new ChunkReader(library, leaves[column], reporter)]));
    const list = needed.find((column) => leaves[column].isList);
    if (list !== undefined)
      throw reporter.error(`the column ${quote(names[list])} holds lists; save one row for each edge`);
    const isSimple = !options.keepRows && !options.missing?.length && options.format !== "adjacency";
    this.areEndsPlain = isSimple && [source, target].every((end) => isPlain(leaves[end].tree.element));
  }

  /** The ends, if they are plain and nothing else is asked of a row. */
  bareEnds(): Ends | undefined {
    const { library, file, leaves, columns } = this;
    if (!this.areEndsPlain || this.builder.wantsValues) return undefined;
    return {
      library,
      file,
      columns: [columns.source, columns.target].map((index) => ({ index, leaf: leaves[index] })),
    };
  }

  add(group: RowGroup): void {
    const { builder, columns, leaves, library } = this;
    const { reporter } = builder;
    const rows = Number(group.num_rows);
    if (rows === 0) return;
    if (rows > MAX_GROUP_ROWS) {
      throw reporter.error(
        `a row group has more than the limit of ${counted(MAX_GROUP_ROWS, "row")}; write smaller ones`,
        0,
      );
    }
    const chunks = new Map(
      Array.from(this.readers, ([column, reader]) => [column, this.chunkOf(group, column, reader, rows)]),
    );
    const chunkIn = (column: number): Chunk => chunks.get(column) as Chunk;
    const cellsIn = (column: number | undefined): Cells => {
      if (column === undefined) return () => undefined;
      const { valueOfRow } = chunkIn(column);
      const cells = cellsOf(chunkIn(column), leaves[column].tree.element, library);
      return (row) => (valueOfRow[row] < 0 ? undefined : cells[valueOfRow[row]]);
    };
    const ends = [columns.source, columns.target];
    const [weightIn, timeIn] = [columns.weight, columns.time].map(cellsIn);
    const tested = (columns.where ?? []).map(cellsIn);
    if (this.areEndsPlain && this.plainEnds.load(ends.map(chunkIn))) {
      const isPlainAlone = !builder.wantsValues && !ends.some((end) => chunkIn(end).hasNulls);
      const kept = isPlainAlone ? rows : this.sift(ends.map(chunkIn), tested, weightIn, timeIn);
      reporter.line = 0;
      this.plainEnds.add(kept);
    } else {
      const others = [...ends.map(cellsIn), ...tested];
      for (let row = 0; row < rows; row++) {
        reporter.line = this.rowsBefore + row + 1;
        this.addRow(
          others.map((cellIn) => cellIn(row)),
          weightIn(row),
          timeIn(row),
        );
      }
    }
  }

  /** Adds the values of the rows that are kept, moves their ends to the front of the chunks, and returns their number. */
  private sift(ends: Chunk[], tested: Cells[], weightIn: Cells, timeIn: Cells): number {
    const { reporter } = this.builder;
    const [sources, targets] = ends.map(({ valueOfRow }) => valueOfRow);
    const cells: Cell[] = [];
    let kept = 0;
    for (let row = 0; row < sources.length; row++) {
      reporter.line = this.rowsBefore + row + 1;
      for (let i = 0; i < tested.length; i++) cells[i] = tested[i](row);
      if (sources[row] < 0 || targets[row] < 0) reporter.tally(EMPTY_END);
      else if (this.admit(cells, weightIn(row), timeIn(row), kept)) {
        sources[kept] = sources[row];
        targets[kept++] = targets[row];
      }
    }
    return kept;
  }

  /** Adds a row's values if it is kept. `waiting` rows before it are kept, and not yet edges. */
  private admit(tested: Cell[], weight: Cell, time: Cell, waiting: number): boolean {
    const { sieve, weights, times, rows } = this.builder;
    if (sieve && !sieve.keeps(tested.map(plain), weights && (weight ?? ""), times && (time ?? ""), rows + waiting))
      return false;
    addCell(weights, weight);
    addCell(times, time);
    return true;
  }

  private addRow([first, second, ...tested]: Cell[], weight: Cell, time: Cell): void {
    const { builder } = this;
    const { reporter, options, sieve, labels } = builder;
    const [source, cell] = [String(first ?? ""), String(second ?? "")];
    if (source === "" || cell === "") reporter.tally(EMPTY_END);
    if (source === "" || cell === "" || sieve?.skipsMissing(source)) return;
    for (const target of options.format === "adjacency"
      ? splitList(cell, !source.includes(" ") && !labels.has(cell))
      : [cell]) {
      if (sieve?.skipsMissing(target) || !this.admit(tested, weight, time, 0)) continue;
      if (options.keepRows)
        this.row.load([], [source, cell, weight, time].filter((part) => part !== undefined).join("\t"));
      builder.addEdge(labels.idOfText(source), labels.idOfText(target), this.row);
    }
  }

  private chunkOf(group: RowGroup, column: number, reader: ChunkReader, rows: number): Chunk {
    const { meta_data: meta, file_path: elsewhere } = group.columns[column];
    if (!meta || elsewhere) throw this.builder.reporter.error("a column is encrypted, or is in another file", 0);
    const start = Number(meta.dictionary_page_offset || meta.data_page_offset);
    return reader.read(this.file.borrow(start, Number(meta.total_compressed_size), column), meta.codec, rows);
  }
}

function plain(cell: Cell): unknown {
  return cell instanceof Instant ? String(cell) : (cell ?? "");
}

function addCell(values: ValueColumn | undefined, cell: Cell): void {
  if (typeof cell === "number") values?.addNumber(cell);
  else if (cell instanceof Instant && values?.role === "time") values.addDate(cell.seconds, cell.isRounded);
  else values?.addText(String(cell ?? ""));
}
