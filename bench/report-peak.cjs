// Preloaded into a measured process, to record its peak resident memory.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");

function peakKilobytes() {
  // On Linux, maxRSS starts from that of the parent process.
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

process.on("exit", () => writeFileSync(process.env.PEAK_FILE, String(1024 * peakKilobytes())));
