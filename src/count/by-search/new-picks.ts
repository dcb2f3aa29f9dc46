// The ways to pick among a cycle's parallel edges so that one is new: all the ways, less those among old rows alone.
import type { CycleSink } from "../../enumerate/enumerator.js";
import type { Assignment } from "../../graph/method.js";
import type { RowIndex } from "../../graph/row-index.js";
import type { CountingSink } from "./counting-sink.js";
import { MultiplyingSink } from "./multiplying-sink.js";

/** Counts each cycle of vertices once for every wanted pick of its rows. */
export function countingPicks(counter: CountingSink, { graph, question }: Assignment): CycleSink {
  const { amounts, isNewRow } = question;
  const index = question.index as RowIndex;
  const all = new MultiplyingSink(counter, graph, index, amounts);
  if (!isNewRow) return all;
  const old = new MultiplyingSink(subtractingFrom(counter), graph, withoutRows(index, isNewRow), amounts);
  return {
    full: false,
    add(path, length, kept) {
      all.add(path, length, kept);
      old.add(path, length, kept);
    },
  };
}

function subtractingFrom(counter: CountingSink): CountingSink {
  return {
    full: false,
    add: (path, length) => counter.addMany(path, length, -1),
    addMany: (path, length, times) => counter.addMany(path, length, -times),
    open: (tally) => counter.open(tally),
    flush: () => counter.flush(),
  };
}

/** Bundles keep their numbers, and may be left empty. */
function withoutRows(index: RowIndex, isDropped: Uint8Array): RowIndex {
  const starts = new Int32Array(index.starts.length);
  const rows = new Int32Array(index.rows.length);
  for (let bundle = 0, count = 0; bundle + 1 < starts.length; bundle++) {
    for (let i = index.starts[bundle]; i < index.starts[bundle + 1]; i++) {
      if (!isDropped[index.rows[i]]) rows[count++] = index.rows[i];
    }
    starts[bundle + 1] = count;
  }
  return { ...index, starts, rows };
}
