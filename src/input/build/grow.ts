import { ResourceError } from "../../errors.js";

type NumberArray = Uint8Array | Int32Array | Uint32Array | Float64Array;

/**
 * A longer copy of `array`, with room for `needed` items. It grows fourfold: pages that are never written take no
 * memory, while every abandoned copy does until it is collected.
 */
export function grown<T extends NumberArray>(array: T, needed: number, most: number): T {
  let length = Math.max(array.length, 64);
  while (length < needed) length *= 4;
  const longer = allocate(array.constructor as new (length: number) => T, Math.max(needed, Math.min(length, most)));
  longer.set(array);
  return longer;
}

export function allocate<T>(kind: new (length: number) => T, length: number): T {
  try {
    return new kind(length);
  } catch (error) {
    throw error instanceof RangeError ? new ResourceError("there is not enough memory to load the graph") : error;
  }
}
