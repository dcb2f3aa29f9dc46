// Puts together, on one thread, the search and the sinks that a stage calls for.
import { LengthCounter, MultiplyingSink, VertexCounter } from "../../count/counting-sinks.js";
import type { Counter, Offer } from "../../count/method.js";
import { Tally } from "../../count/tally.js";
import { openConstrainedSearch } from "../../enumerate/constrained/search.js";
import type { Search } from "../../enumerate/enumerator.js";
import { type Algorithm, ENUMERATORS } from "../../enumerate/registry.js";
import { byEarliestRow, bySmallestLabel, ReorientingSink } from "../../enumerate/reorient.js";
import { listLoops, openPairSearch } from "../../enumerate/shortest.js";
import { withRows } from "../../enumerate/with-rows.js";
import type { TextColumn } from "../../graph/text-column.js";
import { openLineSink } from "../../output/bulk-line-sink.js";
import { RecordSink } from "../../output/records.js";
import { CONSTRAINED, type Job, LOOPS, PARALLEL_PAIRS, type Stage } from "../plan/job.js";
import { unitAt } from "../plan/units.js";
import type { Performer } from "./performer.js";

export interface StageSetup extends Omit<Job, "stages"> {
  kind: "list" | "count";
  stage: Stage;
  threads: number;
  /** For a listing in text: each vertex's word. Without them, cycles come as records. */
  words?: TextColumn;
  /** For a canonical listing: the input's labels. */
  canonicalLabels?: TextColumn;
  /** A counting method's shared tables. */
  tables?: unknown;
}

/** An item of a counting round that fills tables instead of counting a unit. */
export interface TableTask {
  phase: number;
  task: number;
}

/** The counting method of a stage, or undefined if the stage is a search. */
export async function countMethodOf({ method }: Pick<Stage, "method">): Promise<Offer["method"] | undefined> {
  if (method in ENUMERATORS || [LOOPS, PARALLEL_PAIRS, CONSTRAINED].includes(method)) return undefined;
  const { COUNT_METHODS } = await import("../../count/registry.js");
  const found = COUNT_METHODS.find(({ name }) => name === method);
  if (!found) throw new RangeError(`no counting method ${method}`);
  return found;
}

export function openListing(setup: StageSetup): Performer {
  const { stage, words, canonicalLabels, index, weights } = setup;
  const { graph, constraints } = stage;
  const { maxLength } = stage.bounds;
  const output = words ? openLineSink(words, graph, maxLength) : new RecordSink(graph.inputVertex, maxLength);
  const inTimeOrder = constraints?.increasing && constraints.timeline && byEarliestRow(constraints.timeline.tickOfRow);
  const orientation = canonicalLabels ? bySmallestLabel(graph, canonicalLabels) : inTimeOrder;
  const sink = orientation ? new ReorientingSink(output, orientation, maxLength) : output;
  const plain = openSearch(setup);
  const search = index && !constraints?.timeline ? withRows(plain, graph, index, weights) : plain;
  return { output, perform: (unit: number) => search(unitAt(stage.units, unit), sink) };
}

export async function openCounting(setup: StageSetup): Promise<Performer> {
  const { stage, tables, memoryLimit } = setup;
  const { graph, bounds } = stage;
  let fallback: Counter | undefined;
  const search: Counter["count"] = (unit, tally) => {
    fallback ??= countBySearch({ ...setup, stage: { ...stage, method: "auto" } });
    return fallback.count(unit, tally);
  };
  const method = await countMethodOf(stage);
  const counter = method ? method.open({ graph, bounds, tables, memoryLimit, search }) : countBySearch(setup);
  return {
    *perform(item: number | TableTask) {
      const tally = new Tally();
      if (typeof item === "number") yield* counter.count(unitAt(stage.units, item), tally);
      else if (counter.fillTables) yield* counter.fillTables(item.phase, item.task);
      return tally.sums;
    },
  };
}

function countBySearch(setup: StageSetup): Counter {
  const { stage, goal, stride, index, weights } = setup;
  const { graph, bounds, constraints } = stage;
  const counter = goal === "count" ? new LengthCounter(bounds.maxLength) : new VertexCounter(graph, stride);
  const needsRows = index && !constraints?.timeline;
  const plain = openSearch(setup);
  // A limit on the weight tells parallel edges apart, so they have to be gone through. Otherwise they multiply.
  const search = needsRows && weights ? withRows(plain, graph, index, weights) : plain;
  const sink = needsRows && !weights ? new MultiplyingSink(counter, graph, index) : counter;
  return {
    *count(unit, tally) {
      counter.open(tally);
      yield* search(unit, sink);
      counter.flush();
    },
  };
}

function openSearch({ stage, index, memoryLimit, threads }: StageSetup): Search {
  const { method, graph, bounds, constraints } = stage;
  if (constraints) return openConstrainedSearch(graph, bounds, constraints);
  if (method === LOOPS) return listLoops;
  if (method === PARALLEL_PAIRS && index) return openPairSearch(graph, index);
  return ENUMERATORS[method as Algorithm].open(graph, bounds, memoryLimit / threads);
}
