import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** A redis-server of our own on loopback. With a directory it is persistent, and `start` brings it back after `kill`. */
export async function ownRedis({ directory, password, settings = {} } = {}) {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", ""];
  if (directory) args.push("--dir", directory, "--appendonly", "yes");
  if (password) args.push("--requirepass", password);
  for (const [name, value] of Object.entries(settings)) args.push(`--${name}`, String(value));
  let child = null;
  const server = {
    port,
    url: `redis://${password ? `:${password}@` : ""}127.0.0.1:${port}`,
    start: () =>
      new Promise((resolve, reject) => {
        child = spawn("redis-server", args, { stdio: ["ignore", "pipe", "ignore"] });
        child.on("error", reject).on("exit", () => reject(new Error("redis-server stopped before it was ready")));
        child.stdout.on("data", (log) => String(log).includes("Ready to accept") && resolve());
      }),
    async kill() {
      if (child.kill("SIGKILL")) await once(child, "exit");
    },
  };
  await server.start();
  return server;
}
