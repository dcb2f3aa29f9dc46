// Arithmetic on counts that may be too large for a double, by way of their base-10 logarithms.

export function log10Of(count: bigint): number {
  const digits = count.toString();
  return Math.log10(Number(digits.slice(0, 17))) + Math.max(0, digits.length - 17);
}

export function log10OfSum(logarithms: readonly number[]): number {
  const largest = logarithms.reduce((most, value) => Math.max(most, value), Number.NEGATIVE_INFINITY);
  if (largest === Number.NEGATIVE_INFINITY) return largest;
  return largest + Math.log10(logarithms.reduce((sum, value) => sum + 10 ** (value - largest), 0));
}

/** −Σ p ln p, where each p is a count's share of their sum. */
export function entropyOf(logarithms: readonly number[]): number {
  const total = log10OfSum(logarithms);
  const terms = logarithms.filter(Number.isFinite).map((value) => 10 ** (value - total) * (total - value));
  return Math.LN10 * terms.reduce((sum, term) => sum + term, 0);
}
