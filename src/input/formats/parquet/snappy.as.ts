// asc: --importMemory
// The decoder as a kernel of its own, for snappy.ts.
export { unsnap } from "./unsnap.as";
