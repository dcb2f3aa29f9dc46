// The loops, which every other method leaves aside. They come as a graph of their own, a vertex for each.
import type { SearchMethod } from "./method.js";

export const method: SearchMethod = {
  kind: "search",
  revision: 1,
  finds: "loops",
  serves: ({ bounds }) => bounds.minLength === 1,
  splitsInto: "roots",
  open: () =>
    function* ({ firstRoot, endRoot }, sink) {
      const path = new Int32Array(1);
      for (path[0] = firstRoot; path[0] < endRoot; path[0]++) {
        sink.add(path, 1, 0);
        if (sink.full) yield;
      }
    },
};
