// Performs a component's plan, and puts what its sweeps find under the keys of the question. A directed component has
// only mutual arcs, so each cycle of the sweep is two, one along each arc of an edge.
import type { Assignment } from "../../graph/method.js";
import type { Work } from "../../graph/work-unit.js";
import { Tally } from "../tally.js";
import { OverBudget } from "./budget.js";
import { edgeSubject, weightingsOf } from "./bundle-factors.js";
import { type ComponentPlan, edgesFor } from "./component-plan.js";
import { type Subject, type Sweep, sweep } from "./frontier-sweep.js";
import type { Skeleton } from "./skeleton.js";

/** A node or edge of a skeleton, with the subjects of the question that its cycles count for. */
interface Scored extends Subject {
  credits: number[];
}

/**
 * Adds nothing, and returns false, if the sweeps do not fit in `bytes`. Leaves cycles of length 2 aside, and may leave
 * aside the vertices or edges that are not wanted.
 */
export function* countComponent(
  assignment: Assignment,
  component: number,
  { skeletons, lengths, subtracts }: ComponentPlan,
  isWanted: (subject: number) => boolean,
  bytes: number,
  tally: Tally,
): Work<boolean> {
  const weightings = weightingsOf(assignment);
  const rootEnd = assignment.graph.rootEnds[component];
  const sums = new Tally();
  try {
    for (const skeleton of skeletons) {
      const subjects = subjectsOf(assignment, skeleton).filter(({ credits }) => credits.some(isWanted));
      const avoids = (node: number): boolean => skeleton.members[node].some((v) => v < rootEnd);
      for (const { factorOf, sign } of weightings) {
        const whole = { skeleton, lengths, edges: edgesFor(assignment, skeleton, factorOf), subjects, bytes };
        yield* addSweep(assignment, whole, BigInt(sign), sums);
        if (subtracts) yield* addSweep(assignment, { ...whole, avoids }, BigInt(-sign), sums);
      }
    }
  } catch (error) {
    if (error instanceof OverBudget) return false;
    throw error;
  }
  sums.forEach((key, sum) => {
    tally.add(key, weightings.length === 1 ? sum : BigInt(sum) / 2n);
  });
  return true;
}

/** Follows as many subjects in one sweep as the memory allows. */
function* addSweep(
  { graph, question }: Assignment,
  whole: Sweep & { subjects: Scored[] },
  sign: bigint,
  sums: Tally,
): Work {
  const all: Scored[] = whole.subjects;
  const times = graph.directed && question.goal !== "count-per-edge" ? 2n * sign : sign;
  if (question.goal === "count") return yield* sweep(whole, (_, length, cycles) => sums.add(length, times * cycles));
  for (let done = 0, batchSize = all.length; done < all.length; ) {
    const subjects = all.slice(done, done + batchSize);
    try {
      yield* sweep({ ...whole, subjects }, (subject, length, cycles) => {
        if (subject < 0 || cycles === 0n) return;
        for (const credit of subjects[subject].credits) sums.add(credit * question.stride + length, times * cycles);
      });
      done += subjects.length;
    } catch (error) {
      if (!(error instanceof OverBudget) || subjects.length === 1) throw error;
      batchSize = Math.ceil(subjects.length / 4);
    }
  }
}

function subjectsOf(assignment: Assignment, { members }: Skeleton): Scored[] {
  const { graph, question } = assignment;
  if (question.goal === "count") return [];
  if (question.goal === "count-per-vertex") {
    return members.map((vertices, node) => ({ node, credits: vertices.map((v) => graph.inputVertex[v]) }));
  }
  const { offsets, neighbours } = graph.out;
  const nodeOf = new Map(members.flatMap((vertices, node) => vertices.map((v) => [v, node] as const)));
  return members.flatMap((vertices, node) => {
    // The edges inside a chain are on the same cycles as its node.
    const inside: Scored = { node, credits: [] };
    const subjects: Scored[] = [];
    for (const v of vertices) {
      for (const w of neighbours.subarray(offsets[v], offsets[v + 1])) {
        const earlier = nodeOf.get(w);
        if (earlier === undefined || earlier > node || (earlier === node && w > v)) continue;
        const credits = [edgeSubject(assignment, v, w), ...(graph.directed ? [edgeSubject(assignment, w, v)] : [])];
        if (earlier < node) subjects.push({ node, earlier, credits });
        else inside.credits.push(...credits);
      }
    }
    return inside.credits.length > 0 ? [...subjects, inside] : subjects;
  });
}
