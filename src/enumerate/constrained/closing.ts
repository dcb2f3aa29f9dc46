// The last word on a path that has come back to its root: the rules that need the whole cycle, and the choice of one of
// the two directions of an undirected cycle, so that none is given twice.
import { type Amounts, carriesOn, carriesRound, hasWantedValue } from "../../graph/amounts.js";
import { hasAny, type Question } from "../../graph/question.js";
import { picksRows } from "./constraints.js";

export class Closing {
  /** Whether only cycles that come back through a smaller vertex than they left by are wanted. */
  readonly isOneWay: boolean;
  private readonly directed: boolean;
  private readonly increasing: boolean;
  private readonly tickOfRow: Int32Array | undefined;
  /** Each is present if its rules are for this search to apply. */
  private readonly valued: Amounts | undefined;
  private readonly carried: Amounts | undefined;

  constructor(question: Question) {
    this.directed = question.directed;
    this.increasing = hasAny(question, "increasing");
    this.isOneWay = !question.directed && !hasAny(question, "increasing", "carry");
    this.tickOfRow = question.timeline?.tickOfRow;
    this.valued = picksRows(question) && hasAny(question, "value", "sign") ? question.amounts : undefined;
    this.carried = hasAny(question, "carry") ? question.amounts : undefined;
  }

  /** Whether `next` may follow `row`. Where rising times fall, `next` is the earliest edge and has none before it. */
  carries(row: number, next: number): boolean {
    const { carried, tickOfRow } = this;
    if (!carried?.carry || carriesOn(carried.carry, carried.values, row, next)) return true;
    return this.increasing && tickOfRow !== undefined && tickOfRow[next] < tickOfRow[row];
  }

  wants(path: Int32Array, rows: Int32Array, length: number): boolean {
    if (!this.directed && !this.isChosenWay(path, rows, length)) return false;
    return this.carries(rows[length - 1], rows[0]) && (!this.valued || hasWantedValue(this.valued, rows, length));
  }

  private isChosenWay(path: Int32Array, rows: Int32Array, length: number): boolean {
    const { tickOfRow, carried, increasing } = this;
    if (length === 2) {
      if (!tickOfRow) return false;
      return increasing ? tickOfRow[rows[0]] < tickOfRow[rows[1]] : rows[0] < rows[1];
    }
    if (increasing || path[length - 1] < path[1]) return true;
    return carried !== undefined && !carriesRound(carried, rows, length, true);
  }
}
