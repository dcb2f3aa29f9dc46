import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

// These need redis-server, the npm registry and the git history, so `npm test` runs none of them.
const apart = ["cluster", "package", "release"];
const mocking = readdirSync("test", { recursive: true })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts") && readFileSync(path, "utf8").includes("vi.mock("));

// Files share their loaded modules, which spares each the compiling of the source, unless they replace some.
const project = (name, seconds, files) => ({
  test: { name, isolate: false, testTimeout: seconds * 1000, hookTimeout: seconds * 1000, ...files },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("main", 120, {
        include: ["test/**/*.test.ts"],
        exclude: [...mocking, ...apart.map((name) => `test/${name}/**`)],
      }),
      project("main with mocks", 120, { include: mocking, isolate: true }),
      ...apart.map((name) => project(name, 300, { include: [`test/${name}/*.test.ts`], isolate: true })),
    ],
  },
});
