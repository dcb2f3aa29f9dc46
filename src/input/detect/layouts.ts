// Text that is laid out for people, or pasted from a program, rather than as delimited cells. There is one rule for
// each layout, and the first that fits the opening lines counts. Each has a reader under layouts/.
import type { Head, TextInput } from "../bytes/text-input.js";
import type { ReadOptions } from "../options.js";
import { arrowsIn, linkOf } from "./arrows.js";
import { splitList } from "./labels.js";

const LINES_EXAMINED = 60;

export type LineLayout = "blocks" | "printed" | "python" | "networkx" | "arrows" | "outline" | "aligned";

interface Opening {
  /** Neither blank nor comments. */
  lines: string[];
  /** With the blank ones. */
  all: string[];
  options: ReadOptions;
  /** No flag has said how the lines are split, or which parts are the ends. */
  isOpen: boolean;
}

const RULES: [LineLayout, fits: (opening: Opening) => boolean][] = [
  ["blocks", isBlocks],
  ["printed", isPrinted],
  ["python", isPython],
  ["networkx", isNetworkx],
  ["arrows", isArrows],
  ["outline", isOutline],
  ["aligned", isAligned],
];

/** Every layout has one of these. A plain table mostly has none, and compiling the rules would show in a short run. */
const MARK_OF_A_LAYOUT = /[[({|=<>*\u2013-\u2b95]|--|:\s|:$|^\s|(^|\s)-\s|^[^\n\t,;-]*[^\s,;-]-[^\n\t,;-]+$|\S {2}/m;

export function detectLayout(all: string[], options: ReadOptions): LineLayout | undefined {
  const lines = all.filter((line) => line.trim() !== "");
  const isOpen = [options.source, options.target, options.delimiter].every((given) => given === undefined);
  if (!MARK_OF_A_LAYOUT.test(lines.join("\n"))) return undefined;
  return RULES.find(([, fits]) => fits({ lines, all, options, isOpen }))?.[0];
}

export function isComment(line: string): boolean {
  return /^\s*([#%]|\/\/)/.test(line);
}

/** The first lines but for comments, each cut to a length that any pattern gets through quickly. */
export function openingLines({ bytes, complete }: Head): string[] {
  const text = bytes.toString();
  const first: string[] = [];
  for (const [line, ending] of text.matchAll(/[^\r\n]*(\r\n?|\n|$)/g)) {
    const isCutOff = ending === "" && !complete && first.length > 0;
    if (isCutOff || first.length === LINES_EXAMINED) break;
    if (isComment(line) || (first.length === 0 && /^(---)?\s*$/.test(line))) continue;
    first.push(line.slice(0, Math.min(2000, line.length - ending.length)));
  }
  return first;
}

/** For a layout's reader: the lines that it was recognised by. */
export function readOpeningLines(input: TextInput): Promise<string[]> {
  return input.examineHead((head, isLast) => {
    const lines = openingLines(head);
    return isLast || lines.length >= LINES_EXAMINED / 2 ? lines : undefined;
  });
}

/** What opens a record in psql's expanded display, and in MySQL's vertical one. */
export const RECORD_MARK = /^[-+─┌├╔╟═]+\[ RECORD \d+ ]|^\* Record \d+|^\*{3,} \d+\. row \*{3,}/;

export const BETWEEN_RECORDS = /^[-+\s\u2500-\u257f]*$/;

/** One field on each line: under such marks, or between blank lines as in sqlite's line mode. */
function isBlocks({ all, isOpen }: Opening): boolean {
  const isGap = (line: string): boolean => BETWEEN_RECORDS.test(line);
  const lines = all.filter((line) => !isGap(line));
  if (lines.slice(0, 4).some((line) => RECORD_MARK.test(line))) return true;
  const size = all.findIndex(isGap);
  const block = all.slice(0, size < 0 ? undefined : size);
  const nameIn = (line = ""): string | undefined => /^ *([A-Za-z_][\w ]*?)( = |[|│]| ?: )[^|]*$/.exec(`${line} `)?.[1];
  if (new Set(block.map(nameIn)).size < Math.max(2, block.length) || !block.every(nameIn)) return false;
  if (lines.length === block.length) return isOpen && block.every((line) => / = (?![[({])/.test(line));
  return lines.every((line, index) => nameIn(line) === nameIn(block[index % size]));
}

export const BAR = /[|│┃║┆]/;
/** A shell's prompt with its query, or the size that polars prints. */
export const PROMPT = /^([\w[\]() ]+(=[#>]|>) |D (select|from|with|table) |select .* from |shape: \()/i;

/** The stretches of a line that rules off columns, if it has at least two. */
export function ruleRuns(line: string): RegExpMatchArray[] | undefined {
  if (!/^[-=+|:,;\s\u2500-\u257f]+$/.test(line)) return undefined;
  const runs = [...line.matchAll(/[-=─═━]+/g)];
  return runs.length > 1 ? runs : undefined;
}

/** A table with a rule under its header or round it, as databases and Markdown have. */
function isPrinted({ lines }: Opening): boolean {
  const index = lines.findIndex(ruleRuns);
  if (index < 0) return false;
  const [rule, runs = []] = [lines[index], ruleRuns(lines[index])];
  const titles = lines.slice(0, Math.max(0, index - 1)).filter((line) => !PROMPT.test(line));
  if (/[^-=─═━,;:\s]/.test(rule)) {
    const hasBars = [lines[index - 1], lines[index + 1]].some((line = "") => BAR.test(line));
    return hasBars && !titles.some((line) => BAR.test(line));
  }
  const isFaint = runs.some(([run]) => run.length === 1);
  if (/[,;]/.test(rule)) return titles.length === 0 && index > 0 && !isFaint;
  const wordsIn = (line: string): number => line.trim().split(/\s+/).length;
  if (index === 0) return runs.some(([run]) => run.length > 2) || (lines.length > 2 && lines.at(-1) === rule);
  const isUnder = !isFaint || lines[index - 1].trimEnd().length <= rule.trimEnd().length;
  const areTitles = titles.length <= 3 && titles.every((line) => wordsIn(line) !== runs.length);
  return isUnder && areTitles && wordsIn(lines[index - 1]) >= runs.length;
}

/** Tuples or lists, one after another or within a list; or a dict, with or without its braces. */
function isPython({ lines, options }: Opening): boolean {
  const [first] = lines;
  if (options.delimiter !== undefined || options.format === "edges" || options.format === "csv") return false;
  if (/^\w+ = /.test(first) && lines.some((line) => /^\w+ = [[({]/.test(line))) return true;
  const value = first.replace(/^\s*(((const|let|var) )?[\w.]+ *= *)?([A-Za-z][\w.]*\((<class '\w+'>, )?(?=[[{]))?/, "");
  const key = String.raw`(?:'[^']*'|"[^"]*"|\([^()]*\)|[^\s:,;|'"()[\]{}]+) *:`;
  if (new RegExp(String.raw`^(?:\{\s*${key}|[[({]\s*(?:$|\s#|[[(]|\{\s*${key}))`).test(value)) return true;
  if (new RegExp(String.raw`^${key} *(?:\[[^\]]*(\]\s*,?\s*(#.*)?)?$|[({].*[)}],\s*$)`).test(value)) return true;
  // Two tuples on each line, and no comma after them, are the ends of an edge.
  const tuple = String.raw`[([][^()[\]]*,(?:[^()[\]]|\([^()]*\))*[)\]]`;
  const several = lines.length === 1 ? "" : ",";
  return new RegExp(String.raw`^${tuple}(?:,?|(?: *, *${tuple})+${several},?)\s*(#.*)?$`).test(value);
}

/** Two ends, and the dict of attributes that networkx writes after them. */
export const NETWORKX_ROW = /^\s*(\S.*?)[ \t,;|](\{(?:['"].*)?\})\s*$/;

/** The plain reader passes over the dicts, and is faster. */
function isNetworkx({ lines, options }: Opening): boolean {
  const { weight, time, where = [], source, target } = options;
  const isNeeded =
    typeof weight === "string" || typeof time === "string" || where.length > 0 || /^\([^)]*,/.test(lines[0]);
  if (options.format === "adjacency" || options.format === "matrix") return false;
  return isNeeded && source === undefined && target === undefined && lines.every((line) => NETWORKX_ROW.test(line));
}

function isArrows(opening: Opening): boolean {
  const { lines, isOpen, options } = opening;
  const link = isOpen && options.format !== "matrix" ? linkOf(lines) : undefined;
  if (!link || (link.isFaint && !link.isSpaced && isOutline(opening))) return false;
  // In a delimited table, an arrow is only part of a cell.
  const isSure = link.isSpaced && !link.isFaint;
  const isCell = (name: string): boolean =>
    (isSure ? /,\S|[;|\t]|,$|,.*,/ : /[,;|\t]/).test(name) && !/^["']/.test(name);
  const found = lines.map((line) => arrowsIn(line, link));
  // In `a b->c d`, the space may as well part two names. It does not if what stands before a link also stands after one.
  const [starts, ends] = [0, -1].map((place) => found.flat().map(({ names }) => names.at(place) ?? ""));
  const maySpace = ends.some((end) =>
    link.isFaint ? /\p{L}.* /u.test(end) && starts.includes(end) : starts.includes(end.replace(/:? +[-\d.]+$/, "")),
  );
  const chains = found.map(([{ names = [] } = {}, ...others]) => {
    if (others.length > 0 && !isSure && !(lines.length === 1 && others.length > 1)) return [];
    const isOneWord = link.isSpaced || (maySpace && names.length === 2) || !names.some((name) => /\s/.test(name));
    return isOneWord && !(isSure ? names.slice(0, -1) : names).some(isCell) ? names : [];
  });
  const fitting = chains.filter((names) => names.length > 0);
  if (fitting.length < (link.isFaint ? Math.max(1, lines.length - 1) : lines.length / 2)) return false;
  if (lines.some((line, index) => chains[index].length === 0 && /\S\s*[,;|\t]\s*\S/.test(line))) return false;
  // Among pairs of names, `operator->` is one.
  const arePairs = !link.isSpaced && lines.every((line) => /\S\s+\S/.test(line));
  if (arePairs && found.slice(1).some((inLine) => inLine.length === 0)) return false;
  // In `1 2 - 5` and `a b -- note`, the ends come before the mark.
  const [firsts, seconds] = [0, 1].map((place) => fitting.map((names) => names[place].split(/\s+/)));
  const isBefore = ([, word]: string[]): boolean => /^\d+$/.test(word) || firsts.some(([other]) => other === word);
  const areNames = seconds.some((words) => firsts.some((others) => String(others) === String(words)));
  const areAlike = seconds.every((words, line) => words.length === firsts[line].length);
  return areNames || firsts.some((words) => words.length < 2) || areAlike || !(link.isFaint || firsts.some(isBefore));
}

/** `a: b c` */
export const HEADED_LINE = /^([^\s:][^\t]*?) ?:(?:\s+(.*))?$/;
/** `a ['b', 'c']` */
const LISTED_LINE = /^([^\s[][^\t[]*?):? +(\[[^[\]]*\])$/;

/** The pattern of the lines, if each is a vertex and a list in brackets that names others of them. */
export function listedLine(lines: string[]): RegExp | undefined {
  const parts = lines.filter(Boolean).map((line) => LISTED_LINE.exec(line.trim()) ?? []);
  const heads = new Set(parts.map(([, head]) => head));
  const leadsOn = parts.some(([, , list = ""]) => splitList(list, false).some((name) => heads.has(name)));
  return leadsOn && heads.size === parts.length && parts.every(([line]) => line) ? LISTED_LINE : undefined;
}

/** Each vertex with a colon before its successors, or with them indented below it. */
function isOutline({ lines, isOpen, options }: Opening): boolean {
  if (!isOpen || (options.format !== undefined && options.format !== "adjacency")) return false;
  if (listedLine(lines)) return true;
  const isIndented = (line: string): boolean => /^\s+\S+\s*$|^\s*[-*] +\S/.test(line);
  const heads = lines.filter(
    (line, at) => !isIndented(line) && !lines[at - 1]?.endsWith(" \\") && !/^Processed \d+ files?\b/.test(line),
  );
  if (heads.length === 0 || isIndented(lines[0])) return false;
  if (heads.length < lines.length && heads.every((line) => /^[^\s,;|]+\s*$/.test(line))) return lines.some(isIndented);
  const parts = heads.map((line) => HEADED_LINE.exec(line.trim()) ?? []);
  if (parts.some(([line, head, rest = ""]) => !line || /[,;|]/.test(head) || /: /.test(rest))) return false;
  const words = new Set(parts.flatMap(([, , rest = ""]) => rest.split(/\s*[,;|\t]\s*/)));
  for (const line of lines.filter(isIndented)) words.add(line.replace(/^\s*[-*] /, "").trim());
  const isBare = parts.every(([, head, rest = ""]) => !/\s/.test(head) && !/,\S|[;|\t]/.test(rest));
  return isBare || parts.some(([, head]) => words.has(head));
}

export function alignedCells(line: string): string[] {
  return line.trim().split(/ {2,}/);
}

/** Columns that several spaces set apart, where one space is within a name that stands in two of them. */
function isAligned({ lines, options }: Opening): boolean {
  if (options.delimiter !== undefined || options.format === "edges" || options.format === "csv") return false;
  const rows = lines.slice(1).map(alignedCells);
  const isEven = rows.every((cells) => cells.length > 1 && cells.length === rows[0].length);
  if (!isEven || lines.some((line) => /["\t;|]|,\S/.test(line))) return false;
  const columns = new Map<string, number>();
  for (const cells of [alignedCells(lines[0]), ...rows]) {
    for (const [column, cell] of cells.entries()) {
      if (!/^(?!NaN|True|False)\p{L}.* /u.test(cell)) continue;
      if ((columns.get(cell) ?? column) !== column) return true;
      columns.set(cell, column);
    }
  }
  return false;
}
