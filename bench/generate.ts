// Generated graphs, kept as edge lists in the cache.
import { closeSync, existsSync, openSync, renameSync, writeSync } from "node:fs";
import { Random } from "../src/graph/random.js";
import { cached } from "./harness.js";

type AddEdge = (from: number, to: number) => void;

export function generated(name: string, generate: (add: AddEdge) => void): string {
  const path = cached(`${name}.txt`);
  if (existsSync(path)) return path;
  const file = openSync(`${path}.${process.pid}`, "w");
  const lines: string[] = [];
  generate((from, to) => {
    if (lines.push(`${from}\t${to}\n`) >= 50_000) writeSync(file, lines.splice(0).join(""));
  });
  writeSync(file, lines.join(""));
  closeSync(file);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

/**
 * Shaped like soc-pokec: 19 edges a vertex, half of them mutual, and a power law of degrees with hubs of about 10,000
 * edges at its size. Labels are scattered and the rows are in no order, which is the hard case for a cache.
 */
export function skewedGraph(edgeCount: number): string {
  return generated(`skewed-${edgeCount}`, (add) => {
    const random = new Random(edgeCount);
    const labels = Int32Array.from({ length: Math.ceil(edgeCount / 19) }, (_, v) => v);
    for (let v = labels.length - 1; v > 0; v--) {
      const other = random.below(v + 1);
      [labels[v], labels[other]] = [labels[other], labels[v]];
    }
    const pick = (): number => labels[Math.floor(labels.length * random.next() ** 1.8)];
    for (let left = edgeCount; left > 0; left--) {
      const [from, to] = [pick(), pick()];
      add(from, to);
      if (left === 1 || random.next() > 1 / 3) continue;
      add(to, from);
      left--;
    }
  });
}

export function completeDigraph(size: number): string {
  return generated(`complete-digraph-${size}`, (add) => {
    for (let from = 0; from < size; from++) for (let to = 0; to < size; to++) if (from !== to) add(from, to);
  });
}

/** The `LENGTH<TAB>COUNT` rows of the complete digraph: size! / ((size − length)! · length). */
export function completeDigraphCounts(size: number, maxLength = size): string {
  let rows = "";
  for (let length = 2, paths = BigInt(size); length <= maxLength; length++) {
    paths *= BigInt(size - length + 1);
    rows += `${length}\t${paths / BigInt(length)}\n`;
  }
  return rows;
}
