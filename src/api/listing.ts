// Picks how a listing is run: here, as a shard, with a checkpoint or on a cluster. It gives the output as bytes.

import { linesOf } from "../output/listing/encoding.js";
import type { LineFormatName, ListFormatName } from "../output/listing/format.js";
import { FORMATS, formatRecords, openEncoder } from "../output/listing/index.js";
import type { Plan } from "../plan/job.js";
import { planOf } from "../plan/shards.js";
import type { Problem } from "../query/problem.js";
import { describeStages } from "../run/job-runner.js";
import { listContextOf, listPieces, planListing } from "../run/listing.js";
import type { Session } from "../run/session.js";
import type { ListCheckpoint, ListMark, ListState } from "../stored/list-checkpoint.js";
import { begin, type Venue } from "./begin.js";
import type { Graph } from "./graph.js";
import { isRanked, type ListOptions } from "./list.js";

export interface ListVenue extends Venue {
  format: ListFormatName;
  /** The file that the output goes to, which a checkpoint needs. */
  output?: string;
}

const BEGINNING: ListMark = { units: 0, cycles: 0, bytes: 0, complete: false };

export class Listing {
  private plan: Plan | undefined;
  private checkpoint: ListCheckpoint | undefined;

  static async begin(graph: Graph, options: ListOptions, venue: ListVenue): Promise<Listing> {
    const { problem, session } = await begin(graph, options, "list");
    const listing = new Listing(problem, session, venue);
    if (!venue.cluster && !options.shortestFirst && !isRanked(options)) await listing.planOrResume();
    return listing;
  }

  private constructor(
    private readonly problem: Problem,
    private readonly session: Session,
    private readonly venue: ListVenue,
  ) {}

  /** The cycles listed so far, by this run and those that it resumes. */
  get cycles(): number {
    return this.session.cycles;
  }

  /** Whether different cycles can have the same vertices. */
  get hasParallelEdges(): boolean {
    const { index } = this.problem.question;
    return index !== undefined && index.rows.length > index.pairs.neighbours.length;
  }

  /** How much of the output file an earlier run wrote. The rest of the file is to be cut off. */
  get keptBytes(): number {
    return this.checkpoint?.mark.bytes ?? 0;
  }

  /** Whole lines. Each piece must have been written before the next is asked for, and is valid only until then. */
  async *output(atTerminal: boolean): AsyncGenerator<Uint8Array | string> {
    const { problem, session, venue } = this;
    try {
      if (venue.cluster) yield await venue.cluster.list(problem, session, venue.format as LineFormatName);
      else if (isRanked(problem.query)) {
        const { rankedRecords } = await import("../run/ranked.js");
        yield* formatRecords(venue.format, { ...listContextOf(problem), atTerminal }, rankedRecords(problem, session));
      } else yield* this.lines(atTerminal);
      session.finish();
    } finally {
      session.close();
      await this.checkpoint?.save();
    }
  }

  private async planOrResume(): Promise<void> {
    const { problem, session } = this;
    const { shard, checkpoint, output, format } = this.venue;
    if (checkpoint === undefined || output === undefined) {
      this.plan = planOf(await planListing(problem, session), shard);
      return;
    }
    const { CheckpointFile } = await import("../stored/checkpoint-file.js");
    const { ListCheckpoint } = await import("../stored/list-checkpoint.js");
    const file = await CheckpointFile.open<ListState>(checkpoint, problem, { format, shard });
    this.plan = file.plan;
    await describeStages(file.plan.job, session);
    this.checkpoint = new ListCheckpoint(file, output);
    await this.checkpoint.begin();
    const { units, cycles } = this.checkpoint.mark;
    if (units > 0) session.phase(`resumed with ${units} of ${file.plan.units.length} work units done`);
    session.cycles = cycles;
  }

  private async *lines(atTerminal: boolean): AsyncGenerator<Uint8Array | string> {
    const { problem, session, plan, checkpoint } = this;
    const { shard, output, format: name } = this.venue;
    const context = { ...listContextOf(problem), atTerminal };
    if (context.origins && checkpoint?.omitsTimes) context.origins = { ...context.origins, times: undefined };
    const format = FORMATS[name];
    let { units, bytes: size, complete } = checkpoint?.mark ?? BEGINNING;
    if (complete) return;
    // A file's header waits for the first cycle, so that a listing which fails before then leaves the file as it was.
    let header = size === 0 ? format.header(context) : "";
    function* emit(content: Uint8Array | string): Generator<Uint8Array | string> {
      for (const piece of [header, content]) {
        if (piece.length > 0) yield piece;
        size += Buffer.byteLength(piece);
      }
      header = "";
    }
    if (output === undefined) yield* emit("");

    const share = plan && { job: plan.job, units: plan.units.slice(units) };
    // A drawing shows each edge once, and so is made in one place.
    const lines = name === "dot" ? undefined : linesOf(name, context);
    const draw = lines ? undefined : openEncoder(format, context, format.spell(context));
    for await (const { bytes, isLast } of listPieces(problem, session, lines, share, shard)) {
      if (bytes) for (const batch of draw?.(bytes) ?? [{ lines: bytes }]) yield* emit(batch.lines);
      if (isLast) checkpoint?.reach({ units: ++units, cycles: session.cycles, bytes: size, complete });
    }
    yield* emit(format.footer);
    complete = true;
    checkpoint?.reach({ units, cycles: session.cycles, bytes: size, complete });
  }
}
