import { beginBasis } from "../../api/basis.js";
import type { ListFormatName } from "../../output/listing/format.js";
import { formatRecords } from "../../output/listing/index.js";
import { Destination } from "../destination.js";
import type { Invocation } from "../invocation.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages, signal } = invocation;
  const { relevant, canonical, edges, format = "text" } = flags;
  const graph = await invocation.readInput();
  const { context, batches } = beginBasis(graph, { relevant, canonical, edges, signal });
  let foundAny = false;
  async function* watched(): AsyncGenerator<Uint8Array> {
    for await (const batch of batches) {
      foundAny ||= batch.length > 0;
      yield batch;
    }
  }
  const destination = new Destination(flags.output, signal);
  const atTerminal = destination.isTerminal;
  await destination.writeAll(formatRecords(format as ListFormatName, { ...context, atTerminal }, watched()));
  messages.phase("listed the cycles");
  return invocation.conclude(foundAny, graph);
}
