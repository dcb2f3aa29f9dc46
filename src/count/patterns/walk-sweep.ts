// Carries out a plan of walks, root by root: for the totals of its outputs, or in reverse for their derivatives by the
// entries of its letters.
import type { Work } from "../../graph/work-unit.js";
import { type Exact, ExactSum } from "../short/exact-sum.js";
import type { Roots } from "./cliques.js";
import type { EdgeSlots } from "./edge-slots.js";
import { type Letter, nameOfWord, needsArcFrom, type Table } from "./formulas.js";
import { type Arcs, Level, meet, reverseMeet, type Scope } from "./level.js";
import { exact, UNREDUCED } from "./residues.js";
import type { Monomial, WalkPlan } from "./walk-plan.js";

/** Counted in the vertices of levels. */
const STEPS_PER_PAUSE = 100_000;

export type Entries = (table: Table) => Float64Array;

interface BoundLetter extends Arcs {
  letter: Letter;
  /** By output, in the order of the lists. */
  slopes: Float64Array[];
}

interface BoundLevel {
  level: Level;
  steps: { coefficient: number; source: Level; arcs: BoundLetter }[];
}

interface BoundMeeting {
  coefficient: number;
  levels: Level[];
  arcs: BoundLetter | undefined;
}

export class WalkSweep {
  private readonly scope: Scope;
  private readonly letters = new Map<string, BoundLetter>();
  private readonly levels: BoundLevel[];
  private readonly returns: BoundMeeting[][];
  /** The present root's value of each return, and the slope of one output by it. */
  private readonly values: Exact[] = [];
  private readonly slopes: Float64Array;
  private readonly part = new ExactSum();
  private readonly sum = new ExactSum();

  constructor(
    private readonly plan: WalkPlan,
    private readonly graph: EdgeSlots,
    entriesOf: Entries,
    modulus: number,
  ) {
    this.scope = { floor: -1, modulus };
    const levels = plan.levels.map(() => new Level(graph.vertexCount));
    this.levels = plan.levels.map((steps, i) => ({
      level: levels[i],
      steps: steps.map(({ coefficient, source, letter }) => ({
        coefficient,
        source: levels[source],
        arcs: this.bind(letter, entriesOf),
      })),
    }));
    this.returns = plan.returns.map((meetings) =>
      meetings.map(({ coefficient, levels: numbers, bridge }) => ({
        coefficient,
        levels: numbers.map((number) => levels[number]),
        arcs: bridge && this.bind(bridge, entriesOf),
      })),
    );
    this.slopes = new Float64Array(plan.returns.length);
  }

  /** Adds the roots' share of each output to its total. */
  *addTotals(roots: Roots, totals: ExactSum[]): Work {
    const { outputs, returns } = this.plan;
    yield* this.visit(roots, [...returns.keys()], () => {
      for (let i = 0; i < outputs.length; i++) for (const monomial of outputs[i]) this.addMonomial(monomial, totals[i]);
    });
  }

  /** Finds the slopes of the roots' share of each output, for `moveSlopes` to hand over. */
  *findSlopes(roots: Roots): Work {
    const { outputs } = this.plan;
    const factors = new Set(outputs.flat().flatMap(({ returns }) => (returns.length > 1 ? returns : [])));
    const needs = outputs.map((monomials) => this.needsOf(monomials));
    yield* this.visit(roots, [...factors], () => {
      for (let output = 0; output < outputs.length; output++) this.reverse(output, needs[output]);
    });
  }

  /** Adds an output's slopes to those of its letters' tables, and forgets them. */
  moveSlopes(output: number, slopesOf: Entries): void {
    const { modulus } = this.scope;
    for (const { letter, lists, slopes } of this.letters.values()) {
      const own = slopes[output];
      if (!own) continue;
      const sums = slopesOf(letter.table);
      for (let arc = 0; arc < own.length; arc++) {
        const slot = lists.slots[arc] ^ letter.from;
        sums[slot] = exact(sums[slot] + own[arc], modulus);
      }
      own.fill(0);
    }
  }

  private bind(letter: Letter, entriesOf: Entries): BoundLetter {
    const name = nameOfWord([letter]);
    let bound = this.letters.get(name);
    if (!bound) {
      const lists = needsArcFrom(0, letter) ? this.graph.out : this.graph.in;
      const entries = entriesOf(letter.table);
      const weights = new Float64Array(lists.offsets[this.graph.vertexCount]);
      for (let arc = 0; arc < weights.length; arc++) weights[arc] = entries[lists.slots[arc] ^ letter.from];
      bound = { letter, lists, weights, slopes: [] };
      this.letters.set(name, bound);
    }
    return bound;
  }

  /** Fills the levels and the values of the `wanted` returns for each root that has any walks, and calls `use`. */
  private *visit({ first, step }: Roots, wanted: number[], use: () => void): Work {
    const { out, in: into, vertexCount } = this.graph;
    for (let root = first, steps = 0; root < vertexCount && this.returns.length > 0; root += step) {
      const laterArcs = out.firstEarlier[root] - out.offsets[root] + into.firstEarlier[root] - into.offsets[root];
      if (this.plan.staysLater && laterArcs < 2) continue;
      steps += this.fillLevels(root);
      for (const number of wanted) this.values[number] = this.valueOf(this.returns[number]);
      use();
      if (steps < STEPS_PER_PAUSE) continue;
      steps = 0;
      yield;
    }
  }

  /** Returns a measure of the work. */
  private fillLevels(root: number): number {
    const { levels, scope } = this;
    let work = 0;
    scope.floor = this.plan.staysLater ? root : -1;
    levels[0].level.startAt(root);
    for (let i = 1; i < levels.length; i++) {
      const { level, steps } = levels[i];
      level.clear();
      for (const { coefficient, source, arcs } of steps) level.addStep(coefficient, source, arcs, scope);
      work += 1 + level.size;
    }
    return work;
  }

  private valueOf(meetings: BoundMeeting[]): Exact {
    const { part, sum, scope } = this;
    for (const { coefficient, levels, arcs } of meetings) {
      if (arcs) levels[0].bridge(levels[1], arcs, part, scope);
      else meet(levels, part, scope);
      sum.addMultiple(coefficient, part.take());
    }
    return scope.modulus === UNREDUCED ? sum.take() : Number(BigInt(sum.take()) % BigInt(scope.modulus));
  }

  private addMonomial({ coefficient, returns }: Monomial, total: ExactSum): void {
    const { values } = this;
    let product = 1;
    for (const number of returns) product *= Number(values[number]);
    const isExact = Math.abs(product) < UNREDUCED;
    total.addMultiple(coefficient, isExact ? product : returns.reduce((all, i) => all * BigInt(values[i]), 1n));
  }

  /** The returns and the levels that a sum of monomials depends on, the last level first. */
  private needsOf(monomials: Monomial[]): { returns: number[]; levels: BoundLevel[] } {
    const returns = [...new Set(monomials.flatMap((monomial) => monomial.returns))];
    const needed = new Set(returns.flatMap((number) => this.returns[number].flatMap(({ levels }) => levels)));
    const levels = this.levels.toReversed().filter(({ level, steps }) => {
      if (needed.has(level)) for (const { source } of steps) needed.add(source);
      return needed.has(level);
    });
    return { returns, levels };
  }

  private reverse(output: number, { returns, levels }: ReturnType<WalkSweep["needsOf"]>): void {
    const { scope, slopes } = this;
    for (const { level } of levels) level.clearSlopes();
    this.differentiate(this.plan.outputs[output]);
    for (const number of returns) {
      if (slopes[number] === 0) continue;
      for (const { coefficient, levels: met, arcs } of this.returns[number]) {
        const slope = exact(coefficient * slopes[number], scope.modulus);
        if (arcs) met[0].reverseBridge(slope, met[1], arcs, arcSlopesOf(arcs, output), scope);
        else reverseMeet(slope, met, scope);
      }
    }
    for (const { level, steps } of levels) {
      for (const { coefficient, source, arcs } of steps)
        level.reverseStep(coefficient, source, arcs, arcSlopesOf(arcs, output), scope);
    }
  }

  /** Sets the slopes of the returns. */
  private differentiate(monomials: Monomial[]): void {
    const { slopes, values } = this;
    const { modulus } = this.scope;
    slopes.fill(0);
    for (const { coefficient, returns } of monomials) {
      for (let own = 0; own < returns.length; own++) {
        let others = coefficient;
        for (let i = 0; i < returns.length; i++)
          if (i !== own) others = exact(others * Number(values[returns[i]]), modulus);
        slopes[returns[own]] = exact(slopes[returns[own]] + others, modulus);
      }
    }
  }
}

function arcSlopesOf({ slopes, weights }: BoundLetter, output: number): Float64Array {
  slopes[output] ??= new Float64Array(weights.length);
  return slopes[output];
}
