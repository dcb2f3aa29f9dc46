// Labels that may not be what they seem. Labels are kept as written, so a missing value is a vertex that joins
// unrelated rows, and two spellings of one name are two vertices that hide cycles. Each rule gives at most one warning.
import { textAt } from "../../graph/text-column.js";
import type { Labels } from "../build/labels.js";
import type { ReadOptions } from "../options.js";
import { quote, type Reporter, shellWord } from "../reporter.js";
import { SAMPLE_ROWS } from "../table/sample.js";
import { NO_VALUE } from "../values/numbers.js";

/** Labels are screened this many at a time, so that few need a string of their own. */
const BLOCK = 256;
/** A mark that this many labels have is part of the names. */
const MOST_MARKED = 20_000;
const LONGEST_MARKED = 200;

interface Subject {
  labels: Labels;
  options: ReadOptions;
  reporter: Reporter;
  labelsAreCells: boolean;
}

export function doubtLabels(subject: Subject, sources: Int32Array, targets: Int32Array): void {
  const { labels, options, reporter, labelsAreCells } = subject;
  if (labels.allIntegers) return;
  const screen = new Screen(labels, sources, targets);
  const doubts = [
    // Whoever names the empty cell as missing has said that no other is.
    labelsAreCells && !options.missing?.includes("") && missingValue(labels),
    labelsAreCells &&
      labels.has("...") &&
      `"..." is a vertex; if it stands for rows that were not shown, save them all`,
    !options.missing?.includes("-1") && lastRowOfMinusOnes(screen),
    options.group === undefined && (twins(screen) ?? tagOnOneEnd(screen)),
    labelsAreCells && options.format !== "adjacency" && severalTargets(screen),
    options.group === undefined && (marksRoundEdges(screen) ?? zerosOnOneEnd(screen)),
    labelsAreCells && options.group === undefined && textileMarkup(screen),
    roundedId(screen),
  ];
  for (const doubt of doubts) if (doubt) reporter.doubt(doubt);
}

function missingValue(labels: Labels): string | undefined {
  const found = NO_VALUE.filter((text) => labels.has(text));
  if (found.length === 0) return undefined;
  const flags = found.map((text) => `--missing ${shellWord(text)}`).join(" ");
  return `${quote(found[0])} was read as a vertex; if it stands for no value, give ${flags} (if not, --missing '')`;
}

function lastRowOfMinusOnes({ labels, sources, targets }: Screen): string | undefined {
  const last = sources.length - 1;
  if (last < 1 || sources[last] !== targets[last] || textAt(labels.texts.column(), sources[last]) !== "-1") return;
  if (sources.indexOf(sources[last]) < last || targets.indexOf(sources[last]) < last) return;
  return "the last row was read as a loop at -1; if it only marks the end, give --missing -1";
}

function twins(screen: Screen): string | undefined {
  for (const { label } of screen.matching(/\d\.0|\de\+|[^ -~]/i, (block) => plainSpelling(block) !== block)) {
    // pandas writes a column of integers as 7.0 once one is missing, and R writes 100000 as 1e+05.
    const isNumber = /^\d+\.0$|^\d(\.\d+)?e\+\d\d$/i.test(label) && Number.isInteger(Number(label));
    const plain = !isNumber ? plainSpelling(label) : label.endsWith(".0") ? label.slice(0, -2) : String(Number(label));
    if (plain === label || !screen.labels.has(plain)) continue;
    const cause = isNumber ? "" : ", since their spaces or accents are encoded differently";
    return `${quote(plain)} and ${quote(label)} are two vertices${cause}; write a label the same way throughout`;
  }
  return undefined;
}

function plainSpelling(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/[\u200b\u200e\u200f\ufeff]/g, "");
}

/** `pkg` at one end of the edges, and `pkg (x.jar)` at the other. */
function tagOnOneEnd(screen: Screen): string | undefined {
  const tagged = screen.onOneEnd(/ \(/);
  const twin = tagged?.labels.find((label) => label.endsWith(")") && screen.labels.has(label.split(" (")[0]));
  if (twin === undefined) return undefined;
  const pair = `${quote(twin.split(" (")[0])} and ${quote(twin)}`;
  return String.raw`${pair} are two vertices; if they are one, give --group '^(.*?) \('`;
}

/** What is left of `add_edge(a, b)` or `- a, b;` when it is split: each source has a mark that no target has, or the reverse. */
function marksRoundEdges(screen: Screen): string | undefined {
  const [firsts, seconds] = screen.firstEnds();
  if (firsts.length < 2 || firsts.some((label) => seconds.includes(label))) return undefined;
  if ([...firsts, ...seconds].some(({ length }) => length > LONGEST_MARKED)) return undefined;
  const bare = (label: string): string => label.replace(/^[\w.]*[([{](?![^([{]*[)\]}].)|^[-*•] |[)\]}]*[;.]?$/g, "");
  const isMarked = (ends: string[]): boolean => ends.every((label) => bare(label) !== label);
  if (!isMarked(firsts) && !isMarked(seconds)) return undefined;
  const bareSeconds = seconds.map(bare);
  const first = firsts.find((label) => bareSeconds.includes(bare(label)));
  if (first === undefined) return undefined;
  const pair = `${quote(first)} and ${quote(seconds[bareSeconds.indexOf(bare(first))])}`;
  return `${pair} are two vertices; if they are one, remove what stands before and after each edge`;
}

/** A spreadsheet drops the zeros before the ids of a column that it takes for numbers. */
function zerosOnOneEnd(screen: Screen): string | undefined {
  const [firsts, seconds] = screen.firstEnds().map((ends) => ends.filter((label) => /^0\d+$/.test(label)));
  const plain = (label: string): string => label.replace(/^0+(?=\d)/, "");
  const [padded, another] = [...new Set([...firsts, ...seconds])].filter((label) => screen.labels.has(plain(label)));
  if (another === undefined || (firsts.length > 0 && seconds.length > 0)) return undefined;
  return `${quote(plain(padded))} and ${quote(padded)} are two vertices; write a label the same way throughout`;
}

/** Textile opens a cell with its style: `_. ` for a heading, `>. ` to align it, `\2. ` to span two columns. */
function textileMarkup(screen: Screen): string | undefined {
  const style = /^([_<>=^~]|[\\/]\d{1,2}|\{[\w-]+:[^{}]*\}){1,5}\. \s*\S/;
  const label = screen.firstEnds().flatMap((ends) => ends.filter((end) => style.test(end)))[0];
  return (
    label && `${quote(label)} was read as a vertex; if it starts with Textile's markup, remove that from every cell`
  );
}

function severalTargets(screen: Screen): string | undefined {
  const isVertex = (part: string): boolean => screen.labels.has(part);
  for (const mark of [/[,;|]|\[['"]/, / /]) {
    const { role, labels = [] } = screen.onOneEnd(mark) ?? {};
    const list = labels.find((label) => {
      const parts = splitList(label, mark.test(" "));
      return mark.test(" ") ? parts.every(isVertex) : parts.some(isVertex);
    });
    if (role !== TARGET || list === undefined) continue;
    return `${quote(list)} was read as one vertex; if it lists several targets, give --input-format adjacency`;
  }
  return undefined;
}

/** The names in a cell such as `a, b`, `a|b` or `['a', 'b']`. */
export function splitList(cell: string, atSpaces: boolean): string[] {
  const inner = /^[[{](.*)[\]}]$/s.exec(cell)?.[1];
  const parts = (inner ?? cell).split(atSpaces && !/[,;|]|^.?["']/.test(cell) ? " " : /[,;|]/);
  return parts.map((part) => unquoted(part.trim())).filter(Boolean);
}

export function unquoted(name: string): string {
  return name.replace(/^(["'`])(.*)\1$/s, "$2");
}

function roundedId(screen: Screen): string | undefined {
  for (const { label } of screen.matching(/\dE\+[12]\d/)) {
    if (!/^\d[.,]\d{1,5}E\+[12]\d$/.test(label)) continue;
    return `${quote(label)} looks like an id that a spreadsheet has rounded, which makes several vertices one; save ids as text`;
  }
  return undefined;
}

const SOURCE = 1;
const TARGET = 2;

/** Finds the labels that hold a pattern. */
class Screen {
  private readonly bytes: Buffer;
  /** The first vertex of each block that holds anything of interest to a rule. */
  private readonly blocks: number[] = [];
  private roles?: Uint8Array;

  constructor(
    readonly labels: Labels,
    readonly sources: Int32Array,
    readonly targets: Int32Array,
  ) {
    const { bytes } = labels.texts.column();
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let first = 0; first < labels.count; first += BLOCK) {
      if (/[^!-~]|[,;|[+]|\d\.0/.test(this.textOf(first, BLOCK))) this.blocks.push(first);
    }
  }

  /** The sources, and the targets, of the first rows. */
  firstEnds(): string[][] {
    return [this.sources, this.targets].map((ends) =>
      Array.from(ends.subarray(0, SAMPLE_ROWS), (end) => this.textOf(end, 1)),
    );
  }

  /** Beyond ASCII, a block is opened only if `isOdd` says so. */
  *matching(pattern: RegExp, isOdd?: (block: string) => boolean): Generator<{ label: string; vertex: number }> {
    for (const first of this.blocks) {
      const block = this.textOf(first, BLOCK);
      if (!pattern.test(isOdd ? block.replace(/[^ -~]+/g, " ") : block) && !isOdd?.(block)) continue;
      for (let vertex = first; vertex < Math.min(first + BLOCK, this.labels.count); vertex++) {
        const label = this.textOf(vertex, 1);
        if (pattern.test(label)) yield { label, vertex };
      }
    }
  }

  /** The labels with a mark, if they are all only sources or all only targets. */
  onOneEnd(mark: RegExp): { role: number; labels: string[] } | undefined {
    const found = { role: 0, labels: [] as string[] };
    for (const { label, vertex } of this.matching(mark)) {
      found.role |= this.rolesOf()[vertex];
      if (found.role === (SOURCE | TARGET)) return undefined;
      if (found.labels.push(label) === MOST_MARKED) break;
    }
    return found.role === 0 ? undefined : found;
  }

  private rolesOf(): Uint8Array {
    if (this.roles) return this.roles;
    const { sources, targets } = this;
    const roles = new Uint8Array(this.labels.count);
    for (let row = 0; row < sources.length; row++) {
      roles[sources[row]] |= SOURCE;
      roles[targets[row]] |= TARGET;
    }
    this.roles = roles;
    return roles;
  }

  private textOf(first: number, count: number): string {
    const { offsets } = this.labels.texts;
    return this.bytes.toString("utf8", offsets[first], offsets[Math.min(first + count, this.labels.count)]);
  }
}
