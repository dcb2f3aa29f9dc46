import type { Share } from "../../count/summary.js";
import { InputError, OptionError } from "../../errors.js";
import type { Count } from "../counting.js";
import type { Shard } from "../plan/shards.js";
import type { Goal } from "../problem.js";
import { readSealed, type Stored, seal, toRuns } from "./envelope.js";
import { describeMismatch, fingerprintOf } from "./fingerprint.js";

interface Part extends Stored {
  goal: Goal;
  shard: Shard;
  /** The units of the whole count, and those in this part. */
  unitCount: number;
  done: [first: number, end: number][];
  sums: [length: number, sum: string, divisor: number, vertex?: string][];
}

/** The part file of a count that has done the units of `shard`. */
export function formatPart({ problem, job, isDone }: Count, shard: Shard, shares: readonly Share[]): string {
  return seal<Part>("cycles-part", {
    fingerprint: fingerprintOf(problem, job),
    goal: job.goal,
    shard,
    unitCount: isDone.length,
    done: toRuns([...isDone.keys()].filter((unit) => isDone[unit])),
    sums: shares.map(({ length, sum, divisor, vertex }) =>
      vertex === undefined ? [length, String(sum), divisor] : [length, String(sum), divisor, vertex],
    ),
  });
}

/** Reads the part files of one count, and checks that they are all there, once each. */
export function mergeParts(paths: readonly string[]): { goal: Goal; shares: Share[] } {
  const parts = paths.map((path) => readSealed<Part>(path, "cycles-part", "make it with cycles count --shard I/N"));
  const [first] = parts;
  const pathOf = new Map<number, string>();
  const timesDone = new Int32Array(first.unitCount);
  parts.forEach(({ fingerprint, shard, done }, i) => {
    const refuse = (problem: string): never => {
      throw new InputError(paths[i], undefined, problem);
    };
    const mismatch = describeMismatch(fingerprint, first.fingerprint);
    if (mismatch) refuse(`does not go with ${paths[0]}: it is a part for ${mismatch}`);
    if (shard.of !== first.shard.of) refuse(`is one of ${shard.of} parts, but ${paths[0]} is one of ${first.shard.of}`);
    if (pathOf.has(shard.number)) refuse(`repeats part ${shard.number}/${shard.of}, as in ${pathOf.get(shard.number)}`);
    pathOf.set(shard.number, paths[i]);
    for (const [from, end] of done) for (let unit = from; unit < end; unit++) timesDone[unit]++;
  });

  const { of } = first.shard;
  if (pathOf.size < of) throw new OptionError(describeMissing(pathOf, of));
  if (timesDone.some((times) => times !== 1)) {
    throw new OptionError("the parts share out the work units differently; make them all with one release of cycles");
  }
  const shares = parts.flatMap(({ sums }) =>
    sums.map(([length, sum, divisor, vertex]) => ({ length, sum: BigInt(sum), divisor, vertex })),
  );
  return { goal: first.goal, shares };
}

const MOST_NAMED = 20;

function describeMissing(present: ReadonlyMap<number, string>, of: number): string {
  const named: string[] = [];
  for (let number = 1; number <= of && named.length < MOST_NAMED; number++) {
    if (!present.has(number)) named.push(`${number}/${of}`);
  }
  const more = of - present.size - named.length;
  const list = named.join(", ") + (more > 0 ? ` and ${more} more` : "");
  return named.length === 1 ? `part ${list} is missing` : `parts ${list} are missing`;
}
