// Turns the text of a flag into its value.
import { InvalidArgumentError } from "commander";
import type { Shard } from "../api/options.js";

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const SECONDS = { "": 1, ms: 1e-3, s: 1, m: 60, min: 60, h: 3600, d: 86_400, w: 604_800 };
const BYTES = { b: 1, k: 1e3, kb: 1e3, m: 1e6, mb: 1e6, g: 1e9, gb: 1e9, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30 };

export function refuse(expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

function withUnit(text: string, units: Record<string, number>, expected: string): number {
  const [, amount, unit] = new RegExp(`^(${DECIMAL}) ?([a-z%]*)$`, "i").exec(text) ?? refuse(expected);
  const factor = Object.hasOwn(units, unit.toLowerCase()) ? units[unit.toLowerCase()] : refuse(expected);
  // 0.1h must be 360, not a hair more or less.
  const value = factor === 1 ? Number(amount) : Number((Number(amount) * factor).toPrecision(15));
  return Number.isFinite(value) ? value : refuse(expected);
}

export function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    const value = /^\d+(e\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    return Number.isSafeInteger(value) && value >= least ? value : refuse(`a whole number from ${least}`);
  };
}

export function number(text: string): number {
  const isNumber = new RegExp(`^[-+]?${DECIMAL}$`, "i").test(text) && Number.isFinite(Number(text));
  return isNumber ? Number(text) : refuse("a number such as 12 or 0.5, without thousands separators");
}

export function duration(text: string): number {
  return withUnit(text, SECONDS, "a number, or a duration such as 30s, 90m, 1h or 2d");
}

export function size(text: string): number {
  return Math.ceil(withUnit(text, BYTES, "a size with its unit, such as 500MB or 8GB"));
}

export function share(text: string): number {
  return withUnit(text, { "": 1, "%": 0.01 }, "a share such as 0.02 or 2%");
}

export function carry(text: string): { low: number; high: number } {
  const [, low, high] = new RegExp(`^(${DECIMAL}):(${DECIMAL})$`, "i").exec(text) ?? refuse("LOW:HIGH, such as 0.8:1");
  return { low: Number(low), high: Number(high) };
}

export function shard(text: string): Shard {
  const [number, of] = /^\d{1,9}\/\d{1,9}$/.test(text) ? text.split("/").map(Number) : [0, 0];
  return number >= 1 && number <= of ? { number, of } : refuse("I/N with I from 1 to N, such as 3/16");
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
