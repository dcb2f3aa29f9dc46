import { textAt } from "../../graph/text-column.js";
import { quote, type Reporter } from "../reporter.js";
import type { Labels } from "./labels.js";

/** Labels are screened this many at a time, so that few need a string of their own. */
const BLOCK = 256;

/** Labels are kept as written, so two spellings of one name are two vertices. That hides cycles, and is worth a word. */
export function warnOfTwins(labels: Labels, reporter: Reporter): void {
  if (labels.allIntegers) return;
  const column = labels.texts.column();
  const bytes = Buffer.from(column.bytes.buffer, column.bytes.byteOffset, column.bytes.length);
  for (let first = 0; first < labels.count; first += BLOCK) {
    const end = Math.min(first + BLOCK, labels.count);
    const block = bytes.toString("utf8", column.offsets[first], column.offsets[end]);
    if (!/\d\.0/.test(block) && plainSpelling(block) === block) continue;
    for (let vertex = first; vertex < end; vertex++) {
      const label = textAt(column, vertex);
      // pandas writes a column of integers as 7.0 once one is missing.
      const plain = /^\d+\.0$/.test(label) ? label.slice(0, -2) : plainSpelling(label);
      if (plain === label || !labels.has(plain)) continue;
      const cause = label.startsWith(`${plain}.`) ? "" : ", since their spaces or accents are encoded differently";
      reporter.warn(
        `${quote(plain)} and ${quote(label)} are two vertices${cause}; write a label the same way throughout`,
      );
      return;
    }
  }
}

function plainSpelling(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/[\u200b\u200e\u200f\ufeff]/g, "");
}
