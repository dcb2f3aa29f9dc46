// The fewest vertices ahead that could join a state's paths into one cycle. It is a lower bound, so a state that it
// drops has no cycle within the limit.
import type { Distances } from "./distances.js";
import { nodesAhead, type Step } from "./steps.js";

/** More than any length. */
const NEVER = 2 ** 29;

/** A state with more is not looked into. */
const MOST_PATHS = 256;
const ends = new Int32Array(2 * MOST_PATHS);
const shares = new Int32Array(ends.length);
const excesses = new Int32Array(ends.length);

export class Closing {
  private readonly width: number;
  /** By slot: how many ends its neighbours ahead could take; absent if no slot can have too many. */
  private readonly room: Int32Array | undefined;
  private readonly gaps: Int32Array | undefined;

  /** For the frontier after `step`. Without `distances`, each gap is taken to need one vertex. */
  constructor({ node, after, sharers }: Step, distances: Distances | undefined) {
    this.width = after.length + 1;
    const isCrowded = after.some(({ size }, i) => sharers[i + 1] > Math.max(2, size));
    this.room = isCrowded ? Int32Array.of(0, ...after.map(({ size }) => 2 * size)) : undefined;
    this.gaps = distances?.between(after.map(nodesAhead), node + 1, NEVER);
  }

  /** For `count` of `paths` from `first` on, each of which has the slots of its ends in its two bytes. */
  fewestVertices(paths: Uint16Array, first: number, count: number): number {
    const { room, gaps } = this;
    if (!room && !gaps) return count;
    if (count === 1) return gaps ? gaps[(paths[first] >> 8) * this.width + (paths[first] & 255)] : 1;
    if (count > MOST_PATHS) return count;
    for (let i = 0; i < count; i++) {
      ends[2 * i] = paths[first + i] >> 8;
      ends[2 * i + 1] = paths[first + i] & 255;
    }
    if (room && overflows(room, 2 * count)) return NEVER;
    return gaps ? this.byMatching(count, gaps) : count;
  }

  /**
   * The gaps pair each end with an end of another path. If each end has a share, and no gap is shorter than the shares
   * of its two ends, all gaps together are at least all the shares. Shares start at half the nearest gap, and are then
   * raised in turn. They are kept doubled.
   */
  private byMatching(count: number, gaps: Int32Array): number {
    const { width } = this;
    const endCount = 2 * count;
    if (count === 2) {
      const a = ends[0] * width;
      const b = ends[1] * width;
      return Math.min(gaps[a + ends[2]] + gaps[b + ends[3]], gaps[a + ends[3]] + gaps[b + ends[2]]);
    }
    for (let i = 0; i < endCount; i++) shares[i] = NEVER;
    for (let i = 0; i < endCount; i++) {
      const row = ends[i] * width;
      let least = shares[i];
      for (let j = (i | 1) + 1; j < endCount; j++) {
        const gap = gaps[row + ends[j]];
        least = Math.min(least, gap);
        shares[j] = Math.min(shares[j], gap);
      }
      shares[i] = least;
    }
    let sum = 0;
    for (let i = 0; i < endCount; i++) {
      const row = ends[i] * width;
      let most = NEVER;
      for (let j = 0; j < endCount; j++)
        if (i >> 1 !== j >> 1) most = Math.min(most, 2 * gaps[row + ends[j]] - shares[j]);
      shares[i] = most;
      sum += most;
    }
    return Math.min(NEVER, Math.ceil((sum + this.joiningExcess(count, gaps)) / 2));
  }

  /**
   * What the gaps must exceed their shares by, since they also join all the paths: a cycle is a spanning tree and one
   * more gap, and crosses every cut twice. The least tree is found by Prim's method.
   */
  private joiningExcess(count: number, gaps: Int32Array): number {
    const { width } = this;
    for (let path = 1; path < count; path++) excesses[path] = NEVER;
    let sum = 0;
    let largest = 0;
    for (let joined = 1, last = 0; joined < count; joined++) {
      const rowA = ends[2 * last] * width;
      const rowB = ends[2 * last + 1] * width;
      const shareA = shares[2 * last];
      const shareB = shares[2 * last + 1];
      let least = NEVER + 1;
      for (let path = 1; path < count; path++) {
        let excess = excesses[path];
        if (excess < 0) continue;
        for (let end = 2 * path; end < 2 * path + 2; end++) {
          const nearer = Math.min(2 * gaps[rowA + ends[end]] - shareA, 2 * gaps[rowB + ends[end]] - shareB);
          excess = Math.min(excess, nearer - shares[end]);
        }
        excesses[path] = excess;
        if (excess < least) {
          least = excess;
          last = path;
        }
      }
      excesses[last] = -1;
      sum += least;
      largest = Math.max(largest, least);
    }
    return sum + largest;
  }
}

function overflows(room: Int32Array, endCount: number): boolean {
  let isOver = false;
  for (let i = 0; i < endCount; i++) if (--room[ends[i]] < 0) isOver = true;
  for (let i = 0; i < endCount; i++) room[ends[i]]++;
  return isOver;
}
