import { degreeOf, transpose } from "./adjacency.js";
import { componentCount, componentSize, type PreparedGraph } from "./prepared-graph.js";
import { sharedInt32 } from "./shared-arrays.js";

/** The graph with only the given components, which are in ascending order. */
export function selectComponents(graph: PreparedGraph, components: readonly number[]): PreparedGraph {
  if (components.length === componentCount(graph)) return graph;
  const componentStarts = sharedInt32(components.length + 1);
  const rootEnds = sharedInt32(components.length);
  components.forEach((component, c) => {
    componentStarts[c + 1] = componentStarts[c] + componentSize(graph, component);
    rootEnds[c] = componentStarts[c] + graph.rootEnds[component] - graph.componentStarts[component];
  });
  const order = new Int32Array(componentStarts[components.length]);
  components.forEach((component, c) => {
    const shift = graph.componentStarts[component] - componentStarts[c];
    for (let v = componentStarts[c]; v < componentStarts[c + 1]; v++) order[v] = v + shift;
  });
  return { ...renumber(graph, order), componentStarts, rootEnds };
}

/** The graph with `order[v]` as its vertex `v`. `order` holds whole components; their bounds are left as they were. */
export function renumber(graph: PreparedGraph, order: Int32Array): PreparedGraph {
  const vertexCount = order.length;
  const newNumber = new Int32Array(graph.vertexCount);
  const inputVertex = sharedInt32(vertexCount);
  const offsets = new Int32Array(vertexCount + 1);
  for (let v = 0; v < vertexCount; v++) {
    newNumber[order[v]] = v;
    inputVertex[v] = graph.inputVertex[order[v]];
    offsets[v + 1] = offsets[v] + degreeOf(graph.out, order[v]);
  }
  const neighbours = sharedInt32(offsets[vertexCount]);
  for (let v = 0; v < vertexCount; v++) {
    const shift = graph.out.offsets[order[v]] - offsets[v];
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++)
      neighbours[arc] = newNumber[graph.out.neighbours[arc + shift]];
  }
  const into = transpose({ offsets, neighbours });
  return { ...graph, vertexCount, inputVertex, in: into, out: graph.directed ? transpose(into, neighbours) : into };
}
