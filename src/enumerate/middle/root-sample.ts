// Estimates how much a root's search meets, from samples of its paths out and back.
import type { Assignment } from "../../graph/method.js";
import { componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import type { Random } from "../../graph/random.js";
import { Beam } from "./beam.js";
import type { Joints } from "./joints.js";

class RootSample {
  /** Read by the paths, and by a search that visits each vertex once each way. */
  lists = 0;
  arcsBack = 0;
  arcsOut = 0;
  nearLists = 0;
  nearArcs = 0;
  /** The paths out that are three hops short of the bound. */
  branches = 1;
  /** Of a path out and a path back with the same end. */
  pairs = 0;
  cycles = 0;
  /** The cycles, and with a carry also those that fail it only at the two joints of their halves. */
  closingPaths = 0;

  /** Takes a beam one hop on, and returns by how much its paths grew. */
  extend(beam: Beam, side: "arcsBack" | "arcsOut"): number {
    const lists = beam.paths;
    beam.extend();
    this.lists += lists;
    this[side] += beam.arcs;
    this.nearLists += (lists * beam.distinctArcs) / Math.max(1, beam.arcs);
    this.nearArcs += beam.distinctArcs;
    return beam.paths / Math.max(1, lists);
  }
}

/** With `joints`, only paths whose amounts may carry on are followed. */
export function sampleRoot(
  { graph, bounds }: Assignment,
  component: number,
  root: number,
  random: Random,
  joints?: Joints,
): RootSample {
  const { minLength, maxLength } = bounds;
  const backHops = maxLength >> 1;
  // Two samples of this size have a few ends in common even if the ends are spread evenly.
  const width = Math.ceil(2 * Math.sqrt(componentSize(graph, component)));
  const out = new Beam(graph.out, root, width, random, joints && ((u, v, w) => joints.allows(u, v, w)));
  const back = new Beam(graph.in, root, width, random, joints && ((w, v, u) => joints.allows(u, v, w)));
  const sample = new RootSample();
  for (let hops = 1; hops <= backHops; hops++) sample.extend(back, "arcsBack");
  const backPathsTo = new Map<number, number[]>();
  for (const [path, end] of back.ends.entries()) if (!backPathsTo.get(end)?.push(path)) backPathsTo.set(end, [path]);

  let growth = 1;
  for (let hops = 1; hops <= maxLength - backHops; hops++) {
    growth = sample.extend(out, "arcsOut");
    if (hops <= maxLength - 3) sample.branches = out.paths;
    const { pairs, cycles } = meet(out, back, backPathsTo);
    sample.pairs += pairs;
    if (hops + backHops >= minLength) sample.closingPaths += graph.directed ? cycles : cycles / 2;
  }
  for (let hops = maxLength - backHops; hops < maxLength - 3; hops++) sample.branches *= growth;
  if (readsRim(graph, bounds)) sample.nearArcs += (out.distinctArcs * growth) / 2;
  const passingShare = joints?.passingShare ?? 1;
  sample.cycles = sample.closingPaths * passingShare * passingShare;
  return sample;
}

/** If all that lies within half the bound is on a walk there and back, plain search also reads the lists at its rim. */
export function readsRim({ directed }: PreparedGraph, { maxLength }: LengthBounds): boolean {
  return !directed && maxLength % 2 === 0;
}

/** Estimates the pairs of paths with the same end, and those of them that are cycles. */
function meet(out: Beam, back: Beam, backPathsTo: Map<number, number[]>): { pairs: number; cycles: number } {
  let pairs = 0;
  let cycles = 0;
  for (let path = 0; path < out.ends.length; path++) {
    const homes = backPathsTo.get(out.ends[path]);
    if (!homes) continue;
    pairs += homes.length;
    if (out.avoids(path, back, homes[path % homes.length])) cycles += homes.length;
  }
  return { pairs: pairs * out.weight * back.weight, cycles: cycles * out.weight * back.weight };
}
