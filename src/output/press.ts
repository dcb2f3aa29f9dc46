// The second step of a listing in any format but plain text: the thread that found the cycles turns them into lines.
import { sharedBytes } from "../graph/shared-arrays.js";
import type { Work } from "../graph/work-unit.js";
import { Chunks } from "./chunk-sink.js";
import { BYTES_PER_BATCH, type Encoder, type Numbering } from "./listing/format.js";

export interface Press {
  output: Chunks;
  /** Takes what the sink wrote, in order. Each step writes some cycles, and needs `output` handed on and not full. */
  print(found: Uint8Array, numbering: Numbering): Work;
}

/** Prints records, in any format. */
export function recordPress(encode: Encoder): Press {
  const output = new Chunks(2 * BYTES_PER_BATCH);
  return {
    output,
    *print(records, numbering) {
      for (const { lines, cycles } of encode(records, numbering)) {
        const end = output.position + lines.length;
        // Rows are of any size, so a batch may need memory of its own.
        if (end > output.memory.length) output.memory = sharedBytes(end);
        output.memory.set(lines, output.position);
        output.reach(end, cycles);
        yield;
      }
    },
  };
}
