// Runs the comparisons whose names contain one of the arguments, or all of them, and prints a Markdown table of each
// group. It exits with 1 if an answer was wrong.
import { availableParallelism, cpus, totalmem } from "node:os";
import { amountComparisons } from "./amounts.js";
import { contestComparisons } from "./contest.js";
import { estimateComparisons } from "./estimate.js";
import { formatComparisons } from "./formats.js";
import { type Comparison, type Row, Skip } from "./harness.js";
import { inputComparisons } from "./input.js";
import { largeComparisons } from "./large.js";
import { listingComparisons } from "./listing.js";
import { longRunComparisons } from "./long-runs.js";
import { questionComparisons } from "./questions.js";
import { releaseComparisons } from "./release.js";
import { repairComparisons } from "./repair.js";
import { scoreComparisons } from "./scores.js";
import { shortComparisons } from "./short.js";
import { sparseComparisons } from "./sparse.js";
import { spectrumComparisons } from "./spectrum.js";
import { timeComparisons } from "./time.js";

const GROUPS: Record<string, Comparison[]> = {
  Listing: listingComparisons,
  "Sparse graphs": sparseComparisons,
  Formats: formatComparisons,
  Reading: inputComparisons,
  "Short cycles": shortComparisons,
  Scores: scoreComparisons,
  "Large graphs": largeComparisons,
  "Every length": spectrumComparisons,
  Contest: contestComparisons,
  Estimates: estimateComparisons,
  Questions: questionComparisons,
  Time: timeComparisons,
  Amounts: amountComparisons,
  Repair: repairComparisons,
  "Long runs": longRunComparisons,
  "Against release": releaseComparisons,
};

async function rowsOf({ name, run }: Comparison): Promise<Row[]> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof Skip) return [{ work: name, measured: `skipped: ${error.message}` }];
    process.exitCode = 1;
    return [{ work: name, measured: `FAILED: ${(error as Error).message.replaceAll("\n", " ")}` }];
  }
}

const filters = process.argv.slice(2).map((filter) => filter.toLowerCase());
const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`Measured on ${availableParallelism()} cores of ${cpus()[0].model}, ${memory}, Node ${process.version}.`);
for (const [title, all] of Object.entries(GROUPS)) {
  const isWanted = ({ name }: Comparison): boolean => filters.some((f) => `${title} ${name}`.toLowerCase().includes(f));
  const comparisons = filters.length > 0 ? all.filter(isWanted) : all;
  if (comparisons.length > 0) console.log(`\n## ${title}\n\n| work | measured | target |\n|---|---|---|`);
  for (const comparison of comparisons) {
    for (const { work, measured, target } of await rowsOf(comparison)) {
      console.log(
        `| ${work} | ${measured} | ${target ? `${target.text}: ${target.met ? "met" : "**missed**"}` : ""} |`,
      );
    }
  }
}
