// What the build makes, as the sources see it: files in dist/. In a bundle, scripts/build.js replaces this module by one
// that holds the same things itself, so that the bundle works wherever it is moved.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const inDist = (name: string): string => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));

export const version: string = createRequire(import.meta.url)("../package.json").version;

export function kernelBytes(name: string): Uint8Array {
  return readFileSync(inDist(`kernels/${name}.wasm`));
}

/** The program of a worker thread. */
export function threadProgram(): { file: string } | { source: string } {
  return { file: inDist("thread.cjs") };
}

/** The source of a thread that scans rows, which is small so as to start quickly. */
export function scanThreadSource(): string {
  return readFileSync(inDist("scan-thread.cjs"), "utf8");
}

export function importModule(name: string): Promise<unknown> {
  return import(name);
}
