import { OptionError } from "../errors.js";
import type { EdgeTable } from "../graph/edge-table.js";
import { prepare } from "../graph/prepare.js";
import { type LengthBounds, largestComponentSize, type PreparedGraph } from "../graph/prepared-graph.js";
import type { Goal, Question, Rule } from "../graph/question.js";
import { indexRows } from "../graph/row-index.js";
import { buildTimeline } from "../graph/timeline.js";
import { amountRulesOf, bindAmounts } from "./amounts.js";
import { findVertices } from "./find-vertices.js";
import { checkQuery, type Presentation, type Query } from "./query.js";

/** A query bound to its graph, with all that the query needs prepared and nothing else. */
export interface Problem {
  table: EdgeTable;
  query: Query & Presentation;
  question: Question;
  graph: PreparedGraph;
  /** The wanted input vertices with a loop. */
  loops: Int32Array;
  bounds: LengthBounds;
}

export interface Circumstances {
  isNewRow?: Uint8Array;
  totalOnly?: boolean;
  warn?(message: string): void;
}

export async function poseProblem(
  table: EdgeTable,
  query: Query & Presentation,
  goal: Goal,
  { isNewRow, totalOnly = false, warn = () => {} }: Circumstances = {},
): Promise<Problem> {
  const { directed, labels, weights, times } = table;
  checkQuery(query, { weights: weights !== undefined, times: times !== undefined });
  if (query.edges && !table.origins) throw new OptionError("edges needs a graph that was read with keepRows");
  const { minLength = 1, maxLength = Infinity, window, increasing } = query;
  const multigraph = query.multigraph === true || times !== undefined || query.carry !== undefined;
  const through = query.through && (await findVertices(labels, query.through, "--through"));
  const { graph, loops } = prepare(table, {
    sort: query.sort,
    through: through ?? (isNewRow && sourcesOfMarked(table, isNewRow)),
    avoid: query.avoid && (await findVertices(labels, query.avoid, "--avoid")),
    keepBridges: multigraph,
  });
  const bounds = { minLength, maxLength: Math.min(maxLength, Math.max(1, largestComponentSize(graph))) };

  const amountRules = amountRulesOf(query);
  const amounts =
    weights && (amountRules.length > 0 || goal === "list")
      ? bindAmounts({ ...table, weights }, query, { maxLength: bounds.maxLength, multigraph, warn })
      : undefined;
  const timeline = times && (window !== undefined || increasing) ? buildTimeline(times, window ?? Infinity) : undefined;
  const needsRows = multigraph || amounts || query.edges || isNewRow || goal === "count-per-edge";
  const index = needsRows ? indexRows(table, multigraph) : undefined;

  const { chordless } = query;
  const given = { through, chordless, multigraph, window: window !== undefined, increasing, baseline: isNewRow };
  const rules = [...(Object.keys(given) as (keyof typeof given)[]).filter((rule) => given[rule]), ...amountRules];
  const stride = bounds.maxLength + 1;
  const question = { goal, directed, rules: rules as Rule[], totalOnly, stride, index, timeline, amounts, isNewRow };
  return { table, query, question, graph, loops, bounds };
}

/** Every cycle along a marked row passes through one of these, so they are the only roots needed. */
function sourcesOfMarked({ sources }: EdgeTable, isMarked: Uint8Array): number[] {
  const vertices = new Set<number>();
  for (let row = isMarked.indexOf(1); row >= 0; row = isMarked.indexOf(1, row + 1)) vertices.add(sources[row]);
  return [...vertices];
}
