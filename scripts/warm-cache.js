// Runs the command on a small graph and saves the code that V8 compiled on the way; see bin/compile.js.
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import launcher from "../bin/compile.js";

// V8 tells a stale cache only by the length of the source.
rmSync(launcher.CACHE, { force: true });
const { script, run } = launcher.compile();

const folder = mkdtempSync(join(tmpdir(), "cycles-"));
const graph = join(folder, "graph.txt.gz");
const edges = Array.from({ length: 144 }, (_, i) => `${i % 12}\t${Math.floor(i / 12)}\n`);
writeFileSync(graph, gzipSync(`# a complete digraph\n${edges.join("")}`));
for (const args of [["enum", "-k", "4"], ["count", "-k", "6"], ["count"], ["stats"]]) {
  process.argv = [process.execPath, "cycles", ...args, "-j", "1", "-o", join(folder, "output"), graph];
  await new Promise((resolve) => {
    process.exit = resolve;
    run();
  });
  if (process.exitCode !== 0) break;
}
rmSync(folder, { recursive: true });
writeFileSync(`${launcher.CACHE}.${process.pid}`, script.createCachedData());
renameSync(`${launcher.CACHE}.${process.pid}`, launcher.CACHE);
