// Tries the rule on carried amounts on the joints of sampled paths, as the kernel would, and keeps the score.
import type { Amounts } from "../../graph/amounts.js";
import type { Assignment } from "../../graph/method.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import { type Keys, keysOfRows } from "./carry-keys.js";

export class Joints {
  private tried = 0;
  private passed = 0;
  private doubtful = 0;
  private readonly keysOfBundle = new Map<number, Keys & { isSingle: boolean }>();

  constructor(private readonly assignment: Assignment) {}

  get passingShare(): number {
    return this.passed / Math.max(1, this.tried);
  }

  /** Of the joints that passed, those that the keys leave to the picker of rows. */
  get doubtfulShare(): number {
    return this.doubtful / Math.max(1, this.passed);
  }

  allows(from: number, through: number, to: number): boolean {
    const [first, second] = [this.keysOf(from, through), this.keysOf(through, to)];
    this.tried++;
    if (!mayFollow(first, second) && (this.assignment.graph.directed || !mayFollow(second, first))) return false;
    this.passed++;
    if (!second.isSingle || second.lowest <= first.least || second.highest >= first.most) this.doubtful++;
    return true;
  }

  private keysOf(from: number, to: number): Keys & { isSingle: boolean } {
    const { graph, question } = this.assignment;
    const index = question.index as RowIndex;
    const bundle = bundleBetween(index, graph.inputVertex[from], graph.inputVertex[to]);
    let keys = this.keysOfBundle.get(bundle);
    if (!keys) {
      const rows = index.rows.subarray(index.starts[bundle], index.starts[bundle + 1]);
      keys = Object.assign(keysOfRows(question.amounts as Amounts, rows), { isSingle: rows.length === 1 });
      this.keysOfBundle.set(bundle, keys);
    }
    return keys;
  }
}

function mayFollow(first: Keys, second: Keys): boolean {
  return second.highest >= first.least && second.lowest <= first.most;
}
