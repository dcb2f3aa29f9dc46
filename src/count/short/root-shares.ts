// The part of a root's share that comes from its walks: in TypeScript for any bound, or from the kernel for 5 and 6.

import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { CorrectionTables } from "./correction-tables.js";
import type { ExactSum } from "./exact-sum.js";
import { addClosedWalks, RootWalks } from "./root-walks.js";
import { subtractSpurredTriangles } from "./spurred-triangles.js";
import { type KernelLists, WalkKernel } from "./walk-kernel.js";
import { WeightedWalks } from "./weighted-walks.js";

/** A vertex of the kernel's second levels stands for about this many steps along its list. */
const STEPS_PER_VERTEX = 16;

/** By length. */
export interface Shares {
  sums: ExactSum[];
  /** Twice the weighted walks that each length loses once for every position. */
  doubleLosses: ExactSum[];
}

export interface RootShares {
  /** Returns a measure of the work done. */
  add(root: number, shares: Shares): number;
}

/** The tables must have been filled. */
export function openRootShares(graph: PreparedGraph, tables: CorrectionTables, longest: number): RootShares {
  const { kernelLists } = tables;
  return kernelLists
    ? new KernelShares(kernelLists, graph.vertexCount, longest)
    : new LevelShares(graph, tables, longest);
}

class LevelShares implements RootShares {
  private readonly walks: RootWalks;
  private readonly weighted: WeightedWalks | undefined;

  constructor(
    graph: PreparedGraph,
    private readonly tables: CorrectionTables,
    private readonly longest: number,
  ) {
    this.walks = new RootWalks(graph, tables.mutual.symmetric, longest, tables.earlier);
    this.weighted = longest >= 6 ? new WeightedWalks(this.walks, tables.earlier) : undefined;
  }

  add(root: number, { sums, doubleLosses }: Shares): number {
    const { walks, weighted, tables, longest } = this;
    walks.visit(root);
    addClosedWalks(walks.returns, longest, sums);
    if (longest >= 5) subtractSpurredTriangles(walks, tables.mutual, sums[5]);
    weighted?.add(4, tables.spurWeights, doubleLosses[6]);
    if (longest >= 7) {
      weighted?.add(5, tables.spurWeights, doubleLosses[7]);
      weighted?.add(4, tables.triangleWeights, doubleLosses[7]);
    }
    return walks.steps();
  }
}

class KernelShares implements RootShares {
  private readonly kernel: WalkKernel;

  constructor(
    lists: KernelLists,
    vertexCount: number,
    private readonly longest: number,
  ) {
    this.kernel = new WalkKernel(lists, vertexCount, longest);
  }

  add(root: number, { sums, doubleLosses }: Shares): number {
    const { kernel } = this;
    const vertices = kernel.visit(root);
    addClosedWalks(kernel.returns, this.longest, sums);
    sums[5].addMultiple(-5, kernel.triangleSpurs);
    if (this.longest === 6) doubleLosses[6].addMultiple(2, kernel.squareSpurs);
    return STEPS_PER_VERTEX * vertices;
  }
}
