// Loads the bundled command with V8's code cache, which spares every run the parsing and compiling of it.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/cli.cjs");

function compile() {
  if (!existsSync(BUNDLE)) {
    console.error("cycles: not built yet; run npm ci in the project's folder");
    process.exit(2);
  }
  const code = readFileSync(BUNDLE, "latin1");
  // A cache suits only the engine and the code that made it, and of the code V8 checks only the length. So its name has
  // the digest that the build puts in a comment on the bundle's first line.
  const digest = code.slice("// ".length, code.indexOf("\n"));
  const cache = `${BUNDLE}.${digest}-${process.arch}-${process.versions.v8}.cache`;
  const script = new Script(code, {
    filename: BUNDLE,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  // A script that comes from a code cache cannot use import() itself.
  return { script, cache, run: () => script.runInThisContext()(require, BUNDLE, (name) => import(name), process) };
}

module.exports = { BUNDLE, compile };
