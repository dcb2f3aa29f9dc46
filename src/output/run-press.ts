// The quick way to lines that show labels alone: the search writes runs, and print-runs.as.ts spells them out.
import type { PreparedGraph } from "../graph/prepared-graph.js";
import type { TextColumn } from "../graph/text-column.js";
import { Chunks, chunksFor } from "./chunk-sink.js";
import { KernelMemory } from "./kernel-memory.js";
import { longestIn } from "./line-sink.js";
import type { LineFormatName } from "./listing/format.js";
import type { Press } from "./press.js";
import { longestRuns, RunSink } from "./run-sink.js";

interface Kernel {
  setUp(...styleAndAddresses: number[]): void;
  begin(from: number, to: number, first: number, step: number): void;
  print(position: number, fullAt: number): number;
  cyclesPrinted(): number;
  isDone(): number;
}

const STYLES: LineFormatName[] = ["text", "jsonl", "csv"];
/** Beside the labels: what surrounds a JSON line, and the two numbers that begin a row of CSV. */
const FRAME_BYTES = 64;
const ROW_BYTES = 32;
const PLACE_BYTES = 16;

/** With `ranks`, cycles are made canonical. Undefined where the kernel cannot run. */
export function openRunPress(
  format: LineFormatName,
  words: TextColumn,
  ranks: Int32Array | undefined,
  graph: PreparedGraph,
  maxLength: number,
): { sink: RunSink; press: Press } | undefined {
  const runs = longestRuns(graph, maxLength);
  const { line } = longestIn(words, maxLength);
  const cycle = line + FRAME_BYTES + (format === "csv" ? ROW_BYTES * maxLength : 0);
  const path = PLACE_BYTES * (maxLength + 1);
  const tables = words.bytes.length + 8 * graph.vertexCount + path + 2 * line;
  const memory = KernelMemory.open<Kernel>("print-runs", tables + chunksFor(runs).bytes + chunksFor(cycle).bytes);
  if (!memory) return undefined;

  const kernel = memory.exports;
  const addresses = [words.bytes, words.offsets, ranks].map((table) => (table ? memory.put(table) : 0));
  addresses.push(memory.allocate(path).byteOffset, memory.allocate(2 * line).byteOffset + line);
  kernel.setUp(STYLES.indexOf(format), Number(graph.directed), ...addresses);
  const output = new Chunks(cycle, memory.allocate);
  const press: Press = {
    output,
    *print({ byteOffset, length }, { first, step }) {
      kernel.begin(byteOffset, byteOffset + length, first, step);
      while (!kernel.isDone()) {
        const chunk = output.memory.byteOffset;
        output.reach(kernel.print(chunk + output.position, chunk + output.fullAt) - chunk, kernel.cyclesPrinted());
        yield;
      }
    },
  };
  return { sink: new RunSink(runs, memory.allocate), press };
}
