// Turns the sums of a count into its result.
import type { Goal } from "../graph/question.js";
import { entropyOf, log10Of } from "./logarithms.js";
import { type CountSource, Ranking } from "./ranking.js";
import type { Exact } from "./short/exact-sum.js";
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

/** @internal Scores are `found` anew from their `ranking` each time, which takes far more time and memory than it does. */
export type CountResult =
  | { per: "length"; found: CycleCounts }
  | { per: "vertex"; ranking: Ranking; readonly found: VertexCounts[] }
  | { per: "edge"; ranking: Ranking; readonly found: EdgeCounts[] };

/** @internal */
export function resultOf(ledger: Ledger): CountResult {
  if (ledger.goal === "count") return { per: "length", found: summarize(ledger) };
  const ranking = rankingOf(ledger);
  // biome-ignore format: a line for each kind
  return ledger.goal === "count-per-vertex"
    ? { per: "vertex", ranking, get found() { return verticesOf(ranking); } }
    : { per: "edge", ranking, get found() { return edgesOf(ranking); } };
}

/** @internal */
export function summarize(ledger: Ledger): CycleCounts {
  const ranking = rankingOf(ledger);
  const { total, counts } = ranking.subjects.length > 0 ? countsOf(ranking, 0) : { total: 0n, counts: [] };
  return { total, entropy: entropyOf(counts.map(({ count }) => log10Of(count))), counts };
}

/** @internal Most cycles first, and then by label. */
export function rankVertices(ledger: Ledger): VertexCounts[] {
  return verticesOf(rankingOf(ledger));
}

/** @internal Most cycles first, and then by labels. */
export function rankEdges(ledger: Ledger): EdgeCounts[] {
  return edgesOf(rankingOf(ledger));
}

function verticesOf(ranking: Ranking): VertexCounts[] {
  return Array.from(ranking.subjects, (subject) => {
    const { total, counts } = countsOf(ranking, subject);
    return { vertex: ranking.labelsOf(subject)[0], total, counts };
  });
}

function edgesOf(ranking: Ranking): EdgeCounts[] {
  return Array.from(ranking.subjects, (subject) => {
    const [source, target] = ranking.labelsOf(subject);
    const { total, counts } = countsOf(ranking, subject);
    return { source, target, total, counts };
  });
}

function countsOf({ starts, ends, lengths, counts, totals }: Ranking, subject: number): Counts {
  const rows: LengthCount[] = [];
  for (let row = starts[subject]; row < ends[subject]; row++)
    rows.push({ length: lengths[row], count: BigInt(counts.at(row)) });
  return { total: BigInt(totals.at(subject)), counts: rows };
}

function rankingOf({ tallies, stride, labelsOf }: Ledger): Ranking {
  const source: CountSource = (visit) => {
    for (const { tally, divisorOf } of tallies) {
      const divisors: number[] = [];
      tally.forEach((key, sum) => {
        const subject = Math.floor(key / stride);
        const length = key - subject * stride;
        divisors[length] ??= divisorOf(length);
        visit(subject, length, quotient(sum, divisors[length]));
      });
    }
  };
  const mostRows = tallies.reduce((sum, { tally }) => sum + tally.size, 0);
  return new Ranking(source, mostRows, labelsOf);
}

function quotient(sum: Exact, divisor: number): Exact {
  const count = typeof sum === "number" ? Math.floor(sum / divisor) : sum / BigInt(divisor);
  const product = typeof count === "number" ? count * divisor : count * BigInt(divisor);
  if (sum < 0 || product !== sum) throw new RangeError(`${sum} / ${divisor} is no count of cycles`);
  return count;
}
