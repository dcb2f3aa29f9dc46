import { compareTexts, type TextColumn } from "../graph/text-column.js";

/**
 * Turns a cycle of input vertices to start at its smallest label, and an undirected one to go on to the smaller
 * neighbour. `rows`, the row that leaves each vertex, is turned with it.
 */
export function makeCanonical(labels: TextColumn, directed: boolean, vertices: number[], rows: number[] = []): void {
  const precedes = (v: number, w: number): boolean => compareTexts(labels, v, w) < 0;
  const start = vertices.reduce((least, v, at) => (precedes(v, vertices[least]) ? at : least), 0);
  for (const list of [vertices, rows]) for (const item of list.splice(0, start)) list.push(item);
  if (directed || vertices.length < 3 || precedes(vertices[1], vertices[vertices.length - 1])) return;
  vertices.push(vertices[0]);
  vertices.reverse().pop();
  rows.reverse();
}
