// What a submitter publishes, as pieces of bytes: JSON first, and then the typed arrays that it refers to.
import type { Adjacency } from "../graph/adjacency.js";
import { LINE_FORMATS, type LineFormatName, type ListContext } from "../output/listing/format.js";
import type { Job, Stage } from "../plan/job.js";
import { METHOD_NAMES } from "../registry.js";
import { digest } from "../stored/fingerprint.js";

export interface Order {
  job: Job;
  listing?: { format: LineFormatName; canonical: boolean; context: Omit<ListContext, "atTerminal"> };
}

// biome-ignore format: a line for each kind
const ARRAY_TYPES = {
  Int8Array, Int16Array, Int32Array, BigInt64Array,
  Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, BigUint64Array,
  Float32Array, Float64Array,
};
/** Well under the most that Redis takes in one value. */
const BYTES_PER_PIECE = 1 << 25;

type ArrayType = keyof typeof ARRAY_TYPES;
/** An array's type, and the range of pieces that hold it. */
type Reference = [type: ArrayType, first: number, end: number];

/** The same order from the same version has the same id, by which a restarted submitter finds its job. */
export function idOf(pieces: readonly Buffer[], version: string): string {
  return digest([version, ...pieces]).slice(0, 32);
}

export function encodeOrder(order: Order): Buffer[] {
  const pieces: Buffer[] = [Buffer.alloc(0)];
  const references = new Map<ArrayBufferView, Reference>();
  const refer = (array: ArrayBufferView): Reference => {
    const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => array instanceof ARRAY_TYPES[name]);
    if (!type) throw new TypeError(`cannot publish a ${array.constructor.name}`);
    const first = pieces.length;
    for (let at = 0; at < array.byteLength; at += BYTES_PER_PIECE) {
      pieces.push(Buffer.from(array.buffer, array.byteOffset + at, Math.min(BYTES_PER_PIECE, array.byteLength - at)));
    }
    return [type, first, pieces.length];
  };
  const plain = (value: unknown): unknown => {
    if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
    if (Object.is(value, -0)) return { $number: "-0" };
    if (typeof value === "bigint") return { $bigint: String(value) };
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return Array.from(value, (item) => (item === undefined ? { $none: 1 } : plain(item)));
    if (value instanceof Map) return { $map: plain([...value]) };
    if (value instanceof Set) return { $set: plain([...value]) };
    // JSON would turn anything else that is built in, such as a bare buffer, into an empty object.
    if (!ArrayBuffer.isView(value) && Object.prototype.toString.call(value) !== "[object Object]") {
      throw new TypeError(`cannot publish a ${value.constructor.name}`);
    }
    if (!ArrayBuffer.isView(value)) return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, plain(v)]));
    if (!references.has(value)) references.set(value, refer(value));
    return { $array: references.get(value) };
  };
  pieces[0] = Buffer.from(JSON.stringify(plain(order)));
  return pieces;
}

/** Throws unless the pieces are a sound order. Memory is allocated only for bytes that have arrived. */
export function decodeOrder(pieces: readonly Buffer[]): Order {
  const arrays = new Map<string, ArrayBufferView>();
  const isTaken = new Uint8Array(pieces.length);
  const gather = ([type, first, end]: Reference): ArrayBufferView => {
    check(Object.hasOwn(ARRAY_TYPES, type) && isWithin(first, 1, end) && isWithin(end, 1, pieces.length), "an array");
    check(!isTaken.subarray(first, end).includes(1), "an array");
    isTaken.fill(1, first, end);
    const parts = pieces.slice(first, end);
    const memory = new SharedArrayBuffer(parts.reduce((size, part) => size + part.length, 0));
    let at = 0;
    for (const part of parts) at += part.copy(new Uint8Array(memory), at);
    return Reflect.construct(ARRAY_TYPES[type], [memory]);
  };
  const order: Order = JSON.parse(String(pieces[0]), (_key, value) => {
    if (value?.$number) return Number(value.$number);
    if (value?.$bigint) return BigInt(value.$bigint);
    if (value?.$none) return undefined;
    if (value?.$map) return new Map(value.$map);
    if (value?.$set) return new Set(value.$set);
    if (!value?.$array) return value;
    const key = String(value.$array);
    if (!arrays.has(key)) arrays.set(key, gather(value.$array));
    return arrays.get(key);
  });

  const { job, listing } = order;
  check((listing !== undefined) === (job.question.goal === "list"), "the goal");
  check(!listing || LINE_FORMATS.includes(listing.format), "the format");
  for (const stage of job.stages) checkStage(stage);
  return order;
}

function checkStage({ method, graph, bounds, units }: Stage): void {
  const { vertexCount } = graph;
  check(METHOD_NAMES.includes(method), "a method");
  check(graph.inputVertex instanceof Int32Array && graph.inputVertex.length === vertexCount, "a graph");
  check(isSound(graph.out, vertexCount) && isSound(graph.in, vertexCount), "a graph");
  check(isWithin(bounds.maxLength, 0, vertexCount) && bounds.minLength >= 1, "a bound");
  check(units.costs instanceof Float64Array && units.starts.length === units.costs.length + 1, "the units");
  if (!graph.directed) graph.in = graph.out;
}

function isSound({ offsets, neighbours }: Adjacency, vertexCount: number): boolean {
  if (!(offsets instanceof Int32Array && neighbours instanceof Int32Array)) return false;
  if (offsets.length !== vertexCount + 1 || offsets[0] !== 0 || offsets[vertexCount] > neighbours.length) return false;
  for (let v = 0; v < vertexCount; v++) if (offsets[v] > offsets[v + 1]) return false;
  return neighbours.subarray(0, offsets[vertexCount]).every((w) => w >= 0 && w < vertexCount);
}

export function isWithin(value: unknown, least: number, most: number): value is number {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

function check(isSound: boolean, what: string): void {
  if (!isSound) throw new RangeError(`${what} in it is malformed`);
}
