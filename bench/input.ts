import { closeSync, existsSync, openSync, renameSync, writeSync } from "node:fs";
import { Random, scramble } from "../src/graph/random.js";
import { type Comparison, cached, cycles, measureInTurn, verify, withinTimes } from "./harness.js";

const VERTICES = 1_000_000;
const OUT_DEGREE = 10;
const ROWS = VERTICES * OUT_DEGREE;

/** Each vertex points to the same distances round a ring, so that no edge repeats. The rows are in no order. */
function table(name: string, labelOf: (vertex: number) => string): string {
  const path = cached(`${name}-${ROWS}.csv`);
  if (existsSync(path)) return path;
  const random = new Random(1);
  const order = Int32Array.from({ length: ROWS }, (_, row) => row);
  for (let row = ROWS - 1; row > 0; row--) {
    const other = random.below(row + 1);
    [order[row], order[other]] = [order[other], order[row]];
  }
  const labels = Array.from({ length: VERTICES }, (_, vertex) => labelOf(vertex));
  const file = openSync(`${path}.${process.pid}`, "w");
  const lines = ["source,target\n"];
  for (const edge of order) {
    const source = edge % VERTICES;
    const target = (source + 4 ** Math.floor(edge / VERTICES)) % VERTICES;
    if (lines.push(`${labels[source]},${labels[target]}\n`) >= 50_000) writeSync(file, lines.splice(0).join(""));
  }
  writeSync(file, lines.join(""));
  closeSync(file);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

export const inputComparisons: Comparison[] = [
  {
    name: "load text labels",
    run() {
      const files = [
        table("text-labels", (vertex) => `account-${scramble(vertex).toString(16).padStart(8, "0")}`),
        table("integer-labels", String),
      ];
      const commands = files.map((file) => cycles("stats", "--format", "json", file));
      const [text, integers] = measureInTurn(commands, { runs: 3 });
      const { vertices, edges, loops } = JSON.parse(text.output);
      verify("vertices, edges and loops", [vertices, edges, loops], [VERTICES, ROWS, 0]);
      verify("the statistics with integer labels", integers.output, text.output);
      return [withinTimes("load 10 million rows of CSV with text labels", text, "integer labels", integers, 3)];
    },
  },
];
