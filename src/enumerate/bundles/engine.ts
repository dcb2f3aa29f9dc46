// Loads the code in kernel/. As WebAssembly it is about twice as fast, but sees only its own memory, so each thread
// needs a copy of the timetable. Where that is too large, or WebAssembly is lacking, the same code runs as it is.
import type { Context } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import type { Timeline } from "../../graph/timeline.js";
import { compiledKernel } from "../../installation.js";
import * as plainCalls from "./kernel/calls.js";
import type { Steps } from "./kernel/ground.js";
import type { TimedPath } from "./kernel/timed-path.js";
import type { Timetable } from "./timetable.js";

/** A slot takes 40 bytes to copy, and at worst ten times that to search, which must stay within 2 GB. */
const MOST_COPIED_SLOTS = 1 << 22;
const MOST_SLOTS_OF_ALL_COPIES = 1 << 24;
const MOST_PAGES = 1 << 16;

export interface Engine {
  calls: typeof plainCalls;
  /** An array as the calls take it. */
  put(array: Int32Array): Int32Array;
  /** What such an array holds, now and later. */
  view(handle: Int32Array, length: number): Int32Array;
}

export const PLAIN_ENGINE: Engine = { calls: plainCalls, put: (array) => array, view: (array) => array };

export function engineFor({ tables, question, threads }: Context<Timetable>): Engine {
  const size = Math.max(tables.ticks.length, (question.timeline as Timeline).windowLast.length);
  const isSmall = size <= MOST_COPIED_SLOTS && size * threads <= MOST_SLOTS_OF_ALL_COPIES;
  return (isSmall && compiledEngine()) || PLAIN_ENGINE;
}

export function compiledEngine(): Engine | undefined {
  const code = compiledKernel("bundles");
  if (!code) return undefined;
  try {
    // Only a shared memory keeps its views when it grows.
    const memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
    type Exports = Engine["calls"] & { allocate(length: number): Int32Array };
    const calls = new WebAssembly.Instance<Exports>(code, { env: { memory } }).exports;
    const view: Engine["view"] = (handle, length) => new Int32Array(memory.buffer, Number(handle), length);
    const put: Engine["put"] = (array) => {
      const handle = calls.allocate(array.length);
      view(handle, array.length).set(array);
      return handle;
    };
    return { calls, put, view };
  } catch {
    return undefined;
  }
}

/** A handle to an empty path, for the engine's calls alone. */
export function openPath({ calls, put }: Engine, { graph, bounds, question, tables }: Context<Timetable>): TimedPath {
  const stepsOf = ({ offsets, neighbours, ticks, slots, windowFirst }: Steps): Steps =>
    calls.newSteps(put(offsets), put(neighbours), put(ticks), put(slots), put(windowFirst));
  const { roots, firstSteps, endSteps, longest } = tables.batches;
  return calls.newPath(
    stepsOf(tables.out),
    stepsOf(tables.in),
    calls.newBatches(put(roots), put(firstSteps), put(endSteps), put(longest)),
    put(tables.ticks),
    put((question.timeline as Timeline).windowLast),
    put(tables.news?.beforeSlot ?? new Int32Array(0)),
    tables.arcStarts.length - 1,
    graph.directed,
    hasAny(question, "increasing"),
    bounds.minLength,
    bounds.maxLength,
  );
}
