// One thread's share of a round. The main thread and the workers all run a lane, and take items from one counter.
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { ChunkSink } from "../../output/chunk-sink.js";
import type { Performer } from "./performer.js";

export interface Round {
  id: number;
  items: ArrayLike<unknown>;
  /** Shared: the next item that no lane has taken, and 1 once the round is called off. */
  control: Int32Array;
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

/** A ledger counts the pieces on loan from each chunk; its last entry counts returns, for a lane to wait on. */
export function giveBack({ loan }: Piece): void {
  if (!loan) return;
  Atomics.sub(loan.ledger, loan.chunk, 1);
  Atomics.add(loan.ledger, loan.ledger.length - 1, 1);
  Atomics.notify(loan.ledger, loan.ledger.length - 1);
}

/** Cycles are passed on after this long, even if they fill no chunk. */
const MOST_MILLIS_HELD = 50;

export class Lane {
  private readonly performer: Performer;
  private readonly ledger: Int32Array;
  private chunk = 0;
  private unsentFrom = 0;
  private returnsSeen = 0;

  constructor(performer: Performer) {
    this.performer = performer;
    this.ledger = sharedInt32((performer.output?.chunkCount ?? 0) + 1);
  }

  /** Yields pieces, "pause" every millisecond or so, and "blocked" while all its chunks are on loan. */
  *run({ id, items, control }: Round): Generator<Piece | "pause" | "blocked", void, void> {
    const { output } = this.performer;
    for (
      let index = Atomics.add(control, NEXT_ITEM, 1);
      index < items.length;
      index = Atomics.add(control, NEXT_ITEM, 1)
    ) {
      const work = this.performer.perform(items[index]);
      let sentAt = Date.now();
      let pausedAt = sentAt;
      for (let isLast = false; !isLast; ) {
        if (Atomics.load(control, CALLED_OFF)) return;
        if (output?.full && !this.takeChunk(output)) {
          yield "blocked";
          continue;
        }
        const step = work.next();
        const now = Date.now();
        isLast = step.done === true;
        if (isLast || (output && output.cycles > 0 && (output.full || now - sentAt > MOST_MILLIS_HELD))) {
          yield { round: id, index, isLast, result: step.value, cycles: 0, ...this.lend(output) };
          sentAt = now;
        } else if (now !== pausedAt) yield "pause";
        pausedAt = now;
      }
    }
  }

  /** For a worker that is blocked: sleeps until a piece comes back. */
  waitForReturn(): void {
    Atomics.wait(this.ledger, this.ledger.length - 1, this.returnsSeen, 100);
  }

  /** Takes the first free chunk, as the one most likely to be in the processor's cache. */
  private takeChunk(output: ChunkSink): boolean {
    this.returnsSeen = Atomics.load(this.ledger, output.chunkCount);
    for (this.chunk = 0; this.chunk < output.chunkCount; this.chunk++) {
      if (Atomics.load(this.ledger, this.chunk) > 0) continue;
      output.useChunk(this.chunk);
      this.unsentFrom = output.position;
      return true;
    }
    return false;
  }

  private lend(output: ChunkSink | undefined): Partial<Piece> {
    if (!output || output.cycles === 0) return {};
    const { ledger, chunk } = this;
    const { cycles } = output;
    const bytes = output.memory.subarray(this.unsentFrom, output.position);
    output.cycles = 0;
    this.unsentFrom = output.position;
    Atomics.add(ledger, chunk, 1);
    return { cycles, bytes, loan: { ledger, chunk } };
  }
}
