// Ranks the vertices or edges of a count. There can be millions, so their counts stay in columns of doubles.
import { countingSort, sequence } from "../graph/counting-sort.js";
import type { Exact } from "./short/exact-sum.js";

/** Counts of cycles that are doubles, but for the few that are too large. */
class ExactColumn {
  /** Rounded where it has to be. */
  readonly approximate: Float64Array;
  private readonly large = new Map<number, bigint>();

  constructor(length: number) {
    this.approximate = new Float64Array(length);
  }

  at(i: number): Exact {
    const value = this.approximate[i];
    return value <= Number.MAX_SAFE_INTEGER ? value : (this.large.get(i) as bigint);
  }

  add(i: number, amount: Exact): void {
    const sum = this.approximate[i] + Number(amount);
    if (sum > Number.MAX_SAFE_INTEGER) this.large.set(i, BigInt(this.at(i)) + BigInt(amount));
    this.approximate[i] = sum > Number.MAX_SAFE_INTEGER ? Number(this.large.get(i)) : sum;
  }
}

/** Calls `visit` with positive counts, in any order. The same subject and length may come more than once. */
export type CountSource = (visit: (subject: number, length: number, count: Exact) => void) => void;

/** Most cycles first, and then by labels. */
export class Ranking {
  /** The subjects that have any cycles, best first. */
  readonly subjects: Int32Array;
  /** A subject's rows, by ascending length, are `starts[subject]..ends[subject]`. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly lengths: Int32Array;
  readonly counts: ExactColumn;
  /** By subject. */
  readonly totals: ExactColumn;

  /** `source` gives at most `mostRows` counts. */
  constructor(
    source: CountSource,
    mostRows: number,
    readonly labelsOf: (subject: number) => string[],
  ) {
    const rows = rowsOf(source, mostRows);
    const byLength = countingSort(sequence(rows.size), rows.lengths, rows.longest + 1).sorted;
    const { sorted, starts } = countingSort(byLength, rows.subjects, rows.subjectCount);
    this.starts = starts;
    this.ends = starts.slice(0, -1);
    this.lengths = new Int32Array(rows.size);
    this.counts = new ExactColumn(rows.size);
    this.totals = new ExactColumn(rows.subjectCount);
    for (let i = 0; i < sorted.length; i++) {
      const row = sorted[i];
      this.append(rows.subjects[row], rows.lengths[row], rows.counts.at(row));
    }
    this.subjects = this.rank();
  }

  private append(subject: number, length: number, count: Exact): void {
    const { starts, ends, lengths } = this;
    if (ends[subject] === starts[subject] || lengths[ends[subject] - 1] < length) lengths[ends[subject]++] = length;
    this.counts.add(ends[subject] - 1, count);
    this.totals.add(subject, count);
  }

  /** Sorting plain integers is far the quickest, so only subjects whose totals round to one float are compared. */
  private rank(): Int32Array {
    const { approximate } = this.totals;
    const keys = new BigUint64Array(approximate.length);
    const [asInts, asFloats] = [new Int32Array(keys.buffer), new Float32Array(keys.buffer)];
    const high = new Int32Array(BigUint64Array.of(1n).buffer).indexOf(0);
    let size = 0;
    for (let subject = 0; subject < approximate.length; subject++) {
      if (approximate[subject] === 0) continue;
      asInts[2 * size + 1 - high] = subject;
      asFloats[2 * size++ + high] = approximate[subject];
    }
    keys.subarray(0, size).sort().reverse();
    const subjects = new Int32Array(size);
    for (let i = 0, first = 0; i < size; i++) {
      subjects[i] = asInts[2 * i + 1 - high];
      if (i + 1 < size && asInts[2 * i + high] === asInts[2 * i + 2 + high]) continue;
      if (i > first) subjects.set(this.sortedFully(subjects.subarray(first, i + 1)), first);
      first = i + 1;
    }
    return subjects;
  }

  private sortedFully(subjects: Int32Array): number[] {
    const entries = [...subjects].map((subject) => {
      const labels = this.labelsOf(subject);
      return { subject, total: this.totals.at(subject), first: labels[0], last: labels[labels.length - 1] };
    });
    entries.sort((a, b) => ascending(b.total, a.total) || ascending(a.first, b.first) || ascending(a.last, b.last));
    return entries.map(({ subject }) => subject);
  }
}

function rowsOf(source: CountSource, mostRows: number) {
  const [subjects, lengths] = [new Int32Array(mostRows), new Int32Array(mostRows)];
  const rows = { subjects, lengths, counts: new ExactColumn(mostRows), size: 0, longest: 0, subjectCount: 0 };
  source((subject, length, count) => {
    subjects[rows.size] = subject;
    lengths[rows.size] = length;
    rows.counts.add(rows.size++, count);
    rows.longest = Math.max(rows.longest, length);
    rows.subjectCount = Math.max(rows.subjectCount, subject + 1);
  });
  return rows;
}

function ascending<Value extends Exact | string>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
