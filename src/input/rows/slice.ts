import { CR, isLineEnd, LF } from "./row.js";
import { BATCH_WORDS, batchOver, type RowBatch } from "./row-scan.js";
import { type ScanMemory, SliceScanner } from "./slice-scanner.js";

/** Enough for a slice of the shortest rows. Where odd rows break it into more, the reader scans the rest itself. */
const MOST_BATCHES = 128;

// The header, which is followed by the start, the end and the rows of each batch.
const STATE = 0;
const SIZE = 1;
const IS_WHOLE = 2;
const BATCH_COUNT = 3;
const BATCHES = 4;
const HEADER_WORDS = 1024;
/** The cells of the batches lie between the header and the text. */
export const TEXT_OFFSET = 4 * (HEADER_WORDS + MOST_BATCHES * BATCH_WORDS);

// The states. A slice that is not in use stays scanned.
const SCANNED = 0;
const FILLED = 1;
const SCANNING = 2;

/**
 * A stretch of an input in shared memory, and the batches of plain rows that some thread has found in it. That thread
 * cannot know where rows begin, since a quoted cell may span lines, and takes every line for one. So a batch is used only
 * if the reader arrives at exactly its start, from where its own scan would find the same.
 */
export class Slice {
  readonly bytes: Buffer;
  private readonly header: Int32Array;
  private readonly batches: RowBatch[] = [];
  private nextBatch = 0;

  constructor(
    private readonly scanner: SliceScanner,
    private readonly start: number,
    end: number,
  ) {
    this.bytes = Buffer.from(scanner.buffer, start + TEXT_OFFSET, end - start - TEXT_OFFSET);
    this.header = new Int32Array(scanner.buffer, start, HEADER_WORDS);
  }

  get size(): number {
    return this.header[SIZE];
  }

  /** A line ends where the slice does. Otherwise it has no batches. */
  get isWhole(): boolean {
    return this.header[IS_WHOLE] === 1;
  }

  get isScanned(): boolean {
    return Atomics.load(this.header, STATE) === SCANNED;
  }

  /** Offers the first `size` bytes to whichever thread comes first. */
  offer(size: number, isWhole: boolean): void {
    this.header[SIZE] = size;
    this.header[IS_WHOLE] = Number(isWhole);
    this.nextBatch = 0;
    Atomics.store(this.header, STATE, FILLED);
  }

  /** Scans the slice and looks up its ends, unless another thread has begun to. */
  tryToScan(): boolean {
    const { header, bytes } = this;
    if (Atomics.compareExchange(header, STATE, FILLED, SCANNING) !== FILLED) return false;
    const limit = this.isWhole ? this.size : 0;
    let count = 0;
    for (let at = 0; at < limit && count < MOST_BATCHES; ) {
      const batch = this.batch(count);
      this.scanner.scan(bytes, at, limit, batch);
      if (batch.rows === 0) at = nextLine(bytes, at, limit);
      else {
        header.set([at, batch.end, batch.rows], BATCHES + 3 * count++);
        at = batch.end;
      }
    }
    header[BATCH_COUNT] = count;
    Atomics.store(header, STATE, SCANNED);
    Atomics.notify(header, STATE);
    return true;
  }

  /** False if another thread is still scanning after `millis`. */
  waitForScan(millis: number): boolean {
    return Atomics.wait(this.header, STATE, SCANNING, millis) !== "timed-out";
  }

  /** Undoes the claim of a thread that has been stopped. */
  reclaim(): void {
    Atomics.compareExchange(this.header, STATE, SCANNING, FILLED);
  }

  /** The batch that begins at `start`, if any. Starts must be asked for in order. */
  batchAt(start: number): RowBatch | undefined {
    const { header } = this;
    for (; this.nextBatch < header[BATCH_COUNT]; this.nextBatch++) {
      const entry = BATCHES + 3 * this.nextBatch;
      if (header[entry] > start) break;
      if (header[entry] < start) continue;
      const batch = this.batch(this.nextBatch);
      batch.end = header[entry + 1];
      batch.rows = header[entry + 2];
      return batch;
    }
    return undefined;
  }

  private batch(number: number): RowBatch {
    const { buffer, knownKeys } = this.scanner;
    const offset = this.start + 4 * (HEADER_WORDS + number * BATCH_WORDS);
    this.batches[number] ??= batchOver(new Int32Array(buffer, offset, BATCH_WORDS), knownKeys);
    return this.batches[number];
  }
}

/** This thread's view of the slices. */
export function slicesIn(memory: ScanMemory): Slice[] {
  const scanner = new SliceScanner(memory);
  return memory.slices.map(({ start, end }) => new Slice(scanner, start, end));
}

function nextLine(bytes: Buffer, start: number, limit: number): number {
  let at = start;
  while (!isLineEnd(bytes[at])) at++;
  return bytes[at] === CR && at + 1 < limit && bytes[at + 1] === LF ? at + 2 : at + 1;
}
