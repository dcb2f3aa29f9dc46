import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CyclesError } from "../../src/errors.js";
import { Random } from "../../src/graph/random.js";
import { textAt, textCount } from "../../src/graph/text-column.js";
import { runsOf } from "../support/graphs.js";
import { fixture, read } from "./support.js";

const ROUNDS = runsOf(15);
const FIXTURES = readdirSync(new URL("../../fixtures/input", import.meta.url));
const PIECES = [...'"\\<>[]{}#%*,;|=&-.0 \t\r\n\u001b\u00a0\ufeff', "->", "/*", "99999999999", "__proto__"];

function mutate(original, random) {
  let bytes = original;
  for (let left = 1 + random.below(4); left > 0; left--) {
    const at = random.below(bytes.length + 1);
    const end = at + random.below(20);
    const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
    const changes = [
      [before, bytes.subarray(end)],
      [bytes.subarray(0, end), after],
      [before, Buffer.from(PIECES[random.below(PIECES.length)]), after],
      [before, Buffer.of(random.below(256)), after.subarray(1)],
      [before, bytes.subarray(random.below(bytes.length))],
    ];
    bytes = Buffer.concat(changes[random.below(changes.length)]);
  }
  return bytes;
}

async function outcomeOf(bytes, options) {
  try {
    const { table, ...outcome } = await read(bytes, options);
    const count = textCount(table.labels);
    expect(new Set(Array.from({ length: count }, (_, vertex) => textAt(table.labels, vertex))).size).toBe(count);
    expect([...table.sources, ...table.targets].every((vertex) => vertex >= 0 && vertex < count)).toBe(true);
    for (const values of [outcome.weights, outcome.times]) {
      if (values) expect(values.filter(Number.isFinite)).toHaveLength(table.sources.length);
    }
    return outcome;
  } catch (error) {
    if (!(error instanceof CyclesError)) throw error;
    expect(error.message).not.toMatch(/\p{Cc}|too large for this format/u);
    return "refused";
  }
}

// Keeping rows turns the fast scanner off, so this also holds it to the general one.
test.each([...FIXTURES, "trade.txt.gz"])(
  "mutations of %s give one graph by either path, or a clear error",
  async (name) => {
    const original = name.endsWith(".gz") ? gzipSync(fixture("trade.txt")) : fixture(name);
    const random = new Random(original.length);
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = mutate(original, random);
      const options = round % 2 ? {} : { weight: "weight", time: name === "trade.csv" ? "date" : undefined };
      const inPieces = await outcomeOf(bytes, { ...options, keepRows: true, chunkSize: 1 + random.below(64) });
      expect(await outcomeOf(bytes, options), JSON.stringify(bytes.toString())).toEqual(inPieces);
    }
  },
);
