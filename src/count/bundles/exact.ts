/** A number only while it is a safe integer. */
export type Exact = number | bigint;

export function plus(a: Exact, b: Exact): Exact {
  return typeof a === "number" && typeof b === "number" && a + b <= Number.MAX_SAFE_INTEGER
    ? a + b
    : BigInt(a) + BigInt(b);
}

export function minus(a: Exact, b: Exact): Exact {
  return typeof a === "number" && typeof b === "number" ? a - b : BigInt(a) - BigInt(b);
}

export function times(a: Exact, b: number): Exact {
  return typeof a === "number" && a * b <= Number.MAX_SAFE_INTEGER ? a * b : BigInt(a) * BigInt(b);
}
