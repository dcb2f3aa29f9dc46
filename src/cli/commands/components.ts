import { surveyComponents } from "../../api/components.js";
import { OptionError } from "../../errors.js";
import { formatComponents } from "../../output/components.js";
import { drawDot, drawMermaid } from "../../output/drawings.js";
import { deliver } from "../destination.js";
import type { Invocation } from "../invocation.js";
import { styleOf } from "../report.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages, signal } = invocation;
  const draw = flags.format === "dot" ? drawDot : flags.format === "mermaid" ? drawMermaid : undefined;
  if (flags.maxDrawn !== undefined && !draw)
    throw new OptionError("--max-drawn needs --format dot or --format mermaid");
  const graph = await invocation.readInput();
  const baseline = await invocation.readBaseline();
  const survey = await surveyComponents(graph, { baseline, signal }, flags.maxDrawn);
  const { tangles, labels } = survey;
  messages.phase("found the components and their shortest cycles");
  await deliver(flags.output, (atTerminal) =>
    draw ? draw(survey) : formatComponents(tangles, labels, styleOf(flags, atTerminal)),
  );
  return invocation.conclude(tangles.length > 0, graph);
}
