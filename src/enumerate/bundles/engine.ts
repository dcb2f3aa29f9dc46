// Loads the code in kernel/. As WebAssembly it is half as fast again, but sees only its own memory, so each thread
// needs a copy of the timetable. Where that is too large, or WebAssembly is lacking, the same code runs as it is.
import type { Assignment } from "../../graph/method.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";
import { compiledKernel } from "../../installation.js";
import * as plainCalls from "./kernel/calls.js";
import type { Steps } from "./kernel/ground.js";

/** Far beyond the cache, both engines only wait for memory. A slot takes 40 bytes to copy, and more to search. */
const MOST_COPIED_SLOTS = 1 << 20;
const MOST_SLOTS_OF_ALL_COPIES = 1 << 23;
const MOST_REUSED_BYTES = 128 << 20;
const MOST_PAGES = 1 << 16;

export interface Engine {
  calls: typeof plainCalls;
  /** Zeros over shared memory, which the calls can fill. */
  create(length: number): Int32Array;
  /** An array as the calls take it. One that was not created here must not change afterwards. */
  put(array: Int32Array): Int32Array;
  /** What such an array holds, now and later. */
  view(handle: Int32Array, length: number): Int32Array;
}

interface CompiledEngine extends Engine {
  bytesUsed(): number;
}

export const PLAIN_ENGINE: Engine = {
  calls: plainCalls,
  create: sharedInt32,
  put: (array) => array,
  view: (array) => array,
};

/** The engine that made a timetable has it already, so it serves again, until too much has been left in its memory. */
const lastEngines = new WeakMap<PreparedGraph, CompiledEngine>();

export function engineFor({ graph, question }: Assignment, threads = 1): Engine {
  const size = (graph.directed ? 1 : 2) * (question.timeline as Timeline).tickOfRow.length;
  const isSmall = size <= MOST_COPIED_SLOTS && size * threads <= MOST_SLOTS_OF_ALL_COPIES;
  if (!isSmall) return PLAIN_ENGINE;
  let engine = lastEngines.get(graph);
  if (!engine || engine.bytesUsed() > MOST_REUSED_BYTES) engine = compiledEngine();
  if (engine) lastEngines.set(graph, engine);
  return engine ?? PLAIN_ENGINE;
}

export function compiledEngine(): CompiledEngine | undefined {
  const code = compiledKernel("bundles");
  if (!code) return undefined;
  try {
    // Only a shared memory keeps its views when it grows.
    const memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
    type Exports = Engine["calls"] & { allocate(length: number): Int32Array };
    const calls = new WebAssembly.Instance<Exports>(code, { env: { memory } }).exports;
    const view: Engine["view"] = (handle, length) => new Int32Array(memory.buffer, Number(handle), length);
    const handles = new WeakMap<Int32Array, Int32Array>();
    const create: Engine["create"] = (length) => {
      const handle = calls.allocate(length);
      const array = view(handle, length);
      handles.set(array, handle);
      return array;
    };
    const put: Engine["put"] = (array) => {
      let handle = handles.get(array);
      if (handle === undefined) {
        handle = calls.allocate(array.length);
        view(handle, array.length).set(array);
        handles.set(array, handle);
      }
      return handle;
    };
    return { calls, create, put, view, bytesUsed: () => memory.buffer.byteLength };
  } catch {
    return undefined;
  }
}

export function stepsIn({ calls, put }: Engine, { offsets, neighbours, ticks, slots, windowFirst }: Steps): Steps {
  return calls.newSteps(put(offsets), put(neighbours), put(ticks), put(slots), put(windowFirst));
}
