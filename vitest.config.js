import { defineConfig } from "vitest/config";

// The cluster tests need redis-server and the package tests need the npm registry, so `npm test` runs neither.
const apart = ["cluster", "package"];
const project = (name, include, exclude, seconds) => ({
  test: { name, include, exclude, testTimeout: seconds * 1000, hookTimeout: seconds * 1000 },
});

export default defineConfig({
  test: {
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
