// What only the commands do. The examples in docs/repair.md are run too.
import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.js";
import { completeDigraph } from "../support/graphs.js";
import { edgeList, run, scratch, start, until } from "../support/processes.js";
import { slowTest } from "../support/slow.js";
import { randomEdges } from "./graphs.js";

const { file } = scratch();
const HARD = file("hard.txt", edgeList(randomEdges(new Random(1), 300, 3000)));

test("the gate fails at once on countless cycles, and passes on none", () => {
  const gate = (edges) => run("components --fail-if-any -q", { input: edgeList(edges) });
  const edges = completeDigraph(50);
  expect(gate(edges)).toEqual({ status: 1, stdout: expect.stringMatching(/^50\t2450\t\d+ \d+\n$/), stderr: "" });
  expect(gate(edges.filter(([from, to]) => from < to))).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("with --time, the same ends at another time are a new edge", () => {
  const [a, b, c] = [1, 2, 3].map((last) => `170000000000000000${last}`);
  const baseline = file("earlier.csv", `from,to,at\ny,x,${b}\nx,y,${a}\na,b,${a}\nb,a,${b}\n`);
  const input = `from,to,at\na,b,${a}\nb,a,${c}\nx,y,${a}\ny,x,${b}\n`;
  const gate = `components --fail-if-any -q --baseline ${baseline}`;
  expect(run(gate, { input })).toMatchObject({ status: 0, stdout: "" });
  expect(run(`${gate} --time at`, { input })).toMatchObject({ status: 1, stdout: "2\t2\tb a\n" });
});

test("cut --edges gives a CSV row for each input row", () => {
  const input = "from,to,cost\na,b,1\nb,a,5\na,b,2\n";
  expect(run("cut --edges --weight cost -f csv", { input })).toEqual({
    status: 0,
    stdout: 'source,target,weight,line,row\na,b,3,2,"a,b,1"\na,b,3,4,"a,b,2"\n',
    stderr: "cycles: 1 edge to cut, weighing 3; no cut is lighter\n",
  });
});

slowTest("cut --timeout gives the best so far and says so, even under --quiet", () => {
  const { status, stdout, stderr } = run(`cut -q --timeout 1.5s --effort 1e6 -f json ${HARD}`);
  expect([status, stderr]).toEqual([3, expect.stringMatching(/--timeout.*best so far.*not proved optimal/)]);
  const { edges, size, optimal, complete } = JSON.parse(stdout);
  expect([edges.length, optimal, complete]).toEqual([size, false, false]);
});

test("a cut that is interrupted gives nothing", async () => {
  const running = start(`cut -v --effort 1e6 ${HARD}`);
  await until(() => running.stderr.includes("read "));
  running.child.kill("SIGINT");
  expect([await running.ended, running.stdout]).toEqual([130, ""]);
});

test.each([
  ["basis", /directed; add --undirected/],
  ["components --time 3", /--time needs --baseline/],
  ["components --max-drawn 5", /--max-drawn needs --format dot/],
  ["cut --max-len 3", /--max-len does not go with cut/],
])("%s is refused", (args, message) => {
  expect(run(args, { input: "a b\nb a\n" })).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
