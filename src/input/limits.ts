// The limits stated in docs/input.md.

export const MIB = 1 << 20;

export const MAX_LINE_BYTES = 16 * MIB;
export const MAX_LABEL_BYTES = 65_536;
export const MAX_NESTING = 1000;
export const MAX_VERTICES = 100_000_000;
/** Twice this, for the two arcs of each undirected edge, still fits a 32-bit index. */
export const MAX_EDGES = 1_000_000_000;
/** All labels together, or all kept rows together: their offsets are 32-bit. */
export const MAX_COLUMN_BYTES = 2000 * MIB;
/** GML, DOT and JSON are held as one string, and V8's longest has 512 Mi characters. */
export const MAX_DOCUMENT_BYTES = 500 * MIB;
/** A few kilobytes of DOT such as `{a b c} -> {d e f}` can stand for billions of edges. */
export const MAX_DOT_EDGES = 16_000_000;
/** A sheet is held as a full rectangle, however few of its cells are in use. */
export const MAX_WORKBOOK_CELLS = 50_000_000;
/** What one column of one Parquet row group may unpack to. */
export const MAX_CHUNK_BYTES = 500 * MIB;
export const MAX_GROUP_ROWS = 1 << 26;
