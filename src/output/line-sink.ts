// The text form of a listing, written by the threads that find the cycles. The path is kept as bytes, so a cycle costs a
// copy of a few words and no string.
import type { Walk } from "../enumerate/walk.js";
import type { TextColumn } from "../graph/text-column.js";
import { ChunkSink } from "./chunk-sink.js";
import { SPELLING_SLACK } from "./spell.js";

const NEWLINE = 10;

export class LineSink extends ChunkSink {
  private readonly out: DataView;
  /** Each vertex's label and a space. */
  private readonly words: DataView;
  private readonly wordStarts: Uint32Array;
  private readonly longestWord: number;
  /** The words of the path, and where each starts. */
  private readonly line: DataView;
  private readonly lineStarts: Int32Array;

  constructor({ bytes, offsets }: TextColumn, maxLength: number) {
    let longestWord = 0;
    for (let v = 1; v < offsets.length; v++) longestWord = Math.max(longestWord, offsets[v] - offsets[v - 1]);
    const longestLine = Math.min(bytes.length, maxLength * longestWord) + SPELLING_SLACK;
    super(longestLine);
    this.out = new DataView(this.memory.buffer);
    this.words = new DataView(bytes.buffer, bytes.byteOffset);
    this.wordStarts = offsets;
    this.longestWord = longestWord;
    this.line = new DataView(new ArrayBuffer(longestLine));
    this.lineStarts = new Int32Array(maxLength + 1);
  }

  add(path: Int32Array, length: number, kept: number): void {
    const size = this.spell(path, length, kept);
    copy(this.line, 0, this.out, this.position, size);
    this.position += size;
    this.memory[this.position - 1] = NEWLINE;
    this.cycles++;
    this.full = this.position >= this.fullAt;
  }

  addTails(walk: Walk, length: number, kept: number): number {
    const size = this.spell(walk.path, length, kept);
    const { onPath, tailEnd, nextBelow, shortBelow, longBelow } = walk;
    const { offsets, neighbours, vertexOf } = walk.around;
    const { line, out, words, wordStarts, memory } = this;
    const longest = size + 2 * this.longestWord;
    let { position } = this;
    let added = 0;
    let arc = walk.tailArc;
    for (; arc < tailEnd && neighbours[arc] < nextBelow; arc++) {
      const next = neighbours[arc];
      if (onPath[next]) continue;
      const end = offsets[next + 1];
      if (position + (end - offsets[next] + 1) * longest > this.fullAt) break;
      const start = wordStarts[vertexOf[next]];
      const both = size + wordStarts[vertexOf[next] + 1] - start;
      copy(words, start, line, size, both - size);
      if (next < shortBelow) {
        copy(line, 0, out, position, both);
        position += both;
        memory[position - 1] = NEWLINE;
        added++;
      }
      for (let lastArc = offsets[next]; lastArc < end; lastArc++) {
        const last = neighbours[lastArc];
        if (last >= longBelow) break;
        if (onPath[last]) continue;
        const from = wordStarts[vertexOf[last]];
        const count = wordStarts[vertexOf[last] + 1] - from;
        copy(line, 0, out, position, both);
        copy(words, from, out, position + both, count);
        position += both + count;
        memory[position - 1] = NEWLINE;
        added++;
      }
    }
    walk.tailArc = arc;
    this.position = position;
    this.cycles += added;
    this.full = position >= this.fullAt - 65536;
    return added;
  }

  /** Brings the line up to date with the path, and returns its size. */
  private spell(path: Int32Array, length: number, kept: number): number {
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

/** Copies in words of eight bytes, so a little too much. UTF-8 cannot spell a NaN, whose bits might not survive. */
function copy(source: DataView, from: number, target: DataView, to: number, size: number): void {
  let done = 0;
  do {
    target.setFloat64(to + done, source.getFloat64(from + done, true), true);
    done += 8;
  } while (done < size);
}
