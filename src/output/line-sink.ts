// The text form of a listing, written by the threads that find the cycles. The path is kept as bytes, so a cycle costs a
// copy of a few words and no string.
import { sharedBytes } from "../graph/shared-arrays.js";
import type { TextColumn } from "../graph/text-column.js";
import { ChunkSink } from "./chunk-sink.js";
import { SPELLING_SLACK } from "./spell.js";

const NEWLINE = 10;

/** In bytes; the line's includes what a copy may overshoot. */
export function longestIn({ bytes, offsets }: TextColumn, maxLength: number): { word: number; line: number } {
  let word = 0;
  for (let v = 1; v < offsets.length; v++) word = Math.max(word, offsets[v] - offsets[v - 1]);
  return { word, line: Math.min(bytes.length, maxLength * word) + SPELLING_SLACK };
}

export class LineSink extends ChunkSink {
  /** Each vertex's label and a space. */
  private readonly words: DataView;
  protected readonly wordStarts: Uint32Array;
  /** The words of the path, and where each starts. */
  protected readonly line: DataView;
  private readonly lineStarts: Int32Array;
  private out: DataView;

  constructor(words: TextColumn, maxLength: number, allocate: (bytes: number) => Uint8Array = sharedBytes) {
    const longestLine = longestIn(words, maxLength).line;
    super(longestLine, allocate);
    this.words = viewOf(words.bytes);
    this.wordStarts = words.offsets;
    this.line = viewOf(allocate(longestLine));
    this.lineStarts = new Int32Array(maxLength + 1);
    this.out = viewOf(this.memory);
  }

  override useChunk(chunk: number): void {
    super.useChunk(chunk);
    this.out = viewOf(this.memory);
  }

  add(path: Int32Array, length: number, kept: number): void {
    const size = this.spell(path, length, kept);
    copy(this.line, 0, this.out, this.position, size);
    this.reach(this.position + size, 1);
    this.out.setUint8(this.position - 1, NEWLINE);
  }

  /** Brings the line up to date with the path, and returns its size. */
  protected spell(path: Int32Array, length: number, kept: number): number {
    const { wordStarts, lineStarts } = this;
    for (let i = kept; i < length; i++) {
      const start = wordStarts[path[i]];
      const size = wordStarts[path[i] + 1] - start;
      copy(this.words, start, this.line, lineStarts[i], size);
      lineStarts[i + 1] = lineStarts[i] + size;
    }
    return lineStarts[length];
  }
}

function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Copies in words of eight bytes, so a little too much. UTF-8 cannot spell a NaN, whose bits might not survive. */
function copy(source: DataView, from: number, target: DataView, to: number, size: number): void {
  let done = 0;
  do {
    target.setFloat64(to + done, source.getFloat64(from + done, true), true);
    done += 8;
  } while (done < size);
}
