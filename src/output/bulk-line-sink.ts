// A line sink that takes the last two hops of a search in bulk, with the SIMD loop of tails.wat. The words, the chunks
// and a copy of the root's neighbourhood all live in that loop's memory.
import type { Neighbourhood } from "../enumerate/neighbourhood.js";
import type { Walk } from "../enumerate/walk.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import type { TextColumn } from "../graph/text-column.js";
import { chunksFor } from "./chunk-sink.js";
import { KernelMemory } from "./kernel-memory.js";
import { LineSink, longestIn } from "./line-sink.js";

type Kernel = (...addressesAndBounds: number[]) => number;
type Memory = KernelMemory<{ addTails: Kernel }>;

/** With less room than this, a chunk is better handed on than filled a line at a time. */
const LEAST_ROOM = 1 << 16;

/** Both kinds of sink write the same bytes. The plain one serves where the kernel cannot run. */
export function openLineSink(words: TextColumn, graph: PreparedGraph, maxLength: number): LineSink {
  const { line } = longestIn(words, maxLength);
  const bytes = words.bytes.length + line + 17 * graph.vertexCount + 4 * graph.out.neighbours.length;
  const memory: Memory | undefined = KernelMemory.open("tails", bytes + chunksFor(line).bytes);
  return memory ? new BulkLineSink(words, graph, maxLength, memory) : new LineSink(words, maxLength);
}

class BulkLineSink extends LineSink {
  private readonly kernel: Kernel;
  private readonly results: Int32Array;
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly spans: Int32Array;
  private readonly onPath: Uint8Array;
  /** Addresses, which are slow to ask a typed array for. */
  private readonly at: Record<"offsets" | "neighbours" | "spans" | "onPath" | "words" | "line" | "chunk", number>;
  private readonly longestWord: number;
  private copiedRoot = -1;

  constructor(words: TextColumn, { vertexCount, out }: PreparedGraph, maxLength: number, memory: Memory) {
    super(words, maxLength, memory.allocate);
    this.kernel = memory.exports.addTails;
    this.results = new Int32Array(memory.buffer, 0, 2);
    this.offsets = memory.integers(vertexCount + 1);
    this.neighbours = memory.integers(out.neighbours.length + vertexCount);
    this.spans = memory.integers(2 * vertexCount);
    this.onPath = memory.allocate(vertexCount);
    this.longestWord = longestIn(words, maxLength).word;
    this.at = {
      offsets: this.offsets.byteOffset,
      neighbours: this.neighbours.byteOffset,
      spans: this.spans.byteOffset,
      onPath: this.onPath.byteOffset,
      words: memory.put(words.bytes),
      line: this.line.byteOffset,
      chunk: 0,
    };
  }

  override useChunk(chunk: number): void {
    super.useChunk(chunk);
    this.at.chunk = this.memory.byteOffset;
  }

  addTails(walk: Walk, length: number, kept: number): number {
    const { around, locals, tailArc, tailEnd } = walk;
    const { at, onPath, results } = this;
    if (around.root !== this.copiedRoot) this.copyNeighbourhood(around);
    // The list of the unit's own first steps changes from unit to unit.
    if (tailArc >= around.arcCount) this.neighbours.set(around.neighbours.subarray(tailArc, tailEnd), tailArc);
    const size = this.spell(walk.path, length, kept);

    for (let i = 1; i < length; i++) onPath[locals[i]] = 1;
    // biome-ignore format: a line for each line of the kernel's parameters
    const added = this.kernel(
      at.offsets, at.neighbours, at.onPath,
      at.spans,
      at.line, size, size + 2 * this.longestWord,
      tailArc, tailEnd, walk.nextBelow, walk.shortBelow, walk.longBelow,
      at.chunk + this.position, at.chunk + this.fullAt,
    );
    for (let i = 1; i < length; i++) onPath[locals[i]] = 0;

    walk.tailArc = results[0];
    this.position = results[1] - at.chunk;
    this.cycles += added;
    this.full = this.position >= this.fullAt - LEAST_ROOM;
    return added;
  }

  private copyNeighbourhood({ root, size, arcCount, offsets, neighbours, vertexOf }: Neighbourhood): void {
    const { spans, wordStarts } = this;
    this.copiedRoot = root;
    this.offsets.set(offsets.subarray(0, size + 1));
    this.neighbours.set(neighbours.subarray(0, arcCount));
    for (let v = 1; v < size; v++) {
      spans[2 * v] = this.at.words + wordStarts[vertexOf[v]];
      spans[2 * v + 1] = wordStarts[vertexOf[v] + 1] - wordStarts[vertexOf[v]];
    }
  }
}
