// One column of one row group, unpacked. Its values are numbered through its pages, the dictionary first, and each row
// has the number of its value: so a dictionary's text is never copied.
import type { CompressionCodec, DataPageHeader, DecodedArray, PageHeader, SchemaTree } from "hyparquet";
import { MAX_CHUNK_BYTES, MAX_GROUP_ROWS, MIB } from "../../limits.js";
import type { Reporter } from "../../reporter.js";
import type { Library } from "./library.js";
import { Snappy } from "./snappy.js";

const NULL = -1;

/** A page's values. Plain ones are left as they are stored: integers in a row, and strings each after its length. */
export type Page = { count: number } & ({ strings: Uint8Array } | { integers: Uint8Array } | { values: DecodedArray });

export interface Chunk {
  pages: Page[];
  valueCount: number;
  /** For each row, the number of its value or `NULL`. */
  valueOfRow: Int32Array;
  hasNulls: boolean;
}

/** A column with one value in each row, or none. */
export interface Leaf {
  name: string;
  tree: SchemaTree;
  /** The definition level of a row that has a value. */
  depth: number;
  isList: boolean;
}

/** Reads the chunks of one column. Each is valid only until the next is read. */
export class ChunkReader {
  private chunk: Chunk = { pages: [], valueCount: 0, valueOfRow: new Int32Array(0), hasNulls: false };
  private room = new Int32Array(0);
  private codec: CompressionCodec = "UNCOMPRESSED";
  private readonly snappy = new Snappy();
  private rows = 0;
  private dictionarySize = 0;

  constructor(
    private readonly library: Library,
    private readonly leaf: Leaf,
    private readonly reporter: Reporter,
  ) {}

  read(bytes: Uint8Array, codec: CompressionCodec, rowCount: number): Chunk {
    const { reporter } = this;
    if (this.room.length < rowCount) this.room = new Int32Array(rowCount);
    this.chunk = { pages: [], valueCount: 0, valueOfRow: this.room.subarray(0, rowCount), hasNulls: false };
    this.codec = codec;
    this.rows = this.dictionarySize = 0;
    this.snappy.clear();
    const reader = readerOf(bytes);
    let unpacked = 0;
    while (this.rows < this.chunk.valueOfRow.length) {
      const header = this.library.parquetHeader(reader);
      const stored = bytes.subarray(reader.offset, reader.offset + header.compressed_page_size);
      reader.offset += header.compressed_page_size;
      unpacked += header.uncompressed_page_size;
      if (unpacked > MAX_CHUNK_BYTES) {
        const limit = `the limit of ${MAX_CHUNK_BYTES / MIB} MiB`;
        throw reporter.error(`a column of one row group unpacks to more than ${limit}; write smaller row groups`, 0);
      }
      expect(stored.length === header.compressed_page_size && header.uncompressed_page_size >= 0, "a page's size");
      this.readPage(header, stored);
    }
    return this.chunk;
  }

  private readPage(header: PageHeader, stored: Uint8Array): void {
    const { dictionary_page_header: dictionary, data_page_header: first, data_page_header_v2: second } = header;
    const size = header.uncompressed_page_size;
    if (dictionary) {
      expect(this.chunk.pages.length === 0 && dictionary.num_values <= MAX_GROUP_ROWS, "the dictionary");
      this.addValues(this.unpack(stored, size), dictionary.num_values, "PLAIN");
      this.dictionarySize = dictionary.num_values;
    } else if (first) {
      const page = this.unpack(stored, size);
      const levelBytes = this.leaf.depth > 0 ? 4 + readerOf(page).view.getUint32(0, true) : 0;
      this.addRows(page.subarray(4, levelBytes), page.subarray(levelBytes), first.num_values, first.encoding);
    } else if (second) {
      const levelBytes = second.repetition_levels_byte_length + second.definition_levels_byte_length;
      const rest = stored.subarray(levelBytes);
      const body = second.is_compressed === false ? rest : this.unpack(rest, size - levelBytes);
      const levels = stored.subarray(second.repetition_levels_byte_length, levelBytes);
      this.addRows(levels, body, second.num_values, second.encoding);
    }
  }

  private unpack(stored: Uint8Array, size: number): Uint8Array {
    const { library } = this;
    if (size === 0) return new Uint8Array(0);
    const page = this.codec === "SNAPPY" ? this.snappy.unpack(stored, size) : undefined;
    return page ?? library.decompressPage(stored, size, this.codec, library.codecs);
  }

  private addRows(levelBytes: Uint8Array, body: Uint8Array, count: number, encoding: DataPageHeader["encoding"]): void {
    const { chunk, library } = this;
    const { depth } = this.leaf;
    const rows = chunk.valueOfRow.subarray(this.rows, this.rows + count);
    expect(rows.length === count, "the number of rows");
    this.rows += count;
    let levels: Uint8Array | undefined;
    if (depth > 0 && !isOneRun(levelBytes, count, depth)) {
      levels = new Uint8Array(count);
      library.readRleBitPackedHybrid(readerOf(levelBytes), 32 - Math.clz32(depth), levels, levelBytes.length);
    }
    const present = rows.subarray(0, levels ? countOf(levels, depth) : count);
    if (!encoding.endsWith("_DICTIONARY")) {
      numberFrom(chunk.valueCount, present);
      this.addValues(body, present.length, encoding);
    } else if (present.length > 0) {
      if (body[0] === 0) present.fill(0);
      else library.readRleBitPackedHybrid(readerOf(body.subarray(1)), body[0], present, body.length - 1);
      expect(areBelow(present, this.dictionarySize), "an index into the dictionary");
    }
    if (!levels || present.length === count) return;
    chunk.hasNulls = true;
    for (let row = count - 1, value = present.length; row >= 0; row--) {
      rows[row] = levels[row] === depth ? rows[--value] : NULL;
    }
  }

  private addValues(body: Uint8Array, count: number, encoding: DataPageHeader["encoding"]): void {
    const { chunk } = this;
    const { type } = this.leaf.tree.element;
    if (count === 0) return;
    chunk.valueCount += count;
    if (type === "BYTE_ARRAY" && encoding === "PLAIN") {
      chunk.pages.push({ count, strings: body });
      return;
    }
    if ((type === "INT32" || type === "INT64") && encoding === "PLAIN") {
      const length = count * (type === "INT32" ? 4 : 8);
      expect(length <= body.length, "the number of values");
      chunk.pages.push({ count, integers: body.subarray(0, length) });
      return;
    }
    // The levels have been read, so the library is told of a column that has none.
    const element = { ...this.leaf.tree.element, repetition_type: "REQUIRED" } as const;
    const decoder = { type, element, schemaPath: [{ ...this.leaf.tree, element }] } as Parameters<
      Library["readDataPage"]
    >[2];
    const header = { num_values: count, encoding } as DataPageHeader;
    chunk.pages.push({ count, values: this.library.readDataPage(body, header, decoder).dataPage });
  }
}

/** Writes where each of a page's plain strings starts and ends, counting from `offset`, at `first` and after. */
export function findStrings(
  { strings, count }: { strings: Uint8Array; count: number },
  starts: Int32Array,
  ends: Int32Array,
  first: number,
  offset: number,
): void {
  const { view } = readerOf(strings);
  let at = 0;
  for (let value = first; value < first + count; value++) {
    const start = at + 4;
    at = start + view.getUint32(at, true);
    starts[value] = offset + start;
    ends[value] = offset + at;
  }
  expect(at <= strings.length, "the length of a string");
}

export function expect(holds: boolean, what: string): void {
  if (!holds) throw new Error(`${what} is wrong`);
}

export function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** Whether the levels start with a run of `count` times `level`: twice its length as a varint, and then the level. */
function isOneRun(bytes: Uint8Array, count: number, level: number): boolean {
  let at = 0;
  let rest = 2 * count;
  for (; rest >= 0x80; rest >>>= 7) if (bytes[at++] !== ((rest & 0x7f) | 0x80)) return false;
  return bytes[at] === rest && bytes[at + 1] === level;
}

function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let row = 0; row < levels.length; row++) if (levels[row] === level) count++;
  return count;
}

function numberFrom(first: number, numbers: Int32Array): void {
  for (let i = 0; i < numbers.length; i++) numbers[i] = first + i;
}

function areBelow(numbers: Int32Array, bound: number): boolean {
  for (let i = 0; i < numbers.length; i++) if (numbers[i] >>> 0 >= bound) return false;
  return true;
}
