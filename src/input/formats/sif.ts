// Cytoscape's simple interaction format: a source, a relation and any number of targets, or a vertex alone. If there
// are tabs, only they separate, so that names may hold spaces.
import { admitAttributes, refusePositions } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { describeShortRow, vertexIn } from "../rows/edge-columns.js";
import { BLANKS, TAB } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";

const POSITIVE = /^(\+|\+?1(\.0)?|-?->|(activat|stimulat|promot|induc|increas|up-?regulat|positive).*)$/i;
const NEGATIVE = /^(-|-1(\.0)?|-?-\||(inhibit|repress|suppress|inactivat|decreas|down-?regulat|negative).*)$/i;

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  refusePositions(builder);
  const hasTabs = await input.examineHead(({ bytes }) => /^[^#].*\S\t+\S/m.test(` ${bytes.toString("latin1")}`));
  await new RowReader(input, hasTabs ? TAB : BLANKS).forEach((row) => {
    if (row.marked) return;
    const cells = Array.from({ length: row.count }, (_, cell) => cell).filter((cell) => !row.isEmpty(cell));
    if (cells.length === 2 || (cells.length === 1 && hasTabs && / \S+ /.test(row.text(cells[0])))) {
      throw reporter.error(`${describeShortRow(row)}, but needs a source, a relation and a target`);
    }
    const source = vertexIn(row, cells[0], builder);
    for (const cell of cells.slice(2)) {
      if (builder.wantsValues && !admitAttributes(builder, attributesOf(row.text(cells[1])))) continue;
      builder.addEdge(source, vertexIn(row, cell, builder), row);
    }
  });
}

function attributesOf(relation: string): Map<string, unknown> {
  const attributes = new Map<string, unknown>([["relation", relation]]);
  if (POSITIVE.test(relation)) attributes.set("sign", 1);
  else if (NEGATIVE.test(relation)) attributes.set("sign", -1);
  return attributes;
}
