// A thread that runs the built command afresh for each request, with standard streams and an exit of its own. Starting
// Node costs ten times what most runs in the tests do.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { Readable, Writable } = require("node:stream");
const threads = require("node:worker_threads");
const { BUNDLE, compile } = require("../../bin/compile.js");

const { port, answered, outputPath } = threads.workerData;
const command = compile().script.runInThisContext();
const requireInBundle = createRequire(BUNDLE);

function answer(result) {
  port.postMessage(result);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function streamTo(take) {
  const write = (bytes, _, done) => {
    take(bytes);
    done();
  };
  return new Writable({ write });
}

process.on("uncaughtException", (error) => answer({ status: null, stdout: "", stderr: String(error.stack) }));

port.on("message", ({ args, input }) => {
  const output = fs.openSync(outputPath, "w");
  const redirected = (name) => [name, (file, ...rest) => fs[name](file === 1 ? output : file, ...rest)];
  const startedAt = process.uptime();
  const workers = [];
  let stderr = "";
  let hasEnded = false;

  const own = {
    argv: [process.execPath, BUNDLE, ...args],
    exitCode: undefined,
    stdin: Readable.from(input.length > 0 ? [Buffer.from(input)] : []),
    stdout: streamTo((bytes) => fs.writeSync(output, bytes)),
    stderr: streamTo((bytes) => {
      stderr += bytes;
    }),
    uptime: () => process.uptime() - startedAt,
    on: () => own,
    exit() {
      hasEnded = true;
      for (const worker of workers) worker.terminate();
      fs.closeSync(output);
      const stdout = fs.readFileSync(outputPath, "utf8");
      fs.rmSync(outputPath);
      answer({ status: own.exitCode, stdout, stderr });
    },
  };
  class Worker extends threads.Worker {
    constructor(...args) {
      super(...args);
      workers.push(this);
    }
  }
  const modules = {
    "node:process": Object.setPrototypeOf(own, process),
    "node:fs": { ...fs, ...Object.fromEntries(["writeSync", "fstatSync"].map(redirected)) },
    "node:worker_threads": { ...threads, Worker },
  };
  const load = (name) => modules[name] ?? requireInBundle(name);
  command(load, BUNDLE, (name) => import(name), own);
  // Help is printed at once, and then the process is left to end by itself.
  if (own.exitCode !== undefined && !hasEnded) own.exit();
});
