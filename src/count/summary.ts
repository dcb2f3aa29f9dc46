// Turns the sums of a count into its result.
import type { Goal } from "../graph/question.js";
import { entropyOf, log10Of } from "./logarithms.js";
import type { Tally } from "./tally.js";

export interface LengthCount {
  length: number;
  count: bigint;
}

interface Counts {
  total: bigint;
  /** By ascending length, without zeros. */
  counts: LengthCount[];
}

export interface CycleCounts extends Counts {
  /** −Σ p ln p over the lengths, where p is a length's share of the total. */
  entropy: number;
}

/** The cycles through one vertex. */
export interface VertexCounts extends Counts {
  vertex: string;
}

/** The cycles through one edge, or through any of several parallel ones. */
export interface EdgeCounts extends Counts {
  source: string;
  target: string;
}

/** @internal The sums of a count, under the keys `subject × stride + length`. */
export interface Ledger {
  goal: Goal;
  stride: number;
  /** In each, the sum under a key is a number of cycles times the divisor of its length. */
  tallies: { tally: Tally; divisorOf(length: number): number }[];
  /** Nothing in a plain count, which has the one subject 0; a vertex's label; or an edge's two. */
  labelsOf(subject: number): string[];
}

/** @internal */
export type CountResult =
  | { per: "length"; found: CycleCounts }
  | { per: "vertex"; found: VertexCounts[] }
  | { per: "edge"; found: EdgeCounts[] };

/** @internal */
export function resultOf(ledger: Ledger): CountResult {
  if (ledger.goal === "count-per-vertex") return { per: "vertex", found: rankVertices(ledger) };
  if (ledger.goal === "count-per-edge") return { per: "edge", found: rankEdges(ledger) };
  return { per: "length", found: summarize(ledger) };
}

/** @internal */
export function summarize(ledger: Ledger): CycleCounts {
  const { total = 0n, counts = [] } = countsBySubject(ledger).get(0) ?? {};
  return { total, entropy: entropyOf(counts.map(({ count }) => log10Of(count))), counts };
}

/** @internal Most cycles first, and then by label. */
export function rankVertices(ledger: Ledger): VertexCounts[] {
  const ranked = Array.from(countsBySubject(ledger), ([subject, { total, counts }]) => {
    return { vertex: ledger.labelsOf(subject)[0], total, counts };
  });
  return ranked.sort((a, b) => ascending(b.total, a.total) || ascending(a.vertex, b.vertex));
}

/** @internal Most cycles first, and then by labels. */
export function rankEdges(ledger: Ledger): EdgeCounts[] {
  const ranked = Array.from(countsBySubject(ledger), ([subject, { total, counts }]) => {
    const [source, target] = ledger.labelsOf(subject);
    return { source, target, total, counts };
  });
  return ranked.sort(
    (a, b) => ascending(b.total, a.total) || ascending(a.source, b.source) || ascending(a.target, b.target),
  );
}

function ascending<Value extends bigint | string>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function countsBySubject({ tallies, stride }: Ledger): Map<number, Counts> {
  const subjects = new Map<number, Counts>();
  for (const { tally, divisorOf } of tallies) {
    tally.forEach((key, sum) => {
      const length = key % stride;
      const subject = (key - length) / stride;
      let own = subjects.get(subject);
      if (!own) {
        own = { total: 0n, counts: [] };
        subjects.set(subject, own);
      }
      const count = quotient(sum, divisorOf(length));
      own.total += count;
      own.counts.push({ length, count });
    });
  }
  for (const own of subjects.values()) {
    if (own.counts.some(({ length }, i, all) => i > 0 && length <= all[i - 1].length)) own.counts = merged(own.counts);
  }
  return subjects;
}

function quotient(sum: number | bigint, divisor: number): bigint {
  const rest = typeof sum === "number" ? sum % divisor : sum % BigInt(divisor);
  if (sum < 0 || rest) throw new RangeError(`${sum} / ${divisor} is no count of cycles`);
  return typeof sum === "number" ? BigInt(sum / divisor) : sum / BigInt(divisor);
}

function merged(counts: LengthCount[]): LengthCount[] {
  const result: LengthCount[] = [];
  for (const row of counts.sort((a, b) => a.length - b.length)) {
    const last = result.at(-1);
    if (last?.length === row.length) last.count += row.count;
    else result.push(row);
  }
  return result;
}
