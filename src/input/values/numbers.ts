import type { Choice, Readings } from "./convention.js";

export const DECIMAL_CHOICE: Choice = {
  flag: "--decimal",
  values: ["point", "comma"],
  meanings: ["a decimal point", "a decimal comma"],
};

/** What R, pandas, spreadsheets and databases write for no value. */
export const NO_VALUE = "NA N/A n/a #N/A <NA> NULL null (null) \\N NaN nan NaT None undefined".split(" ");

export interface WrittenNumber {
  /** With a decimal point, and with a decimal comma. */
  readings: Readings;
  /** The same in JavaScript's notation, with every digit; undefined where it makes no sense. */
  literals: readonly [string | undefined, string | undefined];
  /** The sign or code beside it, if any. */
  currency: string | undefined;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|円|元`;
const AMOUNT = new RegExp(
  String.raw`^([-+]?) ?(${CURRENCY})? ?([-+]?)([\d.,](?:[\d.,' ]*[\d.,])?)([eE][-+]?\d+)? ?(${CURRENCY})?(-?)$`,
  "u",
);

/** Thousands in threes, or in the Indian way; then the fraction. */
function grammar(decimal: string, group: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${group}' ])(?:\d{3}\2)*\d{3}|[1-9]\d?(?:[${group}]\d\d)+[${group}]\d{3}`;
  return new RegExp(String.raw`^(\d*|${grouped})(?:[${decimal}](\d*))?$`);
}
const GRAMMARS = [grammar(".", ","), grammar(",", ".")];

/** Reads a number as people write it: `1,200.50`, `1.200,50 €`, `-$5`, `(12)`, `1e-3`. */
export function parseNumber(written: string): WrittenNumber | undefined {
  const text = plainCharacters(written);
  const bracketed = text.startsWith("(") && text.endsWith(")");
  const match = AMOUNT.exec(bracketed ? text.slice(1, -1) : text);
  if (!match) return undefined;
  const [, outerSign, before, innerSign, digits, exponent = "", after, finalSign] = match;
  const sign = outerSign + innerSign + finalSign + (bracketed ? "-" : "");
  if (sign.length > 1 || (before && after) || !/\d/.test(digits)) return undefined;
  const [point, comma] = GRAMMARS.map((pattern) => {
    const parts = pattern.exec(digits);
    if (!parts) return undefined;
    return `${sign === "-" ? sign : ""}${parts[1].replace(/\D/g, "") || "0"}${parts[3] ? `.${parts[3]}` : ""}${exponent}`;
  });
  // Nobody groups the digits before an exponent, so 1.200e3 is not in doubt.
  const grouped = (mark: string): boolean => exponent !== "" && digits.includes(mark);
  const literals = [grouped(",") ? undefined : point, grouped(".") ? undefined : comma] as const;
  if (literals[0] === undefined && literals[1] === undefined) return undefined;
  return { readings: [Number(literals[0]), Number(literals[1])], literals, currency: before ?? after };
}

/** Replaces full-width digits, narrow spaces, and typographic minus signs and apostrophes. */
export function plainCharacters(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s/g, " ")
    .replaceAll("−", "-")
    .replaceAll("’", "'");
}
