import { defineConfig } from "vitest/config";

// These need redis-server, the npm registry and the git history, so `npm test` runs none of them.
const apart = ["cluster", "package", "release"];
const project = (name, include, exclude, seconds) => ({
  // Files share their loaded modules, which spares each of them the transforming and compiling of the source.
  test: { name, include, exclude, isolate: false, testTimeout: seconds * 1000, hookTimeout: seconds * 1000 },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project(
        "main",
        ["test/**/*.test.ts"],
        apart.map((name) => `test/${name}/**`),
        120,
      ),
      ...apart.map((name) => project(name, [`test/${name}/*.test.ts`], [], 300)),
    ],
  },
});
