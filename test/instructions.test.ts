import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "./support/processes.js";

/** The name `cycles` on npm belongs to an unrelated package, which any of these would fetch. */
const BY_NAME =
  /\b(npx|bunx|(npm|pnpm|yarn|bun)( global)? (i|install|add|link|ln|exec|x|dlx|update))( -\S*)* cycles(@\S+)?(?![\w./-])/;

test.each(["npx cycles", "npm install -g cycles@1", "npm link cycles"])("%s would be caught", (line) => {
  expect(line).toMatch(BY_NAME);
});

test("no page or message has the package installed by its name, and it cannot be published under it", () => {
  const within = (folder) => readdirSync(join(PROJECT, folder), { recursive: true }).map((name) => join(folder, name));
  const files = ["README.md", ...["docs", "src", "bin"].flatMap(within)].filter((name) => /\.(md|ts|js)$/.test(name));
  const read = (name) => readFileSync(join(PROJECT, name), "utf8");
  expect(files.filter((name) => BY_NAME.test(read(name)))).toEqual([]);
  expect(JSON.parse(read("package.json")).private).toBe(true);
});
