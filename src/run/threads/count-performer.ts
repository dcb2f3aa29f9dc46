// Opens a stage's method on one thread, as a counter.
import { countBySearch } from "../../count/by-search/counter.js";
import type { CountContext, Counter, CountMethod } from "../../count/method.js";
import { Tally } from "../../count/tally.js";
import { method as plainSearch } from "../../enumerate/auto.js";
import type { Context } from "../../graph/method.js";
import { unitAt } from "../../plan/units.js";
import { loadMethod } from "../../registry.js";
import type { Performer, StageSetup } from "./performer.js";

/** An item of a counting round that fills tables instead of counting a unit. */
export interface TableTask {
  phase: number;
  task: number;
}

export async function openCounting({ method: name, context, units }: StageSetup): Promise<Performer> {
  const method = await loadMethod(name);
  const counter = method.kind === "search" ? countBySearch(method, context) : openWithFallback(method, context);
  return {
    *perform(item: number | TableTask) {
      const tally = new Tally();
      if (typeof item === "number") yield* counter.count(unitAt(units, item), tally);
      else if (counter.fillTables) yield* counter.fillTables(item.phase, item.task);
      return tally.pack();
    },
  };
}

function openWithFallback<Tables>(method: CountMethod<Tables>, context: Context<Tables>): Counter {
  let fallback: Counter | undefined;
  const search: CountContext["search"] = (unit, tally) => {
    fallback ??= countBySearch(plainSearch, { ...context, tables: undefined });
    return fallback.count(unit, tally);
  };
  return method.open({ ...context, search });
}
