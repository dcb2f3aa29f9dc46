// Counts the cycles of a skeleton by the frontier method, after Knuth's simpath. Nodes are placed one by one. Those
// taken so far form disjoint paths, and all that matters to the rest is the outlooks of each path's two ends. Choices
// that agree on this are one state, with a count for each length. The cycles through a node or an edge are counted
// alongside: their counts start from the moves that take it, and then follow the same moves as all others.
import type { LengthBounds } from "../../graph/prepared-graph.js";
import type { Work } from "../../graph/work-unit.js";
import { CLOSED } from "./arrivals.js";
import { Budget, OverBudget } from "./budget.js";
import { Closing } from "./closing.js";
import { Counts } from "./counts.js";
import { Distances } from "./distances.js";
import { FIELDS, HIGHEST, hashOf, Layer, LOWEST, MOST } from "./layer.js";
import { Moves } from "./moves.js";
import { type Skeleton, vertexCountOf } from "./skeleton.js";
import { type Edges, outlooksOf, stepsOf } from "./steps.js";
import { Successors } from "./successors.js";

/** A node, or with `earlier`, the edge between the two. */
export interface Subject {
  node: number;
  earlier?: number;
}

/** Which lengths are wanted, and how they are kept. */
export interface Lengths extends LengthBounds {
  /** The lengths of one state differ by multiples of this. */
  period: number;
  /** Only their sum is wanted. */
  totalOnly: boolean;
}

export interface Sweep {
  skeleton: Skeleton;
  lengths: Lengths;
  edges: Edges;
  subjects: Subject[];
  /** Nodes that no cycle may take. */
  avoids?(node: number): boolean;
  bytes: number;
}

/** Takes the cycles of one length, in all or, unless `subject` is -1, through the subject with that index. */
export type Receiver = (subject: number, length: number, cycles: bigint) => void;

const LIMB_BITS = 32;
const LIMB_BITS_WITH_FACTORS = 16;
/** A bound above this share of the vertices drops too few states to repay the distances. */
const LOOSE_BOUND = 0.75;

export function keepsLengths(skeleton: Skeleton, { minLength, maxLength, totalOnly }: Lengths): boolean {
  return !totalOnly || minLength > 3 || maxLength < vertexCountOf(skeleton);
}

/** Undefined unless the bound is tight enough to be worth measuring against. */
export function distancesFor(skeleton: Skeleton, { maxLength }: Lengths): Distances | undefined {
  return maxLength < LOOSE_BOUND * vertexCountOf(skeleton) ? new Distances(skeleton, maxLength) : undefined;
}

/** Throws OverBudget before anything is received. Where lengths are not kept, all are given as 0. */
export function* sweep({ skeleton, lengths, edges, subjects, avoids, bytes }: Sweep, receive: Receiver): Work {
  const { members, isRooted } = skeleton;
  const { minLength, maxLength, period } = lengths;
  const hasLengths = keepsLengths(skeleton, lengths);
  const distances = distancesFor(skeleton, lengths);
  const budget = new Budget(bytes);
  const moves = new Moves(budget);
  const successors = new Successors(moves, members.length);
  const limbBits = edges.factorOf ? LIMB_BITS_WITH_FACTORS : LIMB_BITS;
  const all = Counts.one({ budget, limbBits, spare: new Float64Array(0) });
  const through = new Map<number, Counts>();
  const subjectsAt = members.map((): number[] => []);
  for (const [i, { node }] of subjects.entries()) subjectsAt[node].push(i);

  let [from, to] = [new Layer(budget), startingLayer(budget)];
  let verticesAhead = vertexCountOf(skeleton);
  for (const step of stepsOf(outlooksOf(skeleton, edges))) {
    const { node, before } = step;
    const size = hasLengths ? members[node].length : 0;
    verticesAhead -= members[node].length;
    [from, to] = [to, from];
    to.clear(from.size);
    const [mayLeave, mayTake] = [node > 0 || !isRooted, !avoids?.(node)];
    successors.open({ from, to, step, size, maxLength, mayLeave, mayTake, closing: new Closing(step, distances) });
    for (let state = successors.expand(0); state < from.size; state = successors.expand(state)) yield;
    to.layOut(hasLengths ? minLength - verticesAhead : 0, period);
    moves.placeTerms(from, to, size, period);

    for (const counts of through.values()) {
      yield* counts.advance(moves, to.termCount);
      if (moves.count > 1000) yield;
    }
    for (const subject of subjectsAt[node]) {
      const { earlier } = subjects[subject];
      const slot = 1 + before.findIndex(({ owner }) => owner === earlier);
      through.set(subject, all.taking(slot, moves, to.termCount));
    }
    yield* all.advance(moves, to.termCount);
    yield;
  }
  if (verticesAhead > 0) throw new OverBudget();

  const known = to.size;
  const closed = to.numberOf(Uint16Array.of(CLOSED), 0, 1, hashOf(CLOSED));
  if (closed === known) return;
  for (const [subject, counts] of [[-1, all] as const, ...through]) {
    let length = to.records[FIELDS * closed + LOWEST];
    for (let term = to.starts[closed]; term < to.starts[closed + 1]; term++, length += period) {
      receive(subject, length, counts.at(term) / 2n);
    }
    yield;
  }
}

/** Has one state, without paths. */
function startingLayer(budget: Budget): Layer {
  const layer = new Layer(budget);
  layer.clear(1);
  layer.numberOf(new Uint16Array(0), 0, 0, 0);
  layer.records[LOWEST] = layer.records[HIGHEST] = layer.records[MOST] = 0;
  layer.layOut(0, 1);
  return layer;
}
