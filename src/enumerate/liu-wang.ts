// Liu and Wang (2006). A first-in first-out queue holds open paths. Each path taken from it is a cycle if an arc joins
// its tail to its head, and is extended by every vertex that is after the head and not yet on it, so a cycle comes only
// from its smallest vertex. The queue is exponential in the length, so it is run for one head at a time, and paths that
// cannot get back within the bound are not queued.
import { rootRanges } from "../graph/work-unit.js";
import { type SearchMethod, VERTEX_SEARCH } from "./method.js";
import { Neighbourhood } from "./neighbourhood.js";
import { PathTree } from "./path-tree.js";

export const method: SearchMethod = {
  ...VERTEX_SEARCH,
  revision: 1,
  splitsInto: "roots",
  open({ graph, bounds: { minLength, maxLength }, memoryLimit, threads }) {
    const around = new Neighbourhood(graph, maxLength);
    const queue = new PathTree(graph, "out", memoryLimit / threads, "liu-wang");
    const { current } = queue;

    return function* (unit, sink) {
      for (const { first, end } of rootRanges(graph, unit)) {
        for (let head = first; head < end; head++) {
          if (!around.moveTo(head)) continue;
          queue.reset(head);
          for (let path = 0, depth = 0, depthEnd = 1; path < queue.count; path++) {
            if (path === depthEnd) {
              depth++;
              depthEnd = queue.count;
            }
            const tail = queue.lastOf(path);
            if (depth > 0 && around.localOf[tail] < around.within(1) && depth + 1 >= minLength) {
              queue.visit(path, depth);
              if (graph.directed || tail < current[1]) sink.add(current, depth + 1, 0);
            }
            if (depth + 1 < maxLength) queue.extend(path, depth, around.localOf, around.within(maxLength - depth - 1));
            if (sink.full || (path & 0xfff) === 0) yield;
          }
        }
      }
    };
  },
};
