import type { CycleEstimate, GaussianFit, LengthEstimate } from "../estimate/types.js";
import { jsonString, withCommas } from "../text.js";
import type { ReportStyle } from "./counts.js";
import { tableWithBars, terminalColumns } from "./table.js";

export function formatEstimate(estimate: CycleEstimate, style: ReportStyle): string {
  const { lengths, log10Total, entropy, fit } = estimate;
  if (style.format === "json") return jsonEstimate(estimate);
  if (style.totalOnly) return `${numeral(log10Total)}\n`;
  if (style.format === "csv") {
    const row = (one: LengthEstimate): string =>
      `${[one.length, ...numerals(one, ""), logarithm(one.log10) ?? "", one.reliable].join(",")}\n`;
    return `length,count,low,high,log10,reliable\n${lengths.map(row).join("")}`;
  }
  const rows = lengths.map((one) => [String(one.length), ...numerals(one, "-"), one.reliable ? "" : "unreliable"]);
  if (!style.atTerminal) return rows.map((row) => `${row.join("\t").trimEnd()}\n`).join("");
  if (rows.length === 0) return "no cycles\n";

  const forPeople = (text: string): string => (/^\d+$/.test(text) ? withCommas(BigInt(text)) : text);
  const shown = lengths.some(({ low }) => low !== undefined) ? 4 : 2;
  const body = rows.map(([length, ...counts]) => [length, ...counts.map(forPeople)]);
  const table = [["length", "estimate", "95% low", "95% high"], ...body].map((row) => row.slice(0, shown));
  table.push(["total", forPeople(numeral(log10Total))], ["entropy", entropy.toFixed(3)]);
  const ends = lengths.map(({ log10, reliable }) => (reliable ? log10 : "unreliable"));
  const columns = terminalColumns();
  const fitted = fit ? `${describeFit(fit)}\n` : "";
  return (
    tableWithBars(table, ["", ...ends], columns) + (fitted.length > columns ? fitted.replace(": ", ":\n") : fitted)
  );
}

export function describeFit({ log10a, b, c }: GaussianFit): string {
  return `Gaussian fit a·exp(-((length - b) / c)²): a = ${numeral(log10a)}, b = ${b.toFixed(3)}, c = ${c.toFixed(3)}`;
}

function jsonEstimate(estimate: CycleEstimate): string {
  const { method, lengths, log10Total, entropy, fit, samples, points, unconverged, notes } = estimate;
  const rows = lengths.map((one) => {
    const [count, low, high] = numerals(one, undefined);
    const { length, reliable } = one;
    return jsonObject({ length, count: count ?? null, log10: logarithm(one.log10), low, high, reliable });
  });
  const object = jsonObject({
    method: jsonString(method),
    total: numeral(log10Total),
    log10Total: logarithm(log10Total),
    entropy: entropy.toFixed(3),
    complete: true,
    counts: `[${rows.join(",")}]`,
    samples,
    fit: fit && jsonObject({ a: numeral(fit.log10a), log10a: logarithm(fit.log10a), b: fit.b, c: fit.c }),
    points,
    unconverged,
    notes: `[${notes.map(jsonString).join(",")}]`,
  });
  return `${object}\n`;
}

/** The values are JSON already, since a count may be too large to pass through a double. */
function jsonObject(fields: Record<string, string | number | boolean | null | undefined>): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `{${given.map(([key, value]) => `"${key}":${value}`).join(",")}}`;
}

/** The count, its low end and its high end. A length that was never hit has no count: it is not known to be zero. */
function numerals<Missing>({ log10, low, high, reliable }: LengthEstimate, missing: Missing): (string | Missing)[] {
  const count = reliable || Number.isFinite(log10) ? log10 : undefined;
  return [count, low, high].map((value) =>
    value === undefined || value === Number.POSITIVE_INFINITY ? missing : numeral(value),
  );
}

function logarithm(log10: number): number | null {
  return Number.isFinite(log10) ? Number(log10.toFixed(6)) : null;
}

/** Ten to the power `log10`: a whole number while that is short, and otherwise six digits and an exponent. */
function numeral(log10: number): string {
  if (log10 < 2) return String(Number((10 ** log10).toPrecision(3)));
  if (log10 < 12) return String(Math.round(10 ** log10));
  const [mantissa, carry] = (10 ** (log10 % 1)).toExponential(5).split("e");
  return `${mantissa}e+${Math.floor(log10) + Number(carry)}`;
}
