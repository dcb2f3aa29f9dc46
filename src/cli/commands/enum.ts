import { existsSync, statSync } from "node:fs";
import { beginListing } from "../../api/list.js";
import { OptionError } from "../../errors.js";
import type { ListFormatName, Numbering } from "../../output/listing/format.js";
import { OPEN_FORMAT } from "../../output/listing/index.js";
import { listContextOf, listPieces, planListing } from "../../run/listing.js";
import { allUnits } from "../../run/plan/job.js";
import { unitsOfShard } from "../../run/plan/shards.js";
import type { Problem } from "../../run/problem.js";
import type { Session } from "../../run/session.js";
import type { ListCheckpoint } from "../../run/stored/list-checkpoint.js";
import { ClosedPipe, Destination, deliver } from "../destination.js";
import type { Invocation } from "../invocation.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages } = invocation;
  const formatName = (flags.format ?? "text") as ListFormatName;
  if (flags.checkpoint && flags.output && existsSync(flags.output) && !statSync(flags.output).isFile()) {
    throw new OptionError("--checkpoint needs --output to be a regular file");
  }
  const cluster = await invocation.joinCluster();
  const graph = await invocation.readInput();
  if (flags.weight !== undefined && flags.maxWeight === undefined && (formatName === "text" || formatName === "dot")) {
    messages.note(`--weight shows in --format csv or jsonl; in ${formatName} it only picks among parallel edges`);
  }
  invocation.expectSearch();
  const { problem, session } = await beginListing(graph, invocation.options);
  try {
    if (cluster) {
      const manifest = await cluster.list(problem, session, formatName);
      await deliver(flags.output, () => manifest);
    } else await writeListing(invocation, problem, session, formatName);
    session.finish();
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
    return invocation.conclude(session.cycles > 0);
  } finally {
    session.close();
  }
  return invocation.conclude(session.cycles > 0, graph);
}

async function writeListing(
  { flags, messages, signal }: Invocation,
  problem: Problem,
  session: Session,
  formatName: ListFormatName,
): Promise<void> {
  const { shard, output } = flags;
  const job = flags.shortestFirst ? undefined : planListing(problem, session);
  const units = job && (shard ? unitsOfShard(job, shard) : allUnits(job));
  let checkpoint: ListCheckpoint | undefined;
  if (job && flags.checkpoint !== undefined && output !== undefined) {
    const { ListCheckpoint } = await import("../../run/stored/list-checkpoint.js");
    const { fingerprintOf } = await import("../../run/stored/fingerprint.js");
    const fingerprint = fingerprintOf(problem, job, { format: formatName, shard });
    checkpoint = new ListCheckpoint(flags.checkpoint, output, fingerprint);
    await checkpoint.begin();
  }
  const start = checkpoint?.mark ?? { units: 0, cycles: 0, bytes: 0, complete: false };
  if (start.units > 0) session.phase(`resumed with ${start.units} of ${units?.length} work units done`);
  session.cycles = start.cycles;

  const destination = new Destination(output, signal, start.bytes);
  messages.showsBar = !destination.isTerminal;
  const format = OPEN_FORMAT[formatName]({ ...listContextOf(problem), atTerminal: destination.isTerminal });
  let unitsDone = start.units;
  const markReached = (complete: boolean): void =>
    checkpoint?.reach({ units: unitsDone, cycles: session.cycles, bytes: destination.bytesWritten, complete });
  try {
    if (start.complete) return;
    if (start.bytes === 0) await destination.write(format.header);
    const share = job && units && { job, units: units.slice(unitsDone) };
    for await (const { bytes, cycles, isLast } of listPieces(problem, session, !format.encode, share)) {
      const step = shard?.of ?? 1;
      const numbering: Numbering = { first: (session.cycles - cycles) * step + (shard?.number ?? 1), step };
      if (bytes) for (const lines of format.encode?.(bytes, numbering) ?? [bytes]) await destination.write(lines);
      if (isLast) {
        unitsDone++;
        markReached(false);
      }
    }
    await destination.write(format.footer);
    markReached(true);
  } finally {
    destination.close();
    await checkpoint?.save();
  }
}
