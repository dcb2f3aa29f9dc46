import { readFileSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { Counting, mergeCounts } from "../src/api/counting.js";
import { countCycles, fromPairs } from "../src/index.js";
import { Planner } from "../src/plan/planner.js";
import { loadMethod } from "../src/registry.js";
import { seal } from "../src/stored/envelope.js";
import { completeDigraph } from "./support/graphs.js";
import { scratch } from "./support/processes.js";

const { file } = scratch();
const graph = fromPairs(completeDigraph(17));

/** Does something as a later release would, in which a method has another revision. */
async function withNextRevision(name, action) {
  const method = await loadMethod(name);
  method.revision++;
  return action().finally(() => method.revision--);
}

async function count(options, venue) {
  const counting = await Counting.begin(graph, { ...options, threads: 1 }, "count", venue);
  await counting.run();
  return counting;
}

async function part(name, number, options) {
  const shard = { number, of: 2 };
  return file(name, await (await count(options, { shard })).part(shard));
}

test("a checkpoint resumes by its own plan, whatever would be planned now", async () => {
  const checkpoint = file("plan.json");
  const { found } = (await count({}, { checkpoint })).result();
  const { format, checksum: _, ...state } = JSON.parse(readFileSync(checkpoint, "utf8"));
  expect(state.plan.stages).toMatchObject([{ method: "subset table", revision: 1, order: "prepared" }]);
  writeFileSync(checkpoint, seal(format, { ...state, done: [], sums: [] }));
  const planning = vi.spyOn(Planner.prototype, "plan");
  expect((await count({ maxMemory: 1e9 }, { checkpoint })).result().found).toEqual(found);
  expect(planning).not.toHaveBeenCalled();
  planning.mockRestore();
});

test("a checkpoint of a revision that this release lacks is refused", async () => {
  const checkpoint = file("later.json");
  await withNextRevision("subset table", () => count({}, { checkpoint }));
  await expect(count({}, { checkpoint })).rejects.toThrow(/revision 2 of the method subset table/);
});

test("parts merge only if their methods have the same revisions", async () => {
  const options = { maxLength: 6 };
  const [first, second] = [await part("1", 1, options), await part("2", 2, options)];
  expect((await mergeCounts([first, second])).found).toEqual(await countCycles(graph, options));
  const [[name]] = JSON.parse(readFileSync(first, "utf8")).methods;
  const later = await withNextRevision(name, () => part("later", 2, options));
  await expect(mergeCounts([first, later])).rejects.toThrow(/later: does not go with.*revision 2.*revision 1/);
});
