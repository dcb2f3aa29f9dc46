import type { LengthBounds } from "../graph/prepared-graph.js";
import type { Lines } from "../output/listing/encoding.js";
import type { ListContext } from "../output/listing/format.js";
import { FORMATS } from "../output/listing/index.js";
import { RecordReader } from "../output/records.js";
import { allUnits, type Job, type Plan } from "../plan/job.js";
import { Planner, planJob } from "../plan/planner.js";
import type { Shard } from "../plan/shards.js";
import type { Problem } from "../query/problem.js";
import { describeStages, JobRunner, type UnitPiece } from "./job-runner.js";
import type { Session } from "./session.js";

/** After this many lengths without a cycle, it is cheaper to look for the next length than to try each one. */
const MOST_EMPTY_PASSES = 3;

export async function planListing(problem: Problem, session: Session): Promise<Job> {
  const job = await planJob(problem);
  await describeStages(job, session);
  return job;
}

export function listContextOf({ table, question, query }: Problem): Omit<ListContext, "atTerminal"> {
  const { directed, index, amounts } = question;
  const origins = query.edges ? table.origins : undefined;
  return { labels: table.labels, directed, hasRows: index !== undefined, weights: amounts, origins };
}

/**
 * The output of a listing or a share of it, in order and up to the limit, which `session.cycles` counts towards. Without
 * `lines` it is records.
 */
export async function* listPieces(
  problem: Problem,
  session: Session,
  lines?: Lines,
  share?: Plan,
  shard: Shard = { number: 1, of: 1 },
): AsyncGenerator<UnitPiece> {
  const { limit = Number.POSITIVE_INFINITY, canonical = false, shortestFirst } = problem.query;
  const encoding = { labels: problem.table.labels, canonical, lines };
  const format = lines && FORMATS[lines.format];
  if (session.cycles >= limit) return;
  const jobs = shortestFirst ? jobsByLength(problem, session) : [share?.job ?? (await planListing(problem, session))];
  for await (const job of jobs) {
    const numbering = format?.isNumbered
      ? { first: session.cycles * shard.of + shard.number, step: shard.of }
      : undefined;
    for await (const piece of new JobRunner(job, session, encoding).run(share?.units ?? allUnits(job), numbering)) {
      const cycles = Math.min(piece.cycles, limit - session.cycles);
      session.cycles += cycles;
      if (cycles === piece.cycles || !piece.bytes) yield piece;
      else {
        const size = format
          ? (format.sizeOf ?? sizeOfLines)(piece.bytes, cycles)
          : sizeOfRecords(piece.bytes, cycles, problem);
        yield { ...piece, cycles, bytes: piece.bytes.subarray(0, size), isLast: false };
      }
      if (session.cycles >= limit) return;
    }
  }
}

/** A job for each length in turn. Each must be run to its end before the next is asked for. */
async function* jobsByLength(problem: Problem, session: Session): AsyncGenerator<Job> {
  const planner = await Planner.open(problem);
  const { minLength, maxLength } = problem.bounds;
  const lengthOfAny = async (bounds: LengthBounds): Promise<number | undefined> => {
    const job = planner.plan(bounds);
    const encoding = { labels: problem.table.labels, canonical: false };
    for await (const { bytes } of new JobRunner(job, session, encoding).run(allUnits(job))) {
      const reader = bytes && new RecordReader(bytes, problem.question.index !== undefined);
      if (reader?.next()) return reader.length;
    }
    return undefined;
  };
  for (let length = minLength, emptyPasses = 0; length <= maxLength; length++) {
    if (emptyPasses >= MOST_EMPTY_PASSES) length = await nextLength(length, maxLength, lengthOfAny);
    if (length > maxLength) return;
    const before = session.cycles;
    const job = planner.plan({ minLength: length, maxLength: length });
    await describeStages(job, session);
    yield job;
    session.phase(`searched length ${length}`);
    emptyPasses = session.cycles > before ? 0 : emptyPasses + 1;
    await session.pool.turn();
  }
}

/** The least length from `from` that has a cycle, or one past `most`: doubles the range, and then halves it. */
async function nextLength(
  from: number,
  most: number,
  lengthOfAny: (bounds: LengthBounds) => Promise<number | undefined>,
): Promise<number> {
  let low = from;
  let found: number | undefined;
  while (found === undefined) {
    if (low > most) return low;
    const high = Math.min(most, 2 * low);
    found = await lengthOfAny({ minLength: low, maxLength: high });
    if (found === undefined) low = high + 1;
  }
  // The cycle in hand is often the only one, so the first try is everything below it.
  for (let high = found - 1; low < found; high = (low + found - 1) >>> 1) {
    const shorter = await lengthOfAny({ minLength: low, maxLength: high });
    if (shorter === undefined) low = high + 1;
    else found = shorter;
  }
  return found;
}

function sizeOfLines(bytes: Uint8Array, count: number): number {
  let size = 0;
  for (let left = count; left > 0; left--) size = bytes.indexOf(10, size) + 1;
  return size;
}

function sizeOfRecords(bytes: Uint8Array, count: number, { question: { index } }: Problem): number {
  const reader = new RecordReader(bytes, index !== undefined);
  for (let left = count; left > 0; left--) reader.next();
  return 4 * reader.end;
}
