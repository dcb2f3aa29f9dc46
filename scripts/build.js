// Bundles the library, the command and the worker thread into dist/, and assembles the WebAssembly.
// The command and the thread are single CommonJS files, which Node starts far sooner than a tree of ES modules.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import loadWabt from "wabt";

// commander is bundled, so that it is in the code cache. Only executable subcommands, of which there are none, need
// its child_process, which is slow to load.
const commanderFile = createRequire(import.meta.url).resolve("commander");
const commander = {
  name: "commander",
  setup(bundler) {
    bundler.onResolve({ filter: /^commander$/ }, () => ({ path: commanderFile }));
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "unused", namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};
const licence = readFileSync(join(commanderFile, "../LICENSE"), "utf8");

const common = { bundle: true, platform: "node", target: "node20", packages: "external", logLevel: "warning" };
const commonJs = {
  ...common,
  format: "cjs",
  // Reading and parsing the bundle is much of a short run. Names are kept, for profiles.
  minifyWhitespace: true,
  lineLimit: 200,
  supported: { "dynamic-import": false },
  // Only ever given to createRequire, which takes a path as well as a URL.
  define: { "import.meta.url": "__filename" },
};

await Promise.all([
  build({ ...common, format: "esm", entryPoints: ["src/index.ts"], outfile: "dist/index.js" }),
  build({
    ...commonJs,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    plugins: [commander],
    footer: { js: `/* Includes commander.\n\n${licence}*/` },
  }),
  build({ ...commonJs, entryPoints: ["src/run/threads/thread.ts"], outfile: "dist/thread.cjs" }),
]);

const kernel = "src/output/tails.wat";
const assembled = (await loadWabt()).parseWat(kernel, readFileSync(kernel, "utf8"), { threads: true });
assembled.validate({ threads: true });
writeFileSync("dist/tails.wasm", assembled.toBinary({}).buffer);

execFileSync(process.execPath, ["scripts/warm-cache.js"], { stdio: "inherit" });
