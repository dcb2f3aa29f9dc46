import { checkEstimate, estimateCycles } from "../../api/estimate.js";
import { describeFit, formatEstimate } from "../../output/estimates.js";
import { deliver } from "../destination.js";
import type { Invocation } from "../invocation.js";
import { drawPlot, styleOf } from "../report.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages } = invocation;
  const { method, seed, samples, precision } = flags;
  const options = { ...invocation.options, method, seed, samples, precision };
  checkEstimate(options);
  const graph = await invocation.readInput();
  const estimate = await estimateCycles(graph, options);
  const { lengths, fit, notes, entropy } = estimate;

  let isTable = false;
  await deliver(flags.output, (atTerminal) => {
    isTable = atTerminal && !flags.total && (flags.format ?? "text") === "text";
    return formatEstimate(estimate, styleOf(flags, atTerminal));
  });
  if (fit && !isTable && flags.format !== "json") messages.note(`${describeFit(fit)}; entropy ${entropy.toFixed(3)}`);
  for (const note of notes) messages.note(note);
  if (flags.plot !== undefined) await drawPlot(flags.plot, invocation.files[0], { lengths, fit, exact: false });
  return invocation.conclude(lengths.length > 0, graph);
}
