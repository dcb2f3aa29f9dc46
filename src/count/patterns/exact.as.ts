// The kernels' side of residues.ts. The memory begins with the modulus, and a mark for whether a value has reached it.

const UNREDUCED: f64 = 4503599627370496;

/** Adds `a * b` to the exact sum that the caller keeps. */
@external("env", "carry") declare function carry(a: f64, b: f64): void;

@inline export function int(array: usize, i: i32): i32 { return load<i32>(array + (i << 2)); }
@inline export function real(array: usize, i: i32): f64 { return load<f64>(array + (i << 3)); }
@inline export function presentModulus(): f64 { return load<f64>(0); }

/** A number that is congruent to `value` and smaller in size than the modulus. */
@inline export function exact(value: f64, modulus: f64): f64 {
  if (abs(value) >= modulus) {
    store<f64>(8, 1);
    value -= floor(value / modulus) * modulus;
  }
  return value;
}

@inline export function addAt(array: usize, i: i32, amount: f64, modulus: f64): void {
  const at = array + (i << 3);
  store<f64>(at, exact(load<f64>(at) + amount, modulus));
}

/** `total + a * b`, less what had to be carried. So a total, unlike a table's entry, can outgrow a double. */
@inline export function added(total: f64, a: f64, b: f64, modulus: f64): f64 {
  const sum = total + a * b;
  if (abs(sum) < modulus) return sum;
  if (modulus != UNREDUCED) return exact(sum, modulus);
  carry(total, 1);
  carry(a, b);
  return 0;
}
