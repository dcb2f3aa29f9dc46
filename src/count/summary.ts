import { entropyOf, log10Of } from "./logarithms.js";
import { Tally } from "./tally.js";

/** @internal Part of a count. The sums of one length and divisor add up to `divisor` times a number of cycles. */
export interface Share {
  vertex?: string;
  length: number;
  sum: bigint;
  divisor: number;
}

export interface LengthCount {
  length: number;
  count: bigint;
}

export interface CycleCounts {
  total: bigint;
  /** −Σ p ln p over the lengths, where p is a length's share of the total. */
  entropy: number;
  /** By ascending length, without zeros. */
  counts: LengthCount[];
}

/** The cycles through one vertex. */
export interface VertexCounts {
  vertex: string;
  total: bigint;
  /** By ascending length, without zeros. */
  counts: LengthCount[];
}

/** @internal */
export function summarize(shares: readonly Share[]): CycleCounts {
  const counts = countsOf(shares);
  return { total: totalOf(counts), entropy: entropyOf(counts.map(({ count }) => log10Of(count))), counts };
}

/** @internal Most cycles first, and then by label. */
export function rankVertices(shares: readonly Share[]): VertexCounts[] {
  const ranked = Array.from(groupBy(shares, "vertex"), ([vertex = "", own]) => {
    const counts = countsOf(own);
    return { vertex, total: totalOf(counts), counts };
  });
  return ranked.sort((a, b) => Number(b.total - a.total) || (a.vertex < b.vertex ? -1 : 1));
}

function countsOf(shares: readonly Share[]): LengthCount[] {
  const counts = new Tally();
  for (const [divisor, group] of groupBy(shares, "divisor")) {
    const sums = new Tally();
    for (const { length, sum } of group) sums.add(length, sum);
    for (const [length, sum] of sums.entries()) {
      if (sum < 0n || sum % BigInt(divisor) !== 0n) throw new RangeError(`${sum} / ${divisor} is no count of cycles`);
      counts.add(length, sum / BigInt(divisor));
    }
  }
  return counts.entries().map(([length, count]) => ({ length, count }));
}

function totalOf(counts: readonly LengthCount[]): bigint {
  return counts.reduce((total, { count }) => total + count, 0n);
}

function groupBy<Key extends keyof Share>(shares: readonly Share[], key: Key): Map<Share[Key], Share[]> {
  const groups = new Map<Share[Key], Share[]>();
  for (const share of shares) if (!groups.get(share[key])?.push(share)) groups.set(share[key], [share]);
  return groups;
}
