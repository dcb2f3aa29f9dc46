import { beginBasis } from "../../api/basis.js";
import type { ListFormatName } from "../../output/listing/format.js";
import { formatRecords } from "../../output/listing/index.js";
import { Destination } from "../destination.js";
import type { Invocation } from "../invocation.js";
import { EXIT } from "../stopping.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages, signal } = invocation;
  const { relevant, canonical, edges, format = "text" } = flags;
  const { context, batches } = beginBasis(await invocation.readInput(), { relevant, canonical, edges, signal });
  const destination = new Destination(flags.output, signal);
  const atTerminal = destination.isTerminal;
  await destination.writeAll(formatRecords(format as ListFormatName, { ...context, atTerminal }, batches));
  messages.phase("listed the cycles");
  return EXIT.done;
}
