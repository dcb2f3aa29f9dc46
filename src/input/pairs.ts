import type { EdgeTable } from "../graph/edge-table.js";

export type Label = string | number | bigint;
export type Pair = readonly [Label, Label, { weight?: number; time?: number | Date }?];

export function tableFromPairs(edges: Iterable<Pair>, directed: boolean): EdgeTable {
  const ids = new Map<string, number>();
  const idOf = (label: Label): number => ids.get(`${label}`) ?? ids.set(`${label}`, ids.size).size - 1;
  const rows = Array.from(edges, ([from, to]) => [idOf(from), idOf(to)]);
  const offsets = new Uint32Array(ids.size + 1);
  for (const [label, id] of ids) offsets[id + 1] = offsets[id] + Buffer.byteLength(label);
  return {
    directed,
    labels: { bytes: Buffer.from([...ids.keys()].join("")), offsets },
    sources: Int32Array.from(rows, (row) => row[0]),
    targets: Int32Array.from(rows, (row) => row[1]),
  };
}
