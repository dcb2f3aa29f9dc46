import { parquetMetadata } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { ByteWriter, parquetWriteBuffer } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";

/** A file of the columns, which are given by name. The writer has only pages of version 2, so others are made of those. */
export function parquet(columns, { pageVersion = 2, ...options } = {}) {
  const columnData = Object.entries(columns).map(([name, column]) => ({ name, ...column }));
  if (pageVersion === 2) return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
  const plain = parquetWriteBuffer({ columnData, ...options, codec: "UNCOMPRESSED", statistics: false });
  const metadata = parquetMetadata(plain);
  const writer = new ByteWriter();
  writer.appendBytes(Buffer.from("PAR1"));
  for (const chunk of metadata.row_groups.flatMap((group) => group.columns)) {
    const meta = chunk.meta_data;
    const start = Number(meta.dictionary_page_offset || meta.data_page_offset);
    const reader = { view: new DataView(plain), offset: start };
    const newStart = BigInt(writer.offset);
    meta.codec = options.codec ?? "SNAPPY";
    while (reader.offset < start + Number(meta.total_compressed_size)) rewritePage(reader, writer, meta.codec);
    meta.dictionary_page_offset = undefined;
    meta.data_page_offset = newStart;
    meta.total_compressed_size = BigInt(writer.offset) - newStart;
  }
  writeMetadata(writer, metadata);
  writer.appendBytes(Buffer.from("PAR1"));
  return Buffer.from(writer.getBuffer());
}

/** In version 1, the levels follow their length and are compressed with the values. */
function rewritePage(reader, writer, codec) {
  const { data_page_header_v2: data, ...header } = parquetHeader(reader);
  let page = Buffer.from(reader.view.buffer, reader.offset, header.compressed_page_size);
  reader.offset += page.length;
  if (data) {
    const levels = data.definition_levels_byte_length;
    if (levels > 0) page = Buffer.concat([new Uint8Array(Uint32Array.of(levels).buffer), page]);
    header.type = "DATA_PAGE";
    header.data_page_header = { ...data, definition_level_encoding: "RLE", repetition_level_encoding: "RLE" };
  }
  const stored = codec === "SNAPPY" ? snappyCompress(page) : page;
  writePageHeader(writer, { ...header, uncompressed_page_size: page.length, compressed_page_size: stored.length });
  writer.appendBytes(stored);
}
