import { csvFormat } from "./csv.js";
import { dotFormat } from "./dot.js";
import type { ListContext, ListFormat, ListFormatName } from "./format.js";
import { jsonLinesFormat } from "./jsonl.js";
import { textFormat } from "./text.js";

export const OPEN_FORMAT: Record<ListFormatName, (context: ListContext) => ListFormat> = {
  text: textFormat,
  csv: csvFormat,
  jsonl: jsonLinesFormat,
  dot: dotFormat,
};
