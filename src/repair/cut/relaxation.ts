// The cheapest fractional cut: each arc is cut by a share from 0 to 1, and the shares on each cycle total at least 1.
// The dual simplex method mends one broken condition a pivot. Its basis is a few tight cycles and as many arcs, so the
// work follows the size of the cut and not of the graph, and it stays valid when arcs are fixed or freed.
//
// Rounding cannot make a bound untrue: `bound` works it out afresh from the cycles' prices, and any prices give one.
import { Random } from "../../graph/random.js";
import type { Meter } from "../meter.js";
import { dropAt, NEGLIGIBLE, Tableau } from "./tableau.js";

export const TOLERANCE = 1e-6;
const LEAST_PIVOT = 1e-7;
/** Costs, which are in grains, are raised by up to this much, since ties make the simplex method go round in circles. */
const JITTER = 2e-5;
const PRICE_TOLERANCE = 1e-9;

/** What is broken: a cycle whose shares total less than 1, or a basic arc below (`sign` 1) or above its range. */
export interface Breach {
  arcs: readonly number[];
  isCycle: boolean;
  sign: number;
  amount: number;
}

export class Relaxation {
  readonly shares: Float64Array;
  readonly lows: Uint8Array;
  readonly highs: Uint8Array;
  /** As of the last `bound`: each arc's cost less the prices of its cycles. */
  readonly margins: Float64Array;
  /** The cost of the shares, which each pivot raises. Only a guide. */
  objective = 0;
  private readonly costs: Float64Array;
  private readonly meter: Meter;
  private readonly tableau = new Tableau();
  private readonly tight: (readonly number[])[] = [];
  private readonly prices: number[] = [];
  private readonly basic: number[] = [];
  private readonly rowOf: Int32Array;
  private readonly reduced: Float64Array;
  /** How the breach changes with each tight cycle's surplus and each other arc's share, and where it does. */
  private readonly byCycle: Float64Array;
  private readonly byArc: Float64Array;
  private readonly movingCycles: number[] = [];
  private readonly movingArcs: number[] = [];
  private readonly isMoving: Uint8Array;
  /** How the basic arcs change with what enters the basis. */
  private readonly direction: Float64Array;

  constructor(costs: Float64Array, meter: Meter) {
    const column = (): Float64Array => new Float64Array(costs.length + 1);
    this.costs = costs;
    this.meter = meter;
    this.shares = column();
    this.margins = column();
    this.reduced = column();
    this.byCycle = column();
    this.byArc = column();
    this.direction = column();
    this.lows = new Uint8Array(costs.length);
    this.highs = new Uint8Array(costs.length).fill(1);
    this.isMoving = new Uint8Array(costs.length);
    this.rowOf = new Int32Array(costs.length);
    this.reset();
  }

  get size(): number {
    return this.basic.length;
  }

  /** Brings the shares into line after a change to `lows` or `highs`. */
  realign(): void {
    const { shares, reduced, lows, highs, rowOf, costs, tight } = this;
    for (let arc = 0; arc < costs.length; arc++) {
      const isHigh = Math.abs(reduced[arc]) > 2 * PRICE_TOLERANCE ? reduced[arc] < 0 : shares[arc] === 1;
      if (rowOf[arc] < 0) shares[arc] = isHigh ? highs[arc] : lows[arc];
    }
    const lacks = tight.map((cycle) => 1 - this.shareOn(cycle));
    for (const [j, row] of this.tableau.rows.entries()) {
      let change = 0;
      for (let i = 0; i < lacks.length; i++) change += row[i] * lacks[i];
      shares[this.basic[j]] += change;
    }
    this.meter.steps += costs.length + lacks.length ** 2;
    if (tight.some((cycle) => !(Math.abs(1 - this.shareOn(cycle)) < TOLERANCE / 10))) {
      this.reset();
      this.realign();
    }
    this.objective = costs.reduce((sum, cost, arc) => sum + cost * shares[arc], 0);
  }

  shareOn(cycle: readonly number[]): number {
    const { shares } = this;
    let total = 0;
    for (let i = 0; i < cycle.length; i++) total += shares[cycle[i]];
    return total;
  }

  /** The basic arcs that are out of their range. */
  strayArcs(): Breach[] {
    const { shares, lows, highs } = this;
    const breaches: Breach[] = [];
    for (const arc of this.basic) {
      const amount = Math.max(lows[arc] - shares[arc], shares[arc] - highs[arc]);
      if (amount > TOLERANCE)
        breaches.push({ arcs: [arc], isCycle: false, sign: shares[arc] < lows[arc] ? 1 : -1, amount });
    }
    return breaches;
  }

  /** Of the largest breaches, the one whose mending raises the cost most for the change in prices: the steepest edge. */
  steepest(breaches: Breach[]): Breach {
    const { byCycle, size } = this;
    breaches.sort((a, b) => b.amount - a.amount);
    let [steepest, most] = [breaches[0], 0];
    for (const breach of breaches.slice(0, 4 + size / 8)) {
      this.sumRows(breach);
      let squares = 1;
      for (let i = 0; i < size; i++) squares += byCycle[i] * byCycle[i];
      if (breach.amount ** 2 / squares > most) [steepest, most] = [breach, breach.amount ** 2 / squares];
    }
    return steepest;
  }

  /** No cut within `lows` and `highs` costs less. */
  bound(): number {
    const { margins, lows, highs, costs } = this;
    margins.set(costs);
    let [total, magnitude] = [0, 0];
    for (const [i, cycle] of this.tight.entries()) {
      const price = Math.max(0, this.prices[i]);
      total += price;
      magnitude += price * (cycle.length + 1);
      for (let at = 0; at < cycle.length; at++) margins[cycle[at]] -= price;
    }
    for (let arc = 0; arc < costs.length; arc++) total += margins[arc] * (margins[arc] < 0 ? highs[arc] : lows[arc]);
    this.meter.steps += costs.length;
    return total - 1e-12 * (magnitude + Math.abs(total));
  }

  /** One pivot. Returns false if nothing can mend the breach. */
  mend(breach: Breach): boolean {
    this.express(breach);
    const { byCycle, byArc, movingCycles, movingArcs, prices, reduced } = this;
    const { cycle, arc } = this.chooseEntering();
    if (cycle < 0 && arc < 0) return false;
    const pivot = arc < 0 ? byCycle[cycle] : byArc[arc];
    const price = Math.max(0, (arc < 0 ? prices[cycle] : reduced[arc]) / pivot);
    for (const i of movingCycles) prices[i] -= price * byCycle[i];
    for (const other of movingArcs) reduced[other] -= price * byArc[other];
    this.objective += price * breach.amount;

    const { tableau, direction, shares, basic, rowOf, tight } = this;
    this.aim(cycle, arc);
    const step = breach.amount / pivot;
    for (let j = 0; j < basic.length; j++) shares[basic[j]] += step * direction[j];
    this.meter.steps += tableau.subtract(direction, byCycle, movingCycles, 1 / pivot);
    if (arc >= 0) {
      shares[arc] += step;
      reduced[arc] = 0;
      const row = tableau.addRow();
      for (const i of movingCycles) row[i] = -byCycle[i] / pivot;
      direction[basic.length] = 1;
      rowOf[arc] = basic.push(arc) - 1;
    }
    if (breach.isCycle) {
      tableau.addColumn(direction, 1 / pivot);
      tight.push(breach.arcs);
      prices.push(price);
    } else {
      const leaving = breach.arcs[0];
      const row = rowOf[leaving];
      rowOf[basic[basic.length - 1]] = row;
      rowOf[leaving] = -1;
      for (const list of [basic, tableau.rows]) dropAt(list, row);
      shares[leaving] = (breach.sign > 0 ? this.lows : this.highs)[leaving];
      reduced[leaving] = breach.sign * price;
    }
    if (cycle >= 0) {
      tableau.dropColumn(cycle);
      for (const list of [tight, prices]) dropAt(list, cycle);
    }
    return true;
  }

  private reset(): void {
    const random = new Random(this.meter.steps);
    this.tableau.clear();
    this.tight.length = this.prices.length = this.basic.length = 0;
    this.rowOf.fill(-1);
    this.reduced.set(this.costs.map((cost) => cost + JITTER * (0.1 + random.next())));
  }

  /** Fills `byCycle`. */
  private sumRows({ arcs, sign }: Breach): void {
    const { byCycle, rowOf, size } = this;
    byCycle.fill(0, 0, size);
    for (const arc of arcs) {
      if (rowOf[arc] < 0) continue;
      const row = this.tableau.rows[rowOf[arc]];
      for (let i = 0; i < size; i++) byCycle[i] += sign * row[i];
      this.meter.steps += size >> 1;
    }
  }

  /** Fills `byCycle` and `byArc`. */
  private express(breach: Breach): void {
    const { byCycle, byArc, movingCycles, movingArcs, isMoving, rowOf, tight } = this;
    for (const arc of movingArcs) byArc[arc] = isMoving[arc] = 0;
    movingArcs.length = movingCycles.length = 0;
    const add = (path: readonly number[], amount: number): void => {
      for (let at = 0; at < path.length; at++) {
        const arc = path[at];
        if (rowOf[arc] >= 0) continue;
        if (!isMoving[arc]) movingArcs.push(arc);
        isMoving[arc] = 1;
        byArc[arc] += amount;
      }
      this.meter.steps += 2 * path.length;
    };
    add(breach.arcs, breach.sign);
    this.sumRows(breach);
    for (let i = 0; i < tight.length; i++) {
      if (Math.abs(byCycle[i]) < NEGLIGIBLE) continue;
      movingCycles.push(i);
      add(tight[i], -byCycle[i]);
    }
  }

  /** Harris's ratio test: of what would run out of price first, give or take the tolerance, the largest pivot. */
  private chooseEntering(): { cycle: number; arc: number } {
    const { byCycle, byArc, prices, reduced, shares, lows, highs } = this;
    const cycles = this.movingCycles.filter((i) => byCycle[i] > LEAST_PIVOT);
    const arcs = this.movingArcs.filter(
      (arc) => lows[arc] < highs[arc] && (shares[arc] === 0 ? byArc[arc] : -byArc[arc]) > LEAST_PIVOT,
    );
    let most = Number.POSITIVE_INFINITY;
    for (const i of cycles) most = Math.min(most, (prices[i] + PRICE_TOLERANCE) / byCycle[i]);
    for (const arc of arcs) most = Math.min(most, reduced[arc] / byArc[arc] + PRICE_TOLERANCE / Math.abs(byArc[arc]));
    const entering = { cycle: -1, arc: -1 };
    let largest = 0;
    for (const i of cycles) {
      if (byCycle[i] <= largest || prices[i] / byCycle[i] > most) continue;
      largest = byCycle[i];
      entering.cycle = i;
    }
    for (const arc of arcs) {
      if (Math.abs(byArc[arc]) <= largest || reduced[arc] / byArc[arc] > most) continue;
      largest = Math.abs(byArc[arc]);
      entering.cycle = -1;
      entering.arc = arc;
    }
    return entering;
  }

  /** Fills `direction`, for a tight cycle or else an arc. */
  private aim(cycle: number, arc: number): void {
    const { direction, tight } = this;
    const { rows } = this.tableau;
    const columns = cycle >= 0 ? [cycle] : [];
    for (let i = 0; cycle < 0 && i < tight.length; i++) {
      const arcs = tight[i];
      for (let at = 0; at < arcs.length; at++) if (arcs[at] === arc) columns.push(i);
      this.meter.steps += arcs.length;
    }
    for (let j = 0; j < rows.length; j++) {
      let sum = 0;
      for (let c = 0; c < columns.length; c++) sum += rows[j][columns[c]];
      direction[j] = cycle >= 0 ? sum : -sum;
    }
    this.meter.steps += rows.length * columns.length;
  }
}
