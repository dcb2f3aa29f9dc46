import { quote, type Reporter } from "../reporter.js";

/** What a cell means under each of two rival conventions; NaN where it makes no sense. */
export type Readings = readonly [first: number, second: number];

interface Witness {
  text: string;
  line: number;
}

/** How a choice between two conventions is put to the user. */
export interface Choice {
  flag: string;
  values: readonly [string, string];
  meanings: readonly [string, string];
}

/**
 * Decides between two conventions, such as day first and month first, by a whole column. Cells are stored under the
 * first until one cell rules a convention out; if that is the first, the stored cells are then corrected.
 */
export class Convention {
  /** 0 or 1, once it is known. */
  chosen: number | undefined;
  private decidedBy?: Witness;
  private firstDoubt?: Witness;
  private readonly doubtfulRows: number[] = [];
  private readonly secondReadings: number[] = [];

  constructor(
    private readonly choice: Choice,
    given: string | undefined,
    private readonly reporter: Reporter,
  ) {
    if (given !== undefined) this.chosen = choice.values.indexOf(given);
  }

  /** The value to store for `row`. At least one reading must make sense. */
  read(readings: Readings, row: number, text: string): number {
    const [first, second] = readings;
    if (first === second) return first;
    this.learn(readings, text);
    if (this.chosen === undefined) {
      this.firstDoubt ??= { text, line: this.reporter.line };
      this.doubtfulRows.push(row);
      this.secondReadings.push(second);
      return first;
    }
    if (Number.isNaN(readings[this.chosen])) throw this.contradiction(text, this.chosen);
    return readings[this.chosen];
  }

  /** Takes note of a cell that is not stored, since it may still show the column's convention. */
  learn([first, second]: Readings, text: string): void {
    if (this.chosen !== undefined || Number.isNaN(first) === Number.isNaN(second)) return;
    this.chosen = Number.isNaN(first) ? 1 : 0;
    this.decidedBy = { text, line: this.reporter.line };
  }

  /** Corrects the stored cells, or refuses a column that never showed its convention. */
  settle(values: Float64Array): void {
    const { flag, values: names, meanings } = this.choice;
    if (this.chosen === 1) for (const [i, row] of this.doubtfulRows.entries()) values[row] = this.secondReadings[i];
    if (this.chosen !== undefined || !this.firstDoubt) return;
    throw this.reporter.error(
      `${quote(this.firstDoubt.text)} could have ${meanings.join(" or ")}, and no other row settles it; ` +
        `give ${flag} ${names[0]} or ${flag} ${names[1]}`,
      this.firstDoubt.line,
    );
  }

  private contradiction(text: string, chosen: number): Error {
    const { flag, values, meanings } = this.choice;
    const other = this.decidedBy
      ? `${quote(this.decidedBy.text)} at ${this.reporter.unit} ${this.decidedBy.line} has ${meanings[chosen]}`
      : `${flag} ${values[chosen]} was given`;
    return this.reporter.error(`${quote(text)} needs ${meanings[1 - chosen]}, but ${other}`);
  }
}
