import { graphStats } from "../../api/graph.js";
import { formatStats } from "../../output/stats.js";
import { deliver } from "../destination.js";
import type { Invocation } from "../invocation.js";
import { styleOf } from "../report.js";
import { EXIT } from "../stopping.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages } = invocation;
  const stats = graphStats(await invocation.readInput());
  messages.phase("preprocessed");
  await deliver(flags.output, (atTerminal) => formatStats(stats, styleOf(flags, atTerminal)));
  return EXIT.done;
}
