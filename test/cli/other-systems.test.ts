// Windows and macOS, as far as their documented differences can be imitated here.
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { Destination } from "../../src/cli/destination.js";
import { completeDigraph } from "../support/graphs.js";
import { BINARY, edgeList, scratch, shell } from "../support/processes.js";

const windows = vi.hoisted(() => ({ nextWrites: [] }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const fail = (code) => {
    throw Object.assign(new Error(code), { code });
  };
  const writeSync = (descriptor, bytes, from) => {
    const outcome = windows.nextWrites.shift();
    return typeof outcome === "string" ? fail(outcome) : fs.writeSync(descriptor, bytes, from, outcome);
  };
  return { ...fs, writeSync, ftruncateSync: () => fail("EPERM") };
});

const { file } = scratch();

test("a listing is resumed, and a torn line removed, without truncating through the descriptor", async () => {
  const path = file("listing.txt", "a b\nhalf a li");
  await new Destination(path, undefined, 4).writeAll(["c d\n"]);
  expect(readFileSync(path, "utf8")).toBe("a b\nc d\n");
  windows.nextWrites = [6, "ENOSPC"];
  await expect(new Destination(path, undefined, 4).writeAll(["e f\ng h\n"])).rejects.toThrow("ENOSPC");
  expect(readFileSync(path, "utf8")).toBe("a b\ne f\n");
});

test("EOF on a write means that the reader has gone", async () => {
  windows.nextWrites = ["EOF"];
  expect(await new Destination(file("pipe")).writeAll(["a b\n"])).toBe(false);
});

test("with no cat, and lines longer than an atomic write, a stalled reader gets a whole last line", () => {
  const label = (vertex) => String(vertex).padEnd(3000, "x");
  const graph = file("long.txt", edgeList(completeDigraph(5).map((edge) => edge.map(label))));
  const asMac = file("mac.cjs", 'Object.defineProperty(process, "platform", { value: "darwin" });');
  const [pid, done] = [file("pid"), file("status")];
  const command = `PATH= "${process.execPath}" -r ${asMac} ${BINARY} enum ${graph}`;
  const stall = `dd bs=1 count=1 status=none; sleep 0.2; kill $(cat ${pid}); until [ -s ${done} ]; do sleep 0.05; done`;
  const { stdout } = shell(`(${command} & echo $! > ${pid}; wait $!; echo $? > ${done}) | (${stall}; cat)`);
  expect(readFileSync(done, "utf8")).toBe("130\n");
  expect(stdout).toMatch(/^(\dx{2999}[ \n])+$/);
  expect(stdout.at(-1)).toBe("\n");
});
