// Shared memory for one row group: a list of the pages of its ends, their stored bytes, and room for what
// group-ends.as.ts makes of them. That kernel trusts the list, so every size in it is checked here.
import { isUtf8 } from "node:buffer";
import type { ColumnMetaData, PageHeader, RowGroup } from "hyparquet";
import type { CellBatch } from "../../build/cell-keys.js";
import type { TableBuilder } from "../../build/table-builder.js";
import { type Leaf, readerOf } from "./chunk.js";
import type { ParquetFile } from "./file.js";
import type { Library } from "./library.js";

// As in the kernel: a slot's states, the kinds of page, and the words of its two classes.
const [READY, REFUSED, OFFERED, TAKEN] = [0, 1, 2, 3];
const [DICTIONARY, PLAIN, INDICES] = [0, 1, 2];
const STORED = -1;
const [STATE, ROWS, PAGE_COUNT, CELLS] = [0, 1, 2, 3];
const [FROM, TO] = [5, 6];
const SLOT_WORDS = 8;
const PAGE_WORDS = 9;

const MOST_PAGES = 4096;
const LIST_WORDS = SLOT_WORDS + MOST_PAGES * PAGE_WORDS;
/** For each row: a start, an end and a key for both its cells, and for an entry of a dictionary; and two integers' digits. */
const [CELL_BYTES, ENTRY_BYTES, DIGIT_BYTES] = [24, 12, 40];
/** For alignment, and for copies that overshoot. */
const SLACK = 64;
const BATCH_CELLS = 1024;

/** The columns of the source and the target. */
export interface Ends {
  library: Library;
  file: ParquetFile;
  columns: { index: number; leaf: Leaf }[];
}

/** What the ends of a group need in a slot, if its metadata is right; 0 if they are not for the kernel. */
export function bytesFor(group: RowGroup, { columns }: Ends): number {
  let bytes = 4 * LIST_WORDS + Number(group.num_rows) * (CELL_BYTES + ENTRY_BYTES + DIGIT_BYTES) + 2 * SLACK;
  for (const { index } of columns) {
    const { meta_data: meta, file_path: elsewhere } = group.columns[index] ?? {};
    if (elsewhere || (meta?.codec !== "SNAPPY" && meta?.codec !== "UNCOMPRESSED")) return 0;
    bytes += Number(meta.total_compressed_size) + Number(meta.total_uncompressed_size);
  }
  return group.num_rows > 0 && bytes > 0 ? bytes : 0;
}

export class GroupSlot {
  private readonly list: Int32Array;
  /** The bytes that the listed pages unpack to. */
  private unpacked = 0;
  /** Views of the cells, which serve every group of as many rows. */
  private batches: CellBatch[] = [];
  private batchedRows = 0;

  /** `known` is a table for `lookUpKeys`, within `memory`. */
  constructor(
    private readonly memory: Buffer,
    readonly start: number,
    private readonly end: number,
    private readonly known: Int32Array,
  ) {
    this.list = new Int32Array(memory.buffer, start, LIST_WORDS);
  }

  get isSettled(): boolean {
    return Atomics.load(this.list, STATE) <= REFUSED;
  }

  /** Offers a group to whichever thread comes first, if it is for the kernel. */
  offer(group: RowGroup, ends: Ends): void {
    let fits = false;
    try {
      const bytes = bytesFor(group, ends);
      fits = bytes > 0 && bytes <= this.end - this.start && this.fill(group, ends);
    } catch {
      // The damage is met again, and reported, when the group's turn comes.
    }
    Atomics.store(this.list, STATE, fits ? OFFERED : REFUSED);
  }

  /** False if another thread is still reading after `millis`. */
  wait(millis: number): boolean {
    return Atomics.wait(this.list, STATE, TAKEN, millis) !== "timed-out";
  }

  /** Adds the group's edges; or none, and returns false, if it needs a closer look. */
  addTo(builder: TableBuilder): boolean {
    const { list, memory } = this;
    if (Atomics.load(list, STATE) !== READY) return false;
    for (let page = SLOT_WORDS; page < SLOT_WORDS + list[PAGE_COUNT] * PAGE_WORDS; page += PAGE_WORDS) {
      if (!isUtf8(memory.subarray(list[page + FROM], list[page + TO]))) return false;
    }
    if (list[ROWS] !== this.batchedRows) this.cutBatches(list[ROWS]);
    for (const batch of this.batches) {
      builder.labels.replaceKeys(memory, batch, batch.keys.length);
      builder.addEdges(batch.keys, batch.keys.length / 2);
    }
    return true;
  }

  private cutBatches(rows: number): void {
    const cells = new Int32Array(this.memory.buffer, this.list[CELLS], 6 * rows);
    const columns = [0, 2, 4].map((place) => cells.subarray(place * rows, (place + 2) * rows));
    this.batchedRows = rows;
    this.batches = Array.from({ length: Math.ceil((2 * rows) / BATCH_CELLS) }, (_, i) => {
      const [starts, ends, keys] = columns.map((column) => column.subarray(i * BATCH_CELLS, (i + 1) * BATCH_CELLS));
      return { starts, ends, keys, lookedUpIn: this.known };
    });
  }

  private fill(group: RowGroup, ends: Ends): boolean {
    const { list, known } = this;
    const rows = Number(group.num_rows);
    const cells = this.start + list.byteLength;
    const dictionary = cells + rows * CELL_BYTES;
    let at = dictionary + rows * ENTRY_BYTES;
    list[PAGE_COUNT] = this.unpacked = 0;
    for (const [place, { index }] of ends.columns.entries()) {
      const meta = group.columns[index].meta_data as ColumnMetaData;
      const length = Number(meta.total_compressed_size);
      if (!(length > 0 && at + length <= this.end)) return false;
      const stored = this.memory.subarray(at, at + length);
      ends.file.readInto(stored, Number(meta.dictionary_page_offset || meta.data_page_offset));
      if (!this.listPages(stored, rows, place, meta.codec === "SNAPPY", ends)) return false;
      at += length;
    }
    list.set([rows, list[PAGE_COUNT], cells, dictionary, at + SLACK, known.byteOffset, known.length], ROWS);
    return at + this.unpacked + rows * DIGIT_BYTES + 2 * SLACK <= this.end;
  }

  private listPages(stored: Buffer, rows: number, place: number, isSnappy: boolean, ends: Ends): boolean {
    const { list } = this;
    const { depth, tree } = ends.columns[place].leaf;
    const width = tree.element.type === "INT64" ? 8 : tree.element.type === "INT32" ? 4 : 0;
    const reader = readerOf(stored);
    for (let left = rows, isFirst = true; left > 0; isFirst = false) {
      const header = ends.library.parquetHeader(reader);
      const { kind, count, levelBytes } = contentsOf(header);
      const start = stored.byteOffset + reader.offset;
      const storedSize = header.compressed_page_size - levelBytes;
      const size = header.uncompressed_page_size - levelBytes;
      const isPacked = isSnappy && header.data_page_header_v2?.is_compressed !== false;
      reader.offset += header.compressed_page_size;
      const isWhole = [count, storedSize, size, levelBytes + 1].every(
        (number) => Number.isInteger(number) && number > 0,
      );
      if (!isWhole || count > left || reader.offset > stored.length || (!isPacked && size !== storedSize)) return false;
      if (kind === undefined || (kind === DICTIONARY && !isFirst) || list[PAGE_COUNT] === MOST_PAGES) return false;
      const from = start + levelBytes;
      const levels = header.data_page_header_v2 ? start : 0;
      const page = [place, width, depth, kind, count, from, from + storedSize, isPacked ? size : STORED, levels];
      list.set(page, SLOT_WORDS + PAGE_WORDS * list[PAGE_COUNT]++);
      if (isPacked) this.unpacked += size;
      if (kind !== DICTIONARY) left -= count;
    }
    return true;
  }
}

/** There is no kind for a page that the kernel cannot read. */
function contentsOf(header: PageHeader): { kind?: number; count: number; levelBytes: number } {
  const { dictionary_page_header: dictionary, data_page_header: first, data_page_header_v2: second } = header;
  if (dictionary) return { kind: second ? undefined : DICTIONARY, count: dictionary.num_values, levelBytes: 0 };
  const data = first ?? second;
  if (!data || (second && (first || second.repetition_levels_byte_length !== 0))) return { count: 0, levelBytes: 0 };
  const kind = data.encoding === "PLAIN" ? PLAIN : data.encoding.endsWith("_DICTIONARY") ? INDICES : undefined;
  return { kind, count: data.num_values, levelBytes: second ? second.definition_levels_byte_length : 0 };
}
