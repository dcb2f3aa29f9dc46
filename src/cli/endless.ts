// What to suggest when a search is plainly not going to end.
import type { Progress } from "../api/options.js";
import type { Flags } from "./flags.js";
import { LONG_RUN, looksEndless } from "./progress.js";

/** Gives its advice once the progress calls for it. */
export type Adviser = (progress: Progress) => string | undefined;

/** Whoever sets a bound expects some wait. */
const LONG_BOUNDED_RUN = 3600;

/** `quickBound` finds the largest bound at which a count would be quick; a listing has none. */
export function adviserFor(flags: Flags, quickBound?: () => number | undefined): Adviser | undefined {
  const { maxLen, algorithm, failIfAny, limit, checkpoint, shard, cluster } = flags;
  if (failIfAny && limit === undefined) {
    // A bound would end the run too, but by letting the gate pass longer cycles.
    const advice =
      "there may be too many cycles to go through; cycles components --fail-if-any is the gate that always ends quickly";
    return (progress) => (looksEndless(progress, 60) ? advice : undefined);
  }
  if (maxLen !== undefined && algorithm === "johnson") {
    const advice =
      "johnson visits every cycle whatever --max-len is, and is not going to end soon; try --algorithm auto";
    return (progress) => (looksEndless(progress) ? advice : undefined);
  }
  const isMeantToBeLong = (checkpoint ?? shard ?? cluster) !== undefined;
  if (maxLen !== undefined && (!quickBound || isMeantToBeLong)) return undefined;
  return (progress) => {
    if (!looksEndless(progress, maxLen === undefined ? LONG_RUN : LONG_BOUNDED_RUN)) return undefined;
    const bound = quickBound?.();
    const subject = maxLen === undefined ? "this search has no length bound and" : "this count";
    const remedy = bound
      ? `--max-len ${bound} would be quick`
      : `try ${maxLen ? "a smaller --max-len" : "--max-len 6"}`;
    return `${subject} is not going to end soon; ${remedy}, or cycles estimate for the longer cycles`;
  };
}
