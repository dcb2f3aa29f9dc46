import { createHash } from "node:crypto";
import type { Job } from "../plan/job.js";
import type { Problem } from "../problem.js";

/** SHA-256 digests that tell whether two runs did the same work. docs/file-formats.md defines them. */
export interface Fingerprint {
  graph: string;
  query: string;
  units: string;
}

/** `extras` holds whatever else shapes the result, such as the output format. */
export function fingerprintOf({ table, query, goal, multigraph }: Problem, job: Job, extras: object = {}): Fingerprint {
  const { directed, labels, sources, targets, weights, times } = table;
  const origins = query.edges ? table.origins : undefined;
  const texts = [labels, origins?.texts].flatMap((column) => [
    column?.offsets,
    column?.bytes.subarray(0, column.offsets.at(-1)),
  ]);
  const asSet = (names?: readonly (string | number)[]): string[] | undefined =>
    names && [...new Set(names.map(String))].sort();
  const { minLength = 1, maxLength, chordless, maxWeight, window, increasing, algorithm = "auto" } = query;
  const settings = {
    ...{ goal, minLength, maxLength, through: asSet(query.through), avoid: asSet(query.avoid), multigraph },
    ...{ chordless, maxWeight, window, increasing, algorithm, unsorted: query.sort === false },
    ...{ canonical: query.canonical, edges: query.edges, limit: query.limit, ...extras },
  };
  // Settings that are off are left out, so that adding a flag to the program changes no fingerprint.
  const given = Object.entries(settings).filter(([, value]) => value !== undefined && value !== false);
  return {
    graph: digest([String(directed), sources, targets, weights, times, origins?.lines, ...texts]),
    query: digest([JSON.stringify(given.sort(([a], [b]) => (a < b ? -1 : 1)))]),
    units: digest(
      job.stages.flatMap(({ method, bounds, graph, units }) => [
        `${method} ${bounds.minLength} ${bounds.maxLength}`,
        ...[graph.inputVertex, units.starts, units.fields],
      ]),
    ),
  };
}

/** What `stored` was made for, if that is not what `current` stands for. */
export function describeMismatch(stored: Fingerprint, current: Fingerprint): string | undefined {
  if (stored.graph !== current.graph) return "another graph";
  if (stored.query !== current.query) return "another query";
  return stored.units === current.units ? undefined : "another division into work units (was --max-memory the same?)";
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
