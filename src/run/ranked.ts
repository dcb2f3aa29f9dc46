import { OptionError } from "../errors.js";
import type { Problem } from "../query/problem.js";
import type { Session } from "./session.js";

/** Batches of records in order of value, up to the limit, which `session.cycles` counts towards. */
export function rankedRecords(_problem: Problem, _session: Session): AsyncIterable<Uint8Array> {
  throw new OptionError("cycles cannot be listed in order of value");
}
