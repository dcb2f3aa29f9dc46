// A thread's copy of the graph's lists for level-loops.as.ts, each cut off where the neighbours after a root end.
import type { EdgeSlots, SlottedLists } from "./edge-slots.js";
import { Lease, type Workspace } from "./workspace.js";

/** Addresses in the workspace. */
export interface Side {
  lists: number;
  neighbours: number;
  slots: number;
}

export class LaterLists {
  readonly out: Side;
  /** The same object as `out` if the weights are symmetric. */
  readonly in: Side;
  readonly arcCount: number;
  private floor = -1;

  constructor(
    readonly graph: EdgeSlots,
    readonly workspace: Workspace,
  ) {
    const lease = new Lease(workspace);
    this.arcCount = graph.out.offsets[graph.vertexCount];
    this.out = copySide(graph.out, lease);
    this.in = graph.symmetric ? this.out : copySide(graph.in, lease);
  }

  /** Leaves the neighbours after `floor`. Costs a step for each arc of the vertices between the old floor and the new. */
  moveTo(floor: number): void {
    this.moveEnds(this.out, this.in, this.graph.in.offsets, floor);
    if (this.in !== this.out) this.moveEnds(this.in, this.out, this.graph.out.offsets, floor);
    this.floor = floor;
  }

  private moveEnds({ lists }: Side, opposite: Side, oppositeOffsets: Int32Array, floor: number): void {
    const from = oppositeOffsets[this.floor + 1];
    const to = oppositeOffsets[floor + 1];
    this.workspace.levels.moveEnds(
      lists,
      opposite.neighbours,
      Math.min(from, to),
      Math.max(from, to),
      Math.sign(from - to),
    );
  }
}

function copySide({ offsets, firstEarlier, neighbours, slots }: SlottedLists, lease: Lease): Side {
  const lists = lease.ints(4 * firstEarlier.length);
  for (let v = 0; v < firstEarlier.length; v++) {
    lists[4 * v] = offsets[v];
    lists[4 * v + 1] = firstEarlier[v];
    lists[4 * v + 2] = offsets[v + 1];
  }
  return { lists: lists.byteOffset, neighbours: lease.copy(neighbours), slots: lease.copy(slots) };
}
