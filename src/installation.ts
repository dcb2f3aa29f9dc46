import { createRequire } from "node:module";

/** Finds a built file by its name under `imports` in package.json, from the sources and from any bundle alike. */
export function installedFile(name: "#thread" | "#tails"): string {
  return createRequire(import.meta.url).resolve(name);
}

export function packageVersion(): string {
  return createRequire(installedFile("#thread"))("../package.json").version;
}
