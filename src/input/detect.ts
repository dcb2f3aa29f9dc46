import type { Head } from "./bytes/text-input.js";
import type { InputFormat } from "./options.js";
import type { Reporter } from "./reporter.js";

/** How much of the text after the opening comments is looked at. */
const OPENING_LENGTH = 4096;

/** Blanks, and the comments of every format: `#`, `%`, DIMACS's `c`, and DOT's. */
const COMMENT = /\s+|(?:[#%]|\/\/|c(?=\s))[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;

const BY_FIRST_LINE: [RegExp, InputFormat][] = [
  [/^\s*%%?MatrixMarket\s/i, "mtx"],
  [/^\s*% *(sym|asym|bip)\b/, "konect"],
];

const BY_OPENING: [RegExp, InputFormat][] = [
  [/^\*(vertices|network)\b/i, "pajek"],
  [/^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+/, "dimacs"],
  [/^(strict\s+)?(di)?graph\b\s*("[^"]*"|[^\s{"[]+)?\s*((\/\/|#).*\s*|\/\*[^*]*\*\/\s*)?\{/i, "dot"],
  [/^([A-Za-z]\w*[ \t]+("[^"]*"|[-+.\d]+)\s+){0,20}graph\s*\[/, "gml"],
  [/^\{\s*("[^"]*"\s*:|\})|^\[\s*([[{\]]|"[^"]*"\s*[,\]])/, "graphology"],
];

const EDGE_LIST = "save its edges as two columns";
const NOT_READ: [RegExp, kind: string, advice: string][] = [
  [/^<(!doctype html|html|head|body|table)\b/i, "a web page", "download the raw file"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "fetch the file with git lfs pull"],
  [/^dl[\s,]+(n|nr|nc|format)\b\s*=/i, "UCINET's DL format", EDGE_LIST],
  [/^LEDA\.GRAPH/, "LEDA's format", EDGE_LIST],
  [/^nodedef>/i, "the GDF format", EDGE_LIST],
  [/^(graph|flowchart) +(TD|TB|BT|LR|RL)\s*[;\r\n]/, "a Mermaid diagram", EDGE_LIST],
  [/^\{\\rtf/, "an RTF document", "save it as plain text"],
];

const BY_SUFFIX = new Map(
  Object.entries<InputFormat>({ mtx: "mtx", gml: "gml", dot: "dot", gv: "dot", graphml: "graphml", gexf: "gexf" }),
);

/** Goes by content, and by the suffix only where the content says nothing. Undefined asks for a longer head. */
export function detectFormat({ bytes }: Head, isLast: boolean, reporter: Reporter): InputFormat | undefined {
  const text = bytes.toString("latin1");
  // Nearly every large file is numbers after some comments, and compiling the patterns would show in a short run.
  const byFirstLine = text.includes("%") ? BY_FIRST_LINE.find(([pattern]) => pattern.test(text)) : undefined;
  if (byFirstLine) return byFirstLine[1];

  let start = 0;
  for (COMMENT.lastIndex = 0; COMMENT.test(text); ) start = COMMENT.lastIndex;
  if (!isLast && text.length - start < OPENING_LENGTH) return undefined;
  const opening = text.slice(start, start + OPENING_LENGTH);
  if (opening === "") return "edges";
  const bySuffix = BY_SUFFIX.get(/\.(\w+)(\.gz)?$/.exec(reporter.name.toLowerCase())?.[1] ?? "");
  if (opening[0] >= "0" && opening[0] <= "9") return bySuffix ?? "edges";

  const refuse = (kind: string, advice: string): never => {
    throw reporter.error(`this is ${kind}, which cannot be read as a graph; ${advice}`, 0);
  };
  const byOpening = BY_OPENING.find(([pattern]) => pattern.test(opening));
  if (byOpening) return byOpening[1];
  for (const [pattern, kind, advice] of NOT_READ) if (pattern.test(opening)) refuse(kind, advice);
  if (!/^<([?!]|[\w:]*(graphml|gexf)[\s>]|[\w:]+(\s+[\w:]+=|>\s*<[\w:]+[\s/>][\s\S]*<\/))/.test(opening))
    return bySuffix ?? "edges";

  const root = /<(?:\w+:)?([A-Za-z][\w.-]*)/.exec(text.replace(/<!--[\s\S]*?(?:-->|$)/g, ""))?.[1];
  if (root === "graphml" || root === "gexf") return root;
  if (root === undefined && !isLast) return undefined;
  return refuse(`XML${root ? ` with the root <${root.slice(0, 40)}>` : ""}`, "export GraphML, GEXF or CSV");
}
