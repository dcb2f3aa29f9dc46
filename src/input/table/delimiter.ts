import type { Head } from "../bytes/text-input.js";
import { BLANKS, TAB } from "../rows/row.js";
import { namesBothEnds } from "./column-names.js";
import { commonest, isNumber, type Sample, takeSample } from "./sample.js";

/** In order of preference: the later ones are the more likely to be part of a cell. */
const DELIMITERS = [..."\t;|,"].map((mark) => mark.charCodeAt(0));
/** A header is looked for among this many rows. */
export const MOST_TITLE_ROWS = 30;

/** The first rows under the delimiter that suits them best. */
export function sampleWithBestDelimiter(head: Head, allowsBlanks: boolean): Sample {
  const byBlanks = takeSample(head, BLANKS);
  const candidates = DELIMITERS.filter((delimiter) =>
    byBlanks.rows.some(({ text }) => text.includes(String.fromCharCode(delimiter))),
  ).map((delimiter) => takeSample(head, delimiter));

  const withHeader = candidates.find(({ rows }) => {
    const header = rows.slice(0, MOST_TITLE_ROWS).findIndex(({ cells }) => namesBothEnds(cells));
    return header >= 0 && (header + 1 === rows.length || rows.slice(header + 1).some(({ cells }) => cells.length > 1));
  });
  if (withHeader) return withHeader;
  const plausible = candidates.filter(
    (sample) => !allowsBlanks || (splits(sample) && !isWithinCells(sample, byBlanks)),
  );
  const best = plausible.sort((a, b) => evenness(b) - evenness(a))[0];
  return best ?? (allowsBlanks ? byBlanks : takeSample(head, DELIMITERS[3]));
}

/** Whether most rows have several cells, or else the last half, which is past any titles. */
function splits({ rows }: Sample): boolean {
  const isSplit = rows.map(({ cells }) => cells.length > 1);
  return 2 * isSplit.filter(Boolean).length > rows.length || isSplit.slice(rows.length >> 1).every(Boolean);
}

/** The share of rows that have the commonest number of cells, if that is more than one. */
function evenness({ rows }: Sample): number {
  const widths = rows.map(({ cells }) => cells.length).filter((width) => width > 1);
  const width = commonest(widths);
  return widths.filter((other) => other === width).length / rows.length || 0;
}

/** Whether the sample's delimiter is rather part of a list that is separated by blanks. */
function isWithinCells(sample: Sample, byBlanks: Sample): boolean {
  const { rows } = byBlanks;
  if (sample.delimiter === TAB) {
    if (evenness(byBlanks) < 1) return false;
    const isAligned = evenness(sample) < 1 || sample.rows.every(({ cells }) => cells[1] === "");
    const mixesBlanks = sample.rows.some(({ cells }) => cells.some((cell) => cell.includes(" ")));
    return isAligned || (mixesBlanks && rows.every(({ cells }) => cells.every(isNumber)));
  }
  const mark = String.fromCharCode(sample.delimiter);
  return rows.every(({ cells }) => {
    const first = cells.findIndex((cell) => cell.includes(mark));
    if (first < 0) return cells.length > 1;
    // A decimal comma, or networkx's attributes, after the ends; or ends that are coordinates.
    if (first >= 2) return isNumber(cells[first]) || cells[2].startsWith("{");
    return cells.length > 1 && cells.slice(0, 2).every((cell) => /^\(?-?\d+(,-?\d+)+\)?$/.test(cell));
  });
}
