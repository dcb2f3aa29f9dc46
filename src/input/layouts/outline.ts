// Each vertex with a colon before its successors, or with them indented on the lines below, as in YAML and madge.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { splitList, unquoted } from "../detect/labels.js";
import { HEADED_LINE, isComment, listedLine, readOpeningLines } from "../detect/layouts.js";
import { refuseValues } from "../formats/numbered.js";
import { quote } from "../reporter.js";
import { forEachLine } from "../rows/row-reader.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter, labels } = builder;
  refuseValues(builder, "an adjacency list");
  const opening = await readOpeningLines(input);
  const headed = listedLine(opening) ?? HEADED_LINE;
  const isMarked = opening.some((line) => headed.test(line.trim()));
  const atSpaces = !opening.some((line) => /\s/.test(headed.exec(line.trim())?.[1] ?? ""));
  builder.listsBothWays = true;
  let source: number | undefined;
  let indent: number | undefined;
  /** The line before ended in a backslash, as in a makefile. */
  let goesOn = false;
  await forEachLine(input, (text) => {
    if (isComment(text) || /^Processed \d+ files?\b|^---\s*$/.test(text)) return;
    const line = text.trim().replace(/\s+\\$/, "");
    const [, head, rest = ""] = (isMarked ? headed : /^(\S+)$/).exec(isMarked ? line : text.trimEnd()) ?? [];
    let targets: string[];
    if (goesOn) targets = splitList(line, atSpaces);
    else if (head !== undefined && !/^[-*] /.test(line)) {
      source = labels.idOfText(unquoted(head));
      targets = splitList(rest, atSpaces);
    } else {
      indent ??= text.search(/\S/);
      if (!/^(\s|[-*] )/.test(text) || text.search(/\S/) !== indent) {
        throw reporter.error(
          `expected a vertex, or a successor that is indented like the others, but found ${quote(text)}`,
        );
      }
      targets = splitList(line.replace(/^[-*] /, ""), false);
    }
    if (source === undefined) throw reporter.error(`no vertex stands above ${quote(line)}`);
    for (const target of targets) builder.addEdge(source, labels.idOfText(target));
    goesOn = /\s\\\s*$/.test(text);
  });
}
