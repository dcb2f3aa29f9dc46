// MacKay's format for a parity-check matrix, read as its Tanner graph: an undirected edge between variable `v3` and
// check `c7` for each entry. After the sizes and the degrees come each column's entries, and then each row's, which say
// the same again. Lists may be padded with zeros.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { BLANKS } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { refuseValues, wholeIn } from "./numbered.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter, labels } = builder;
  refuseValues(builder, "an alist file");
  builder.declare("undirected");
  /** The two sizes, the two largest degrees, and then the degree of each column and each row. */
  const head: number[] = [];
  const entries = new Set<string>();
  /** The column, or the row after all columns, whose entries come next; and how many it has had. */
  let [list, taken] = [0, 0];
  const skipFullLists = (): void => {
    while (list < head[0] + head[1] && taken === head[4 + list]) [list, taken] = [list + 1, 0];
  };

  const addEntry = (other: number): void => {
    const [columns, rows] = head;
    skipFullLists();
    const isColumn = list < columns;
    if (list === columns + rows) throw reporter.error("there are more entries than the degrees declare");
    if (other > (isColumn ? rows : columns)) throw reporter.error(`the entry ${other} is outside the matrix`);
    const ends = isColumn ? [`v${list + 1}`, `c${other}`] : [`v${other}`, `c${list - columns + 1}`];
    taken++;
    if (isColumn) {
      entries.add(String(ends));
      builder.addEdge(labels.idOfText(ends[0]), labels.idOfText(ends[1]));
    } else if (!entries.delete(String(ends))) {
      throw reporter.error(`${ends[1]} lists ${ends[0]}, but ${ends[0]} does not list ${ends[1]}`);
    }
  };
  await new RowReader(input, BLANKS).forEach((row) => {
    if (row.marked) return;
    if (head.length === 0 && row.count !== 2) throw reporter.error("expected the two sizes of a binary matrix");
    for (let cell = 0; cell < row.count; cell++) {
      const number = wholeIn(row, cell, "a whole number", builder);
      if (head.length < 2 || head.length < 4 + head[0] + head[1]) head.push(number);
      else if (number > 0) addEntry(number);
    }
  });
  if (head.length === 0) return;
  skipFullLists();
  // Some files leave out the rows' lists altogether.
  const isWhole = entries.size === 0 ? list === head[0] + head[1] : list >= head[0] && entries.size === builder.rows;
  if (!isWhole) throw reporter.error("there are fewer entries than the degrees declare; is it cut short?");
}
