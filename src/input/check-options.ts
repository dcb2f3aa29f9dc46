import { OptionError } from "../errors.js";
import { INPUT_FORMATS, type ReadOptions, TIME_UNITS } from "./options.js";
import { quote } from "./reporter.js";

/** Refuses what is wrong whatever the input holds. */
export function checkOptions(options: ReadOptions): void {
  checkChoice("--input-format", options.format, INPUT_FORMATS);
  checkChoice("--decimal", options.decimal, ["point", "comma"]);
  checkChoice("--date-order", options.dateOrder, ["dmy", "mdy"]);
  checkChoice("--time-unit", options.timeUnit, TIME_UNITS);
  checkChoice("--directed", options.directed, [true, false]);
  checkChoice("--header", options.header, [true, false]);
  for (const role of ["source", "target", "weight", "time", "sheet"] as const) {
    const column = options[role];
    if (column === undefined) continue;
    if (typeof column === "string" ? column === "" : !Number.isInteger(column) || column < 1) {
      throw new OptionError(`--${role} takes a name or a position from 1, not ${quote(String(column))}`);
    }
  }
  for (const name of ["where", "missing"] as const) {
    const texts: unknown = options[name] ?? [];
    if (Array.isArray(texts) && texts.every((text) => typeof text === "string")) continue;
    throw new OptionError(`${name} takes an array of strings`);
  }
  const { delimiter, decimal, dateOrder, timeUnit, weight, time, where = [] } = options;
  if (delimiter !== undefined && !isDelimiter(delimiter)) {
    throw new OptionError(
      `--delimiter takes one ASCII character other than a letter, a digit, a quote or a line break, not ${quote(String(delimiter))}`,
    );
  }
  if (timeUnit && time === undefined) throw new OptionError("--time-unit needs --time");
  if (time !== undefined || where.length > 0) return;
  if (decimal && weight === undefined) throw new OptionError("--decimal needs --weight, --time or --where");
  if (dateOrder) throw new OptionError("--date-order needs --time or --where");
}

export function isDelimiter(text: string): boolean {
  return /^[^\0\w"\r\n\x80-\uffff]$|^_$/.test(text);
}

function checkChoice(flag: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new OptionError(`${flag} must be one of ${choices.join(", ")}, not ${quote(String(value))}`);
}
