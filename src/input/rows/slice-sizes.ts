import { MIB } from "../limits.js";

/** So much of an input is read before anything is made of its size. */
export const SAMPLE_BYTES = MIB;
/** Slices and their threads pay for their start on an input of this size. */
export const LEAST_BYTES_FOR_SLICES = 16 * MIB;
/** Small enough to stay in the cache from being scanned to being read. */
export const SLICE_BYTES = MIB / 4;
