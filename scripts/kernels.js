// Compiles each NAME.as.ts (AssemblyScript) and NAME.wat under src/ to dist/kernels/NAME.wasm, unless it is unchanged.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { toAssemblyScript } from "./portable.js";

const FOLDER = "dist/kernels";
const KERNEL = /\.(as\.ts|wat)$/;
// biome-ignore format: a line for each purpose
const FLAGS = [
  "--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert", "--uncheckedBehavior", "always",
  "--runtime", "stub", "--use", "abort=",
  "--enable", "simd,threads",
];
const MOST_PAGES = "65536";

/** The bytes of every kernel, by name. */
export async function buildKernels() {
  mkdirSync(FOLDER, { recursive: true });
  const kernels = new Map();
  const paths = readdirSync("src", { recursive: true }).filter((path) => KERNEL.test(path));
  const parts = paths.flatMap((path) => [...withImports(join("src", path))].slice(1));
  for (const path of paths.sort()) {
    // What another kernel imports is no kernel itself.
    if (parts.includes(join("src", path))) continue;
    const name = basename(path).replace(KERNEL, "");
    if (kernels.has(name)) throw new Error(`two kernels are named ${name}`);
    kernels.set(name, await buildKernel(join("src", path), join(FOLDER, `${name}.wasm`)));
  }
  return kernels;
}

async function buildKernel(file, target) {
  const inputs = [...withImports(file), "scripts/kernels.js", "scripts/portable.js", "package.json"];
  const digest = inputs.reduce((hash, input) => hash.update(readFileSync(input)), createHash("sha256")).digest("hex");
  const stamp = `${target}.sha256`;
  if (!existsSync(target) || !existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
    await (file.endsWith(".wat") ? assemble : compile)(file, target);
    writeFileSync(stamp, digest);
  }
  return readFileSync(target);
}

function withImports(file, found = new Set()) {
  if (found.has(file) || !existsSync(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, "utf8").matchAll(/from "(\.[^"]+?)(?:\.js)?"/g)) {
    withImports(join(dirname(file), `${path}.ts`), found);
  }
  return found;
}

async function compile(file, target) {
  const own = /^\/\/ asc: (.+)$/m.exec(readFileSync(file, "utf8"))?.[1].trim().split(/\s+/) ?? [];
  // A shared memory must state a maximum. The largest admits any memory that is imported.
  if (own.includes("--sharedMemory") && !own.includes("--maximumMemory")) own.push("--maximumMemory", MOST_PAGES);
  const { main } = await import("assemblyscript/asc");
  const { error } = await main([file, "--outFile", target, ...FLAGS, ...own], { stderr: process.stderr, readFile });
  if (error) throw new Error(`${file}: ${error.message}`);
}

function readFile(name, folder) {
  const path = join(folder, name);
  if (!existsSync(path)) return null;
  const source = readFileSync(path, "utf8");
  return path.endsWith(".ts") && !KERNEL.test(path) ? toAssemblyScript(source) : source;
}

async function assemble(file, target) {
  const wabt = await (await import("wabt")).default();
  const assembled = wabt.parseWat(file, readFileSync(file, "utf8"), { threads: true });
  assembled.validate({ threads: true });
  writeFileSync(target, assembled.toBinary({}).buffer);
}
