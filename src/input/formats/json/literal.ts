// Values as Python prints them, and as people paste them: JSON with tuples, sets, other quotes, comments, calls such as
// `np.int64(3)`, spare commas, and perhaps no brackets round the whole. Nothing is evaluated.
import { MAX_NESTING } from "../../limits.js";
import type { Reporter } from "../../reporter.js";
import { Scanner } from "../scanner.js";
import { labelOf, numberIn, tuples } from "./values.js";

const IGNORED = /\s+|(?:#|\/\/)[^\r\n]*/y;
const ASSIGNMENT = /(?:(?:const|let|var) )?[\w.]+ *=/y;
const ASSIGNMENTS = new RegExp(`^${ASSIGNMENT.source}`, "gm");
const STRING = /[bru]?(?:"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*')/y;
const WORD =
  /<[^<>\r\n]*>|(?:[-+\d.e]+|nan|inf|True|False)(?= +(?:[-+\d.]|(?:nan|inf|True|False)\b))|[^\s,:;()[\]{}"'#=]+(?: [^\s,:;()[\]{}"'#=]+)*/y;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };
const ESCAPES: Record<string, string | undefined> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f" };
const CONSTANTS = new Map<string, unknown>([
  ...["True", "true"].map((word) => [word, true] as const),
  ...["False", "false"].map((word) => [word, false] as const),
  ...["None", "null", "NaN", "nan"].map((word) => [word, null] as const),
]);

export function parseLiteral(text: string, reporter: Reporter, firstLine = 1): unknown {
  const scanner = new Scanner(text, IGNORED, reporter, firstLine);
  if ((text.match(ASSIGNMENTS)?.length ?? 0) > 1) return variables(scanner);
  scanner.take(ASSIGNMENT);
  const items = sequence(scanner, "", 0);
  return Array.isArray(items) && items.length === 1 && !isFlatTuple(items[0]) ? items[0] : items;
}

/** Such as `nodes = […]` and `edges = […]`, as the fields of one record. */
function variables(scanner: Scanner): Record<string, unknown> {
  const record: Record<string, unknown> = Object.create(null);
  while (scanner.next !== "") {
    const name = (scanner.take(ASSIGNMENT) ?? scanner.fail("an assignment")).replace(/^\w+ (?=\w)| *=$/g, "");
    if (name in record) throw scanner.reporter.error(`${name.slice(0, 40)} is assigned twice`);
    record[name] = value(scanner, 0);
    scanner.skip(";");
  }
  return record;
}

function isFlatTuple(value: unknown): boolean {
  return Array.isArray(value) && tuples.has(value) && !Array.isArray(value[0]);
}

/** The items up to `closer`, or the dict that they make if the first has a colon after it. */
function sequence(scanner: Scanner, closer: string, depth: number): unknown[] | Record<string, unknown> {
  if (depth > MAX_NESTING) throw scanner.reporter.error(`brackets are nested deeper than the limit of ${MAX_NESTING}`);
  const items: unknown[] = [];
  let dict: Record<string, unknown> | undefined;
  const isClosed = (): boolean => (closer === "" ? scanner.next === "" : scanner.skip(closer));
  while (!isClosed()) {
    const { line } = scanner.reporter;
    const item = value(scanner, depth);
    if (items.length === 0 && scanner.skip(":")) {
      const key = labelOf(item, scanner.reporter) ?? "None";
      dict ??= Object.create(null) as Record<string, unknown>;
      if (key in dict) throw scanner.reporter.error(`the key ${JSON.stringify(key.slice(0, 40))} comes twice`, line);
      dict[key] = value(scanner, depth);
    } else if (dict) scanner.fail('":"');
    else items.push(closer === ")" && scanner.skip("=") ? { [String(item)]: value(scanner, depth) } : item);
    const isApart = scanner.skip(",") || (closer === "" && scanner.skip(";")) || scanner.reporter.line > line;
    // NumPy prints its arrays with no commas.
    if (!isApart && closer !== "]" && scanner.next !== closer)
      scanner.fail(closer === "" ? '","' : `"," or "${closer}"`);
  }
  return dict ?? (closer === "}" && items.length === 0 ? {} : items);
}

function value(scanner: Scanner, depth: number): unknown {
  const closer = CLOSERS[scanner.next];
  if (closer) {
    scanner.skip(scanner.next);
    const items = sequence(scanner, closer, depth + 1);
    if (closer === ")") tuples.add(items);
    return items;
  }
  const string = scanner.take(STRING);
  if (string !== undefined) return unescaped(string);
  const start = scanner.position;
  const word = scanner.take(WORD) ?? scanner.fail("a value");
  if (scanner.position === start + word.length && scanner.skip("(")) return called(word, scanner, depth);
  if (word === "...") throw scanner.reporter.error('"..." stands for values that were not shown; save them all');
  return CONSTANTS.has(word) ? CONSTANTS.get(word) : (numberIn(word) ?? word);
}

/** A date, or else the value that a call such as `defaultdict(<class 'list'>, {…})` wraps. */
function called(name: string, scanner: Scanner, depth: number): unknown {
  const given = Object.values(sequence(scanner, ")", depth + 1));
  if (/\bdate(time)?$/.test(name) && given.length >= 3) {
    const [year, month, day, hour = 0, minute = 0, second = 0, micro = 0] = given.filter(
      (part) => typeof part === "number",
    );
    const zone = given.find((part) => typeof part === "object");
    if (zone && !/utc$/i.test(String(Object.values(zone)[0]))) throw scanner.reporter.error("a date's zone is not UTC");
    const clock = [hour, minute, second].map((part) => String(part).padStart(2, "0")).join(":");
    return `${year}-${month}-${day} ${clock}.${String(micro).padStart(6, "0")}`;
  }
  return name === "defaultdict" ? given.at(-1) : (given[0] ?? []);
}

function unescaped(string: string): string {
  const text = string.slice(string.search(/["']/) + 1, -1);
  if (string[0] === "r") return text;
  return text.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|.)/gi, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}
