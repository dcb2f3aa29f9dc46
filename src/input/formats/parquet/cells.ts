// What the stored values of a Parquet column mean. Integers and decimals keep all their digits.
import type { SchemaElement } from "hyparquet";
import { dateText } from "../../values/clock.js";
import { type Chunk, findStrings, readerOf } from "./chunk.js";
import type { Library } from "./library.js";

/** Seconds since 1970. */
export class Instant {
  constructor(
    readonly seconds: number,
    readonly isRounded = false,
  ) {}

  toString(): string {
    return dateText(this.seconds);
  }
}

/** A number that a double cannot hold is text. Undefined is no value. */
export type Cell = string | number | Instant | undefined;

type Stored = number | bigint | boolean | Uint8Array;

const PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n };
/** The Julian day of 1970-01-01. */
const FIRST_DAY = 2_440_588n;

/** Whether the column's values are strings or signed integers, with no further meaning. */
export function isPlain({ type, converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  if (type === "BYTE_ARRAY") return converted !== "DECIMAL" && logical?.type !== "DECIMAL";
  const isSigned =
    /^(INT_\d+)?$/.test(converted ?? "") && (!logical || (logical.type === "INTEGER" && logical.isSigned));
  return (type === "INT32" || type === "INT64") && isSigned;
}

/** A chunk's values, by their numbers. */
export function cellsOf({ pages }: Chunk, element: SchemaElement, library: Library): Cell[] {
  const convert = converterOf(element, library);
  const cells: Cell[] = [];
  for (const page of pages) {
    if ("values" in page) for (let i = 0; i < page.count; i++) cells.push(convert(page.values[i]));
    else if ("integers" in page) {
      const { view } = readerOf(page.integers);
      const isWide = element.type === "INT64";
      for (let i = 0; i < page.count; i++)
        cells.push(convert(isWide ? integerAt(view, 8 * i) : view.getInt32(4 * i, true)));
    } else {
      const [starts, ends] = [new Int32Array(page.count), new Int32Array(page.count)];
      findStrings(page, starts, ends, 0, 0);
      for (let i = 0; i < page.count; i++) cells.push(convert(page.strings.subarray(starts[i], ends[i])));
    }
  }
  return cells;
}

/** A bigint only where a double would round it, since bigints are slow. */
function integerAt(view: DataView, at: number): number | bigint {
  const value = view.getInt32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);
  return Number.isSafeInteger(value) ? value : view.getBigInt64(at, true);
}

function converterOf(element: SchemaElement, library: Library): (value: Stored) => Cell {
  const { type, converted_type: converted, logical_type: logical } = element;
  const unit = logical?.type === "TIMESTAMP" ? logical.unit : /^TIMESTAMP_(MILLIS|MICROS)$/.exec(converted ?? "")?.[1];
  if (unit) return (count) => instantOf(count as number | bigint, PER_SECOND[unit as keyof typeof PER_SECOND]);
  if (type === "INT96") {
    const perDay = 86_400n * PER_SECOND.NANOS;
    return (value) =>
      instantOf(
        (((value as bigint) >> 64n) - FIRST_DAY) * perDay + BigInt.asUintN(64, value as bigint),
        PER_SECOND.NANOS,
      );
  }
  if (converted === "DATE" || logical?.type === "DATE") return (days) => new Instant(86_400 * Number(days));
  if (converted === "DECIMAL" || logical?.type === "DECIMAL") {
    const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
    return (value) => decimalOf(value instanceof Uint8Array ? signedIn(value) : (value as number | bigint), scale);
  }
  if (logical?.type === "UUID") {
    return (bytes) =>
      bufferOf(bytes)
        .toString("hex")
        .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }
  if (logical?.type === "FLOAT16") return (bytes) => floatOf(library.parseFloat16(bufferOf(bytes)) ?? Number.NaN);
  if (type === "FLOAT") return (value) => floatOf(value as number);
  if (type === "DOUBLE") return (value) => (Number.isNaN(value) ? undefined : (value as number));
  if (type === "BOOLEAN") return String;
  if (type === "INT32" || type === "INT64") {
    const isUnsigned = converted?.startsWith("UINT") || (logical?.type === "INTEGER" && !logical.isSigned);
    if (type === "INT32") return (value) => (isUnsigned ? Number(value) >>> 0 : Number(value));
    return (value) =>
      decimalOf(isUnsigned ? BigInt.asUintN(64, BigInt(value as number | bigint)) : (value as number | bigint), 0);
  }
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  return (bytes) => {
    try {
      return decoder.decode(bytes as Uint8Array);
    } catch {
      // An address or a hash.
      return `0x${bufferOf(bytes).toString("hex")}`;
    }
  };
}

function bufferOf(value: Stored): Buffer {
  const { buffer, byteOffset, length } = value as Uint8Array;
  return Buffer.from(buffer, byteOffset, length);
}

function instantOf(count: number | bigint, perSecond: bigint): Instant {
  const isFiner = perSecond === PER_SECOND.NANOS;
  if (!isFiner) return new Instant(Number(count) / Number(perSecond));
  const nanos = Number(BigInt(count) % 1000n);
  return new Instant(Number(BigInt(count) / 1000n) / 1e6 + nanos / 1e9, nanos !== 0);
}

function signedIn(bytes: Uint8Array): bigint {
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bufferOf(bytes).toString("hex")}`));
}

function decimalOf(digits: number | bigint, scale: number): Cell {
  const number = Number(digits);
  if (scale === 0) return Number.isSafeInteger(number) ? number : String(digits);
  return Number.isSafeInteger(number) && scale <= 22 ? number / 10 ** scale : Number(`${digits}e${-scale}`);
}

/** The shortest decimal that a single-precision number stands for: 0.1, not 0.10000000149. */
function floatOf(value: number): Cell {
  if (Number.isNaN(value)) return undefined;
  for (let digits = 6; digits < 9 && !Number.isInteger(value); digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number.isInteger(value) ? value : Number(value.toPrecision(9));
}
