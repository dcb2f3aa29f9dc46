// Which reader a text needs: by its format here, and by the layout of its lines in layouts.ts.
import type { Head } from "../bytes/text-input.js";
import type { InputFormat, ReadOptions } from "../options.js";
import type { Reporter } from "../reporter.js";
import { detectLayout, type LineLayout, openingLines } from "./layouts.js";
import { formatOfNumbers } from "./numbers.js";

/** The formats that are rows of cells, however those are laid out. */
const TABLES: readonly (InputFormat | undefined)[] = ["edges", "csv", "adjacency", "matrix"];

/** How much of the text after the opening comments is looked at. */
const OPENING_LENGTH = 4096;

/** Blanks, and the comments of every format: `#`, `%`, DIMACS's `c`, and DOT's. */
const COMMENT = /\s+|(?:[#%]|\/\/|c(?=\s))[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;

const BY_FIRST_LINE: [RegExp, InputFormat][] = [
  [/^\s*%%?MatrixMarket\s/i, "mtx"],
  [/^\s*% *(sym|asym|bip)([ \t]+[\w-]+){0,2}[ \t]*([\r\n]|$)/, "konect"],
];

const JSON_OPENING = /^\{\s*("[^"]*"\s*:|\})|^\[\s*([[{\]]|"[^"]*"\s*[,\]])/;

const BY_OPENING: [RegExp, InputFormat][] = [
  [/^\*(vertices|network)\b/i, "pajek"],
  [/^p[ \t]+(sp|edges?|col|max|min|asn|mat|cnf)[ \t]+\d+[ \t]+\d+/, "dimacs"],
  [JSON_OPENING, "json"],
];

/** These are tried on the opening with its strings emptied and its comments removed. */
const BY_SYNTAX: [RegExp, InputFormat][] = [
  [/^(strict\s+)?(di)?graph(\s+[^\s{"[]+|\s*"")?\s*\{/i, "dot"],
  [/^([A-Za-z]\w*[ \t]+(""|[-+.\d]+)\s+){0,20}graph\s*\[/, "gml"],
];
const STRING_OR_COMMENT = /"[^"]*"|\/\*[\s\S]*?\*\/|(?:\/\/|#).*/g;

const EDGE_LIST = "save its edges as two columns";
const NOT_READ: [RegExp, kind: string, advice: string][] = [
  [/^<(!doctype html|html|head|body|table)\b/i, "a web page", "download the raw file"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "fetch the file with git lfs pull"],
  [/^dl[\s,]+(n|nr|nc|format)\b\s*=/i, "UCINET's DL format", EDGE_LIST],
  [/^LEDA\.GRAPH/, "LEDA's format", EDGE_LIST],
  [/^nodedef>/i, "the GDF format", EDGE_LIST],
  [/^(graph|flowchart) +(TD|TB|BT|LR|RL)\s*[;\r\n]/, "a Mermaid diagram", EDGE_LIST],
  [/^(@prefix |<\S+> <\S+> [^\r\n]+ \.[\r\n])/, "RDF", EDGE_LIST],
  [/^(INSERT INTO \S+ ?(\(.*\) )?VALUES|PRAGMA \w+=|CREATE TABLE \S.* ?\()/, "SQL", "export the table as CSV"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
  [/^[^\r\n]*\x1f[^\r\n]*\x1e/, "a table with ASCII's record separators", "export it as CSV"],
  [/^```/, "a Markdown code block", "remove the lines with backticks"],
  // Box-drawing characters, a byte at a time, or their ASCII stand-ins.
  [
    /(\xe2\x94[\x9c\x94]\xe2\x94\x80(\xe2\x94[\x80\xac]|\xe2\x95\xbc)?|(^|[ \n])(\\-{1,3}|`--)) [\w@.]/,
    "a drawing of a tree",
    EDGE_LIST,
  ],
  [/^ *- (\w+: .+\n +\w+: |\[[^\]\n]*,[^\]\n]*\]\s*$|\{.*\}\s*$)/m, "YAML with records", "convert it to JSON"],
  [/^\(tlp /, "Tulip's format", EDGE_LIST],
  [/^\{\\rtf/, "an RTF document", "save it as plain text"],
];

/** These would pass for one of the layouts, or for an adjacency list. */
const NOT_READ_BY_LINES: [fits: (lines: string[]) => boolean, kind: string, advice: string][] = [
  [
    (lines) => /^\S+ \d+$/.test(lines[0] ?? "") && lines.some((line) => /^\S+ \{('.*)?\}$/.test(line)),
    "networkx's multiline adjacency list",
    "save it with write_edgelist",
  ],
  // Each lacks the edge that closes it.
  [
    (lines) => lines.some((line) => /^1\) \S+ > \S/.test(line)),
    "madge's list of cycles",
    "run madge with --json, and without --circular",
  ],
];

const BY_SUFFIX = new Map(
  Object.entries<InputFormat>({
    mtx: "mtx",
    gml: "gml",
    dot: "dot",
    gv: "dot",
    graphml: "graphml",
    gexf: "gexf",
    adjlist: "adjacency",
    sif: "sif",
    alist: "alist",
    metis: "metis",
  }),
);

/** Formats that are not read, and that only their suffix tells from an edge list. */
const NOT_READ_BY_SUFFIX = new Map(
  Object.entries({
    lgl: "the LGL format",
    tgf: "the Trivial Graph Format",
  }),
);

/** Undefined asks for a longer head. */
export function detect(
  head: Head,
  isLast: boolean,
  options: ReadOptions,
  reporter: Reporter,
): InputFormat | LineLayout | undefined {
  if (options.format !== undefined && !TABLES.includes(options.format)) return options.format;
  const text = head.bytes.toString("latin1");
  const format = options.format ?? detectFormat(text, isLast, reporter);
  if (format === undefined || !TABLES.includes(format)) return format;
  const lines = openingLines(head);
  if (options.format === "edges" || options.format === "csv") doubtTable(lines, options, reporter);
  else for (const [fits, kind, advice] of NOT_READ_BY_LINES) if (fits(lines)) refuse(kind, advice, reporter);
  const hasNoSay = [options.format, options.source, options.target, options.delimiter, options.header];
  if (format === "edges" && hasNoSay.every((given) => given === undefined)) {
    const numbers = formatOfNumbers(text, lines, head.complete, suffixOf(reporter.name));
    if (numbers) return numbers;
  }
  return detectLayout(lines, { ...options, format: format === "edges" ? options.format : format }) ?? format;
}

/** A file that is said to be a table, and shows signs of another format. */
function doubtTable(lines: string[], { source, target }: ReadOptions, reporter: Reporter): void {
  const opening = lines.join("\n").trimStart();
  // Two records on a line may be the labels of an edge.
  if (JSON_OPENING.test(opening) && /^\{(?!.*\}[ \t]+\{)/.test(opening)) {
    throw reporter.optionError("this is not a table, but JSON; drop --input-format");
  }
  if (JSON_OPENING.test(opening)) reporter.doubt("this looks like JSON; if it is, drop --input-format");
  const suffix = suffixOf(reporter.name);
  if (/^(sif|alist|adjlist|metis)$/.test(suffix) && source === undefined && target === undefined) {
    reporter.doubt(`a file named .${suffix} is seldom a list of pairs; if this one is not, drop --input-format`);
  }
}

function refuse(kind: string, advice: string, reporter: Reporter): never {
  throw reporter.error(`this is ${kind}, which cannot be read as a graph; ${advice}`, 0);
}

function suffixOf(name: string): string {
  return /\.(\w+)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "";
}

/** Goes by content, and by the suffix only where the content says nothing. */
function detectFormat(text: string, isLast: boolean, reporter: Reporter): InputFormat | undefined {
  // Nearly every large file is numbers after some comments, and compiling the patterns would show in a short run.
  const byFirstLine = text.includes("%") ? BY_FIRST_LINE.find(([pattern]) => pattern.test(text)) : undefined;
  if (byFirstLine) return byFirstLine[1];

  let start = 0;
  for (COMMENT.lastIndex = 0; COMMENT.test(text); ) start = COMMENT.lastIndex;
  if (!isLast && text.length - start < OPENING_LENGTH) return undefined;
  const opening = text.slice(start, start + OPENING_LENGTH);
  const bySuffix = (): InputFormat => {
    const suffix = suffixOf(reporter.name);
    const kind = NOT_READ_BY_SUFFIX.get(suffix);
    return kind ? refuse(kind, EDGE_LIST, reporter) : (BY_SUFFIX.get(suffix) ?? "edges");
  };
  // Rows that start with the name "c" have passed for comments.
  if (opening === "") return /^c\s/m.test(text) ? bySuffix() : "edges";
  if (opening[0] >= "0" && opening[0] <= "9") return bySuffix();

  const syntax = opening.replace(STRING_OR_COMMENT, (found) => (found[0] === '"' ? '""' : " "));
  const byOpening =
    BY_OPENING.find(([pattern]) => pattern.test(opening)) ?? BY_SYNTAX.find(([pattern]) => pattern.test(syntax));
  if (byOpening) return byOpening[1];
  for (const [pattern, kind, advice] of NOT_READ) if (pattern.test(opening)) refuse(kind, advice, reporter);
  if (!/^<([?!]|[\w:]*(graphml|gexf)[\s>]|[\w:]+(\s+[\w:]+=|>\s*<[\w:]+[\s/>][\s\S]*<\/))/.test(opening))
    return bySuffix();

  const root = /<(?:\w+:)?([A-Za-z][\w.-]*)/.exec(text.replace(/<!--[\s\S]*?(?:-->|$)/g, ""))?.[1];
  if (root === "graphml" || root === "gexf") return root;
  if (root === undefined && !isLast) return undefined;
  return refuse(`XML${root ? ` with the root <${root.slice(0, 40)}>` : ""}`, "export GraphML, GEXF or CSV", reporter);
}
