import type { CycleSink } from "../../enumerate/enumerator.js";
import type { Tally } from "../tally.js";

/** Counts what a search finds. */
export interface CountingSink extends CycleSink {
  /** Counts a cycle `times` times over. */
  addMany(path: Int32Array, length: number, times: number | bigint): void;
  /** Sets the tally that the counts go to. */
  open(tally: Tally): void;
  /** Hands over the counts still held. These rise by ones, so they cannot reach 2^53 in any run. */
  flush(): void;
}
