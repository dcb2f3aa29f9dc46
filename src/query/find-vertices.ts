import { OptionError } from "../errors.js";
import { findText, type TextColumn, textAt, textCount } from "../graph/text-column.js";
import { jsonString } from "../text.js";

/** Past this many labels, one pass through a map beats a scan for each. */
const MOST_SCANS = 32;

/** The vertices with the given labels. An unknown label is an error that suggests near matches. */
export async function findVertices(
  labels: TextColumn,
  wanted: readonly (string | number)[],
  flag: string,
): Promise<number[]> {
  const found = new Map(wanted.map((label) => [String(label), -1]));
  if (found.size <= MOST_SCANS) for (const label of found.keys()) found.set(label, findText(labels, label));
  else for (let v = 0; v < textCount(labels); v++) if (found.has(textAt(labels, v))) found.set(textAt(labels, v), v);

  for (const [label, vertex] of found) {
    if (vertex >= 0) continue;
    const near = (await nearMatches(labels, label)).map(jsonString);
    const hint = near.length > 0 ? `; did you mean ${near.join(" or ")}?` : "";
    throw new OptionError(`${flag} names ${jsonString(label)}, but no vertex has that label${hint}`);
  }
  return [...found.values()];
}

async function nearMatches(labels: TextColumn, label: string): Promise<string[]> {
  const { distance } = await import("fastest-levenshtein");
  const wanted = label.toLowerCase();
  const mostEdits = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 3));
  const matches: { text: string; edits: number }[] = [];
  for (let v = 0; v < textCount(labels); v++) {
    const text = textAt(labels, v);
    const other = text.toLowerCase();
    const isClose = Math.abs(other.length - wanted.length) <= mostEdits;
    const edits = isClose ? distance(wanted, other) : mostEdits + 1;
    if (edits <= mostEdits || (wanted.length > 2 && other.includes(wanted))) matches.push({ text, edits });
  }
  return matches
    .sort((a, b) => a.edits - b.edits)
    .slice(0, 3)
    .map(({ text }) => text);
}
