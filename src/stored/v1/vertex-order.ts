// Orders the vertices of a connected graph so that the frontier, the placed vertices that still have an unplaced
// neighbour, stays small. It is a beam search, after Inoue and Minato: each round adds one vertex to each of the best
// partial orders. A partial order is known by its cut, so a round's time does not grow with the graph.
import { scramble } from "../../graph/random.js";

/** No frontier wider than this has few enough states to be of use. */
export const MOST_WIDTH = 24;

// A frontier vertex with one edge on either side of the cut has two states rather than three.
const LIGHT_LOAD = 3;
const FULL_LOAD = 4;
/** Roughly what one unit of load multiplies the number of states by. */
const GROWTH_PER_LOAD = 1.35;
const STATES_AT_LOAD = [1];
while (STATES_AT_LOAD.length <= FULL_LOAD * MOST_WIDTH) {
  STATES_AT_LOAD.push(STATES_AT_LOAD[STATES_AT_LOAD.length - 1] * GROWTH_PER_LOAD);
}

interface Prefix {
  before: Prefix | undefined;
  last: number;
  /** Identifies the set of placed vertices. */
  hash: number;
  load: number;
  /** The states summed over all rounds so far. */
  states: number;
  /** Pairs of a placed vertex and an unplaced neighbour, oldest first. */
  cut: number[];
}

const NO_CUT: number[] = [];

export class OrderSearch {
  /** The edges looked at so far, by all calls. */
  effort = 0;
  private readonly edgesLeft: Int32Array;
  private readonly edgesIn: Int32Array;
  private readonly loadChange: Int32Array;
  private readonly isPlaced: Uint8Array;

  constructor(private readonly neighbours: number[][]) {
    this.edgesLeft = new Int32Array(neighbours.length);
    this.edgesIn = new Int32Array(neighbours.length);
    this.loadChange = new Int32Array(neighbours.length);
    this.isPlaced = new Uint8Array(neighbours.length);
  }

  /** The best order found from any of `starts`; undefined if all grow too wide, or `effort` passes `mostEffort`. */
  find(starts: number[], beamWidth: number, mostEffort: number): number[] | undefined {
    let beam = starts.map((last): Prefix => {
      const cut = this.neighbours[last].flatMap((w) => [last, w]);
      return { before: undefined, last, hash: scramble(last + 1), load: LIGHT_LOAD, states: 0, cut };
    });
    for (let placed = 1; placed < this.neighbours.length; placed++) {
      const candidates = new Map<number, Prefix>();
      for (const prefix of beam) this.propose(prefix, candidates);
      const best = [...candidates.values()]
        .sort((a, b) => a.load - b.load || a.cut.length - b.cut.length || a.states - b.states)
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

  /** A vertex as far as possible from `start`: a long graph is best swept from one end. */
  farthestFrom(start: number): number {
    const reached = new Set([start]);
    let last = start;
    for (last of reached) for (const w of this.neighbours[last]) reached.add(w);
    return last;
  }

  /** Adds each way to extend `prefix`. A candidate shares its cut until it is chosen. */
  private propose(prefix: Prefix, candidates: Map<number, Prefix>): void {
    const { edgesLeft, edgesIn, loadChange, neighbours } = this;
    const { cut } = prefix;
    this.effort += cut.length / 2;
    for (let i = 0; i < cut.length; i += 2) edgesLeft[cut[i]]++;
    for (let i = 0; i < cut.length; i += 2) {
      const degree = neighbours[cut[i]].length;
      const left = edgesLeft[cut[i]];
      loadChange[cut[i + 1]] += loadOf(degree, left - 1) - loadOf(degree, left);
      edgesIn[cut[i + 1]]++;
    }
    for (let i = 0; i < cut.length; i += 2) {
      const last = cut[i + 1];
      edgesLeft[cut[i]] = 0;
      if (edgesIn[last] === 0) continue;
      const degree = neighbours[last].length;
      const load = prefix.load + loadChange[last] + loadOf(degree, degree - edgesIn[last]);
      edgesIn[last] = loadChange[last] = 0;
      if (load >= STATES_AT_LOAD.length) continue;
      const hash = prefix.hash ^ scramble(last + 1);
      const states = prefix.states + STATES_AT_LOAD[load];
      const rival = candidates.get(hash);
      if (!rival || states < rival.states) candidates.set(hash, { before: prefix, last, hash, load, states, cut });
    }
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

function loadOf(degree: number, edgesLeft: number): number {
  if (edgesLeft === 0) return 0;
  return edgesLeft === 1 || degree - edgesLeft <= 1 ? LIGHT_LOAD : FULL_LOAD;
}
