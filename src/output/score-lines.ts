// Writes a count by vertex or by edge as lines, of which there can be millions.
import type { Ranking } from "../count/ranking.js";
import { ByteWriter } from "./byte-writer.js";

const NEWLINE = 10;
const LONGEST_SHORT_TEXT = 32;

/** Each line has the labels, the length unless `totalOnly`, and the count, with the character `gap` between them. */
export function scoreLines(ranking: Ranking, spell: (label: string) => string, gap: string, totalOnly = false): string {
  const { subjects, starts, ends, lengths, counts, totals } = ranking;
  const writer = new ByteWriter();
  const gapByte = gap.charCodeAt(0);
  for (let rank = 0; rank < subjects.length; rank++) {
    const subject = subjects[rank];
    const labelsStart = writer.length;
    for (const label of ranking.labelsOf(subject)) {
      writeText(writer, spell(label));
      writer.byte(gapByte);
    }
    const labelsEnd = writer.length;
    if (totalOnly) endLine(writer, totals.at(subject));
    for (let row = starts[subject]; row < ends[subject] && !totalOnly; row++) {
      if (row > starts[subject]) writer.repeat(labelsStart, labelsEnd);
      writer.wholeNumber(lengths[row]);
      writer.byte(gapByte);
      endLine(writer, counts.at(row));
    }
  }
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(writer.take());
}

function writeText(writer: ByteWriter, text: string): void {
  let isShortAscii = text.length <= LONGEST_SHORT_TEXT;
  for (let i = 0; i < text.length && isShortAscii; i++) isShortAscii = text.charCodeAt(i) < 128;
  if (isShortAscii) writer.ascii(text);
  else writer.text(text);
}

function endLine(writer: ByteWriter, count: number | bigint): void {
  if (typeof count === "number") writer.wholeNumber(count);
  else writer.text(String(count));
  writer.byte(NEWLINE);
}
