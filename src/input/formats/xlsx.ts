// An Excel workbook. The chosen sheet is a table like any other, whose first column is the first in use.
import { CyclesError } from "../../errors.js";
import { importPackage } from "../../installation.js";
import { counted, escapeControls } from "../../text.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { MAX_DOCUMENT_BYTES, MAX_WORKBOOK_CELLS, MIB } from "../limits.js";
import { quote, quoteAll, type Reporter } from "../reporter.js";
import { endsByUsualNames } from "../table/end-names.js";
import { CellTable } from "../table/read-table.js";
import { SAMPLE_ROWS } from "../table/sample.js";
import { dateText } from "../values/clock.js";

interface Sheet {
  sheet: string;
  data: unknown[][];
}

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  const { sheet, data } = chooseSheet(await readSheets(await input.wholeBytes(), reporter), builder);
  builder.reading.format = `the sheet ${quote(sheet)} of a workbook`;
  reporter.unit = "row";
  const table = new CellTable(builder);
  const first = data[0]?.findIndex((_, column) => data.some((row) => row[column] !== null));
  for (const [index, row] of data.entries()) {
    reporter.line = index + 1;
    const cells = row.slice(first).map(textOf);
    table.add(cells, builder.options.keepRows ? cells.join("\t") : "");
    if (index % 4096 === 0) await input.pause();
  }
  table.finish();
}

async function readSheets(bytes: Buffer, reporter: Reporter): Promise<Sheet[]> {
  const { unzipSync } = await importPackage<typeof import("fflate")>("fflate");
  const { default: readWorkbook } =
    await importPackage<typeof import("read-excel-file/universal")>("read-excel-file/universal");
  try {
    checkSize(bytes, unzipSync, reporter);
    // A long id is exact as text. Other numbers are stored with more digits than they are shown with.
    const parseNumber = (text: string): string => (/^-?\d+$/.test(text) ? text : String(Number(text)));
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer, { parseNumber });
    // A sheet that is only a chart has no rows.
    return sheets.map(({ sheet, data = [] }) => ({ sheet, data }));
  } catch (error) {
    if (error instanceof CyclesError || !(error instanceof Error)) throw error;
    throw reporter.error(`the workbook or zip archive is damaged (${escapeControls(error.message.slice(0, 100))})`, 0);
  }
}

/** The library unpacks everything, and fills each sheet out to its last row and column. */
function checkSize(bytes: Buffer, unzipSync: typeof import("fflate").unzipSync, reporter: Reporter): void {
  const names: string[] = [];
  let size = 0;
  unzipSync(bytes, {
    filter(entry) {
      names.push(entry.name);
      size += Math.max(entry.size, entry.originalSize);
      return false;
    },
  });
  if (!names.includes("xl/workbook.xml")) {
    const isOffice = names.includes("[Content_Types].xml");
    const problem = isOffice ? "an Office document, but no .xlsx workbook" : "a zip archive";
    throw reporter.error(`this is ${problem}; ${isOffice ? "save the table as .xlsx or CSV" : "unpack it first"}`, 0);
  }
  const refuse = (limit: string): never => {
    throw reporter.error(`the workbook unpacks to more than the limit of ${limit}; save the sheet as CSV`, 0);
  };
  if (size > MAX_DOCUMENT_BYTES) refuse(`${MAX_DOCUMENT_BYTES / MIB} MiB`);
  let cells = 0;
  for (const part of Object.values(unzipSync(bytes, { filter: ({ name }) => name.endsWith(".xml") }))) {
    const xml = Buffer.from(part.buffer, part.byteOffset, part.length).toString("latin1");
    let [rows, columns] = [0, 1];
    for (const [, letters, row, slash] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g)) {
      rows = Math.max(rows, Number(row));
      // A cell that has only a style widens nothing.
      if (!slash)
        columns = Math.max(
          columns,
          [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
        );
    }
    cells += rows * columns;
  }
  if (cells > MAX_WORKBOOK_CELLS) refuse(counted(MAX_WORKBOOK_CELLS, "cell"));
}

/** Without `--sheet`: the first with the usual names of the ends, or else the first that is not empty. */
function chooseSheet(sheets: Sheet[], { options, reporter }: TableBuilder): Sheet {
  const wanted = options.sheet;
  const names = sheets.map(({ sheet }) => sheet);
  if (wanted !== undefined) {
    const named = sheets.find(({ sheet }) => sheet.toLowerCase() === String(wanted).toLowerCase());
    const found = named ?? (typeof wanted === "number" ? sheets[wanted - 1] : undefined);
    if (found) return found;
    throw reporter.optionError(
      `there is no sheet ${quote(String(wanted))} for --sheet; the sheets are ${quoteAll(names)}`,
    );
  }
  const inUse = sheets.filter(({ data }) => data.some((row) => row.some((cell) => cell !== null)));
  const namesEnds = (cells: string[]): boolean =>
    typeof options.source === "string" ? cells.includes(options.source) : endsByUsualNames(cells) !== undefined;
  const headed = inUse.filter(({ data }) => data.slice(0, SAMPLE_ROWS).some((row) => namesEnds(row.map(textOf))));
  const [chosen = sheets[0] ?? { sheet: "", data: [] }, ...others] = headed.length > 0 ? headed : inUse;
  if (others.length > 0) {
    const rest = quoteAll(others.map(({ sheet }) => sheet));
    reporter.doubt(`read only the sheet ${quote(chosen.sheet)}, and not ${rest}; choose one with --sheet`);
  }
  return chosen;
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  // The library rounds a fraction of a day down, so that 14:00 may come as 13:59:59.999.
  return dateText((+cell + ((+cell + 1) % 1000 === 0 ? 1 : 0)) / 1000);
}
