// A sweep places a skeleton's nodes in the order of their numbers. All that the rest can tell of a placed node is its
// outlook: the neighbours that it still has ahead. Nodes with the same outlook are interchangeable, as most of a clique
// soon are, so the frontier is a list of outlooks and not of nodes.
import type { Skeleton } from "./skeleton.js";

/** An outlook's slot in the frontier is a byte, and 0 stands for none. */
export const MOST_OUTLOOKS = 255;

/** A list of neighbours ahead. Equal lists are one object. */
export interface Outlook {
  next: number;
  /** What the edge to `next` multiplies a count by. */
  factor: number;
  rest: Outlook | undefined;
  size: number;
  /** One of the nodes that have it. */
  owner: number;
}

export interface Edges {
  /** Gives each node outlooks of its own, so that a move tells which edges it takes. */
  keepsApart: boolean;
  factorOf?(from: number, to: number): number;
}

/** The placing of one node. Slot `s` holds the outlook at index `s - 1`. */
export interface Step {
  node: number;
  before: Outlook[];
  after: Outlook[];
  /** By slot before: its slot after, or 0 if this node was its last neighbour. */
  slotsAfter: Uint8Array;
  /** The node's own slot after, or 0. */
  ownSlot: number;
  /** By slot after: how many placed nodes have it. */
  sharers: Int32Array;
}

/** Each node's outlook at the time when it is placed. */
export function outlooksOf({ neighbours }: Skeleton, { keepsApart, factorOf }: Edges): (Outlook | undefined)[] {
  const known = new Map<Outlook | undefined, Map<number, Outlook[]>>();
  return neighbours.map((list, owner) => {
    let rest: Outlook | undefined;
    for (let i = list.length - 1; i >= 0 && list[i] > owner; i--) {
      const next = list[i];
      const factor = factorOf?.(owner, next) ?? 1;
      const fresh: Outlook = { next, factor, rest, size: 1 + (rest?.size ?? 0), owner };
      if (keepsApart) {
        rest = fresh;
        continue;
      }
      const byNext = known.get(rest) ?? new Map<number, Outlook[]>();
      known.set(rest, byNext);
      const alike = byNext.get(next) ?? [];
      rest = alike.find((outlook) => outlook.factor === factor) ?? fresh;
      if (rest === fresh) byNext.set(next, [...alike, fresh]);
    }
    return rest;
  });
}

/** Ends early if the frontier outgrows its slots. */
export function* stepsOf(outlooks: (Outlook | undefined)[]): Generator<Step> {
  let before: Outlook[] = [];
  let sharersBefore = new Int32Array(1);
  for (const [node, own] of outlooks.entries()) {
    const slots = new Map<Outlook, number>();
    const slotOf = (outlook: Outlook | undefined): number => {
      if (outlook && !slots.has(outlook)) slots.set(outlook, slots.size + 1);
      return (outlook && slots.get(outlook)) ?? 0;
    };
    const slotsAfter = new Uint8Array(before.length + 1);
    for (const [i, outlook] of before.entries()) {
      slotsAfter[i + 1] = slotOf(outlook.next === node ? outlook.rest : outlook);
    }
    const ownSlot = slotOf(own);
    if (slots.size > MOST_OUTLOOKS) return;
    const after = [...slots.keys()];
    const sharers = new Int32Array(after.length + 1);
    for (let slot = 1; slot <= before.length; slot++) sharers[slotsAfter[slot]] += sharersBefore[slot];
    sharers[ownSlot]++;
    yield { node, before, after, slotsAfter, ownSlot, sharers };
    sharersBefore = sharers;
    before = after;
  }
}

export function nodesAhead(outlook: Outlook): number[] {
  const nodes: number[] = [];
  for (let rest: Outlook | undefined = outlook; rest; rest = rest.rest) nodes.push(rest.next);
  return nodes;
}
