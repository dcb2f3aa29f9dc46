// Both ends of a cluster, whose code and packages are loaded only when one is used.
import type { ServeOptions } from "../cluster/serve.js";
import type { Submitter } from "../cluster/submit.js";

export type { Submitter };

export async function joinCluster(url: string, warn: (message: string) => void): Promise<Submitter> {
  const { Server } = await import("../cluster/server.js");
  const { Submitter } = await import("../cluster/submit.js");
  return new Submitter(await Server.reach(url, "submitter", warn), warn);
}

export async function serveCluster(url: string, options: ServeOptions): Promise<void> {
  return (await import("../cluster/serve.js")).serve(url, options);
}
