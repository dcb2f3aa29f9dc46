// Lines of arrows or dashes. What follows the last name of a line makes columns 3, 4 and so on.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { arrowsIn, type Chain, headsOf, linkOf } from "../detect/arrows.js";
import { splitList, unquoted } from "../detect/labels.js";
import { isComment, readOpeningLines } from "../detect/layouts.js";
import { valueColumns } from "../formats/numbered.js";
import { type Oddity, quote } from "../reporter.js";
import { admitRow } from "../rows/edge-columns.js";
import { Row, UNSPLIT } from "../rows/row.js";
import { forEachLine } from "../rows/row-reader.js";

const TITLE: Oddity = (rows) => `skipped ${rows} with no arrow`;

/** What may set a value or a remark apart from the target, and whether every line must then have one. */
const SEPARATORS: [pattern: RegExp, isOnEveryLine: boolean][] = [
  [/\t|\s{2,}/, false],
  [/\s*:\s+/, false],
  [/\s+\[/, false],
  [/\s+\(/, true],
  [/(?<!^\d+),\s*(?=[-+]?[\d.]+$)/, true],
  [/(?<![,;])\s+/, true],
];

/** jdeps names an archive after the target, and after a long one leaves only one space. */
const JDEPS_LINE = /^ {3,}(?:[\w.$]+ +)?-> [\w.$]+ +(?:\S+|not found|JDK .*)\s*$/;
/** What jdeps says of a module, between its lists. */
const ABOUT_A_MODULE = /^\s+(requires |\[\w+:)/;

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter, labels, options, sieve } = builder;
  const lines = (await readOpeningLines(input)).filter((line) => line.trim() !== "");
  const link = linkOf(lines);
  if (!link) return;
  const isFromJdeps = 2 * lines.filter((line) => JDEPS_LINE.test(line)).length >= lines.length;
  const opening = lines.flatMap((line) => arrowsIn(line, link));
  const separator = isFromJdeps ? /\s+/ : options.format === "adjacency" ? undefined : separatorOf(opening, builder);
  const atSpaces = !opening.some(({ names }) => names[0].includes(" "));
  const columns = valueColumns(builder, 2, { weight: 2, value: 2, label: 2 });
  const row = new Row(UNSPLIT);
  builder.labelsAreCells = true;

  const addEdge = (source: string, target: string, extras: string[], text: string): void => {
    if (sieve?.skipsMissing(source) || sieve?.skipsMissing(target)) return;
    row.load([source, target, ...extras], text);
    if (admitRow(row, columns, builder)) builder.addEdge(labels.idOfText(source), labels.idOfText(target), row);
  };
  /** The line above those that start with an arrow. */
  let heading = "";
  await forEachLine(input, (text) => {
    if (isComment(text) || ABOUT_A_MODULE.test(text)) return;
    const chains = arrowsIn(text, link);
    if (chains.length === 0) {
      heading = text.trim().replace(/:$| \(\S+\)$/, "");
      if (!/[\s,;|]/.test(heading)) return;
      if (builder.rowsMet > 0) throw reporter.error(`there is no arrow in ${quote(text)}; start a comment with #`);
      reporter.tally(TITLE);
    } else {
      for (const { names, links } of chains) {
        const [last, extras] = splitLast(names[links.length], isFromJdeps && /^\S/.test(text) ? undefined : separator);
        const ends = [names[0] || heading, ...names.slice(1, -1), last].map(bareName);
        if (separator?.test(names[0].replace(/^"[^"]*"/, "_"))) {
          throw reporter.error(`${quote(names[0])} would be cut short as a target; put such names in double quotes`);
        }
        if (ends.includes("")) throw reporter.error(`an arrow lacks a name in ${quote(text)}`);
        for (const [index, arrow] of links.entries()) {
          const [isBack, isForth] = headsOf(arrow);
          builder.declare(isBack && isForth ? "mutual" : isBack || isForth ? "directed" : "undirected");
          for (const other of options.format === "adjacency"
            ? splitList(ends[index + 1], atSpaces)
            : [ends[index + 1]]) {
            if (isBack && !isForth) addEdge(other, ends[index], extras, text);
            else addEdge(ends[index], other, extras, text);
          }
        }
      }
    }
  });
}

/** Matches the separators that are in no name at the start of a line. */
function separatorOf(chains: Chain[], { options, reporter }: TableBuilder): RegExp | undefined {
  const bare = (name: string): string => name.replace(/^"[^"]*"/, "_");
  const [firsts, lasts] = [0, -1].map((end) => chains.map(({ names }) => bare(names.at(end) ?? "")));
  const fitting = SEPARATORS.filter(([pattern, isOnEveryLine]) => {
    if (firsts.some((name) => pattern.test(name))) return false;
    const split = lasts.filter((name) => pattern.test(name));
    const isValued = split.length > 0 && split.every((name) => /[\s,]\(?[-+]?[\d.,]+\)?$/.test(name));
    const isNamed = split.some((name) => firsts.includes(name.split(pattern)[0]));
    return !isOnEveryLine || (isValued && isNamed) || (split.length === lasts.length && (isValued || isNamed));
  });
  const separator = fitting.length > 0 ? new RegExp(fitting.map(([pattern]) => pattern.source).join("|")) : undefined;
  const spaced = lasts
    .map((last) => splitLast(last, separator)[0])
    .find((name) => /^[^\s,;]+ [^(]/.test(name) && firsts.includes(name.split(" ")[0]));
  if (spaced && options.group === undefined && !firsts.some((name) => name.includes(" "))) {
    reporter.doubt(String.raw`${quote(spaced)} was read as one name; if only its first word is, give --group '^\S+'`);
  }
  return separator;
}

/** Without its quotes, or the text that Mermaid puts on an arrow. */
function bareName(name: string): string {
  return unquoted(name.replace(/^\|[^|]*\|\s*/, ""));
}

function splitLast(text: string, separator: RegExp | undefined): [name: string, extras: string[]] {
  const quoted = /^"[^"]*"/.exec(text)?.[0] ?? "";
  const [rest, ...extras] = separator ? text.slice(quoted.length).split(separator) : [text.slice(quoted.length)];
  return [quoted + rest, extras.map((extra) => unquoted(extra.replace(/^\w+=|[)\]]$/g, "")))];
}
