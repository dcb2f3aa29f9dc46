// How a label is written so that it stays text: to a shell pipeline, a terminal, a spreadsheet or Graphviz.
import { escapeControls, hasControls, jsonString } from "../text.js";

const PLAIN_NEGATIVE_NUMBER = /^-(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** Older versions of Graphviz refuse a quoted string of over 16 kB. */
const DOT_PIECES = /(?:\\.|[^\\]){1,2000}/gu;

/** As it is, or as a JSON string if it is empty or holds white space, a quote or a control character. */
export function textWord(text: string): string {
  return text === "" || /[\s"]/.test(text) || hasControls(text) ? jsonString(text) : text;
}

/** What a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvCell(text: string): string {
  const isFormula = /^(\s*[=+\-@]|[\t\r])/.test(text) && !PLAIN_NEGATIVE_NUMBER.test(text);
  const cell = isFormula ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** CSV has no escapes, so only a terminal, which would obey control characters, is spared them. */
export function csvCellFor(atTerminal: boolean): (text: string) => string {
  return atTerminal ? (text) => csvCell(escapeControls(text)) : csvCell;
}

/** Different labels give different names. Graphviz would decode an entity, and rename a node that starts with %. */
export function dotName(text: string): string {
  const body = jsonString(text).slice(1, -1).replaceAll("&", "&amp;").replace(/^%/, "&#37;");
  return `"${(body.match(DOT_PIECES) ?? []).join('" + "')}"`;
}
