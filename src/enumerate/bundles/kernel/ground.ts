// All that a search reads. The files of this folder run both as they are and compiled to WebAssembly, so they keep to
// what scripts/portable.js can translate, and a `number` in them is a 32-bit integer.

/** The rows at each vertex, by ascending tick. */
export class Steps {
  constructor(
    readonly offsets: Int32Array,
    readonly neighbours: Int32Array,
    readonly ticks: Int32Array,
    readonly slots: Int32Array,
    /** The timeline's, in this direction's time. */
    readonly windowFirst: Int32Array,
  ) {}
}

/**
 * Batch `b` has the steps `firstSteps[b]..endSteps[b]` out of `roots[b]`. Those to vertices before the root are to be
 * ignored, and are neither first nor last. Batches come in order of time, so each finds its rows where the last left off.
 */
export class Batches {
  constructor(
    readonly roots: Int32Array,
    readonly firstSteps: Int32Array,
    readonly endSteps: Int32Array,
    /** The longest that a cycle from its root can be. */
    readonly longest: Int32Array,
  ) {}
}

/** A timetable, as in timetable.ts, and the question. */
export class Ground {
  constructor(
    readonly out: Steps,
    readonly into: Steps,
    readonly batches: Batches,
    readonly ticks: Int32Array,
    readonly windowLast: Int32Array,
    /** The number of new rows before each slot; empty without a baseline. */
    readonly newBefore: Int32Array,
    readonly arcCount: number,
    readonly directed: boolean,
    readonly increasing: boolean,
    readonly minLength: number,
    readonly maxLength: number,
  ) {}
}
