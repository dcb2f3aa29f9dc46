// Records with one field on each line: psql's expanded display, MySQL's vertical one, and sqlite's line mode.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { BETWEEN_RECORDS, PROMPT, RECORD_MARK, readOpeningLines } from "../detect/layouts.js";
import { quote } from "../reporter.js";
import { forEachLine } from "../rows/row-reader.js";
import { Records } from "../table/records.js";
import { FOOTER } from "../table/sample.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  const opening = await readOpeningLines(input);
  const mark = opening.find((line) => RECORD_MARK.test(line));
  const field = fieldPattern(mark, opening[0]);
  const records = new Records(builder);
  builder.reading.format = "records with a field on each line";
  let fields: Map<string, string> | undefined;
  let [firstLine, lastLine] = [0, -1];
  const close = (): void => {
    const done = fields;
    if (done?.size) reporter.atLine(firstLine, () => records.add(done));
  };
  await forEachLine(input, (text) => {
    if (BETWEEN_RECORDS.test(text)) return;
    const isMark = RECORD_MARK.test(text);
    if (mark ? isMark : reporter.line > lastLine + 1) {
      close();
      fields = new Map();
      firstLine = reporter.line;
    }
    lastLine = reporter.line;
    if (isMark || !fields || FOOTER.test(text) || PROMPT.test(text)) return;
    const [, name, value = ""] = field.exec(text) ?? [];
    if (!name) throw reporter.error(`expected a field's name and its value, but found ${quote(text)}`);
    if (fields.has(name)) throw reporter.error(`the record has two fields named ${quote(name)}`);
    fields.set(name, value.trim());
  });
  close();
  records.finish();
}

function fieldPattern(mark: string | undefined, firstLine: string): RegExp {
  if (mark === undefined) {
    if (/^[\w ]+:(\s|$)/.test(firstLine)) return /^\s*(\S.*?) *:(?: (.*))?$/;
    return firstLine.includes(" = ") ? /^\s*(\S.*?) =(?: (.*))?$/ : /^([^|│]+?) *[|│](.*)$/;
  }
  if (mark.startsWith("***")) return /^\s*(\S.*?):(?: (.*))?$/;
  if (mark.startsWith("*")) return /^(\S+)(?: (.*))?$/;
  return /^[-─]\[/.test(mark) ? /^(\S.*?) *[|│](.*)$/ : /^[|│║] (\S.*?) *[|│](.*)[|│║]\s*$/;
}
