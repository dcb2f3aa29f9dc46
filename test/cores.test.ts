import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { cpuQuota } from "../src/run/cores.js";
import { scratch } from "./support/processes.js";

const { directory } = scratch();

function quotaWith(files) {
  const root = mkdtempSync(join(directory, "root-"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return cpuQuota(root);
}

const version2 = (group) => ({
  "proc/self/cgroup": `0::${group}`,
  "proc/self/mountinfo": "1 0 0:1 / / rw - ext4 /dev/a rw\n2 1 0:2 / /groups rw shared:4 - cgroup2 cgroup2 rw",
});
const version1 = (top, folder, quota) => ({
  "proc/self/cgroup": "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n0::/",
  "proc/self/mountinfo": [
    "1 0 0:1 / /set rw - cgroup cgroup rw,cpuset",
    `2 0 0:2 ${top} /the\\040cpu rw - cgroup cgroup rw,cpu,cpuacct`,
    "3 0 0:3 / /unified rw - cgroup2 cgroup2 rw",
  ].join("\n"),
  [`the cpu/${folder}/cpu.cfs_quota_us`]: quota,
  [`the cpu/${folder}/cpu.cfs_period_us`]: 50_000,
});

test("the quota of version 2 is the least of the group and those above it", () => {
  expect(quotaWith({ ...version2("/"), "groups/cpu.max": "150000 100000" })).toBe(1.5);
  const nested = { "groups/a/cpu.max": "200000 100000", "groups/a/b/c/cpu.max": "400000 100000" };
  expect(quotaWith({ ...version2("/a/b/c"), ...nested, "groups/z/cpu.max": "1000 100000" })).toBe(2);
});

test("the quota of version 1 is found from the host and from inside a container", () => {
  expect(quotaWith(version1("/", "docker/abc", 150_000))).toBe(3);
  expect(quotaWith(version1("/docker/abc", "", 25_000))).toBe(0.5);
});

test("there is no quota without a limit, or without control groups", () => {
  for (const files of [
    {},
    version2("/"),
    { ...version2("/"), "groups/cpu.max": "max 100000" },
    version1("/", "", -1),
  ]) {
    expect(quotaWith(files)).toBe(Number.POSITIVE_INFINITY);
  }
});
