import type { CycleSink } from "../../enumerate/enumerator.js";
import type { SearchMethod } from "../../enumerate/method.js";
import { openRowSearch } from "../../enumerate/row-search.js";
import type { Assignment, Context } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import type { RowIndex } from "../../graph/row-index.js";
import type { Counter } from "../method.js";
import type { CountingSink } from "./counting-sink.js";
import { EdgeCounter } from "./edge-counter.js";
import { LengthCounter } from "./length-counter.js";
import { countingPicks } from "./new-picks.js";
import { VertexCounter } from "./vertex-counter.js";

/** Counts what a search finds. */
export function countBySearch<Tables>(method: SearchMethod<Tables>, context: Context<Tables>): Counter {
  const { question } = context;
  const counter = countingSinkFor(context);
  // These rules tell parallel edges apart, so they have to be gone through. Otherwise they multiply.
  const visitsRows = method.picksRows?.(question) || hasAny(question, "value", "carry");
  const search = visitsRows ? openRowSearch(method, context) : method.open(context);
  const sink: CycleSink =
    !visitsRows && hasAny(question, "multigraph", "sign", "baseline") ? countingPicks(counter, context) : counter;
  return {
    *count(unit, tally) {
      counter.open(tally);
      yield* search(unit, sink);
      counter.flush();
    },
  };
}

/** The sink that counts under the keys of the question's goal. */
export function countingSinkFor({ graph, bounds, question: { goal, stride, index } }: Assignment): CountingSink {
  if (goal === "count-per-edge") return new EdgeCounter(graph, index as RowIndex, stride);
  return goal === "count-per-vertex" ? new VertexCounter(graph, stride) : new LengthCounter(bounds.maxLength);
}
