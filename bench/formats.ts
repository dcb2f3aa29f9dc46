import {
  type Comparison,
  countLines,
  cycles,
  dataFile,
  measure,
  measureInTurn,
  parseCounts,
  release,
  verify,
  withinTimes,
} from "./harness.js";

const FORMS = [
  { flags: ["--format", "jsonl"], factor: 2.5 },
  { flags: ["--format", "csv"], factor: 5 },
  { flags: ["--canonical"], factor: 2 },
];

/** The same for any order of the cycles, and so without CSV's numbers. */
function digestOf(command: string[]): string {
  const script = `"$@" | sed -E 's/^[0-9]+,//' | LC_ALL=C sort | sha256sum`;
  return measure(["bash", "-o", "pipefail", "-c", script, "-", ...command], { runs: 1 }).output;
}

export const formatComparisons: Comparison[] = [
  {
    name: "wiki-Vote",
    run() {
      const file = dataFile("graphs/wiki-Vote.txt.gz");
      const list = (...flags: string[]): string[] => cycles("enum", "-k", "5", ...flags, file);
      const counts = [...parseCounts(measure(cycles("count", "-k", "5", file), { runs: 1 }).output)];
      for (const { flags } of FORMS) {
        const isCsv = flags.includes("csv");
        const lines = counts.reduce((sum, [length, count]) => sum + count * BigInt(isCsv ? length : 1), BigInt(isCsv));
        verify(`the lines of ${flags.join(" ")}`, countLines(list(...flags)), lines);
        const shorter = ["enum", "-k", "4", ...flags, file];
        verify(`the bytes of ${flags.join(" ")}`, digestOf(cycles(...shorter)), digestOf(release(...shorter)));
      }
      const commands = [list(), ...FORMS.map(({ flags }) => list(...flags))];
      const [text, ...others] = measureInTurn(commands, { discard: true, runs: 7 });
      return FORMS.map(({ flags, factor }, i) =>
        withinTimes(`list wiki-Vote, k = 5, \`${flags.join(" ")}\``, others[i], "`text`", text, factor),
      );
    },
  },
];
