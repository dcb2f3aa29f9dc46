// What a thread hands to the main thread, and how it gets its memory back.
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Chunks } from "../../output/chunk-sink.js";
import type { Numbering } from "../../output/listing/format.js";

export interface Round {
  id: number;
  items: ArrayLike<unknown>;
  /** Shared: the next item that no lane has taken, and 1 once the round is called off. */
  control: Int32Array;
  /** For lines that show the numbers of their cycles. */
  numbers?: RoundNumbers;
}

export interface RoundNumbers extends Numbering {
  /** Shared: for each item, 0 until it has been searched, and then one more than its cycles. */
  totals: BigInt64Array;
}

export const NEXT_ITEM = 0;
export const CALLED_OFF = 1;

/** Some of an item's output, or its result. */
export interface Piece {
  round: number;
  /** The item's position in the round. */
  index: number;
  isLast: boolean;
  result?: unknown;
  cycles: number;
  /** Lent by the lane until `giveBack` is called. */
  bytes?: Uint8Array;
  loan?: { ledger: Int32Array; chunk: number };
}

/** Blocked on another thread. A worker sleeps in this function; the main thread has other things to do. */
export type Wait = () => void;

/** What a lane yields. "pause" comes every millisecond or so. */
export type Step = Piece | "pause" | Wait;

/** So that a waiting worker notices when its round is called off. */
export const MOST_MILLIS_ASLEEP = 100;

export function giveBack({ loan }: Piece): void {
  if (!loan) return;
  Atomics.sub(loan.ledger, loan.chunk, 1);
  Atomics.add(loan.ledger, loan.ledger.length - 1, 1);
  Atomics.notify(loan.ledger, loan.ledger.length - 1);
}

/** Lends out what is written in a thread's chunks. */
export class Lender {
  /** Counts the pieces on loan from each chunk; its last entry counts returns, to be waited on. */
  private readonly ledger: Int32Array;
  private chunk = 0;
  private unsentFrom = 0;
  private returnsSeen = 0;

  constructor(private readonly output: Chunks) {
    this.ledger = sharedInt32(output.chunkCount + 1);
  }

  readonly waitForReturn: Wait = () => {
    Atomics.wait(this.ledger, this.output.chunkCount, this.returnsSeen, MOST_MILLIS_ASLEEP);
  };

  /** False if all chunks are on loan. It takes the first free one, as the likeliest to be in the processor's cache. */
  makeRoom(): boolean {
    const { output, ledger } = this;
    if (!output.full) return true;
    this.returnsSeen = Atomics.load(ledger, output.chunkCount);
    for (this.chunk = 0; this.chunk < output.chunkCount; this.chunk++) {
      if (Atomics.load(ledger, this.chunk) > 0) continue;
      output.useChunk(this.chunk);
      this.unsentFrom = output.position;
      return true;
    }
    return false;
  }

  lend(): Pick<Piece, "cycles" | "bytes" | "loan"> {
    const { output, ledger, chunk } = this;
    const { cycles } = output;
    if (cycles === 0) return { cycles };
    const bytes = output.memory.subarray(this.unsentFrom, output.position);
    output.cycles = 0;
    this.unsentFrom = output.position;
    Atomics.add(ledger, chunk, 1);
    return { cycles, bytes, loan: { ledger, chunk } };
  }
}
