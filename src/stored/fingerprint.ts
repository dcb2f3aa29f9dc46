import { createHash } from "node:crypto";
import { hasAny } from "../graph/question.js";
import type { Job } from "../plan/job.js";
import type { Problem } from "../query/problem.js";

/** SHA-256 digests that tell whether two runs did the same work. docs/file-formats.md defines them. */
export interface Fingerprint {
  graph: string;
  query: string;
  units: string;
}

/** What a run is asked, which is known before it is planned. `extras` holds whatever else shapes the result. */
export function askedFingerprint({ table, query, question }: Problem, extras: object = {}): Omit<Fingerprint, "units"> {
  const { goal, isNewRow } = question;
  const multigraph = hasAny(question, "multigraph");
  const { directed, labels, sources, targets, weights, times } = table;
  const origins = query.edges ? table.origins : undefined;
  const texts = [labels, origins?.texts].flatMap((column) => [
    column?.offsets,
    column?.bytes.subarray(0, column.offsets.at(-1)),
  ]);
  const asSet = (names?: readonly (string | number)[]): string[] | undefined =>
    names && [...new Set(names.map(String))].sort();
  const { minLength = 1, maxLength, chordless, maxWeight, window, increasing, algorithm = "auto" } = query;
  const { combine, minWeight, carry, sign } = query;
  const settings = {
    ...{ goal, minLength, maxLength, through: asSet(query.through), avoid: asSet(query.avoid), multigraph },
    ...{ chordless, maxWeight, window, increasing, algorithm, unsorted: query.sort === false },
    ...{ combine: combine === "sum" ? undefined : combine, minWeight, carry: carry && [carry.low, carry.high], sign },
    ...{ baseline: isNewRow && digest([isNewRow]) },
    ...{ canonical: query.canonical, edges: query.edges, limit: query.limit, ...extras },
  };
  // Settings that are off are left out, so that adding a flag to the program changes no fingerprint.
  const given = Object.entries(settings).filter(([, value]) => value !== undefined && value !== false);
  return {
    graph: digest([String(directed), sources, targets, weights, times, origins?.lines, ...texts]),
    query: digest([JSON.stringify(given.sort(([a], [b]) => (a < b ? -1 : 1)))]),
  };
}

/** Equal for two jobs only if their units mean the same. A first revision is left unsaid, as in format version 1. */
export function unitsFingerprint({ stages }: Job): string {
  return digest(
    stages.flatMap(({ method, revision, bounds, graph, units }) => [
      `${method} ${bounds.minLength} ${bounds.maxLength}${revision === 1 ? "" : ` revision ${revision}`}`,
      ...[graph.inputVertex, units.starts, units.fields],
    ]),
  );
}

/** What `stored` was asked, if that is not what `current` was. */
export function describeMismatch(stored: Fingerprint, current: Omit<Fingerprint, "units">): string | undefined {
  if (stored.graph !== current.graph) return "another graph";
  return stored.query === current.query ? undefined : "another query";
}

/** Node hashes at most 2 GB in one call. */
const BYTES_PER_UPDATE = 1 << 30;

export function digest(parts: readonly (string | ArrayBufferView | undefined)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) {
    const view = typeof part === "object" ? part : Buffer.from(part ?? "");
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    hash.update(`${bytes.length}:`);
    for (let at = 0; at < bytes.length; at += BYTES_PER_UPDATE) hash.update(bytes.subarray(at, at + BYTES_PER_UPDATE));
  }
  return hash.digest("hex");
}
