// What travels between a submitter and its workers. The tests that need a server are in cluster/.
import fc from "fast-check";
import { expect, test } from "vitest";
import { endpointOf } from "../src/cluster/endpoint.js";
import { decodeOrder, encodeOrder } from "../src/cluster/order.js";
import { decodeSums, encodeSums } from "../src/cluster/sums.js";
import { Tally } from "../src/count/tally.js";

const throughQueue = (tally) => decodeSums(JSON.parse(JSON.stringify(encodeSums(tally.pack()))));

test("any sums come through the queue exactly", () => {
  const sum = fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -9000, max: 9000 }), fc.bigInt());
  const property = fc.property(fc.array(fc.tuple(fc.oneof(fc.maxSafeNat(), fc.nat(300)), sum)), (sums) => {
    const tally = new Tally();
    tally.addAll(sums);
    expect(throughQueue(tally)).toEqual(tally.pack());
  });
  fc.assert(property, { seed: 1 });
});

test("a count by edge takes a few bytes for each sum, and a result cut short is refused", () => {
  const tally = new Tally();
  for (let key = 0; key < 50_000; key++) tally.add(3 * key, key % 5000);
  const result = encodeSums(tally.pack());
  expect(result.small.length / tally.size).toBeLessThan(4.1);
  expect(() => decodeSums({ ...result, small: result.small.slice(0, -4) })).toThrow("damaged");
});

test("an order carries whatever plain data a question holds, and refuses the rest", () => {
  const orderWith = (extra) => ({ job: { question: { goal: "count", extra }, stages: [] } });
  const numbers = [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array];
  const order = orderWith({
    arrays: numbers.flatMap((Type) => [Type.of(1, -2, 3.5).subarray(1), new Type(0)]),
    wide: [BigInt64Array.of(-(2n ** 63n)), BigUint64Array.of(2n ** 64n - 1n)],
    scalars: [0n, -(10n ** 40n), -0, Number.NaN, Number.NEGATIVE_INFINITY, undefined, null, "text"],
    collections: new Map([[1, new Set([2n, Int32Array.of(4)])]]),
  });
  const { extra } = decodeOrder(encodeOrder(order)).job.question;
  expect(extra).toEqual(order.job.question.extra);
  expect(() => encodeOrder(orderWith(new SharedArrayBuffer(8)))).toThrow("cannot publish a SharedArrayBuffer");
});

test.each([
  ["redis://host", { host: "host", port: 6379, db: 0, tls: undefined }],
  [" REDISS://u:p%40@host:7/2", { port: 7, db: 2, username: "u", password: "p@", tls: { servername: "host" } }],
  ["rediss://[::1]/", { host: "::1", db: 0, tls: { servername: undefined } }],
])("the URL %s is read", (url, endpoint) => {
  expect(endpointOf(url)).toMatchObject(endpoint);
});
