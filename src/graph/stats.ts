import { degreeOf } from "./adjacency.js";
import type { EdgeTable } from "./edge-table.js";
import { prepare, type Steps } from "./prepare.js";
import { componentCount, largestComponentSize } from "./prepared-graph.js";
import { textCount } from "./text-column.js";

/** The size of a graph, and what preprocessing makes of it. */
export interface GraphStats {
  directed: boolean;
  vertices: number;
  /** Different edges, loops included. */
  edges: number;
  /** A loop adds 1. In an undirected graph these are of the degree. The deviation is the population's. */
  meanOutDegree: number;
  outDegreeDeviation: number;
  maxOutDegree: number;
  loops: number;
  /** Edges that repeat an earlier one, and are not among `edges`. */
  repeats: number;
  /** Removed, again and again, for having no way in or no way out; in an undirected graph, for being leaves. */
  trimmedVertices: number;
  trimmedEdges: number;
  /** Removed for lying between strong components; in an undirected graph, for being bridges or only on them. */
  bridgeVertices: number;
  bridgeEdges: number;
  /** Strong components of more than one vertex; in an undirected graph, the blocks. */
  components: number;
  largestComponent: number;
  /** What the components come to when cut at their cut vertices. Each is searched alone. */
  blocks: number;
  largestBlock: number;
  /** What is left to search. */
  remainingVertices: number;
  remainingEdges: number;
}

/** @internal */
export function statsOf(table: EdgeTable): GraphStats {
  const { directed } = table;
  const vertices = textCount(table.labels);
  const arcsPerEdge = directed ? 1 : 2;
  let seen!: Survey;
  const { graph, loops } = prepare(table, {}, (steps) => {
    seen = survey(steps);
  });

  const isLeft = new Uint8Array(vertices);
  for (let v = 0; v < graph.vertexCount; v++) isLeft[graph.inputVertex[v]] = 1;
  const remainingVertices = isLeft.reduce((sum, flag) => sum + flag, 0);
  const remainingEdges = graph.out.offsets[graph.vertexCount] / arcsPerEdge;
  const edges = seen.arcs / arcsPerEdge + loops.length;
  const meanOutDegree = (seen.arcs + loops.length) / vertices || 0;
  return {
    directed,
    vertices,
    edges,
    meanOutDegree,
    outDegreeDeviation: Math.sqrt(Math.max(0, seen.squares / vertices - meanOutDegree ** 2)) || 0,
    maxOutDegree: seen.mostDegree,
    loops: loops.length,
    repeats: table.sources.length - edges,
    trimmedVertices: vertices - seen.untrimmedVertices,
    trimmedEdges: (seen.arcs - seen.untrimmedArcs) / arcsPerEdge,
    bridgeVertices: seen.untrimmedVertices - remainingVertices,
    bridgeEdges: seen.untrimmedArcs / arcsPerEdge - remainingEdges,
    components: directed ? seen.groupSizes.length : componentCount(graph),
    largestComponent: directed ? seen.groupSizes.reduce((a, b) => Math.max(a, b), 0) : largestComponentSize(graph),
    blocks: componentCount(graph),
    largestBlock: largestComponentSize(graph),
    remainingVertices,
    remainingEdges,
  };
}

interface Survey {
  arcs: number;
  squares: number;
  mostDegree: number;
  untrimmedVertices: number;
  untrimmedArcs: number;
  groupSizes: Int32Array;
}

function survey({ out, into, hasLoop, trimmed, groupOf, groupCount }: Steps): Survey {
  const sizes = new Int32Array(groupCount);
  let squares = 0;
  let mostDegree = 0;
  let untrimmedVertices = hasLoop.length;
  const arcs = out.offsets[hasLoop.length];
  let untrimmedArcs = arcs;
  for (let v = 0; v < hasLoop.length; v++) {
    const degree = degreeOf(out, v) + hasLoop[v];
    squares += degree * degree;
    mostDegree = Math.max(mostDegree, degree);
    if (groupOf[v] >= 0) sizes[groupOf[v]]++;
    if (!trimmed[v]) continue;
    untrimmedVertices--;
    untrimmedArcs -= degreeOf(out, v);
    for (let arc = into.offsets[v]; arc < into.offsets[v + 1]; arc++)
      untrimmedArcs -= 1 - trimmed[into.neighbours[arc]];
  }
  const groupSizes = sizes.filter((size) => size > 1);
  return { arcs, squares, mostDegree, untrimmedVertices, untrimmedArcs, groupSizes };
}
