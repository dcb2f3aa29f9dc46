// How many threads are worth running. Node 20 counts the cores that it may run on, but not a container's CPU quota.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

let cores: number | undefined;

export function usableCores(): number {
  cores ??= Math.min(availableParallelism(), process.platform === "linux" ? Math.ceil(cpuQuota()) : Infinity);
  return cores;
}

/** The cores' worth of time that this process's control groups allow it, or Infinity. `root` stands for `/`. */
export function cpuQuota(root = ""): number {
  const groups = read(`${root}/proc/self/cgroup`);
  // A controller is in a hierarchy of version 1 or in that of version 2, never both.
  const inVersion1 = /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)/m.exec(groups);
  const group = (inVersion1 ?? /^0::(.*)/m.exec(groups))?.[1];
  if (group === undefined) return Infinity;
  const isOurs = inVersion1 ? / - cgroup \S+ (\S*,)?cpu(,|$)/ : / - cgroup2 /;

  let quota = Infinity;
  for (const mount of read(`${root}/proc/self/mountinfo`).split("\n")) {
    if (!isOurs.test(mount)) continue;
    const [top, mountPoint] = mount.split(" ").slice(3, 5).map(withoutEscapes);
    // A container may see only its own part of the hierarchy, mounted as if it were the whole.
    const below = top === "/" ? group : `${group}/`.startsWith(`${top}/`) ? group.slice(top.length) : "";
    let folder = root + mountPoint;
    // A limit on any group above holds too.
    for (const name of ["", ...below.split("/").filter(Boolean)]) {
      folder += `/${name}`;
      const [time, period] = inVersion1
        ? [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)]
        : read(`${folder}/cpu.max`).split(" ");
      // No limit is written -1 or "max".
      const share = Number(time) / Number(period);
      if (share > 0) quota = Math.min(quota, share);
    }
  }
  return quota;
}

function withoutEscapes(path: string): string {
  return path.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
}

function read(path: string): string {
  try {
    return existsSync(path) ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}
