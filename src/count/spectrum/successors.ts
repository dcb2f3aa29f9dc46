// Finds where each state leads when one more node is placed. The node is left out, starts a path, extends one, joins
// two, or closes the only one. An edge is thus decided when its later end is placed, and a cycle is one run of moves.
//
// A state lists its paths, each as the slots of its two ends, the smaller in the high byte. A path with both ends in
// one slot may be a single node, which can be joined in one way, or longer, which can in two. So that these can share
// a state, the longer path is counted twice from the moment that its ends look alike, and is then joined in one way.
// Every cycle is counted twice for the same reason.
import { Arrivals, CLOSED, type Crossing, LONE } from "./arrivals.js";
import { FIELDS, HIGHEST, hashOf, LOWEST } from "./layer.js";
import { type Moves, TAKES_NODE } from "./moves.js";
import type { Step } from "./steps.js";

/** In a path's code after the step: its ends have come to look alike. */
const DOUBLES = 1 << 16;
const NONE = -1;
const MOVES_PER_PAUSE = 1 << 15;

export interface Placing extends Crossing {
  step: Step;
  mayLeave: boolean;
  mayTake: boolean;
}

export class Successors {
  private readonly arrivals: Arrivals;
  private placing!: Placing;
  /** By slot before the step: the factor of its edge to the node, or 0. */
  private readonly factors = new Int32Array(256);
  /** By slot after the step: whether it has one neighbour left. */
  private readonly isLastChance = new Uint8Array(256);

  // The state in hand: each path's code after the step, or 0 if the node is its last chance.
  private state = 0;
  private pathCount = 0;
  private readonly kept: Int32Array;
  // Its ends that the node can take. Equal paths are listed once, with their number.
  private readonly endPaths: Int32Array;
  private readonly endCopies: Int32Array;
  private readonly nearSlots: Int32Array;
  private readonly farSlots: Int32Array;

  constructor(
    private readonly moves: Moves,
    mostPaths: number,
  ) {
    this.arrivals = new Arrivals(moves, mostPaths + 2);
    this.kept = new Int32Array(mostPaths + 1);
    this.endPaths = new Int32Array(2 * mostPaths);
    this.endCopies = new Int32Array(2 * mostPaths);
    this.nearSlots = new Int32Array(2 * mostPaths);
    this.farSlots = new Int32Array(2 * mostPaths);
  }

  open(placing: Placing): void {
    const { node, before, after } = placing.step;
    this.arrivals.crossing = placing;
    this.placing = placing;
    this.moves.count = 0;
    for (const [i, { next, factor }] of before.entries()) this.factors[i + 1] = next === node ? factor : 0;
    for (const [i, { size }] of after.entries()) this.isLastChance[i + 1] = size === 1 ? 1 : 0;
  }

  /** Adds the moves of some states from `first` on, and returns the next state. */
  expand(first: number): number {
    const { records, keys, size } = this.placing.from;
    const pauseAt = this.moves.count + MOVES_PER_PAUSE;
    let state = first;
    for (; state < size && this.moves.count < pauseAt; state++) {
      this.state = state;
      if (records[FIELDS * state + LOWEST] > records[FIELDS * state + HIGHEST]) continue;
      const start = records[FIELDS * state];
      const end = records[FIELDS * state + FIELDS];
      const mark = start < end ? keys[start] : 0;
      if (mark === CLOSED) this.close(1, 0);
      else this.expandPaths(mark === LONE ? start + 1 : start, end, mark === LONE);
    }
    this.arrivals.flush();
    return state;
  }

  private expandPaths(start: number, end: number, isLone: boolean): void {
    const { kept, factors, endPaths, endCopies, nearSlots, farSlots } = this;
    const { keys } = this.placing.from;
    const { step, mayLeave, mayTake } = this.placing;
    const { slotsAfter, ownSlot } = step;
    const pathCount = end - start;
    this.pathCount = pathCount;
    let urgent = 0;
    let endCount = 0;
    for (let path = 0; path < pathCount; path++) {
      const code = keys[start + path];
      const a = code >> 8;
      const b = code & 255;
      const nextA = slotsAfter[a];
      const nextB = slotsAfter[b];
      // Both ends at one last neighbour would close a cycle that leaves the other paths out.
      if (nextA === 0 || nextB === 0 || (nextA === nextB && this.isLastChance[nextA] === 1 && pathCount > 1)) {
        kept[path] = 0;
        urgent++;
      } else kept[path] = codeOf(nextA, nextB) | (nextA === nextB && a !== b ? DOUBLES : 0);
      if ((factors[a] | factors[b]) === 0 || (path > 0 && keys[start + path - 1] === code)) continue;
      let copies = 1;
      while (path + copies < pathCount && keys[start + path + copies] === code) copies++;
      if (factors[a] !== 0 && nextB !== 0) this.noteEnd(endCount++, path, copies, a, nextB);
      if (factors[b] !== 0 && nextA !== 0 && a !== b) this.noteEnd(endCount++, path, copies, b, nextA);
    }

    if (urgent === 0 && mayLeave) this.move(NONE, NONE, isLone ? LONE : 0, 1, 0);
    if (!mayTake || urgent > 2) return;
    if (urgent === 0 && ownSlot !== 0 && this.isLastChance[ownSlot] === 0) {
      this.move(NONE, NONE, codeOf(ownSlot, ownSlot), 1, TAKES_NODE);
    }
    if (pathCount === 1 && !isLone) {
      const [a, b] = [keys[start] >> 8, keys[start] & 255];
      const factor = (a === b ? 1 : 2) * factors[a] * factors[b];
      if (factor !== 0) this.close(factor, TAKES_NODE | keys[start]);
    }
    for (let i = 0; i < endCount; i++) {
      const path = endPaths[i];
      const far = farSlots[i];
      const ways = endCopies[i] * factors[nearSlots[i]];
      const stillUrgent = kept[path] === 0 ? urgent - 1 : urgent;
      const taken = TAKES_NODE | nearSlots[i];
      if (stillUrgent === 0 && ownSlot !== 0) this.join(path, NONE, far, ownSlot, ways, taken);
      for (let j = endCopies[i] > 1 ? i : i + 1; j < endCount; j++) {
        const isSameKind = endPaths[j] === path;
        if (stillUrgent !== (kept[endPaths[j]] === 0 ? 1 : 0) || (isSameKind && endCopies[i] === 1)) continue;
        const pairs =
          (ways * (isSameKind ? endCopies[j] - 1 : endCopies[j]) * factors[nearSlots[j]]) / (i === j ? 2 : 1);
        this.join(path, isSameKind ? path + 1 : endPaths[j], far, farSlots[j], pairs, taken | (nearSlots[j] << 8));
      }
    }
  }

  private noteEnd(end: number, path: number, copies: number, nearSlot: number, farSlot: number): void {
    this.endPaths[end] = path;
    this.endCopies[end] = copies;
    this.nearSlots[end] = nearSlot;
    this.farSlots[end] = farSlot;
  }

  private join(path: number, other: number, a: number, b: number, ways: number, taken: number): void {
    if (a === b && this.isLastChance[a] === 1 && this.pathCount > (other === NONE ? 1 : 2)) return;
    this.move(path, other, codeOf(a, b), a === b ? 2 * ways : ways, taken);
  }

  /** To the state without two of the paths, either of which may be NONE, and with the code `added` unless it is 0. */
  private move(gone: number, alsoGone: number, added: number, ways: number, taken: number): void {
    const { kept, pathCount, arrivals } = this;
    const { keys, keyStart: start } = arrivals;
    let end = start;
    let hash = 0;
    let factor = ways;
    if (pathCount === 0 && added !== 0) {
      keys[end++] = LONE;
      hash = hashOf(LONE);
    }
    kept[pathCount] = added;
    for (let path = 0, last = added === 0 ? pathCount - 1 : pathCount; path <= last; path++) {
      if (path === gone || path === alsoGone) continue;
      const code = kept[path] & 0xffff;
      if (kept[path] >= DOUBLES) factor *= 2;
      hash = (hash + hashOf(code)) | 0;
      let at = end++;
      for (; at > start && keys[at - 1] > code; at--) keys[at] = keys[at - 1];
      keys[at] = code;
    }
    arrivals.add(this.state, end, hash, factor, taken);
  }

  private close(factor: number, taken: number): void {
    const { arrivals } = this;
    arrivals.keys[arrivals.keyStart] = CLOSED;
    arrivals.add(this.state, arrivals.keyStart + 1, hashOf(CLOSED), factor, taken);
  }
}

function codeOf(a: number, b: number): number {
  return a < b ? (a << 8) | b : (b << 8) | a;
}
