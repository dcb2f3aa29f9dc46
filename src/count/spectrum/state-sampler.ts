// Estimates the size of a layer. Its states are sets of paths, so Knuth's method counts them: paths are drawn one by one
// among those that still fit, and a set that is short enough to close stands for all the ways not drawn. Whether the
// paths can avoid each other is not asked, so planar graphs have fewer. Seeded, with exactly rounded arithmetic, so
// every machine agrees.
import { Random } from "../../graph/random.js";
import { Closing } from "./closing.js";
import { Distances } from "./distances.js";
import { distancesFor, keepsLengths, type Lengths } from "./frontier-sweep.js";
import type { Skeleton } from "./skeleton.js";
import type { Outlook, Step } from "./steps.js";

/** What is known of one frontier, by slot. */
interface Frontier {
  width: number;
  /** How many placed nodes have the outlook. */
  members: number[];
  /** The shortest path behind between two slots, by rows of `width + 1`; the last column is for the root. */
  behind: Int32Array;
  /** The root's slot, if it is still an end of its path; otherwise 0. */
  rootSlot: number;
  isJoinedNext: boolean[];
  isLastChanceNext: boolean[];
  closing: Closing;
  longest: number;
}

interface Sizes {
  states: number;
  moves: number;
  terms: number;
}

export class StateSampler {
  private draws = 0;
  private readonly random = new Random(1);
  private readonly behind: Distances;
  private readonly ahead: Distances | undefined;
  private readonly hasLengths: boolean;
  private readonly paths: Uint16Array;

  constructor(
    private readonly skeleton: Skeleton,
    private readonly lengths: Lengths,
    private readonly outlooks: (Outlook | undefined)[],
  ) {
    this.behind = new Distances(skeleton, lengths.maxLength);
    this.ahead = distancesFor(skeleton, lengths);
    this.hasLengths = keepsLengths(skeleton, lengths);
    this.paths = new Uint16Array(outlooks.length);
  }

  get effort(): number {
    return this.draws + this.behind.effort + (this.ahead?.effort ?? 0);
  }

  /** The layer after `step`, and the moves out of it. */
  sample(step: Step, probes: number): Sizes & { edgesMeasured: number } {
    const measured = this.ahead?.effort ?? 0;
    const frontier = this.frontierAfter(step);
    const closedTerms = this.hasLengths ? frontier.longest / this.lengths.period : 1;
    const sizes = { states: 1, moves: 1, terms: closedTerms };
    for (let probe = 0; probe < probes; probe++) this.probe(frontier, step.after, 1 / probes, sizes);
    return { ...sizes, edgesMeasured: (this.ahead?.effort ?? 0) - measured };
  }

  private frontierAfter(step: Step): Frontier {
    const { node, after } = step;
    const { members, neighbours, isRooted } = this.skeleton;
    const groups = after.map((): number[] => []);
    let vertices = 0;
    for (let placed = 0; placed <= node; placed++) {
      let outlook = this.outlooks[placed];
      while (outlook && outlook.next <= node) outlook = outlook.rest;
      if (outlook) groups[after.indexOf(outlook)].push(placed);
      vertices += members[placed].length;
    }
    this.draws += node;
    return {
      width: after.length + 1,
      members: [0, ...groups.map(({ length }) => length)],
      behind: this.behind.between([...groups, [0]], 0, node + 1),
      rootSlot: isRooted && neighbours[0][1] > node ? 1 + groups.findIndex(([first]) => first === 0) : 0,
      isJoinedNext: [false, ...after.map(({ next }) => next === node + 1)],
      isLastChanceNext: [false, ...after.map(({ next, size }) => next === node + 1 && size === 1)],
      closing: new Closing(step, this.ahead),
      longest: Math.min(vertices, this.lengths.maxLength),
    };
  }

  private probe(frontier: Frontier, after: Outlook[], share: number, sizes: Sizes): void {
    const { width, behind, rootSlot, longest } = frontier;
    const { paths, random } = this;
    const { maxLength, period } = this.lengths;
    const free = frontier.members.slice();
    const room = [0, ...after.map(({ size }) => 2 * size)];
    let weight = share;
    let length = 0;
    let joinable = 0;
    let urgent = 0;
    for (let count = 0; ; count++) {
      // The path through the root is drawn first.
      const holdsRoot = this.skeleton.isRooted && count === 0;
      const spare = Math.min(longest, maxLength - count - 1) - length;
      let ways = 0;
      let drawn = 0;
      for (let a = 1; a < width; a++) {
        for (let b = a; b < width && free[a] > 0 && room[a] > 0; b++) {
          if (free[b] === 0 || room[b] < (a === b ? 3 : 1)) continue;
          if (holdsRoot && rootSlot !== 0 && a !== rootSlot && b !== rootSlot) continue;
          const row = a * (width + 1);
          const size = holdsRoot ? behind[row + width] + behind[b * (width + 1) + width] - 1 : behind[row + b];
          if (size > spare || random.next() * ++ways >= 1) continue;
          paths[count] = (a << 8) | b;
          drawn = size;
        }
      }
      this.draws += (width * width) / 2;
      if (ways === 0) return;
      const [a, b] = [paths[count] >> 8, paths[count] & 255];
      // The others could have been drawn in any order.
      const first = this.skeleton.isRooted ? 1 : 0;
      let copies = 0;
      for (let i = first; i <= count; i++) if (paths[i] === paths[count]) copies++;
      weight *= holdsRoot ? ways : (ways * copies) / (count + 1 - first);
      length += drawn;
      free[a]--;
      if (a !== b) free[b]--;
      room[a]--;
      room[b]--;
      if (copies <= 1) joinable += Number(frontier.isJoinedNext[a]) + Number(a !== b && frontier.isJoinedNext[b]);
      if (frontier.isLastChanceNext[a] || frontier.isLastChanceNext[b]) urgent++;

      const slack = Math.min(longest, maxLength - frontier.closing.fewestVertices(paths, 0, count + 1)) - length;
      if (slack < 0) continue;
      sizes.states += weight;
      sizes.moves += weight * (urgent > 1 ? 1 : urgent === 1 ? joinable : 2 + (joinable * (joinable + 1)) / 2);
      sizes.terms += weight * (this.hasLengths ? 1 + slack / period : 1);
    }
  }
}
