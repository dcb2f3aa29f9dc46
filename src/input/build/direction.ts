import type { EdgeTable } from "../../graph/edge-table.js";
import { compareTexts, type TextColumn } from "../../graph/text-column.js";

/** What a file says of an edge. A mutual edge is an arc each way. */
export type Direction = "directed" | "undirected" | "mutual";

const ROWS_EXAMINED = 500;

export function directionNamed(word: string): Direction | undefined {
  const name = word.trim().toLowerCase();
  return name === "directed" || name === "undirected" || name === "mutual" ? name : undefined;
}

/** The directions that a file declares, as runs of rows. */
export class Directions {
  private readonly starts: number[] = [];
  private readonly kinds: Direction[] = [];

  get declared(): boolean {
    return this.kinds.length > 0;
  }

  /** Rows from `row` on have this direction. */
  declare(direction: Direction, row: number): void {
    if (this.starts.at(-1) === row) {
      this.starts.pop();
      this.kinds.pop();
    }
    if (this.kinds.at(-1) === direction) return;
    this.starts.push(row);
    this.kinds.push(direction);
  }

  /** Whether the graph is directed, and if so which rows (marked 1) stand for an arc each way. */
  settle(rows: number, given: boolean | undefined): { directed: boolean; bothWays?: Uint8Array } {
    const { starts } = this;
    const kinds = rows > 0 && starts.at(-1) === rows ? this.kinds.slice(0, -1) : this.kinds;
    const allUndirected = kinds.length > 0 && kinds.every((kind) => kind === "undirected");
    const directed = given ?? !allUndirected;
    // Told that a wholly undirected file is directed, take each edge as it is written.
    if (!directed || allUndirected || kinds.every((kind) => kind === "directed")) return { directed };
    const bothWays = new Uint8Array(rows);
    for (const [run, kind] of kinds.entries()) if (kind !== "directed") bothWays.fill(1, starts[run], starts[run + 1]);
    return { directed, bothWays };
  }
}

/**
 * Whether the smaller end always comes first, or always last, as numbers or as text. That is how a program writes
 * each undirected edge once. It is only a hint, so rows spread through the table stand for the rest.
 */
export function looksUndirected({ labels, sources, targets }: EdgeTable): boolean {
  const step = Math.ceil(sources.length / ROWS_EXAMINED);
  const ordersEveryRow = (compare: (labels: TextColumn, a: number, b: number) => number): boolean => {
    let [rising, falling] = [0, 0];
    for (let row = 0; row < sources.length && rising * falling === 0; row += step) {
      const order = compare(labels, sources[row], targets[row]);
      if (order < 0) rising++;
      else if (order > 0) falling++;
    }
    return rising * falling === 0 && rising + falling >= 3;
  };
  return ordersEveryRow(compareAsNumbers) || ordersEveryRow(compareTexts);
}

function compareAsNumbers(labels: TextColumn, a: number, b: number): number {
  const { offsets } = labels;
  return offsets[a + 1] - offsets[a] - (offsets[b + 1] - offsets[b]) || compareTexts(labels, a, b);
}
