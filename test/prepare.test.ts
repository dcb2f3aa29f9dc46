import fc from "fast-check";
import { DirectedGraph } from "graphology";
import { stronglyConnectedComponents } from "graphology-components";
import { expect, test } from "vitest";
import { degreeOf } from "../src/graph/adjacency.js";
import { mergeEdges } from "../src/graph/merge-edges.js";
import { componentCount, componentOf } from "../src/graph/prepared-graph.js";
import { selectComponents } from "../src/graph/renumber.js";
import { strongComponents } from "../src/graph/strong-components.js";
import { bruteCycles, cycleKey } from "./support/brute-force.js";
import { holds, preparedOf, ring, smallGraphs, tableOf } from "./support/graphs.js";

const listOf = ({ offsets, neighbours }, v) => [...neighbours.subarray(offsets[v], offsets[v + 1])];
const verticesOf = (graph) => Array.from({ length: graph.vertexCount }, (_, v) => v);
const arcsOf = (graph, side = graph.out) => verticesOf(graph).flatMap((v) => listOf(side, v).map((w) => [v, w]));
const keysOf = (graph) =>
  bruteCycles(arcsOf(graph), graph).map((cycle) =>
    cycleKey(
      cycle.map((v) => graph.inputVertex[v]),
      graph.directed,
    ),
  );

test("strong components are those that graphology finds", () => {
  holds(
    fc.property(smallGraphs(30, 45), (edges) => {
      const reference = new DirectedGraph();
      for (const [from, to] of edges) reference.mergeEdge(from, to);
      const { out, hasLoop } = mergeEdges(tableOf(edges));
      const { componentOf, count } = strongComponents(out, new Uint8Array(hasLoop.length));
      const found = Array.from({ length: count }, (_, c) => reference.filterNodes((v) => componentOf[v] === c));
      const normal = (groups) => groups.map((group) => group.toSorted().join()).sort();
      expect(normal(found)).toEqual(normal(stronglyConnectedComponents(reference).filter((g) => g.length > 1)));
    }),
  );
});

test("preparation keeps every cycle but the loops, and no arc that lies on none", () => {
  holds(
    fc.property(smallGraphs(14, 18), fc.boolean(), fc.boolean(), (edges, directed, sort) => {
      const { graph } = preparedOf(edges, { directed, sort });
      const expected = bruteCycles(edges, { directed, minLength: 2 }).map((cycle) => cycleKey(cycle, directed));
      expect(keysOf(graph).sort()).toEqual(expected.sort());
      const used = bruteCycles(arcsOf(graph), { minLength: directed ? 2 : 3 }).flatMap((cycle) =>
        cycle.map((v, i) => `${cycle.at(i - 1)},${v}`),
      );
      expect(new Set(used)).toEqual(new Set(arcsOf(graph).map(String)));
    }),
  );
});

test("lists descend, stay in their component and mirror each other, and degrees do not rise", () => {
  holds(
    fc.property(smallGraphs(20, 30), fc.boolean(), (edges, directed) => {
      const { graph } = preparedOf(edges, { directed });
      const mirrored = arcsOf(graph, graph.in).map(([v, w]) => `${w},${v}`);
      expect(mirrored.sort()).toEqual(arcsOf(graph).map(String).sort());
      const degree = (v) => degreeOf(graph.out, v) + degreeOf(graph.in, v);
      for (const v of verticesOf(graph)) {
        for (const list of [listOf(graph.out, v), listOf(graph.in, v)]) {
          expect(list).toEqual(list.toSorted((a, b) => b - a));
          for (const w of list) expect(componentOf(graph, w)).toBe(componentOf(graph, v));
        }
        if (!graph.componentStarts.includes(v)) expect(degree(v)).toBeLessThanOrEqual(degree(v - 1));
      }
    }),
  );
});

test("two selections that split the components split the cycles", () => {
  holds(
    fc.property(smallGraphs(20, 24), fc.boolean(), (edges, directed) => {
      const { graph } = preparedOf(edges, { directed });
      const components = Array.from({ length: componentCount(graph) }, (_, c) => c);
      const halves = [0, 1].map((parity) => components.filter((c) => c % 2 === parity));
      expect(halves.flatMap((half) => keysOf(selectComponents(graph, half))).sort()).toEqual(keysOf(graph).sort());
    }),
  );
});

test("a chain of 2-cycles falls into one component for each, and a long ring needs no recursion", () => {
  const chain = ring(50_000).slice(0, -1);
  expect(componentCount(preparedOf([...chain, ...chain.map(([v, w]) => [w, v])]).graph)).toBe(49_999);
  expect(preparedOf(ring(200_000)).bounds.maxLength).toBe(200_000);
});
