const STEPS_PER_PAUSE = 1 << 19;

/** Counts steps, each about one look at an arc. Budgets are in steps, so that no result depends on the clock. */
export class Meter {
  steps = 0;
  private pausedAt = 0;

  /** Whether it is time for the work to pause. */
  isDue(): boolean {
    if (this.steps - this.pausedAt < STEPS_PER_PAUSE) return false;
    this.pausedAt = this.steps;
    return true;
  }
}
