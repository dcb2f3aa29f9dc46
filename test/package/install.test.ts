// Installs the package outside the checkout, as a user would.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { programsIn } from "../support/examples.js";
import { completeDigraph } from "../support/graphs.js";
import { edgeList, PROJECT, scratch } from "../support/processes.js";

const { file, directory } = scratch();
const graph = file("complete.txt", edgeList(completeDigraph(12)));

function install(name, ...packages) {
  const cwd = file(name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  execFileSync("npm", ["install", "--no-audit", "--no-fund", ...packages], { cwd });
}

function cyclesIn(name, ...args) {
  return spawnSync(file(`${name}/node_modules/.bin/cycles`), args, {
    cwd: directory,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
}

beforeAll(() => {
  const packed = execFileSync("npm", ["pack", "--silent", "--pack-destination", directory], {
    cwd: PROJECT,
    encoding: "utf8",
  });
  install("tarball", file(packed.trim().split("\n").at(-1)), "--omit=optional", "graphology", "graphology-types");
  install("git", `git+file://${PROJECT}`);
});

test.each(["tarball", "git"])("installed from a %s, the command runs with worker threads", (name) => {
  const counted = cyclesIn(name, "count", "-a", "lc-cycles", "--total", "-v", "-j", "2", graph);
  expect(counted).toMatchObject({ status: 0, stdout: "119481284\n", stderr: expect.stringContaining("on 2 threads") });
  expect(cyclesIn(name, "enum", "-k", "4", graph).stdout.split("\n").length - 1).toBe(66 + 440 + 2970);
  expect(cyclesIn(name, "count", join(PROJECT, "fixtures/imports.dot")).stdout).toBe("3\t1\n");
});

test("the package holds no code cache, and its installation makes one", () => {
  const tarball = readdirSync(directory).find((name) => name.endsWith(".tgz"));
  const packed = execFileSync("tar", ["-tf", file(tarball)], { encoding: "utf8" });
  expect([packed.includes("dist/cli.cjs"), packed.includes(".cache")]).toEqual([true, false]);
  expect(readdirSync(file("tarball/node_modules/cycles/dist")).join()).toContain(".cache");
});

test("the installed package passes the smoke test, with its own dependencies alone", () => {
  const args = [join(PROJECT, "scripts/smoke.js"), file("tarball/node_modules/cycles")];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
});

test("a code cache never runs the code of another build", () => {
  cpSync(file("tarball/node_modules/cycles"), file("rebuilt"), { recursive: true });
  const bundle = file("rebuilt/dist/cli.cjs");
  const { version } = JSON.parse(readFileSync(file("rebuilt/package.json"), "utf8"));
  const other = version.replace(/\d/g, "9");
  const otherDigest = `// ${"0".repeat(16)}`;
  const code = readFileSync(bundle, "utf8").replace(/^.*/, otherDigest).replaceAll(`"${version}"`, `"${other}"`);
  writeFileSync(bundle, code);
  const printed = execFileSync(process.execPath, [file("rebuilt/bin/cycles.js"), "--version"], { encoding: "utf8" });
  expect(printed).toBe(`${other}\n`);
});

test.each([
  ["esm", "mjs"],
  ["cjs", "cjs"],
])("the library in a user's %s bundle has its threads, far from any node_modules", async (format, extension) => {
  const contents = `
    import { countCycles, listCycles, readGraph } from "cycles";
    let finished;
    const onPhase = (phase) => { finished = phase; };
    readGraph(${JSON.stringify(graph)}).then(async (graph) => {
      const { total } = await countCycles(graph, { algorithm: "lc-cycles", threads: 2, onPhase });
      console.log(String(total), finished);
      let listed = 0;
      for await (const _ of listCycles(graph, { maxLength: 7, threads: 2 })) listed++;
      console.log(listed);
    });`;
  const outfile = file(`bundled/app.${extension}`);
  const stdin = { contents, resolveDir: file("tarball") };
  const { warnings } = await build({ stdin, bundle: true, minify: true, platform: "node", format, outfile });
  expect(warnings).toEqual([]);
  expect(execFileSync(process.execPath, [outfile], { cwd: directory, encoding: "utf8" })).toBe(
    `119481284 finished on 2 threads\n${66 + 440 + 2970 + 19_008 + 110_880 + 570_240}\n`,
  );
});

test("without the optional packages only --cluster is refused", () => {
  const { status, stderr } = cyclesIn("tarball", "count", "--cluster", "redis://127.0.0.1:1", graph);
  expect([status, stderr]).toEqual([2, expect.stringContaining("bullmq")]);
});

test("a strict TypeScript consumer compiles and runs", () => {
  const cwd = file("tarball");
  writeFileSync(
    join(cwd, "consumer.ts"),
    `import { type Cycle, type Graph, countCycles, fromGraphology, fromPairs, InputError, listCycles, readGraph } from "cycles";
    import { DirectedGraph } from "graphology";
    const graph: Graph = await readGraph(${JSON.stringify(graph)});
    const total: bigint = (await countCycles(graph, { algorithm: "johnson", threads: 2, signal: AbortSignal.timeout(6e4) })).total;
    const cycles: Cycle[] = [];
    for await (const cycle of listCycles(fromPairs([["a", "a", { weight: 2 }]]))) cycles.push(cycle);
    const isTyped = await readGraph("absent").catch((error: unknown) => error instanceof InputError);
    // @ts-expect-error The types are not all any.
    const unused = () => countCycles(graph, { maxLength: "five" });
    console.log(String(total), JSON.stringify(cycles), isTyped, fromGraphology(new DirectedGraph()).vertexCount);`,
  );
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "consumer.ts"];
  const compiled = spawnSync(join(PROJECT, "node_modules/.bin/tsc"), flags, { cwd, encoding: "utf8" });
  expect(compiled).toMatchObject({ status: 0, stdout: "" });
  const printed = execFileSync(process.execPath, ["consumer.js"], { cwd, encoding: "utf8" });
  expect(printed).toBe('119481284 [{"vertices":["a"],"weight":2}] true 0\n');
});

test("the library's examples run against the tarball", () => {
  cpSync(join(PROJECT, "fixtures"), file("tarball/fixtures"), { recursive: true });
  for (const { code, output } of programsIn("docs/library.md")) {
    const options = { input: code, cwd: file("tarball"), encoding: "utf8" };
    expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe(output);
  }
});
