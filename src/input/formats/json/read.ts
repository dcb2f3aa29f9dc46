// JSON, JSON lines, and pasted Python.
import type { TableBuilder } from "../../build/table-builder.js";
import type { Head, TextInput } from "../../bytes/text-input.js";
import { isComment } from "../../detect/layouts.js";
import type { Reporter } from "../../reporter.js";
import { forEachLine } from "../../rows/row-reader.js";
import { ItemList } from "./items.js";
import { parseLiteral } from "./literal.js";
import { readShape } from "./shapes.js";
import { numberIn } from "./values.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]*(?:[eE][-+]?\d+)?/g;

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  if (await input.examineHead(isOneValuePerLine)) {
    builder.reading.format = "JSON lines";
    const items = new ItemList(builder);
    await forEachLine(input, (text) => {
      if (!isComment(text)) items.add(parse(text, reporter, reporter.line), text);
    });
    items.finish();
    return;
  }
  const text = await input.whole();
  if (text.trim() === "") return;
  const value = parse(text, reporter, 1);
  reporter.line = 0;
  reporter.unit = "edge";
  let steps = 0;
  for (const _ of readShape(value, builder)) if (++steps % 4096 === 0) await input.pause();
}

function isOneValuePerLine({ bytes }: Head, isLast: boolean): boolean | undefined {
  const text = bytes.toString().trimStart();
  const end = text.search(/[\r\n]/);
  if (end < 0 || text.slice(end).trim() === "") return isLast || text.length > 1 << 20 ? false : undefined;
  return text[end - 1] !== "," && parseJson(text.slice(0, end)) !== undefined;
}

/** `JSON.parse` is far the faster, and the other parser says better what is wrong. */
function parse(text: string, reporter: Reporter, firstLine: number): unknown {
  return parseJson(text) ?? parseLiteral(text, reporter, firstLine);
}

function parseJson(text: string): unknown {
  const keepDigits = (token: string): string => (typeof numberIn(token) === "string" ? `"${token}"` : token);
  try {
    return JSON.parse(/\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, keepDigits) : text);
  } catch {
    return undefined;
  }
}
