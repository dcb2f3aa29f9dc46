// One thread's share of a round. The main thread and the workers all run a lane, and take items from one counter.
import type { Performer } from "./performer.js";
import { CALLED_OFF, Lender, NEXT_ITEM, type Round, type Step } from "./pieces.js";
import { Printer } from "./printer.js";

/** Cycles are passed on after this long, even if they fill no chunk. */
const MOST_MILLIS_HELD = 50;

export class Lane {
  private readonly lender: Lender | undefined;
  private readonly printer: Printer | undefined;

  constructor(private readonly performer: Performer) {
    this.lender = performer.output && new Lender(performer.output);
    this.printer = performer.press && new Printer(performer.press);
  }

  run(round: Round): Generator<Step, void, void> {
    return this.printer ? this.printer.run(round, this.perform(round)) : this.perform(round);
  }

  private *perform({ id, items, control }: Round): Generator<Step, void, void> {
    const { lender, performer } = this;
    const { output } = performer;
    for (
      let index = Atomics.add(control, NEXT_ITEM, 1);
      index < items.length;
      index = Atomics.add(control, NEXT_ITEM, 1)
    ) {
      const work = performer.perform(items[index]);
      let sentAt = Date.now();
      let pausedAt = sentAt;
      for (let isLast = false; !isLast; ) {
        if (Atomics.load(control, CALLED_OFF)) return;
        if (lender && !lender.makeRoom()) {
          yield lender.waitForReturn;
          continue;
        }
        const step = work.next();
        const now = Date.now();
        isLast = step.done === true;
        if (isLast || (output && output.cycles > 0 && (output.full || now - sentAt > MOST_MILLIS_HELD))) {
          yield { round: id, index, isLast, result: step.value, cycles: 0, ...lender?.lend() };
          sentAt = now;
        } else if (now !== pausedAt) yield "pause";
        pausedAt = now;
      }
    }
  }
}
