/** What a file says of an edge. A mutual edge is an arc each way. */
export type Direction = "directed" | "undirected" | "mutual";

export function directionNamed(word: string): Direction | undefined {
  const name = word.trim().toLowerCase();
  return name === "directed" || name === "undirected" || name === "mutual" ? name : undefined;
}

/** The directions that a file declares, as runs of rows. */
export class Directions {
  private readonly starts: number[] = [];
  private readonly kinds: Direction[] = [];

  get latest(): Direction | undefined {
    return this.kinds.at(-1);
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
