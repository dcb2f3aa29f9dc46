// Counts the cycles of up to eight edges without visiting any: in total, by vertex or by edge, with parallel edges and
// with signs. The terms of derivation.ts add up to each cycle once for every vertex it can start from, and in an
// undirected graph for both directions. With each arc weighing its rows, a cycle counts once for each way to pick them;
// with its positive rows less its negative ones, as the positive picks less the negative ones.
// A share may be negative; only the sum over all units means anything.
import type { Assignment, CostedUnit, Grain } from "../../graph/method.js";
import { hasAny, hasOnly, type Question } from "../../graph/question.js";
import type { Work, WorkUnit } from "../../graph/work-unit.js";
import type { CountContext, Counter, CountMethod } from "../method.js";
import type { Exact } from "../short/exact-sum.js";
import { wantsEveryRoot } from "../short/offers.js";
import type { PackedTally, Tally } from "../tally.js";
import { EVERY_ROOT, type Roots } from "./cliques.js";
import { costsOf, mostThreads, patternOffer } from "./costs.js";
import { type Derivation, derive, LONGEST_PATTERN, type Terms } from "./derivation.js";
import { type EdgeSlots, slotEdges, weighWalks } from "./edge-slots.js";
import { Evaluation } from "./evaluation.js";
import { LaterLists } from "./later-lists.js";
import { Overflow, Remainders, UNREDUCED } from "./residues.js";
import { type Subjects, subjectsOf } from "./subjects.js";
import { Workspace } from "./workspace.js";

const SHARE_SPENT_ON_UNITS = 0.02;

export const method: CountMethod<EdgeSlots> = {
  kind: "count",
  revision: 1,
  serves: ({ graph, bounds, question }) =>
    hasOnly(question, "through", "multigraph", "sign") && bounds.maxLength <= LONGEST_PATTERN && wantsEveryRoot(graph),
  offer: patternOffer,
  splitsInto: "roots",
  cut,
  mostThreads,
  createTables: ({ graph, question }) => ({ tables: slotEdges(graph, question) }),
  open: (context) => new PatternCounter(context),
  divisor,
};

function divisor(length: number, question: Question): number {
  const { goal, directed } = question;
  // A vertex is credited with the arcs on both sides of it, and an edge as `subjectsOf` says.
  const credits = goal === "count-per-edge" ? 2 : (goal === "count" ? 1 : 2) * (directed ? 1 : 2);
  return length * credits * (hasAny(question, "sign") ? 2 : 1);
}

/** One unit for the terms that are not cut, and others that take the roots in turn, which makes them equal. */
function cut(assignment: Assignment, grain: Grain): CostedUnit[] {
  const { vertexCount } = assignment.graph;
  const { byRoots, rest, perUnit } = costsOf(assignment);
  // A few long units leave threads idle at the end, and many short ones spend more on themselves than on counting.
  const worthwhile = Math.max(Math.sqrt(byRoots / perUnit) / 2, (SHARE_SPENT_ON_UNITS * byRoots) / perUnit);
  const count = Math.ceil(Math.min(vertexCount, grain.unitsFor(byRoots), worthwhile));
  const units = Array.from({ length: count }, (_, first) => ({
    unit: { firstRoot: first, endRoot: vertexCount, detail: [count] },
    nanos: byRoots / count,
  }));
  return [{ unit: { firstRoot: 0, endRoot: vertexCount }, nanos: rest }, ...units];
}

/** By length, and then by subject. */
type Shares = ArrayLike<Exact>[];

class PatternCounter implements Counter {
  private readonly graph: EdgeSlots;
  private readonly lists: LaterLists;
  private readonly question: Question;
  private readonly derivation: Derivation;
  private readonly subjects: Subjects | undefined;
  /** By weighting, for the units that are cut by roots: they all read the same tables. */
  private readonly kept = new Map<Float64Array, Evaluation>();

  constructor({ graph, bounds, question, tables }: CountContext<EdgeSlots>) {
    const shortest = Math.max(bounds.minLength, graph.directed ? 2 : 3);
    const lengths = Array.from({ length: bounds.maxLength - shortest + 1 }, (_, i) => shortest + i);
    const isZeroOrOne = question.goal === "count" && !hasAny(question, "multigraph", "sign");
    this.graph = tables;
    this.lists = new LaterLists(tables, new Workspace());
    this.question = question;
    this.derivation = derive(lengths, { symmetric: tables.symmetric, isZeroOrOne });
    this.subjects = subjectsOf(graph, tables, question.goal);
  }

  *count({ firstRoot, detail }: WorkUnit, tally: Tally): Work {
    const program = detail ? this.derivation.byRoots : this.derivation.rest;
    const roots = detail ? { first: firstRoot, step: detail[0] } : EVERY_ROOT;
    const { amounts } = this.question;
    if (program.length === 0) return;
    for (const [number, weights] of this.graph.weightings.entries()) {
      const shares =
        (yield* this.inDoubles(program, weights, roots)) ?? (yield* this.byRemainders(program, weights, roots));
      const sign = number > 0 && amounts?.sign === -1 ? -1 : 1;
      tally.addPacked(this.packed(shares, program, sign));
    }
  }

  /** In the same order for every unit, which a tally adds up fastest. */
  private packed(shares: Shares, program: Terms[], sign: number): PackedTally {
    const keys = new Float64Array(shares.length * shares[0].length);
    const sums = new Float64Array(keys.length);
    const large = new Map<number, bigint>();
    let size = 0;
    for (let subject = 0; subject < shares[0].length; subject++) {
      const first = (this.subjects?.numbers[subject] ?? 0) * this.question.stride;
      for (let i = 0; i < shares.length; i++) {
        const share = shares[i][subject];
        if (!share) continue;
        keys[size] = first + program[i].length;
        if (typeof share === "number") sums[size] = sign * share;
        else large.set(keys[size], BigInt(sign) * share);
        size++;
      }
    }
    return { keys: keys.subarray(0, size), sums: sums.subarray(0, size), large };
  }

  /** Gives nothing if a value outgrows them. */
  private *inDoubles(program: Terms[], weights: Float64Array, roots: Roots): Work<Shares | undefined> {
    const kept = program === this.derivation.byRoots ? this.kept : undefined;
    const evaluation = kept?.get(weights) ?? new Evaluation(program, this.lists, weights, UNREDUCED);
    kept?.delete(weights);
    try {
      const shares = yield* this.sharesOf(evaluation, roots);
      kept?.set(weights, evaluation);
      return shares;
    } catch (error) {
      if (error instanceof Overflow) return undefined;
      throw error;
    } finally {
      if (!kept?.has(weights)) evaluation.end();
    }
  }

  private *byRemainders(program: Terms[], weights: Float64Array, roots: Roots): Work<Shares> {
    const remainders = new Remainders(this.boundOnShares(program[program.length - 1].length));
    const residues: Shares[] = [];
    for (const modulus of remainders.moduli) {
      const evaluation = new Evaluation(program, this.lists, weights, modulus);
      const shares = yield* this.sharesOf(evaluation, roots);
      evaluation.end();
      residues.push(this.subjects ? shares : shares.map((total) => [Number(BigInt(total[0]) % BigInt(modulus))]));
    }
    return residues[0].map((first, i) =>
      Array.from(first, (_, subject) => remainders.recover(residues.map((shares) => shares[i][subject] as number))),
    );
  }

  /** The Möbius weights add up to less than length! in size, and a walk credits a subject at most twice for each hop. */
  private boundOnShares(length: number): number {
    let bound = 2 * length * weighWalks(this.graph, length);
    for (let factor = 2; factor <= length; factor++) bound *= factor;
    return bound;
  }

  private *sharesOf(evaluation: Evaluation, roots: Roots): Work<Shares> {
    const { subjects } = this;
    if (!subjects) return (yield* evaluation.totals(roots)).map((total) => [total]);
    return yield* evaluation.flows(roots, (flows) => subjects.credit(flows, evaluation.modulus));
  }
}
