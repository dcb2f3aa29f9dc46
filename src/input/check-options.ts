import { OptionError } from "../errors.js";
import { INPUT_FORMATS, type ReadOptions } from "./options.js";
import { quote } from "./reporter.js";

/** Refuses what is wrong whatever the input holds. */
export function checkOptions(options: ReadOptions): void {
  checkChoice("--input-format", options.format, INPUT_FORMATS);
  checkChoice("--decimal", options.decimal, ["point", "comma"]);
  checkChoice("--date-order", options.dateOrder, ["dmy", "mdy"]);
  checkChoice("--directed", options.directed, [true, false]);
  checkChoice("--header", options.header, [true, false]);
  for (const role of ["source", "target", "weight", "time"] as const) {
    const column = options[role];
    if (column === undefined) continue;
    if (typeof column === "string" ? column === "" : !Number.isInteger(column) || column < 1) {
      throw new OptionError(`--${role} takes a column's name or its position from 1, not ${quote(String(column))}`);
    }
  }
  const { delimiter, decimal, dateOrder, weight, time } = options;
  if (delimiter !== undefined && !isDelimiter(delimiter)) {
    throw new OptionError(
      `--delimiter takes one ASCII character other than a letter, a digit, a quote or a line break, not ${quote(String(delimiter))}`,
    );
  }
  if (decimal && weight === undefined && time === undefined)
    throw new OptionError("--decimal needs --weight or --time");
  if (dateOrder && time === undefined) throw new OptionError("--date-order needs --time");
}

export function isDelimiter(text: string): boolean {
  return /^[^\0\w"\r\n\x80-\uffff]$|^_$/.test(text);
}

function checkChoice(flag: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new OptionError(`${flag} must be one of ${choices.join(", ")}, not ${quote(String(value))}`);
}
