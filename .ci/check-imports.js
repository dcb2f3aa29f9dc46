// Runs `cycles` on this project's own imports, by file and by folder of src/, and fails on a loop or on an import that
// the layers of docs/architecture.md forbid. Imports of types count too.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const BASICS = ["errors.ts", "text.ts", "installation.ts"];
const MAY_IMPORT = {
  cli: ["api", "output"],
  graph: [],
  input: ["graph"],
  enumerate: ["graph"],
  count: ["graph", "enumerate"],
  estimate: ["graph", "count"],
  repair: ["graph"],
};

const imports = readdirSync("src", { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    Array.from(readFileSync(`src/${file}`, "utf8").matchAll(/(?:from |import ?\(?)"(\.[^"]*)\.js"/g), ([, path]) => [
      file,
      `${posix.join(posix.dirname(file), path)}.ts`,
    ]),
  );
const folderOf = (file) => file.split("/")[0];

function isForbidden([from, to]) {
  if (to.startsWith("stored/v1/")) return !from.startsWith("stored/v1/") && from !== "stored/checkpoint-file.ts";
  const allowed = MAY_IMPORT[folderOf(from)];
  return allowed !== undefined && ![folderOf(from), ...allowed, ...BASICS].includes(folderOf(to));
}

for (const [from, to] of imports.filter(isForbidden)) {
  console.error(`src/${from} must not import src/${to}`);
  process.exitCode = 1;
}

const byFolder = imports.map((ends) => ends.map(folderOf)).filter(([from, to]) => from !== to);
for (const [what, edges] of [
  ["files", imports],
  ["folders", byFolder],
]) {
  const input = edges.map((ends) => `${ends.join("\t")}\n`).join("");
  const args = ["bin/cycles.js", "components", "--fail-if-any", "--quiet", "--no-header"];
  const { status } = spawnSync(process.execPath, args, { input, stdio: ["pipe", "inherit", "inherit"] });
  const isSound = status === 0 && edges.length > 0;
  console.log(`${edges.length} imports between ${what}: ${isSound ? "no loop" : "FAILED"}`);
  if (!isSound) process.exitCode = 1;
}
