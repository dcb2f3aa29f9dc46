// Carries out a plan of walks, root by root: for the totals of its outputs, or in reverse for their derivatives by the
// entries of its letters. The loops are in level-loops.as.ts.
import type { Work } from "../../graph/work-unit.js";
import { type Exact, ExactSum } from "../short/exact-sum.js";
import type { Roots } from "./cliques.js";
import { type Letter, nameOfWord, needsArcFrom, type Table } from "./formulas.js";
import type { LaterLists, Side } from "./later-lists.js";
import { exact, UNREDUCED } from "./residues.js";
import type { Monomial, WalkPlan } from "./walk-plan.js";
import type { Lease, Workspace } from "./workspace.js";

const STEPS_PER_PAUSE = 50_000;

export type Entries = (table: Table) => Float64Array;

export type WantedSlopes = (table: Table) => Float64Array | false;

interface BoundLetter {
  letter: Letter;
  side: Side;
  /** The kernel's `Arcs`. */
  address: number;
  /** By output, the address of the slopes in the order of the lists. */
  slopes: number[];
}

interface BoundLevel {
  /** The kernel's `Level`. */
  address: number;
  /** 1 if no loop goes over its vertices. */
  isOnlyLookedUp: number;
  steps: { coefficient: number; source: number; arcs: BoundLetter }[];
}

interface BoundMeeting {
  coefficient: number;
  /** Addresses. */
  levels: number[];
  arcs: BoundLetter | undefined;
  onlyEarlier: number;
}

export class WalkSweep {
  private readonly workspace: Workspace;
  private readonly letters = new Map<string, BoundLetter>();
  private readonly levels: BoundLevel[];
  private readonly returns: BoundMeeting[][];
  /** The present root's value of each return, and the slope of one output by it. */
  private readonly values: Exact[] = [];
  private readonly slopes: Float64Array;
  private readonly sum = new ExactSum();

  constructor(
    private readonly plan: WalkPlan,
    private readonly lists: LaterLists,
    private readonly lease: Lease,
    entriesOf: Entries,
    hasSlopes: boolean,
  ) {
    this.workspace = lease.workspace;
    const addresses = plan.levels.map(() => this.createLevel(hasSlopes));
    const goneOver = new Set([
      ...plan.levels.flat().map(({ source }) => source),
      ...plan.returns.flat().flatMap(({ levels, bridge }) => (bridge ? levels[0] : levels)),
    ]);
    this.levels = plan.levels.map((steps, i) => ({
      address: addresses[i],
      isOnlyLookedUp: Number(!goneOver.has(i)),
      steps: steps.map(({ coefficient, source, letter }) => ({
        coefficient,
        source: addresses[source],
        arcs: this.bind(letter, entriesOf),
      })),
    }));
    this.returns = plan.returns.map((meetings) =>
      meetings.map(({ coefficient, levels, bridge, onlyEarlier }) => ({
        coefficient,
        levels: levels.map((number) => addresses[number]),
        arcs: bridge && this.bind(bridge, entriesOf),
        onlyEarlier: Number(onlyEarlier === true),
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
  moveSlopes(output: number, slopesOf: WantedSlopes): void {
    const { tables } = this.workspace;
    for (const { letter, side, slopes } of this.letters.values()) {
      const sums = slopes[output] && slopesOf(letter.table);
      if (sums) tables.moveToSlots(slopes[output], sums.byteOffset, side.slots, letter.from, this.lists.arcCount);
    }
  }

  private createLevel(hasSlopes: boolean): number {
    const { lease } = this;
    const { vertexCount } = this.lists.graph;
    const values = lease.doubles(vertexCount).fill(-0).byteOffset;
    const slopes = hasSlopes ? lease.doubles(vertexCount).byteOffset : 0;
    return lease.copy([values, slopes, lease.ints(vertexCount).byteOffset, vertexCount, 0, 0]);
  }

  private bind(letter: Letter, entriesOf: Entries): BoundLetter {
    const name = nameOfWord([letter]);
    let bound = this.letters.get(name);
    if (!bound) {
      const { lease, lists } = this;
      const side = needsArcFrom(0, letter) ? lists.out : lists.in;
      const weights = lease.doubles(lists.arcCount);
      const table = entriesOf(letter.table).byteOffset;
      this.workspace.tables.readSlots(weights.byteOffset, table, side.slots, letter.from, lists.arcCount);
      const areOnes = isAllOnes(weights);
      if (areOnes) lease.giveBack(weights);
      const address = lease.copy([side.lists, side.neighbours, areOnes ? 0 : weights.byteOffset]);
      bound = { letter, side, address, slopes: [] };
      this.letters.set(name, bound);
    }
    return bound;
  }

  /** Fills the levels and the values of the `wanted` returns for each root that has any walks, and calls `use`. */
  private *visit({ first, step }: Roots, wanted: number[], use: () => void): Work {
    const { out, in: into, vertexCount } = this.lists.graph;
    for (let root = first, steps = 0; root < vertexCount && this.returns.length > 0; root += step) {
      const laterArcs = out.firstEarlier[root] - out.offsets[root] + into.firstEarlier[root] - into.offsets[root];
      if (this.plan.staysLater && laterArcs < 2) continue;
      steps += this.fillLevels(root);
      for (const number of wanted) this.values[number] = this.valueOf(this.returns[number]);
      use();
      if (steps < STEPS_PER_PAUSE) continue;
      steps = 0;
      this.workspace.throwIfOverflowed();
      yield;
    }
  }

  /** Returns a measure of the work. */
  private fillLevels(root: number): number {
    const { levels } = this;
    const loops = this.workspace.levels;
    const floor = this.plan.staysLater ? root : -1;
    let work = levels.length;
    this.lists.moveTo(floor);
    loops.startAt(levels[0].address, root);
    for (let i = 1; i < levels.length; i++) {
      const { address, isOnlyLookedUp, steps } = levels[i];
      loops.clear(address, floor + 1);
      for (const { coefficient, source, arcs } of steps)
        work += loops.addStep(address, coefficient, source, arcs.address, isOnlyLookedUp);
    }
    return work;
  }

  private valueOf(meetings: BoundMeeting[]): Exact {
    const { sum, workspace } = this;
    const { levels: loops, modulus } = workspace;
    for (const { coefficient, levels, arcs, onlyEarlier } of meetings) {
      const part = arcs
        ? loops.bridge(levels[0], levels[1], arcs.address, onlyEarlier)
        : loops.meet(levels[0], levels[1], levels.at(2) ?? 0, levels.at(3) ?? 0);
      sum.addMultiple(coefficient, workspace.totalOf(part));
    }
    return modulus === UNREDUCED ? sum.take() : Number(sum.take()) % modulus;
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
    const levels = this.levels.toReversed().filter(({ address, steps }) => {
      if (needed.has(address)) for (const { source } of steps) needed.add(source);
      return needed.has(address);
    });
    return { returns, levels };
  }

  private reverse(output: number, { returns, levels }: ReturnType<WalkSweep["needsOf"]>): void {
    const loops = this.workspace.levels;
    for (const { address } of levels) loops.clearSlopes(address);
    this.differentiate(this.plan.outputs[output]);
    for (const number of returns) {
      if (this.slopes[number] === 0) continue;
      for (const meeting of this.returns[number]) this.reverseMeeting(meeting, this.slopes[number], output);
    }
    for (const { address, steps } of levels) {
      for (const { coefficient, source, arcs } of steps)
        loops.reverseStep(address, coefficient, source, arcs.address, this.slopesOf(arcs, output));
    }
  }

  private reverseMeeting(
    { coefficient, levels, arcs, onlyEarlier }: BoundMeeting,
    ofReturn: number,
    output: number,
  ): void {
    const { levels: loops, modulus } = this.workspace;
    const slope = exact(coefficient * ofReturn, modulus);
    if (arcs) loops.reverseBridge(slope, levels[0], levels[1], arcs.address, onlyEarlier, this.slopesOf(arcs, output));
    // Each level comes first in turn, the others following it round.
    for (let own = 0, count = levels.length; own < count && !arcs; own++) {
      const third = count > 2 ? levels[(own + 2) % count] : 0;
      const fourth = count > 3 ? levels[(own + 3) % count] : 0;
      loops.reverseMeet(slope, levels[own], levels[(own + 1) % count], third, fourth);
    }
  }

  /** Sets the slopes of the returns. */
  private differentiate(monomials: Monomial[]): void {
    const { slopes, values } = this;
    const { modulus } = this.workspace;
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

  private slopesOf({ slopes }: BoundLetter, output: number): number {
    slopes[output] ??= this.lease.doubles(this.lists.arcCount).byteOffset;
    return slopes[output];
  }
}

function isAllOnes(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 1) return false;
  return true;
}
