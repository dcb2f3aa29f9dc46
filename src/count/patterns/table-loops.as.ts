// asc: --importMemory --sharedMemory
// The loops over whole tables and over batches of cliques. A column is a table and a list of where to read it.
import { addAt, added, exact, int, presentModulus, real } from "./exact.as";

export function multiply(products: usize, xs: usize, xAt: usize, ys: usize, yAt: usize, size: i32): void {
  const modulus = presentModulus();
  for (let i = 0; i < size; i++)
    store<f64>(products + (i << 3), exact(real(xs, int(xAt, i)) * real(ys, int(yAt, i)), modulus));
}

export function addProducts(sums: usize, at: usize, coefficient: f64, xs: usize, xAt: usize, ys: usize, yAt: usize, size: i32): void {
  const modulus = presentModulus();
  for (let i = 0; i < size; i++)
    addAt(sums, int(at, i), coefficient * exact(real(xs, int(xAt, i)) * real(ys, int(yAt, i)), modulus), modulus);
}

export function sumProducts(xs: usize, xAt: usize, ys: usize, yAt: usize, size: i32): f64 {
  const modulus = presentModulus();
  let total: f64 = 0;
  for (let i = 0; i < size; i++) total = added(total, real(xs, int(xAt, i)), real(ys, int(yAt, i)), modulus);
  return total;
}

/**
 * Adds to each side of each triangle, in both directions, the way round by the other two: a step of `xs` and one of
 * `ys`. A table whose flip is 1 is read transposed. The triangles are given as their slots from 0 to 1, 0 to 2 and 1 to 2.
 */
export function addDetours(
  sums: usize, flip: i32, xs: usize, xFlip: i32, ys: usize, yFlip: i32, at01: usize, at02: usize, at12: usize, size: i32,
): void {
  const modulus = presentModulus();
  const sumsBack = sums + ((1 - flip) << 3), xsBack = xs + ((1 - xFlip) << 3), ysBack = ys + ((1 - yFlip) << 3);
  sums += flip << 3;
  xs += xFlip << 3;
  ys += yFlip << 3;
  for (let i = 0; i < size; i++) {
    const s01 = int(at01, i), s02 = int(at02, i), s12 = int(at12, i);
    addAt(sums, s01, real(xs, s02) * real(ysBack, s12), modulus);
    addAt(sumsBack, s01, real(xs, s12) * real(ysBack, s02), modulus);
    addAt(sums, s02, real(xs, s01) * real(ys, s12), modulus);
    addAt(sumsBack, s02, real(xsBack, s12) * real(ysBack, s01), modulus);
    addAt(sums, s12, real(xsBack, s01) * real(ys, s02), modulus);
    addAt(sumsBack, s12, real(xsBack, s02) * real(ys, s01), modulus);
  }
}

/** Copies a table into the order of some lists. */
export function readSlots(byArc: usize, table: usize, slots: usize, flip: i32, arcCount: i32): void {
  for (let arc = 0; arc < arcCount; arc++) store<f64>(byArc + (arc << 3), real(table, int(slots, arc) ^ flip));
}

/** The other way, adding to the table and leaving zeros. */
export function moveToSlots(byArc: usize, table: usize, slots: usize, flip: i32, arcCount: i32): void {
  const modulus = presentModulus();
  for (let arc = 0; arc < arcCount; arc++) addAt(table, int(slots, arc) ^ flip, real(byArc, arc), modulus);
  memory.fill(byArc, 0, arcCount << 3);
}
