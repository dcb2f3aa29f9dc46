// Prints the papers' tables as Markdown, with our figures beside theirs.
import { statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cached, PROJECT } from "../harness.js";
import { completeTables } from "./complete-tables.js";
import { type GraphSource, SNAP_URL } from "./snap.js";
import { snapTables } from "./snap-tables.js";

const DEFAULT_BUDGET = 60;

const USAGE = `Usage: npm run bench:paper -- [options]

  --data DIR        take the SNAP graphs from DIR, and skip those that are not there
  --base-url URL    without --data, download them from URL (default: ${SNAP_URL})
  --cache DIR       and keep them in DIR (default: bench/.cache/snap)
  --budget SECONDS  the time allowed for each cell (default: ${DEFAULT_BUDGET})
  --write           also rewrite docs/paper-tables.md`;

interface Options {
  source: GraphSource;
  budget: number;
  write: boolean;
}

/** Undefined if help was asked for. */
function readOptions(): Options | undefined {
  const text = { type: "string" } as const;
  const flag = { type: "boolean" } as const;
  const { values } = parseArgs({
    options: { data: text, "base-url": text, cache: text, budget: text, write: flag, help: { ...flag, short: "h" } },
  });
  const { data, "base-url": baseUrl, cache, write = false } = values;
  if (values.help) return undefined;
  const budget = Number(values.budget ?? DEFAULT_BUDGET);
  if (!(budget > 0 && Number.isFinite(budget))) throw new Error(`--budget needs seconds above 0, got ${values.budget}`);
  if (data === undefined)
    return { source: { baseUrl: baseUrl ?? SNAP_URL, cache: cache ?? cached("snap") }, budget, write };
  if ((baseUrl ?? cache) !== undefined)
    throw new Error("--data downloads nothing, so it takes no --base-url or --cache");
  if (!statSync(data, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`--data needs a folder, got ${data}`);
  return { source: { data }, budget, write };
}

function introduction({ source, budget, write }: Options): string[] {
  const flags = ["data" in source && "--data DIR", `--budget ${budget}`, write && "--write"].filter(Boolean);
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return [
    "# The papers' tables",
    `Made by \`npm run bench:paper -- ${flags.join(" ")}\` on ${hardware}, Node ${process.version}. Without ` +
      "`--data`, the graphs are downloaded from SNAP; `--help` lists the options.",
    `Each of our times is one run of the whole process, reading included, with a budget of ${budget} s. The papers' ` +
      "times come from other machines and other programs, so they show orders of magnitude and no more.",
  ];
}

async function report(options: Options): Promise<void> {
  const { source, budget, write } = options;
  const note = (text: string): void => console.error(`${text}...`);
  const sections = [...introduction(options), ...(await snapTables(source, budget, note))];
  note("complete graphs");
  const markdown = `${[...sections, ...completeTables(budget)].join("\n\n")}\n`;
  process.stdout.write(markdown);
  if (write) writeFileSync(join(PROJECT, "docs/paper-tables.md"), markdown);
}

let options: Options | undefined;
try {
  options = readOptions();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
if (options) await report(options);
else console.log(USAGE);
