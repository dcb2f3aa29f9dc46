import { OptionError } from "../../errors.js";
import type { Invocation } from "../invocation.js";

export async function run(_invocation: Invocation): Promise<number> {
  throw new OptionError("cut is not available");
}
