import { cutCycles } from "../../api/cut.js";
import { formatCut, summarizeCut } from "../../output/cut.js";
import { deliver } from "../destination.js";
import type { Invocation } from "../invocation.js";
import { styleOf } from "../report.js";
import { EXIT, type Stop } from "../stopping.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages, signal } = invocation;
  const { seed, effort, edges = false } = flags;
  const graph = await invocation.readInput();
  // From here on the timeout only hurries the search, while Ctrl-C still ends it.
  const interruption = new AbortController();
  const passOn = (): void => {
    if (signal.aborted && (signal.reason as Stop).status === EXIT.interrupted) interruption.abort(signal.reason);
  };
  passOn();
  signal.addEventListener("abort", passOn);
  const timeout = flags.timeout && Math.max(0, flags.timeout - process.uptime());
  const cut = await cutCycles(graph, { seed, effort, timeout, edges, signal: interruption.signal });
  messages.phase("found the cut");

  const weight = flags.weight !== undefined;
  await deliver(flags.output, (atTerminal) => formatCut(cut, styleOf(flags, atTerminal), { weight, rows: edges }));
  const summary = summarizeCut(cut, weight);
  if (!cut.complete) {
    messages.warn(`stopped by --timeout after ${flags.timeout} s, so this is the best so far: ${summary}`);
    return EXIT.stopped;
  }
  if (cut.size > 0) messages.note(cut.optimal ? summary : `${summary}; a larger --effort searches longer`);
  return invocation.conclude(cut.size > 0, graph);
}
