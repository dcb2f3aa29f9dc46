import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "./processes.js";

export function readPage(name) {
  return readFileSync(join(PROJECT, name), "utf8");
}

/** The `$ command` lines of a page's `console` blocks, each with the output shown under it. */
export function commandsIn(page) {
  return [...readPage(page).matchAll(/^```console\n(.*?)^```/gms)].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((entry) => /^((?:.*\\\n)*.*)\n([\s\S]*)/.exec(entry))
      .map(([, command, output]) => ({ command, output })),
  );
}

/** A page's `js` blocks, each with the `text` block after it, which is what it prints. */
export function programsIn(page) {
  const pairs = readPage(page).matchAll(/^```js\n(.*?)^```\n\n```text\n(.*?)^```/gms);
  return Array.from(pairs, ([, code, output]) => ({ code, output }));
}
