// networkx's edge list, with the attributes that it writes after each edge: `a b {'weight': 3}`.
import { admitAttributes, refusePositions } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { isComment, NETWORKX_ROW } from "../detect/layouts.js";
import { parseLiteral } from "../formats/json/literal.js";
import { fieldsOf } from "../formats/json/values.js";
import { quote } from "../reporter.js";
import { Row, UNSPLIT } from "../rows/row.js";
import { forEachLine } from "../rows/row-reader.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter, labels, options, sieve } = builder;
  refusePositions(builder);
  builder.reading.format = "networkx's edge list";
  builder.labelsAreCells = true;
  const row = new Row(UNSPLIT);
  await forEachLine(input, (text) => {
    if (isComment(text)) return;
    const [, pair, attributes] = NETWORKX_ROW.exec(text) ?? [];
    if (!pair) throw reporter.error(`expected two ends and their attributes in braces, but found ${quote(text)}`);
    // The delimiter is whatever stands before the brace.
    const delimiter = options.delimiter ?? text[text.lastIndexOf(attributes) - 1];
    const ends =
      /^(\(.*?\)).(\(.*\))$/.exec(pair)?.slice(1) ?? pair.trim().split(delimiter === " " ? /\s+/ : delimiter);
    if (ends.length !== 2) {
      throw reporter.error(`${quote(pair)} is not two names; if they hold spaces, write the file with tabs or commas`);
    }
    if (ends.some((end) => sieve?.skipsMissing(end))) return;
    if (builder.wantsValues && !admitAttributes(builder, fieldsOf(parseLiteral(attributes, reporter, reporter.line))))
      return;
    row.load([], text);
    builder.addEdge(labels.idOfText(ends[0]), labels.idOfText(ends[1]), row);
  });
}
