// Asks each method whether it serves the question and at what cost, gives each component to the cheapest, and cuts the
// work into units. The plan depends on the graph and the query alone, never on the machine or the number of threads.
import type { Assignment, Grain } from "../graph/method.js";
import { possibleLengths } from "../graph/period.js";
import { componentCount, componentSize, type LengthBounds, largestComponentSize } from "../graph/prepared-graph.js";
import type { Goal } from "../graph/question.js";
import { searchCosts } from "../graph/search-costs.js";
import type { Problem } from "../query/problem.js";
import { DEFAULT_MAX_MEMORY } from "../query/query.js";
import { type AnyMethod, candidatesFor } from "../registry.js";
import type { Job, Stage } from "./job.js";
import { type Layout, Layouts } from "./layouts.js";
import { type Runs, toRuns } from "./runs.js";
import { cutIntoUnits, unitTableOf } from "./units.js";

type Candidate = [name: string, method: AnyMethod];

const LONGEST_PREFIX = 48;
/** Searching a component of this size takes less than finding which lengths it can have. */
const TINY_SIZE = 6;
/** Nothing beats an offer this cheap by enough to be worth asking, and most components of a large graph are tiny. */
const NEGLIGIBLE_NANOS = 1000;

/** Each unit reports every vertex or edge that it met. */
const FEW_UNITS = { unitsFor: (nanos: number) => Math.min(256, nanos / 2e7), hedgeUnits: 16 };

const GRAINS: Record<Goal, Pick<Grain, "unitsFor" | "hedgeUnits">> = {
  // Output is written in the order of the units, so each unit's should fit in the processor's cache; but each also
  // costs the main thread a message and a write.
  list: { unitsFor: (nanos) => Math.min(16384, nanos / 3e5, 256 + nanos / 1.5e6), hedgeUnits: 64 },
  count: { unitsFor: (nanos) => Math.min(4096, nanos / 1e6), hedgeUnits: 64 },
  "count-per-vertex": FEW_UNITS,
  "count-per-edge": FEW_UNITS,
};

export async function planJob(problem: Problem): Promise<Job> {
  return (await Planner.open(problem)).plan(problem.bounds);
}

/** Plans a problem within any bounds that are no wider than its own. */
export class Planner {
  private readonly layouts: Layouts;

  static async open(problem: Problem): Promise<Planner> {
    return new Planner(problem, await candidatesFor(problem.question.goal, problem.query.algorithm ?? "auto"));
  }

  constructor(
    private readonly problem: Problem,
    private readonly candidates: ReadonlyMap<string, AnyMethod>,
  ) {
    this.layouts = new Layouts(problem);
  }

  plan(bounds: LengthBounds): Job {
    const { graph, question, query, loops } = this.problem;
    const memoryLimit = query.maxMemory ?? DEFAULT_MAX_MEMORY;
    const whole: Assignment = { graph, bounds, question, memoryLimit };
    const serving = (finds: AnyMethod["finds"], assignment = whole): Candidate[] =>
      [...this.candidates].filter(([, method]) => method.finds === finds && method.serves(assignment));
    const ofLength = (length: number): Assignment => ({ ...whole, bounds: { minLength: length, maxLength: length } });

    const stages: Stage[] = [];
    if (loops.length > 0)
      stages.push(...serving("loops").map((one) => this.stage(one, ofLength(1), { order: "loops" })));
    if (graph.vertexCount > 0 && bounds.maxLength >= 2) {
      stages.push(...serving("parallel-pairs").map((one) => this.stage(one, ofLength(2), { order: "prepared" })));
      const { worthwhile, narrowed } = survey(whole);
      const rest = { ...whole, bounds: narrowed };
      for (const [candidate, components] of shareOut(rest, worthwhile, serving(undefined, rest))) {
        stages.push(this.stage(candidate, rest, { order: candidate[1].order?.(rest) ?? "prepared", components }));
      }
    }
    return { question, memoryLimit, stages };
  }

  private stage([name, method]: Candidate, wanted: Assignment, layout: Layout): Stage {
    const graph = this.layouts.graphOf(layout);
    const bounds = { ...wanted.bounds, maxLength: Math.min(wanted.bounds.maxLength, largestComponentSize(graph)) };
    const assignment = { ...wanted, graph, bounds };
    const usual: Grain = {
      ...GRAINS[wanted.question.goal],
      splitsInto: method.splitsInto,
      longestPrefix: Math.min(LONGEST_PREFIX, bounds.maxLength - 3),
    };
    const grain = method.grain?.(assignment, usual) ?? usual;
    const units = method.cut
      ? unitTableOf(method.cut(assignment, grain))
      : cutIntoUnits(graph, method.rootCosts?.(assignment) ?? searchCosts(graph, bounds), grain);
    return { method: name, revision: method.revision, layout, graph, bounds, units };
  }
}

/** Which components may have a wanted cycle, and the bounds without lengths that none of them can have. */
function survey({ graph, bounds }: Assignment): { worthwhile: number[]; narrowed: LengthBounds } {
  const worthwhile: number[] = [];
  let maxLength = bounds.minLength;
  for (let c = 0; c < componentCount(graph); c++) {
    const size = componentSize(graph, c);
    const longest = size > TINY_SIZE ? possibleLengths(graph, c, bounds)?.maxLength : Math.min(size, bounds.maxLength);
    if (longest === undefined || longest < bounds.minLength) continue;
    worthwhile.push(c);
    maxLength = Math.max(maxLength, longest);
  }
  return { worthwhile, narrowed: { ...bounds, maxLength } };
}

/** The methods that get any components, with those components, or with none named if one method gets them all. */
function shareOut(whole: Assignment, worthwhile: number[], serving: Candidate[]): [Candidate, Runs | undefined][] {
  const { graph, bounds } = whole;
  const bidders = serving.filter(([, method]) => method.offer);
  const lastResort = serving.find(([, method]) => !method.offer);
  if (!lastResort) throw new RangeError(`no method serves ${whole.question.rules.join(", ")}`);

  const componentsOf = new Map<Candidate, number[]>([[lastResort, []]]);
  for (const c of worthwhile) {
    const winner = lowestBidder(whole, c, bidders) ?? lastResort;
    if (!componentsOf.get(winner)?.push(c)) componentsOf.set(winner, [c]);
  }
  const shares = [...componentsOf].filter(([, components]) => components.length > 0);
  // Leaving components out copies the graph, which is not worth doing for those that any method sees are too small.
  let largeEnough = 0;
  for (let c = 0; c < componentCount(graph); c++) if (componentSize(graph, c) >= bounds.minLength) largeEnough++;
  const takesAll = shares.length === 1 && largeEnough === worthwhile.length;
  return shares.map(([candidate, own]) => [candidate, takesAll ? undefined : toRuns(own)]);
}

function lowestBidder(whole: Assignment, component: number, bidders: Candidate[]): Candidate | undefined {
  let winner: Candidate | undefined;
  let toBeat = Number.POSITIVE_INFINITY;
  for (let i = 0; i < bidders.length && toBeat >= NEGLIGIBLE_NANOS; i++) {
    const cost = bidders[i][1].offer?.(whole, component, toBeat);
    if (cost === undefined || !(cost < toBeat)) continue;
    winner = bidders[i];
    toBeat = cost;
  }
  return winner;
}
