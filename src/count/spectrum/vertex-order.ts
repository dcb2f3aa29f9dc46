// Orders the nodes of a connected graph so that the frontier has few outlooks. It is a beam search, after Inoue and
// Minato: each round adds one node to each of the best partial orders. A partial order is known by its cut, so a
// round's time does not grow with the graph. Outlooks are told apart by hashes, which can cost time but no accuracy.
import { scramble } from "../../graph/random.js";

/** An outlook of one node; one with a single neighbour ahead has two states rather than three. */
const LIGHT_LOAD = 12;
const FULL_LOAD = 16;
/** The most that sharing an outlook adds to its load. */
const SHARING_LOAD = 36;
/** Roughly what one unit of load multiplies the number of states by. */
const GROWTH_PER_LOAD = 1.078;
const STATES_AT_LOAD = [1];
while (STATES_AT_LOAD.length <= FULL_LOAD * 256) {
  STATES_AT_LOAD.push(STATES_AT_LOAD[STATES_AT_LOAD.length - 1] * GROWTH_PER_LOAD);
}

interface Prefix {
  before: Prefix | undefined;
  last: number;
  /** Identifies the set of placed nodes. */
  hash: number;
  load: number;
  cutSize: number;
  /** The states summed over all rounds so far. */
  states: number;
  /** Pairs of a placed node and an unplaced neighbour; those of one placed node are together. */
  cut: number[];
}

interface Group {
  hash: number;
  members: number;
  size: number;
  /** Where one member's pairs start in the cut. */
  start: number;
}

const NO_CUT: number[] = [];

export class OrderSearch {
  /** The edges looked at so far, by all calls. */
  effort = 0;
  private readonly marks: Int32Array;
  /** The hash of each node's neighbours. */
  private readonly hashes: Int32Array;
  // By unplaced node, while a prefix is extended: what it has behind, and what placing it does to the others' load.
  private readonly edgesBehind: Int32Array;
  private readonly hashBehind: Int32Array;
  private readonly loadChange: Int32Array;
  private readonly isPlaced: Uint8Array;

  /** `keepsApart` as in steps.ts. No order may have more than `widest` outlooks' worth of load. */
  constructor(
    private readonly neighbours: number[][],
    private readonly keepsApart: boolean,
    private readonly widest: number,
  ) {
    const { length } = neighbours;
    // Small enough to be kept in a Map without boxing.
    this.marks = Int32Array.from(neighbours, (_, node) => scramble(node + 1) >> 2);
    this.hashes = Int32Array.from(neighbours, (list) => list.reduce((hash, node) => hash ^ this.marks[node], 0));
    this.edgesBehind = new Int32Array(length);
    this.hashBehind = new Int32Array(length);
    this.loadChange = new Int32Array(length);
    this.isPlaced = new Uint8Array(length);
  }

  /** The best order that opens with one of `openings`, all as long; undefined if too wide, or past `mostEffort`. */
  find(openings: number[][], beamWidth: number, mostEffort: number): number[] | undefined {
    let beam = openings.map((nodes) => this.prefixOf(nodes));
    for (let placed = openings[0].length; placed < this.neighbours.length; placed++) {
      const candidates = new Map<number, Prefix>();
      for (const prefix of beam) this.propose(prefix, candidates);
      const best = [...candidates.values()]
        .sort((a, b) => a.load - b.load || a.cutSize - b.cutSize || a.states - b.states)
        .slice(0, beamWidth);
      if (best.length === 0 || this.effort > mostEffort) return undefined;
      for (const prefix of best) this.moveCut(prefix);
      for (const prefix of beam) prefix.cut = NO_CUT;
      beam = best;
    }
    const order: number[] = [];
    for (let prefix: Prefix | undefined = beam[0]; prefix; prefix = prefix.before) order.push(prefix.last);
    return order.reverse();
  }

  private prefixOf(nodes: number[]): Prefix {
    let before: Prefix | undefined;
    for (const last of nodes) {
      const hash = (before?.hash ?? 0) ^ this.marks[last];
      const prefix = { before, last, hash, load: 0, cutSize: 0, states: 0, cut: before?.cut ?? NO_CUT };
      this.moveCut(prefix);
      this.effort += prefix.cut.length / 4;
      if (before) before.cut = NO_CUT;
      before = prefix;
    }
    return before as Prefix;
  }

  /** Adds each way to extend `prefix`. A candidate shares its cut until it is chosen. */
  private propose(prefix: Prefix, candidates: Map<number, Prefix>): void {
    const { marks, edgesBehind, hashBehind, loadChange, keepsApart } = this;
    const { cut } = prefix;
    const groups = this.groupsOf(cut);
    let loadBefore = 0;
    for (const { hash, members, size, start } of groups.values()) {
      const load = loadOf(members, size);
      loadBefore += load;
      for (let i = start + 1; i < start + 2 * size; i += 2) {
        const others = keepsApart ? 0 : (groups.get(hash ^ marks[cut[i]])?.members ?? 0);
        loadChange[cut[i]] += loadOf(members + others, size - 1) - loadOf(others, size - 1) - load;
      }
    }
    for (let i = 1; i < cut.length; i += 2) {
      const last = cut[i];
      if (edgesBehind[last] === 0) continue;
      const own = this.hashes[last] ^ hashBehind[last];
      const size = this.neighbours[last].length - edgesBehind[last];
      const others = keepsApart ? 0 : (groups.get(own)?.members ?? 0) + (groups.get(own ^ marks[last])?.members ?? 0);
      const load = loadBefore + loadChange[last] + loadOf(others + 1, size) - loadOf(others, size);
      const cutSize = cut.length / 2 + size - edgesBehind[last];
      edgesBehind[last] = hashBehind[last] = loadChange[last] = 0;
      if (load > FULL_LOAD * this.widest) continue;
      const hash = prefix.hash ^ marks[last];
      const states = prefix.states + STATES_AT_LOAD[Math.max(0, load)];
      const rival = candidates.get(hash);
      if (!rival || states < rival.states)
        candidates.set(hash, { before: prefix, last, hash, load, cutSize, states, cut });
      this.effort += 4;
    }
    this.effort += cut.length / 2;
  }

  /** The placed nodes of a cut by their outlooks. Also notes what each unplaced node has behind. */
  private groupsOf(cut: number[]): Map<number, Group> {
    const { marks, edgesBehind, hashBehind } = this;
    const groups = new Map<number, Group>();
    for (let start = 0, end = 0; start < cut.length; start = end) {
      let hash = this.keepsApart ? marks[cut[start]] : 0;
      for (; end < cut.length && cut[end] === cut[start]; end += 2) {
        if (!this.keepsApart) hash ^= marks[cut[end + 1]];
        edgesBehind[cut[end + 1]]++;
        hashBehind[cut[end + 1]] ^= marks[cut[start]];
      }
      const group = groups.get(hash);
      if (group) group.members++;
      else groups.set(hash, { hash, members: 1, size: (end - start) / 2, start });
    }
    return groups;
  }

  private moveCut(prefix: Prefix): void {
    const { isPlaced } = this;
    const { cut, last } = prefix;
    const moved: number[] = [];
    for (let i = 0; i < cut.length; i += 2) {
      if (cut[i + 1] === last) isPlaced[cut[i]] = 1;
      else moved.push(cut[i], cut[i + 1]);
    }
    for (const w of this.neighbours[last]) {
      if (!isPlaced[w]) moved.push(last, w);
      isPlaced[w] = 0;
    }
    prefix.cut = moved;
  }
}

/** Of an outlook that `members` nodes share, with `size` neighbours ahead. */
function loadOf(members: number, size: number): number {
  if (members === 0 || size === 0) return 0;
  if (size === 1) return members === 1 ? LIGHT_LOAD : FULL_LOAD;
  const paths = Math.min(members, size);
  return FULL_LOAD + (((SHARING_LOAD * (paths - 1)) / (paths + 2.5)) | 0);
}

/** A node as far as possible from `start`, by paths that avoid `barred`: a long graph is best swept from one end. */
export function farthestFrom(neighbours: number[][], start: number, barred: number): number {
  const reached = new Set([start]);
  let last = start;
  for (last of reached) for (const w of neighbours[last]) if (w !== barred) reached.add(w);
  return last;
}
