// Lists cycles in order of value. They arrive in the order of the units, which is the same at any thread count, and a
// stable sort keeps that order among equals. With a limit, only those that may yet be among the best are held.
import { ResourceError } from "../errors.js";
import type { Amounts } from "../graph/amounts.js";
import { firstAbove } from "../graph/first-above.js";
import { BestKeys, keyOfCycle, publishCutoff } from "../graph/ranking.js";
import { RecordReader } from "../output/records.js";
import { allUnits } from "../plan/job.js";
import type { Problem } from "../query/problem.js";
import { withCommas } from "../text.js";
import { JobRunner } from "./job-runner.js";
import { planListing } from "./listing.js";
import type { Session } from "./session.js";

/** Beside its record: its key where it is held, in the heap and in the sorted keys, a count of that key, and its place. */
const BYTES_PER_CYCLE = 8 + 8 + 8 + 4 + 8;
const WORDS_PER_BATCH = 1 << 16;

/** Batches of records in order of value, up to the limit, which `session.cycles` counts towards. */
export async function* rankedRecords(problem: Problem, session: Session): AsyncGenerator<Uint8Array> {
  const { limit = Infinity, canonical = false, heaviestFirst } = problem.query;
  const amounts = problem.question.amounts as Amounts;
  if (limit === 0) return;
  const held = new HeldCycles(amounts, heaviestFirst ? -1 : 1, limit);
  const job = await planListing(problem, session);
  const runner = new JobRunner(job, session, { labels: problem.table.labels, canonical });
  for await (const { bytes } of runner.run(allUnits(job))) {
    if (!bytes) continue;
    held.take(bytes);
    if (held.count > 3 * limit || held.bytes > job.memoryLimit) held.dropBeaten();
    if (held.bytes > job.memoryLimit) throw tooMany(problem, held.count);
    if (amounts.ranking) publishCutoff(amounts.ranking.cutoff, held.cutoff);
    session.cycles = Math.min(limit, held.count);
  }
  session.phase("searched");
  for (const batch of held.inOrder(session.cycles)) {
    yield batch;
    await session.pool.turn();
  }
}

function tooMany({ query }: Problem, count: number): ResourceError {
  const flag = query.heaviestFirst ? "--heaviest-first" : "--lightest-first";
  const remedy = query.limit === undefined ? "add --limit N to keep only the best N" : "lower --limit";
  return new ResourceError(
    `${flag} has ${withCommas(count)} cycles or more to put in order, which passes --max-memory; ${remedy}, or raise --max-memory`,
  );
}

/** Records as they came, and a key for each. */
interface Block {
  words: Int32Array;
  keys: Float64Array;
}

function sizeOfRecord(words: Int32Array, at: number): number {
  return 1 + 2 * words[at];
}

class HeldCycles {
  count = 0;
  bytes = 0;
  private blocks: Block[] = [];
  private readonly best: BestKeys | undefined;

  constructor(
    private readonly amounts: Amounts,
    private readonly side: 1 | -1,
    limit: number,
  ) {
    this.best = limit < Infinity ? new BestKeys(limit) : undefined;
  }

  get cutoff(): number {
    return this.best?.cutoff ?? Number.NaN;
  }

  take(records: Uint8Array): void {
    const reader = new RecordReader(records, true);
    const keys = [];
    while (reader.next()) keys.push(keyOfCycle(this.amounts, this.side, reader.words, reader.rows, reader.length));
    this.hold({ words: reader.words, keys: Float64Array.from(keys) }, (key) => this.best?.admit(key) ?? true);
  }

  dropBeaten(): void {
    const { blocks, cutoff } = this;
    if (Number.isNaN(cutoff)) return;
    this.blocks = [];
    this.count = this.bytes = 0;
    blocks.reverse();
    for (let block = blocks.pop(); block; block = blocks.pop()) this.hold(block, (key) => key <= cutoff);
  }

  /** The first `count` records, in batches that are each valid until the next. */
  *inOrder(count: number): Generator<Uint8Array> {
    const places = this.sortedPlaces();
    let batch = new Int32Array(WORDS_PER_BATCH);
    let used = 0;
    for (let i = 0; i < count; i++) {
      const { words } = this.blocks[places[2 * i]];
      const at = places[2 * i + 1];
      const size = sizeOfRecord(words, at);
      if (used + size > batch.length) {
        if (used > 0) yield new Uint8Array(batch.buffer, 0, 4 * used);
        if (size > batch.length) batch = new Int32Array(size);
        used = 0;
      }
      for (let j = 0; j < size; j++) batch[used++] = words[at + j];
    }
    if (used > 0) yield new Uint8Array(batch.buffer, 0, 4 * used);
  }

  /** Keeps a copy of the records whose keys are wanted. */
  private hold(block: Block, isWanted: (key: number) => boolean): void {
    const words = block.words.slice();
    const { keys } = block;
    let used = 0;
    let count = 0;
    for (let i = 0, at = 0; i < keys.length; i++) {
      const size = sizeOfRecord(words, at);
      if (isWanted(keys[i])) {
        if (used < at) words.copyWithin(used, at, at + size);
        used += size;
        keys[count++] = keys[i];
      }
      at += size;
    }
    if (count === 0) return;
    this.blocks.push(
      count === keys.length ? { words, keys } : { words: words.slice(0, used), keys: keys.slice(0, count) },
    );
    this.count += count;
    this.bytes += 4 * used + BYTES_PER_CYCLE * count;
  }

  /** The block and the position in it of each record, by a counting sort on the rank of its key. */
  private sortedPlaces(): Int32Array {
    const { blocks, count } = this;
    const sorted = new Float64Array(count);
    for (let b = 0, at = 0; b < blocks.length; at += blocks[b++].keys.length) sorted.set(blocks[b].keys, at);
    sorted.sort();
    const nextPlace = new Uint32Array(count);
    let distinct = 0;
    for (let i = 0; i < count; i++) {
      if (distinct > 0 && sorted[i] === sorted[distinct - 1]) continue;
      sorted[distinct] = sorted[i];
      nextPlace[distinct++] = i;
    }
    const places = new Int32Array(2 * count);
    blocks.forEach(({ words, keys }, block) => {
      for (let i = 0, at = 0; i < keys.length; i++, at += sizeOfRecord(words, at)) {
        const place = nextPlace[firstAbove(sorted, 0, distinct, keys[i], true)]++;
        places[2 * place] = block;
        places[2 * place + 1] = at;
      }
    });
    return places;
  }
}
