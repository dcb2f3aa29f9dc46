import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { optionsOf } from "../src/cli/flags.js";
import { COMMANDS } from "../src/cli/help.js";
import { commandsIn, programsIn, readPage } from "./support/examples.js";
import { PROJECT, scratch, shell } from "./support/processes.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(PROJECT, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const { directory, file } = scratch();
for (const name of ["fixtures", "bin"]) symlinkSync(join(PROJECT, name), file(name));

test.each(PAGES.filter((page) => commandsIn(page).length > 0))("the commands in %s print what it shows", (page) => {
  let status = 0;
  for (const { command, output } of commandsIn(page)) {
    const result = shell(`exec 2>&1; (exit ${status}); ${command}`, directory);
    expect(result.stdout, command).toBe(output);
    status = result.status;
  }
});

test("the programs in docs/library.md print what it shows", () => {
  const programs = programsIn("docs/library.md");
  expect(programs.length).toBe(readPage("docs/library.md").match(/^```js$/gm).length);
  for (const { code, output } of programs) {
    const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
      input: code,
      cwd: PROJECT,
      encoding: "utf8",
    });
    expect({ stdout, stderr }).toEqual({ stdout: output, stderr: "" });
  }
});

test("docs/commands.md names every flag", () => {
  const flags = Object.keys(COMMANDS).flatMap((command) => optionsOf(command).map(({ long }) => long));
  expect(flags.filter((flag) => !new RegExp(`${flag}[ \`]`).test(readPage("docs/commands.md")))).toEqual([]);
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const targets = Array.from(readPage(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g), (match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(PROJECT, dirname(page), target)))).toEqual([]);
});
