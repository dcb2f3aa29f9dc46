// The `cycles` command. Every error is printed here, and becomes an exit status here.
import { AbortError, CyclesError, ResourceError } from "../errors.js";
import type { CommandName } from "./declaration.js";
import type { Flags } from "./flags.js";
import { Invocation } from "./invocation.js";
import { hideProgress, say } from "./messages.js";
import { parseCommandLine } from "./parse.js";
import { EXIT, type Stop } from "./stopping.js";

const COMMANDS: Record<CommandName, () => Promise<{ run(invocation: Invocation): Promise<number> }>> = {
  enum: () => import("./commands/enum.js"),
  count: () => import("./commands/count.js"),
  estimate: () => import("./commands/estimate.js"),
  components: () => import("./commands/components.js"),
  cut: () => import("./commands/cut.js"),
  basis: () => import("./commands/basis.js"),
  stats: () => import("./commands/stats.js"),
  merge: () => import("./commands/merge.js"),
  worker: () => import("./commands/worker.js"),
};

async function main(): Promise<void> {
  let flags: Flags = {};
  try {
    const request = parseCommandLine(process.argv.slice(2));
    if (typeof request === "number") {
      process.exitCode = request;
      return;
    }
    flags = request.flags;
    const { run } = await COMMANDS[request.command]();
    process.exitCode = await run(new Invocation(request.command, request.files, flags));
  } catch (error) {
    process.exitCode = reportFailure(error, flags);
  }
  hideProgress();
  // Results have been written by now, and a stalled pipe or connection must not keep the process alive.
  process.exit();
}

function reportFailure(error: unknown, { checkpoint, cluster }: Flags): number {
  if (error instanceof AbortError) {
    const { cause, status } = error.cause as Stop;
    const resume = checkpoint || cluster ? "; the same command resumes it" : "";
    say(`${cause}, so the result is incomplete${resume}`);
    return status;
  }
  if (error instanceof CyclesError) {
    say(error.message);
    return error instanceof ResourceError ? EXIT.stopped : EXIT.badUsage;
  }
  const message = error instanceof Error ? error.message : String(error);
  const isOutOfMemory = /allocation failed|maximum size exceeded|invalid (typed array|array buffer|string) length/i;
  if (isOutOfMemory.test(message)) say(`out of memory (${message}); try a smaller --max-len, or fewer --threads`);
  else say(`stopped by an unexpected error: ${message}`);
  return EXIT.stopped;
}

void main();
