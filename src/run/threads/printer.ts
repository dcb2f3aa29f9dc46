// Turns the pieces that a thread finds into lines, on that thread. A cycle's number depends on all the items before its
// own, so each thread posts an item's total as soon as it has searched it. Until the totals that a piece needs are in,
// the piece is held in its short form and the search goes on.
import type { Numbering } from "../../output/listing/format.js";
import type { Press } from "../../output/press.js";
import {
  CALLED_OFF,
  giveBack,
  Lender,
  MOST_MILLIS_ASLEEP,
  type Piece,
  type Round,
  type RoundNumbers,
  type Step,
  type Wait,
} from "./pieces.js";

/** Other threads wait for an item's total, so for this long its search comes before printing. */
const MILLIS_TO_END_AN_ITEM = 5;
const UNNUMBERED: Numbering = { first: 1, step: 1 };

export class Printer {
  private readonly lender: Lender;

  constructor(private readonly press: Press) {
    this.lender = new Lender(press.output);
  }

  *run({ control, numbers }: Round, search: Generator<Step, void, void>): Generator<Step, void, void> {
    const counter = numbers && new Counter(numbers);
    const held: Piece[] = [];
    let printAt = 0;
    while (!Atomics.load(control, CALLED_OFF)) {
      const mayPrint = held.length > 0 && (!counter || counter.canNumber(held[0]));
      const step = mayPrint && Date.now() >= printAt ? undefined : search.next().value;
      if (typeof step === "object") {
        if (counter && !mayPrint) printAt = Date.now() + MILLIS_TO_END_AN_ITEM;
        if (step.isLast) printAt = 0;
        counter?.add(step);
        held.push(step);
        yield "pause";
      } else if (step === "pause") yield step;
      else if (mayPrint) {
        const piece = held.shift() as Piece;
        yield* this.print(piece, counter?.number(piece) ?? UNNUMBERED, control);
      } else if (counter && held.length > 0) yield counter.waitForTotal;
      else return;
    }
  }

  private *print(piece: Piece, numbering: Numbering, control: Int32Array): Generator<Step, void, void> {
    const { lender } = this;
    const { round, index, isLast, bytes } = piece;
    if (!bytes) return yield piece;
    const work = this.press.print(bytes, numbering);
    for (let left = piece.cycles; left > 0 && !Atomics.load(control, CALLED_OFF); ) {
      if (lender.makeRoom()) {
        work.next();
        const lines = lender.lend();
        left -= lines.cycles;
        yield { round, index, isLast: isLast && left === 0, ...lines };
      } else yield lender.waitForReturn;
    }
    giveBack(piece);
  }
}

/** Numbers the cycles of one thread's pieces. */
class Counter {
  /** The cycles found so far in the item that is being searched. */
  private found = 0;
  /** The first item whose total is not in `before`, and its cycles that have been given numbers. */
  private item = 0;
  private before = 0;
  private numbered = 0;

  constructor(private readonly numbers: RoundNumbers) {}

  readonly waitForTotal: Wait = () => {
    Atomics.wait(this.numbers.totals, this.item, 0n, MOST_MILLIS_ASLEEP);
  };

  add({ index, cycles, isLast }: Piece): void {
    this.found += cycles;
    if (!isLast) return;
    Atomics.store(this.numbers.totals, index, BigInt(this.found + 1));
    Atomics.notify(this.numbers.totals, index);
    this.found = 0;
  }

  /** For the earliest piece that has no numbers yet. */
  canNumber({ index }: Piece): boolean {
    for (; this.item < index; this.item++) {
      const total = Number(Atomics.load(this.numbers.totals, this.item));
      if (total === 0) return false;
      this.before += total - 1;
      this.numbered = 0;
    }
    return true;
  }

  number({ cycles }: Piece): Numbering {
    const { first, step } = this.numbers;
    const earlier = this.before + this.numbered;
    this.numbered += cycles;
    return { first: first + earlier * step, step };
  }
}
