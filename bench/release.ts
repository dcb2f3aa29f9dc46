// Everyday questions against release 1.0.0, to show that no new method has cost them anything.
import { join } from "node:path";
import { completeDigraph } from "./generate.js";
import {
  type Comparison,
  countLines,
  cycles,
  dataFile,
  measureInTurn,
  PROJECT,
  release,
  verify,
  withinTimes,
} from "./harness.js";

/** Runs of one command differ by about this much. */
const NOISE = 1.05;

function againstRelease(flags: string, name: string, fileOf: () => string, runs = 7): Comparison {
  return {
    name: `${flags} ${name}`,
    run() {
      const args = [...flags.split(" "), fileOf()];
      const commands = [cycles(...args), release(...args)];
      const lists = args[0] === "enum";
      const [ours, theirs] = measureInTurn(commands, { runs, discard: lists });
      const [found, expected] = lists ? commands.map(countLines) : [ours.output, theirs.output];
      verify(flags, found, expected);
      return [withinTimes(`\`${flags}\`, ${name}`, ours, "release 1.0.0", theirs, NOISE)];
    },
  };
}

const real = (name: string) => (): string => dataFile(`graphs/${name}.txt.gz`);

export const releaseComparisons: Comparison[] = [
  againstRelease("enum", "ten edges", () => join(PROJECT, "fixtures/friends.txt"), 31),
  againstRelease("stats", "cnr-2000", real("cnr-2000")),
  againstRelease("enum -k 5", "wiki-Vote", real("wiki-Vote")),
  againstRelease("enum -k 4", "soc-Epinions1", real("soc-Epinions1")),
  againstRelease("count -k 5", "soc-Epinions1", real("soc-Epinions1")),
  againstRelease("count -k 7", "email-EuAll", real("email-EuAll")),
  againstRelease("count --chordless -k 5", "wiki-Vote", real("wiki-Vote"), 3),
  againstRelease("count", "the complete digraph on 22", () => completeDigraph(22), 3),
];
