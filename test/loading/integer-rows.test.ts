import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.js";
import { BLANKS, COMMA, TAB } from "../../src/input/rows/row.js";
import { BATCH_WORDS, batchOver, kindsOfBytes, scanRows, UNWANTED, VALUES } from "../../src/input/rows/row-scan.js";
import { layOut, SliceScanner } from "../../src/input/rows/slice-scanner.js";
import { compiledKernel } from "../../src/installation.js";
import { runsOf } from "../support/graphs.js";

const ODD_CELLS = [
  "",
  "0",
  "00",
  "007",
  "-5",
  "1.5",
  "a",
  "1a",
  " 1",
  "1 ",
  '"1"',
  "#1",
  "é",
  "1\u00a0",
  "{",
  "1:",
  "/",
];
const ENDINGS = ["\n", "\n", "\r\n", "\r"];

test.each([
  ["tabs", TAB, [0, 1], -1, 1e9],
  ["blanks", BLANKS, [1, 0, VALUES], -1, 1e9],
  ["commas", COMMA, [UNWANTED, 0, VALUES + 1, 1], -1, 1e9],
  ["numbered vertices", BLANKS, [0, 1], 1, 5e7],
])("the kernel finds the cells that the general scan does, with %s", (_, delimiter, places, lowestKey, highestKey) => {
  const rules = {
    kinds: kindsOfBytes(delimiter),
    places: Int32Array.from(places),
    lowestKey,
    highestKey,
    stopMark: -1,
  };
  const memory = layOut(compiledKernel("integer-rows"), rules, 1, 4 * BATCH_WORDS + 1024);
  const scanner = new SliceScanner(memory);
  const found = batchOver(new Int32Array(scanner.buffer, memory.slices[0].start, BATCH_WORDS));
  const expected = batchOver(new Int32Array(BATCH_WORDS));
  const bytes = Buffer.from(scanner.buffer, memory.slices[0].end - 1024, 1024);
  const cellsOf = ({ starts, ends, keys }, rows) =>
    Array.from({ length: rows }, (_, row) =>
      places.map(
        (place) => place >= 0 && [starts, ends, ...(place < VALUES ? [keys] : [])].map((of) => of[place + 2 * row]),
      ),
    );

  const random = new Random(delimiter);
  const oneOf = (choices) => choices[random.below(choices.length)];
  const cell = () => (random.below(8) ? Math.floor(random.next() * 10 ** (1 + random.below(10))) : oneOf(ODD_CELLS));
  const width = () => places.length + (random.below(10) ? 0 : oneOf([-1, 1]));
  const line = () => Array.from({ length: width() }, cell).join(String.fromCharCode(delimiter)) + oneOf(ENDINGS);
  let rows = 0;
  for (let run = runsOf(1000); run > 0; run--) {
    const limit = bytes.write(line() + line() + line());
    scanner.scan(bytes, 0, limit, found);
    rows += found.rows;
    // The kernel may stop sooner.
    scanRows(rules, bytes, 0, found.rows > 0 ? found.end : limit, expected);
    expect([found.end, cellsOf(found, found.rows)]).toEqual([expected.end, cellsOf(expected, expected.rows)]);
    expect(bytes[found.end - 1] === 13 && found.end < limit && bytes[found.end] === 10).toBe(false);
  }
  expect(rows).toBeGreaterThan(300);
});
