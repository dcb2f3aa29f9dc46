// Runs the command on a small graph and saves the code that V8 compiled on the way; see bin/compile.js. The build
// runs this, and so does an installation, since a cache suits only one engine and the package holds none.
import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import launcher from "../bin/compile.js";

// In a clone, the installation comes before the first build.
if (!existsSync(launcher.BUNDLE)) process.exit();
const dist = dirname(launcher.BUNDLE);
for (const name of readdirSync(dist)) if (name.includes(".cache")) rmSync(join(dist, name), { force: true });
const { script, cache, run } = launcher.compile();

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
writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
renameSync(`${cache}.${process.pid}`, cache);
