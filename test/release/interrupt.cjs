// Preloaded into release 1.0.0: sends it Ctrl-C once a quarter of its work is done. A real signal would race with it.
const fs = require("node:fs");

const { readFileSync } = fs;
fs.readFileSync = (path, ...rest) => {
  const content = readFileSync(path, ...rest);
  if (!String(path).endsWith("cli.cjs")) return content;
  const interruption = 'if (!this.signal.aborted && 4 * this.done > this.expected) process.emit("SIGINT");';
  return content.replace(/this\.done\s*\+=\s*nanos/, `$&;${interruption}`);
};
