// Columns that are lined up with spaces and have no rule, as pandas and `column -t` print them.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { alignedCells, isComment, readOpeningLines } from "../detect/layouts.js";
import { quote } from "../reporter.js";
import { forEachLine } from "../rows/row-reader.js";
import { CellTable } from "../table/read-table.js";
import { FOOTER } from "../table/sample.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const [, second] = (await readOpeningLines(input)).filter((line) => line.trim() !== "");
  const width = alignedCells(second).length;
  const table = new CellTable(builder);
  await forEachLine(input, (text) => {
    if (isComment(text) || FOOTER.test(text)) return;
    let cells = alignedCells(text);
    if (table.count === 0 && cells.length < width) {
      // A header may have one space between its names, and no name above the numbers of the rows.
      const isIndexed = text.startsWith(" ") && !second.startsWith(" ");
      const named = width - Number(isIndexed);
      cells = [...(isIndexed ? [""] : []), ...(cells.length === named ? cells : text.trim().split(/ +/))];
    }
    if (cells.length !== width) {
      throw builder.reporter.error(`${quote(text)} does not fall into the ${width} columns; save the table as CSV`);
    }
    table.add(cells, text);
  });
  table.finish();
}
