import { accessSync, constants, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { serveCluster } from "../../api/cluster.js";
import { describeSystemError, OptionError } from "../../errors.js";
import type { Invocation } from "../invocation.js";
import type { Stop } from "../stopping.js";

export async function run({ flags, messages, signal }: Invocation): Promise<number> {
  if (flags.cluster === undefined) throw new OptionError("worker needs --cluster redis://HOST:PORT");
  const directory = resolve(flags.output ?? ".");
  try {
    // A worker that only counts writes nothing, so the current directory need not be writable.
    if (flags.output !== undefined) {
      mkdirSync(directory, { recursive: true });
      accessSync(directory, constants.W_OK);
    }
  } catch (error) {
    throw new OptionError(`--output cannot write under ${directory}: ${describeSystemError(error)}`);
  }
  await serveCluster(flags.cluster, {
    directory,
    threads: flags.threads,
    signal,
    note: (message) => messages.note(message),
    warn: messages.warn,
    detail: messages.phase,
  });
  const stop = signal.reason as Stop;
  messages.note(`${stop.cause}; other workers will take over any unfinished units`);
  return stop.status;
}
