// Bundles the library, the command and the worker threads into dist/, each with the WebAssembly kernels inside it.
// The command and the thread are single CommonJS files, which Node starts far sooner than a tree of ES modules.
//
// A kernel is a file NAME.as.ts anywhere under src/, in AssemblyScript, and `compiledKernel("NAME")` loads it. It is
// optimised, with SIMD and atomics, and has no garbage collector, bounds checks or assertions. It exports a memory of its
// own, unless a line in it gives the compiler other flags:
//
//   // asc: --importMemory                   takes `{ env: { memory } }`
//   // asc: --importMemory --sharedMemory    the same, for a memory made with `shared: true`
//
// Static data, if a kernel has any, lies below `__heap_base`. Kernels import one another as "./NAME.as", and
// may import plain TypeScript that portable.js can translate.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { buildKernels } from "./kernels.js";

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
  // Reading the bundle is much of a short run. CYCLES_KEEP_NAMES=1 builds one for profiling.
  minifyWhitespace: true,
  minifyIdentifiers: !process.env.CYCLES_KEEP_NAMES,
  lineLimit: 200,
  supported: { "dynamic-import": false },
  // Only ever given to createRequire, which takes a path as well as a URL.
  define: { "import.meta.url": "__filename" },
};

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const kernels = [...(await buildKernels())].map(([name, bytes]) => [name, bytes.toString("base64")]);

await build({ ...commonJs, entryPoints: ["src/input/rows/scan-thread.ts"], outfile: "dist/scan-thread.cjs" });
const scanThread = readFileSync("dist/scan-thread.cjs", "utf8");

/** Stands in for src/built.ts. The arguments are code. */
function built({ threadProgram, importModule }) {
  const contents = `
    export const version = ${JSON.stringify(version)};
    export const kernelBytes = (name) => Buffer.from(${JSON.stringify(Object.fromEntries(kernels))}[name], "base64");
    export const threadProgram = () => (${threadProgram});
    export const scanThreadSource = () => ${JSON.stringify(scanThread)};
    export const importModule = (name) => ${importModule};`;
  const load = ({ path }) => (path === resolve("src/built.ts") ? { contents } : undefined);
  return { name: "built", setup: (bundler) => bundler.onLoad({ filter: /built\.ts$/ }, load) };
}

await build({
  ...commonJs,
  entryPoints: ["src/run/threads/thread.ts"],
  outfile: "dist/thread.cjs",
  plugins: [built({ threadProgram: "undefined", importModule: "nativeImport(name)" })],
  banner: { js: '"use strict";const nativeImport = (name) => import(name);' },
});
const [, command] = await Promise.all([
  build({
    ...common,
    format: "esm",
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    plugins: [
      built({
        threadProgram: JSON.stringify({ source: readFileSync("dist/thread.cjs", "utf8") }),
        importModule: "import(name)",
      }),
    ],
  }),
  build({
    ...commonJs,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    write: false,
    plugins: [
      commander,
      // bin/compile.js passes nativeImport in.
      built({
        threadProgram: '{ file: require("node:path").join(__filename, "../thread.cjs") }',
        importModule: "nativeImport(name)",
      }),
    ],
    footer: { js: `/* Includes commander.\n\n${licence}*/` },
  }),
]);

// Text in ASCII alone is read without decoding, into half the memory. esbuild escapes all but regular expressions.
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
const text = command.outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped);
// The digest names the code cache, and bin/compile.js calls the function.
const digest = createHash("sha256").update(text).digest("hex").slice(0, 16);
writeFileSync("dist/cli.cjs", `// ${digest}\n(function (require, __filename, nativeImport, process) {${text}\n})`);
execFileSync(process.execPath, ["scripts/warm-cache.js"], { stdio: "inherit" });
