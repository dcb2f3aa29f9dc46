// A sweep cannot be shared, since any state can lead to any other. But the sweeps of different components or roots are
// independent, and so are the counts of different vertices or edges that follow the same moves.
import type { CostedUnit, Grain } from "../../graph/method.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { scramble } from "../../graph/random.js";
import type { WorkUnit } from "../../graph/work-unit.js";
import type { ComponentPlan } from "./component-plan.js";

const MOST_PARTS = 16;
/** Each part finds all the moves again, so its counts must take this many times as long as that. */
const LEAST_SCORING_RATIO = 4;

/** `plans` are by component. */
export function cutSweeps(graph: PreparedGraph, plans: (ComponentPlan | undefined)[], grain: Grain): CostedUnit[] {
  const total = plans.reduce((sum, plan) => sum + nanosOf(plan), 0);
  const target = total / Math.max(1, grain.unitsFor(total));
  const units: CostedUnit[] = [];
  /** The last unit, while light components may still join it. */
  let open: CostedUnit | undefined;
  for (const [component, plan] of plans.entries()) {
    const unit = { firstRoot: graph.componentStarts[component], endRoot: graph.rootEnds[component] };
    const nanos = nanosOf(plan);
    if (plan && nanos > 2 * target) {
      units.push(...split(unit, plan, target));
      open = undefined;
    } else if (open && open.nanos < target) {
      open.unit.endRoot = unit.endRoot;
      open.nanos += nanos;
    } else {
      open = { unit, nanos };
      units.push(open);
    }
  }
  return units;
}

function nanosOf(plan: ComponentPlan | undefined): number {
  return 1 + (plan?.nanos ?? 0);
}

function split(whole: WorkUnit, { goesByRoot, nanos, scoringNanos }: ComponentPlan, target: number): CostedUnit[] {
  const roots = Array.from({ length: goesByRoot ? whole.endRoot - whole.firstRoot : 0 }, (_, i) => whole.firstRoot + i);
  const ranges = goesByRoot ? roots.map((root) => ({ firstRoot: root, endRoot: root + 1 })) : [whole];
  const movingNanos = nanos - scoringNanos;
  const most = Math.min(MOST_PARTS, scoringNanos / (LEAST_SCORING_RATIO * movingNanos), nanos / target);
  // A power of two, which suits the usual numbers of threads.
  let parts = 1;
  while (2 * parts <= most) parts *= 2;
  return ranges.flatMap((range) =>
    Array.from({ length: parts }, (_, part) => ({
      unit: parts > 1 ? { ...range, detail: [part, parts] } : range,
      nanos: 1 + (movingNanos + scoringNanos / parts) / ranges.length,
    })),
  );
}

/** Which subjects of a count by vertex or edge a unit has. A unit without a detail has them all. */
export function subjectFilterOf({ detail: [part, parts] = [0, 1] }: WorkUnit): (subject: number) => boolean {
  // Scrambled, since the subjects of a regular graph can come in patterns.
  return (subject) => scramble(subject) % parts === part;
}
