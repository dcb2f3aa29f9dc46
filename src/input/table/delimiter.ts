import type { ReadOptions } from "../options.js";
import { quote, type Reporter } from "../reporter.js";
import { BLANKS, COMMA, TAB } from "../rows/row.js";
import { endsByUsualNames } from "./end-names.js";
import { columnOf, isValue, type Sample, takeSample } from "./sample.js";

/** From the least likely to stand inside a label to the most. */
const DELIMITERS = [TAB, 59, 124, COMMA];

/** Tries each delimiter on the first rows, and returns the sample of the one that fits. */
export function chooseDelimiter(bytes: Buffer, { format }: ReadOptions, reporter: Reporter): Sample {
  const candidates = (format === "edges" ? [TAB] : DELIMITERS).filter((delimiter) => bytes.includes(delimiter));
  const samples = candidates.map((delimiter) => takeSample(bytes, delimiter, 1));
  const headed = samples.find(hasUsualHeader);
  const fitting = headed ? [headed] : bestFitting(samples);
  if (format === "csv") return fitting.length > 0 ? breakTie(fitting, reporter) : takeSample(bytes, COMMA, 1);

  const blanks = takeSample(bytes, BLANKS, 1);
  if (fitting.every(({ delimiter }) => liesInQuotedCells(delimiter, blanks))) return blanks;
  if (fitting[0].delimiter === TAB && tabsAreBlanks(fitting[0], blanks)) return blanks;
  if (headed) return headed;
  const rivals = fitting.filter(({ delimiter }) => !liesInExtraCells(delimiter, blanks));
  if (rivals.length === 0) return blanks;
  const best = breakTie(rivals, reporter);
  if (liesInBothLabels(best.delimiter, blanks)) throw ambiguity(best, blanks, reporter);
  return best;
}

function hasUsualHeader({ rows, width }: Sample): boolean {
  return rows.some(({ cells }) => cells.length === width && endsByUsualNames(cells));
}

/** Those that split the most rows, if that is most of the rows; of those, the most regular. */
function bestFitting(samples: Sample[]): Sample[] {
  const scores = samples.map(({ rows, width }) => {
    const split = rows.filter(({ cells, broken }) => cells.length > 1 && !broken);
    if (2 * split.length <= rows.length) return 0;
    return (split.length + split.filter(({ cells }) => cells.length === width).length / 100) / rows.length;
  });
  const best = Math.max(...scores);
  return samples.filter((_, i) => best > 0 && scores[i] === best);
}

function breakTie(samples: Sample[], reporter: Reporter): Sample {
  const [first, second] = samples;
  if (!second) return first;
  const mark = String.fromCharCode(second.delimiter);
  if (first.delimiter === TAB) return first.rows.every(({ cells }) => cells[0].endsWith(mark)) ? second : first;
  // Decimal commas, and names such as "Doe, Jane", are why other delimiters are used.
  const explains = (cell: string): boolean => isValue(cell) || !/,\S/.test(cell);
  if (second.delimiter === COMMA && first.rows.every(({ cells }) => cells.every(explains))) return first;
  throw ambiguity(first, second, reporter);
}

function isRegular({ rows, width }: Sample): boolean {
  return rows.every(({ cells }) => cells.length === width);
}

/** Whether tabs only align the columns, or take turns with spaces. */
function tabsAreBlanks(tabs: Sample, blanks: Sample): boolean {
  const endsAreIntegers = blanks.rows.every(({ cells }) => /^\d+ \d+$/.test(`${cells[0]} ${cells[1]}`));
  if (endsAreIntegers && tabs.rows.some(({ cells }) => cells.slice(0, 2).some((cell) => /^\d+ +[-\d#%{]/.test(cell)))) {
    return true;
  }
  if (!isRegular(blanks) || tabs.rows.some(({ filled }) => filled > 1 && filled !== blanks.width)) return false;
  return !isRegular(tabs) || [0, 1].some((column) => tabs.rows.every(({ cells }) => cells[column] === ""));
}

/** As in `a b "[1, 2]"` and `"Doe, J" "Roe, K"`. */
function liesInQuotedCells(delimiter: number, { rows }: Sample): boolean {
  const isClear = (bare: string): boolean => !bare.includes('"') && !bare.includes(String.fromCharCode(delimiter));
  return rows.every(({ text }) => isClear(text.replace(/(?<=^| )"(?:[^"]|"")*"(?= |$)/g, "")));
}

/** The delimiter of an adjacency list, whose rows differ in length: the one that splits most rows, and soonest. */
export function chooseListDelimiter(bytes: Buffer): Sample {
  const samples = [...DELIMITERS, BLANKS].map((delimiter) => takeSample(bytes, delimiter, 1));
  const split = ({ rows }: Sample): number => rows.filter(({ cells, broken }) => cells.length > 1 && !broken).length;
  const headsAnother = (name: string, { rows }: Sample): boolean => rows.some(({ cells }) => cells[0] === name);
  const withSpacedNames = samples.find((sample) =>
    sample.rows.some(({ cells }) => cells.slice(1).some((cell) => cell.includes(" ") && headsAnother(cell, sample))),
  );
  if (withSpacedNames) return withSpacedNames;
  // A name may hold a space, so blanks must split more rows than any mark does.
  const reach = ({ rows, delimiter }: Sample): number =>
    delimiter === BLANKS ? Number.MAX_VALUE : columnOf(rows, 0).join("").length;
  return samples.sort((a, b) => split(b) - split(a) || reach(a) - reach(b))[0];
}

/** As in `a b 0,5` and `a b # x, y`. */
function liesInExtraCells(delimiter: number, { rows }: Sample): boolean {
  const mark = String.fromCharCode(delimiter);
  const isClear = (cell: string, column: number): boolean =>
    !cell.includes(mark) || (column > 1 && delimiter === COMMA && /^[-+]?\d[\d.,]*\d$/.test(cell));
  return delimiter !== TAB && rows.every(({ cells }) => cells.length > 1 && cells.every(isClear));
}

/** As in `(0,1) (0,2)`. */
function liesInBothLabels(delimiter: number, { rows }: Sample): boolean {
  const mark = String.fromCharCode(delimiter);
  return rows.every(({ cells }) => {
    const [source, target = []] = cells.slice(0, 2).map((cell) => cell.split(mark));
    const isWhole = source.length > 1 && source.length === target.length && [...source, ...target].every(Boolean);
    return isWhole && cells.slice(2).every((cell) => !cell.includes(mark));
  });
}

function ambiguity(first: Sample, second: Sample, reporter: Reporter): Error {
  const [one, other] = [first, second].map(({ delimiter }) =>
    delimiter === BLANKS ? "space" : quote(String.fromCharCode(delimiter)),
  );
  return reporter.error(`the cells could be separated by ${one} or by ${other}; say which with --delimiter`, 0);
}
