import type { Ledger } from "../count/summary.js";
import { Tally } from "../count/tally.js";
import { InputError, OptionError } from "../errors.js";
import type { Goal } from "../graph/question.js";
import { type Runs, toRuns } from "../plan/runs.js";
import type { Shard } from "../plan/shards.js";
import type { Count } from "../run/counting.js";
import { readSealed, type Stored, seal } from "./envelope.js";
import { askedFingerprint, describeMismatch, unitsFingerprint } from "./fingerprint.js";

interface Part extends Stored {
  goal: Goal;
  shard: Shard;
  /** Each stage's, for telling a user why two parts differ. Format version 1 has none. */
  methods?: [name: string, revision: number][];
  /** The units of the whole count, and those in this part. */
  unitCount: number;
  done: Runs;
  sums: [length: number, sum: string, divisor: number, ...labels: string[]][];
}

/** The part file of a count that has done the units of `shard`. */
export function formatPart(count: Count, shard: Shard): string {
  const { problem, job, isDone } = count;
  const { goal, stride, tallies, labelsOf } = count.ledger();
  return seal<Part>("cycles-part", {
    fingerprint: { ...askedFingerprint(problem), units: unitsFingerprint(job) },
    goal,
    shard,
    methods: job.stages.map(({ method, revision }) => [method, revision]),
    unitCount: isDone.length,
    done: toRuns([...isDone.keys()].filter((unit) => isDone[unit])),
    sums: tallies.flatMap(({ tally, divisorOf }) =>
      tally.entries().map(([key, sum]): Part["sums"][number] => {
        const length = key % stride;
        return [length, String(sum), divisorOf(length), ...labelsOf((key - length) / stride)];
      }),
    ),
  });
}

/** Reads the part files of one count, and checks that they are all there, once each. */
export function mergeParts(paths: readonly string[]): Ledger {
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
    if (fingerprint.units !== first.fingerprint.units) {
      refuse(`does not go with ${paths[0]}: ${describeOtherUnits(parts[i], first)}`);
    }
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
  return ledgerOf(parts);
}

function ledgerOf(parts: readonly Part[]): Ledger {
  const sums = parts.flatMap((part) => part.sums);
  const stride = 1 + sums.reduce((longest, [length]) => Math.max(longest, length), 0);
  const subjects: string[][] = [];
  const numberOf = new Map<string, number>();
  const byDivisor = new Map<number, Tally>();
  for (const [length, sum, divisor, ...labels] of sums) {
    const name = JSON.stringify(labels);
    const subject = numberOf.get(name) ?? subjects.push(labels) - 1;
    const tally = byDivisor.get(divisor) ?? new Tally();
    numberOf.set(name, subject);
    byDivisor.set(divisor, tally);
    tally.add(subject * stride + length, BigInt(sum));
  }
  const tallies = Array.from(byDivisor, ([divisor, tally]) => ({ tally, divisorOf: () => divisor }));
  return { goal: parts[0].goal, stride, tallies, labelsOf: (subject) => subjects[subject] };
}

function describeOtherUnits(part: Part, first: Part): string {
  const [own, other] = [part, first].map(({ methods }) =>
    methods?.map(([name, revision]) => `${name} (revision ${revision})`).join(", "),
  );
  const cause = own && other && own !== other ? `, by ${own} rather than ${other}` : "";
  const advice = "make all parts with one release of cycles and the same --max-memory";
  return `it is a part for another division into work units${cause}; ${advice}`;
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
