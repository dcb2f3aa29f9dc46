import { componentCount } from "../../src/graph/prepared-graph.js";
import { planJob } from "../../src/plan/planner.js";
import { poseProblem } from "../../src/query/problem.js";
import { tableOf } from "./graphs.js";

/** A prepared graph and its bounds, as a method is given them for a plain count. */
export function plainCount({ graph, bounds }, memoryLimit = 4e9) {
  const question = {
    goal: "count",
    directed: graph.directed,
    rules: [],
    totalOnly: false,
    stride: bounds.maxLength + 1,
  };
  return { graph, bounds, question, memoryLimit, threads: 1 };
}

/** The names of the methods that the planner chooses for a graph's components, sorted; plain search is "search". */
export async function methodsChosen(edges, { directed = true, goal = "count", ...query } = {}) {
  const { stages } = await planJob(await poseProblem(tableOf(edges, directed), query, goal));
  const names = stages.filter(({ method, graph }) => method !== "loops" && componentCount(graph) > 0);
  return names.map(({ method }) => (method === "auto" ? "search" : method)).sort();
}
