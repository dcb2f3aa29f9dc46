// The command lines of other tools. Each is installed or built when first asked for, and skipped if that fails.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { cached, PROJECT, Skip } from "./harness.js";

const DUCKDB = "@duckdb/node-api@1.5.6-r.1";

function succeeds(program: string, ...args: string[]): boolean {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

function peerFile(name: string): string {
  return join(PROJECT, "bench/peers", name);
}

/** "count" prints `LENGTH<TAB>COUNT` from length 3; "list" discards the cycles of exactly `k` edges. */
export function duckdb(mode: "count" | "list", k: number, file: string): string[] {
  const folder = cached("peers");
  const isInstalled = existsSync(join(folder, "node_modules/@duckdb/node-api"));
  if (!isInstalled && !succeeds("npm", "install", "--prefix", folder, DUCKDB))
    throw new Skip(`cannot install ${DUCKDB}`);
  return [process.execPath, peerFile("duckdb.cjs"), mode, String(k), file];
}

/** Prints `LENGTH<TAB>COUNT`. */
export function boost(file: string): string[] {
  const program = cached("hawick");
  if (!existsSync(program) && !succeeds("g++", "-O3", "-DNDEBUG", "-o", program, peerFile("hawick.cpp"))) {
    throw new Skip("needs g++ and Boost: apt-get install g++ libboost-graph-dev");
  }
  return [program, file];
}

/** Prints a cycle a line. */
export function networkx(file: string): string[] {
  const python = ["python3", "/usr/bin/python3"].find((program) => succeeds(program, "-c", "import networkx"));
  if (!python) throw new Skip("needs networkx: apt-get install python3-networkx");
  return [python, peerFile("networkx_cycles.py"), file];
}

/** Prints the length of each cycle of a minimum basis. The Python is Debian's, so that the igraph is too. */
export function igraphBasis(file: string): string[] {
  const python = "/usr/bin/python3";
  if (!succeeds(python, "-c", "import igraph")) throw new Skip("needs igraph: apt-get install python3-igraph");
  return [python, peerFile("igraph_basis.py"), file];
}
