import { throwIfAborted } from "../../errors.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Numbering } from "../../output/listing/format.js";
import { Lane } from "./lane.js";
import { openPerformer } from "./open-performer.js";
import type { Setup } from "./performer.js";
import { CALLED_OFF, giveBack, NEXT_ITEM, type Piece, type Round } from "./pieces.js";
import type { Workers } from "./workers.js";

/** A worker takes about a tenth of a second to start and compile, so it pays only for work that will last longer. */
const MILLIS_WORTH_A_WORKER = 150;
/** The pace is not judged before this, while the code is still slow. */
const LEAST_MILLIS_ALONE = 50;
/** For about this long the compiler keeps a core busy. If that is the only other one, a worker just holds it up. */
const MILLIS_COMPILING = 200;
const MILLIS_PER_TURN = 20;

export interface RoundOptions {
  /** Give the pieces in the order of their items. */
  ordered?: boolean;
  mostThreads?: number;
  estimatedNanos?: number;
  /** For lines that show the numbers of their cycles. */
  numbering?: Numbering;
}

/** Spreads rounds of items over the calling thread and, once that pays, worker threads. One round runs at a time. */
export class Pool {
  readonly threads: number;
  /** Called several times a second during a round. */
  onTurn: (() => void) | undefined;
  private readonly signal: AbortSignal | undefined;
  private readonly delegates: boolean;
  private workers: Workers | undefined;
  private own: { setup: Setup; lane: Lane } | undefined;
  private rounds = 0;
  private millisWorked = 0;
  private turnedAt = Date.now();

  /** A pool that `delegates` has only workers, and leaves the calling thread free. */
  constructor(threads: number, signal: AbortSignal | undefined, delegates = false) {
    this.delegates = delegates;
    this.threads = threads;
    this.signal = signal;
  }

  get threadsStarted(): number {
    return 1 + (this.workers?.count ?? 0);
  }

  /** A piece's bytes are valid until the next piece is asked for. Leaving the loop calls the round off. */
  async *run(setup: Setup, items: ArrayLike<unknown>, options: RoundOptions = {}): AsyncGenerator<Piece> {
    const { numbering } = options;
    const numbers = numbering && { ...numbering, totals: new BigInt64Array(new SharedArrayBuffer(8 * items.length)) };
    const round: Round = { id: ++this.rounds, items, control: sharedInt32(2), numbers };
    const mostThreads = Math.min(this.threads, options.mostThreads ?? this.threads, items.length);
    const mostWorkers = this.delegates ? mostThreads : mostThreads - 1;
    const isLong = this.delegates || (options.estimatedNanos ?? 0) > 1e6 * MILLIS_WORTH_A_WORKER;
    const arrivals = new Arrivals(options.ordered === true);
    let enlisted = 0;
    let lane: ReturnType<Lane["run"]> | undefined;
    try {
      for (let left = items.length; left > 0; ) {
        throwIfAborted(this.signal);
        const isWorthIt = isLong || this.looksLong(left, items.length) || enlisted < (this.workers?.count ?? 0);
        if (enlisted < mostWorkers && isWorthIt && Atomics.load(round.control, NEXT_ITEM) < items.length) {
          await this.enlist(enlisted++, setup, round);
          if (enlisted < mostWorkers) continue;
        }
        for (const piece of this.workers?.collect() ?? []) {
          if (piece.round === round.id) arrivals.add(piece);
          else giveBack(piece);
        }

        // Passing output on comes before making more, so that no worker waits on this thread.
        let isIdle = false;
        if (arrivals.hasNext()) {
          const piece = arrivals.next();
          if (piece.isLast) left--;
          yield piece;
          giveBack(piece);
        } else if (this.delegates) isIdle = true;
        else {
          const startedAt = Date.now();
          lane ??= (await this.laneFor(setup)).run(round);
          const step = lane.next().value;
          this.millisWorked += Date.now() - startedAt;
          if (typeof step === "object") arrivals.add(step);
          isIdle = step === undefined || typeof step === "function";
        }
        if (isIdle) await this.workers?.waitForPiece(MILLIS_PER_TURN);
        if (Date.now() - this.turnedAt >= MILLIS_PER_TURN) await this.turn();
      }
    } finally {
      Atomics.store(round.control, CALLED_OFF, 1);
    }
  }

  /** The results of a round, in the order of its items. */
  async results(setup: Setup, items: ArrayLike<unknown>, options?: RoundOptions): Promise<unknown[]> {
    const results: unknown[] = [];
    for await (const { index, result } of this.run(setup, items, options)) results[index] = result;
    return results;
  }

  /** Lets timers and signals through. */
  async turn(): Promise<void> {
    await new Promise(setImmediate);
    this.turnedAt = Date.now();
    this.onTurn?.();
    throwIfAborted(this.signal);
  }

  close(): void {
    this.workers?.close();
  }

  /** Whether the run has lasted long, or the rest of this round will at the pace so far. */
  private looksLong(left: number, all: number): boolean {
    const { millisWorked } = this;
    const expected = Math.max(millisWorked, (millisWorked * left) / (all - left + 1));
    const alone = this.threads > 2 ? LEAST_MILLIS_ALONE : MILLIS_COMPILING;
    return millisWorked >= alone && expected >= MILLIS_WORTH_A_WORKER;
  }

  private async enlist(number: number, setup: Setup, round: Round): Promise<void> {
    this.workers ??= new (await import("./workers.js")).Workers();
    if (number === this.workers.count) this.workers.add();
    this.workers.send(number, setup, round);
  }

  /** A setup must not be used again after a round of it was called off: its searches stopped midway. */
  private async laneFor(setup: Setup): Promise<Lane> {
    if (this.own?.setup !== setup) this.own = { setup, lane: new Lane(await openPerformer(setup)) };
    return this.own.lane;
  }
}

/** Pieces that wait to be passed on: by item if order matters, and otherwise all in one line. */
class Arrivals {
  private readonly ordered: boolean;
  private readonly lines = new Map<number, Piece[]>();
  private head = 0;

  constructor(ordered: boolean) {
    this.ordered = ordered;
  }

  add(piece: Piece): void {
    const key = this.ordered ? piece.index : 0;
    if (!this.lines.get(key)?.push(piece)) this.lines.set(key, [piece]);
  }

  hasNext(): boolean {
    return (this.lines.get(this.head)?.length ?? 0) > 0;
  }

  next(): Piece {
    const piece = this.lines.get(this.head)?.shift() as Piece;
    if (this.ordered && piece.isLast) this.lines.delete(this.head++);
    return piece;
  }
}
