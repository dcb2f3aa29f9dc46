// Loads the bundled command with V8's code cache, which spares every run the parsing and compiling of it.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/cli.cjs");
// A cache suits only the engine that made it. Under any other, the bundle is compiled as usual.
const CACHE = `${BUNDLE}.${process.arch}-${process.versions.v8}.cache`;

function compile() {
  if (!existsSync(BUNDLE)) {
    console.error("cycles: not built yet; run npm ci in the project's folder");
    process.exit(2);
  }
  const source = `(function (require, __filename, nativeImport) {${readFileSync(BUNDLE, "utf8")}\n})`;
  const script = new Script(source, {
    filename: BUNDLE,
    cachedData: existsSync(CACHE) ? readFileSync(CACHE) : undefined,
  });
  // A script that comes from a code cache cannot use import() itself.
  return { script, run: () => script.runInThisContext()(require, BUNDLE, (name) => import(name)) };
}

module.exports = { CACHE, compile };
