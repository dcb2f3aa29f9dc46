// The tables of Liu and Wang and of Safar et al. on complete graphs, with our figures beside theirs.
import { completeDigraph } from "../generate.js";
import { agreedTotal, agreementMark, markdownTable, plainCell, timeCell, timeCount } from "./cells.js";
import { LIU_WANG, type PublishedCompleteGraph, SAFAR } from "./published.js";

/** The sections of the report. */
export function completeTables(budget: number): string[] {
  const liuWangPrograms = ["Johnson", "Tiernan", "Liu and Wang"];
  return [
    "## Liu and Wang",
    "Table 1: complete digraphs. The paper takes Johnson's and Tiernan's times from their papers and names no unit; " +
      "they are shown as printed. Our named algorithms run on one thread, and most of our times are Node's start-up.",
    completeTable(LIU_WANG, liuWangPrograms, ["johnson", "liu-wang"], "--directed", budget),
    "## Safar et al.",
    "Table 1: complete undirected graphs.",
    completeTable(SAFAR, ["paper, s"], ["johnson"], "--undirected", budget),
  ];
}

function completeTable(
  published: PublishedCompleteGraph[],
  theirPrograms: string[],
  algorithms: string[],
  direction: string,
  budget: number,
): string {
  const choices = [...algorithms.map((name) => ["--algorithm", name, "--threads", "1"]), []];
  const rows = published.map(({ vertices, count, seconds }) => {
    const outcomes = choices.map((choice) => timeCount([direction, ...choice, completeDigraph(vertices)], budget));
    const ours = plainCell(agreedTotal(`the complete graph on ${vertices}`, outcomes));
    const theirs = plainCell(count);
    const counts = [`${ours} ${agreementMark(ours, theirs)}`.trim(), theirs];
    return [String(vertices), ...counts, ...seconds.map(plainCell), ...outcomes.map(timeCell)];
  });
  const ourPrograms = [...algorithms.map((name) => `\`${name}\`, s`), "default, s"];
  return markdownTable(["vertices", "cycles", "paper", ...theirPrograms, ...ourPrograms], rows);
}
