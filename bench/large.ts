// A graph far larger than the cache, against release 1.0.0.
import { skewedGraph } from "./generate.js";
import { type Comparison, cycles, fasterThan, figure, measureInTurn, release, verify } from "./harness.js";

/** Fewer edges give a quick trial. */
const EDGES = Number(process.env.CYCLES_LARGE_EDGES ?? 30e6);
const GRAPH = `${EDGES / 1e6} million skewed edges`;

/** Our run and the release's, which must print the same. */
function againstRelease(...flags: string[]) {
  const args = [...flags, skewedGraph(EDGES)];
  const [ours, theirs] = measureInTurn([cycles(...args), release(...args)], { runs: 1, memory: true });
  verify(args.join(" "), ours.output, theirs.output);
  return { ours, theirs, bytesPerEdge: ours.peakBytes / EDGES };
}

export const largeComparisons: Comparison[] = [
  {
    name: "load",
    run() {
      const { ours, theirs, bytesPerEdge } = againstRelease("stats", "-f", "json");
      const { edges, repeats } = JSON.parse(ours.output);
      verify("rows read", edges + repeats, EDGES);
      const work = `read and preprocess ${GRAPH}`;
      return [
        fasterThan(work, ours, "1.0.0", theirs, 2.5),
        {
          work: `${work}, peak memory`,
          measured: `${figure(bytesPerEdge)} bytes an edge`,
          target: { text: "at most 40", met: bytesPerEdge <= 40 },
        },
      ];
    },
  },
  {
    name: "count 30 million edges",
    run() {
      const { ours, theirs, bytesPerEdge } = againstRelease("count", "-k", "6");
      const work = `\`count -k 6\`, ${GRAPH}`;
      return [
        fasterThan(work, ours, "1.0.0", theirs, 2),
        { work: `${work}, peak memory`, measured: `${figure(bytesPerEdge)} bytes an edge` },
      ];
    },
  },
];
