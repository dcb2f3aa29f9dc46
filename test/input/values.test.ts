import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "./support.js";

const tableOf = (cells) => `from;to;value\n${cells.map((cell) => `a;b;${cell}\n`).join("")}`;
const weightsOf = async (cells, options) => (await read(tableOf(cells), { weight: 3, ...options })).weights;
const timesOf = async (cells, options) => (await read(tableOf(cells), { time: 3, ...options })).times;
const secondsOf = (iso) => Date.parse(`${iso}Z`) / 1000;

test.each([
  ["1|-2.5|1e3|+.5", [1, -2.5, 1000, 0.5]],
  ["1.200|1.200,50", [1200, 1200.5]],
  ["1.200|0.5", [1.2, 0.5]],
  ["1,200|1,200,000", [1200, 1_200_000]],
  ["1 200,5|1'300,5", [1200.5, 1300.5]],
  ["$1,200.50|(12)|-$3", [1200.5, -12, -3]],
  ["12,34,567.5", [1_234_567.5]],
])("the weights %s are decided by the whole column", async (cells, weights) => {
  expect(await weightsOf(cells.split("|"))).toEqual(weights);
});

test.each([
  ["1,200|3", /line 2: .*--decimal point or --decimal comma/],
  ["0.5|0,5", /line 3: .*decimal comma/],
  ["1|", /line 3: the weight is empty/],
  ["NaN", /not a number/],
  ["0x10", /not a number/],
  ["1e999", /too large/],
  ["$1|€2", /not in \$/],
])("the weights %s are refused", async (cells, message) => {
  await expect(weightsOf(cells.split("|"))).rejects.toThrow(message);
});

test("flags settle what the column does not", async () => {
  expect(await weightsOf(["1,200"], { decimal: "comma" })).toEqual([1.2]);
  expect(await weightsOf(["1,200"], { decimal: "point" })).toEqual([1200]);
  expect(await timesOf(["01/02/2026"], { dateOrder: "mdy" })).toEqual([secondsOf("2026-01-02T00:00")]);
});

test("a double is read back exactly as it was printed", async () => {
  const double = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 1000),
  );
  const property = fc.asyncProperty(fc.array(double, { minLength: 1 }), async (values) => {
    expect(await weightsOf(values, { decimal: "point" })).toEqual(values.map((value) => value + 0));
  });
  await fc.assert(property, { seed: 1 });
});

test.each([
  ["2026-03-01", "2026-03-01T00:00"],
  ["2026-03-01T14:30:05.5+01:00", "2026-03-01T13:30:05.5"],
  ["2026/3/1 2:30 PM", "2026-03-01T14:30"],
  ["13.03.2026 09:00", "2026-03-13T09:00"],
  ["3/13/26", "2026-03-13T00:00"],
  ["Sun, 1 Mar 2026 12:00:00 GMT", "2026-03-01T12:00"],
  ["March 1, 2026", "2026-03-01T00:00"],
  ["20260301T1430Z", "2026-03-01T14:30"],
])("the date %s is %s UTC", async (cell, iso) => {
  expect(await timesOf([cell])).toEqual([secondsOf(iso)]);
});

test("a late row decides the order of day and month in the earlier ones", async () => {
  expect((await timesOf(["01/02/2026", "01/13/2026"]))[0]).toBe(secondsOf("2026-01-02T00:00"));
  expect((await timesOf(["01/02/2026", "13/01/2026"]))[0]).toBe(secondsOf("2026-02-01T00:00"));
});

test.each([
  ["01/02/2026", /--date-order dmy or --date-order mdy/],
  ["13/01/2026|01/13/2026", /line 3: .*month first/],
  ["2026-02-30", /not a number or a date/],
  ["2026-03-01 10:00 CST", /not a number or a date/],
  ["2026-03-01|5", /mix dates and plain numbers/],
])("the times %s are refused", async (cells, message) => {
  await expect(timesOf(cells.split("|"))).rejects.toThrow(message);
});

test("times in nanoseconds keep their differences", async () => {
  const [first, second] = await timesOf(["1772323200000000001", "1772323200000000004"]);
  expect(second - first).toBe(3);
});
