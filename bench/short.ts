import { method as tailSearch } from "../src/count/short/tail-search.js";
import { Tally } from "../src/count/tally.js";
import { prepare } from "../src/graph/prepare.js";
import { finish } from "../src/graph/work-unit.js";
import { readEdgeTable } from "../src/input/read.js";
import { skewedGraph } from "./generate.js";
import {
  type Comparison,
  cycles,
  dataFile,
  fasterThan,
  figure,
  type Measurement,
  measureInTurn,
  parseCounts,
  verify,
  withinTimes,
} from "./harness.js";
import { duckdb } from "./peers.js";

const FILES = {
  "as-caida": "graphs/as-caida20071105.txt.gz",
  "email-EuAll": "graphs/email-EuAll.txt.gz",
  "soc-Epinions1": "graphs/soc-Epinions1.txt.gz",
  "cnr-2000": "graphs/cnr-2000.txt.gz",
};
type Name = keyof typeof FILES;
type Counts = Iterable<[length: number, count: bigint]>;

function count(k: number, file: string, ...args: string[]): string[] {
  return cycles("count", "-k", String(k), ...args, file);
}

/** Compares the lengths 3 to `k`. */
function verifyCounts(name: string, k: number, { output }: Measurement, reference: Counts): void {
  const rowsOf = (counts: Counts): string => [...counts].filter(([length]) => length >= 3 && length <= k).join(" ");
  verify(`${name}, k = ${k}`, rowsOf(parseCounts(output)), rowsOf(reference));
}

/** The reference where no peer finishes. It counts simple paths, so it needs none of the closed forms' corrections. */
async function countByTails(file: string, maxLength: number): Promise<Counts> {
  const { graph } = prepare(await readEdgeTable(file));
  const bounds = { minLength: 1, maxLength };
  const { tables } = tailSearch.createTables({ graph, bounds });
  const tally = new Tally();
  finish(tailSearch.open({ graph, bounds, tables }).count({ firstRoot: 0, endRoot: graph.vertexCount }, tally));
  return tally.entries();
}

function againstDuckdb(name: Name): Comparison {
  return {
    name: `count ${name}, k = 5`,
    run() {
      const file = dataFile(FILES[name]);
      const [ours, theirs] = measureInTurn([count(5, file), duckdb("count", 5, file)]);
      verifyCounts(name, 5, ours, parseCounts(theirs.output));
      return [fasterThan(`count ${name}, k = 5`, ours, "DuckDB", theirs, 10)];
    },
  };
}

function sixAgainstFive(name: Name, factor: number): Comparison {
  return {
    name: `count ${name}, k = 6`,
    async run() {
      const file = dataFile(FILES[name]);
      const [six, five] = measureInTurn([count(6, file), count(5, file)], { runs: 9 });
      const reference = await countByTails(file, 6);
      verifyCounts(name, 6, six, reference);
      verifyCounts(name, 5, five, reference);
      return [withinTimes(`count ${name}, k = 6`, six, "k = 5", five, factor)];
    },
  };
}

const sevenAgainstDuckdb: Comparison = {
  name: "count as-caida, k = 7",
  async run() {
    const file = dataFile(FILES["as-caida"]);
    const [ours, theirs] = measureInTurn([count(7, file), duckdb("count", 5, file)], { runs: 3 });
    verifyCounts("as-caida", 7, ours, await countByTails(file, 7));
    return [withinTimes("count as-caida, k = 7", ours, "DuckDB at k = 5", theirs, 5)];
  },
};

/** If memory is linear, four times the graph takes at most four times as much, however much the work grows. */
const memory: Comparison = {
  name: "memory, k = 6",
  async run() {
    const files = [500_000, 2_000_000].map(skewedGraph);
    const commands = [...files.map((file) => count(6, file, "-j", "1")), [process.execPath, "-e", "0"]];
    const runs = measureInTurn(commands, { runs: 1, memory: true });
    for (const [i, file] of files.entries()) verifyCounts("skewed graph", 6, runs[i], await countByTails(file, 6));
    const [small, large] = runs.map(({ peakBytes }) => (peakBytes - runs[2].peakBytes) / 2 ** 20);
    return [
      {
        work: "memory beyond Node's own, k = 6, one thread, 2 million skewed edges",
        measured: `${figure(large)} MB; 500,000 edges ${figure(small)} MB; ${figure(large / small)} times as much`,
        target: { text: "at most 4", met: large <= 4 * small },
      },
    ];
  },
};

export const shortComparisons: Comparison[] = [
  againstDuckdb("as-caida"),
  againstDuckdb("email-EuAll"),
  sixAgainstFive("as-caida", 1.5),
  sevenAgainstDuckdb,
  sixAgainstFive("soc-Epinions1", 3),
  sixAgainstFive("cnr-2000", 3),
  memory,
];
