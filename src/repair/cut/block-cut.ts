// The cut of one block. The methods run from the cheapest to the dearest, and stop once the cut meets its lower bound.
import type { Random } from "../../graph/random.js";
import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import { Annealer } from "./annealing.js";
import type { BestCut } from "./best-cut.js";
import { cutBottlenecks, ROUND_STEPS_PER_ARC } from "./bottlenecks.js";
import { Brancher } from "./branching.js";
import { greedyOrder, orderWithout } from "./orders.js";
import { packCycles } from "./packing.js";

export interface Means {
  meter: Meter;
  random: Random;
  /** Whether to settle for the best so far. */
  isLate(): boolean;
}

/** The exact method is not tried on a cut of more arcs. */
const MOST_EXACT_ARCS = 1000;
/** Temperatures, as shares of a typical cost in the cut. */
const [HOT, WARM, COLD] = [0.35, 0.18, 0.07];
const COLD_SWEEPS = 4;

/** Finds a first cut, however late it is. */
export function* beginCut(best: BestCut, { meter, random, isLate }: Means): Work {
  const keys = yield* greedyOrder(best.graph, meter);
  const annealer = new Annealer(best.graph, random, meter);
  for (let sweep = 0; sweep < COLD_SWEEPS && !isLate(); sweep++) yield* annealer.sweep(keys, 0);
  yield* best.offerOrder(keys);
}

/** Spends about `steps` at most on a better cut and a better bound. */
export function* improveCut(best: BestCut, steps: number, means: Means): Work {
  const { meter, isLate } = means;
  const { graph } = best;
  const isOver = (): boolean => best.isOptimal || isLate();
  const after = (share: number): (() => boolean) => {
    const end = meter.steps + share * steps;
    return () => meter.steps > end || isLate();
  };
  const sweepsWithin = (share: number, mostPerVertex: number): number =>
    Math.min((share * steps) / (8 * graph.costs.length + 64 * graph.vertexCount), mostPerVertex * graph.vertexCount);
  function* pack(): Work {
    best.raiseBound(yield* packCycles(graph, best.arcs, meter, after(0.1)));
  }
  function* balance(): Work {
    const rounds = (0.15 * steps) / (ROUND_STEPS_PER_ARC * graph.costs.length);
    const cut = yield* cutBottlenecks(graph, Math.max(0.04, best.arcs.length ** (1 / rounds) - 1), meter, after(0.3));
    if (cut) yield* best.offer(cut);
  }

  if (!isOver()) yield* pack();
  if (!isOver()) yield* balance();
  if (!isOver()) yield* anneal(best, sweepsWithin(0.05, 1), WARM, means);
  if (isOver()) return;
  const brancher = best.arcs.length <= MOST_EXACT_ARCS ? new Brancher(best, meter) : undefined;
  if (brancher) yield* brancher.search(after(0.1));
  if (!isOver()) yield* anneal(best, sweepsWithin(0.2, 30), HOT, means);
  if (!isOver()) yield* brancher ? brancher.search(after(0.6)) : pack();
}

function* anneal(best: BestCut, sweeps: number, heat: number, { meter, random, isLate }: Means): Work {
  const { graph, arcs } = best;
  const keys = orderWithout(graph, arcs);
  if (!keys || sweeps < COLD_SWEEPS) return;
  const annealer = new Annealer(graph, random, meter);
  const typicalCost = best.cost / arcs.length;
  for (let sweep = 0; sweep < sweeps && !isLate(); sweep++) {
    yield* annealer.sweep(keys, typicalCost * (heat + ((COLD - heat) * sweep) / sweeps));
  }
  for (let sweep = 0; sweep < COLD_SWEEPS; sweep++) yield* annealer.sweep(keys, 0);
  yield* best.offerOrder(keys);
}
