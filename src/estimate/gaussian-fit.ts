import type { GaussianFit, LengthEstimate } from "./types.js";

/**
 * Fits a parabola to the logarithms, each weighted by its squared count, which to first order is least squares on the
 * counts themselves (Guo's method). Undefined if the counts do not bend downwards.
 */
export function fitGaussian(lengths: LengthEstimate[]): GaussianFit | undefined {
  const top = lengths.reduce((most, { log10 }) => Math.max(most, log10), Number.NEGATIVE_INFINITY);
  const points = lengths
    .map(({ length, log10 }) => ({ x: length, y: (log10 - top) * Math.LN10, weight: 100 ** (log10 - top) }))
    .filter(({ weight }) => weight > 0);
  if (points.length < 3) return undefined;
  const totalWeight = points.reduce((sum, { weight }) => sum + weight, 0);
  const mean = (term: (x: number, y: number) => number): number =>
    points.reduce((sum, { x, y, weight }) => sum + weight * term(x, y), 0) / totalWeight;

  // In polynomials that are orthogonal under the weights, each coefficient is one quotient.
  const centre = mean((x) => x);
  const variance = mean((x) => (x - centre) ** 2);
  const skew = mean((x) => (x - centre) ** 3) / variance;
  const bend = (x: number): number => (x - centre) ** 2 - skew * (x - centre) - variance;
  const curvature = mean((x, y) => y * bend(x)) / mean((x) => bend(x) ** 2);
  if (!(curvature < -1e-14)) return undefined;
  const slope = mean((x, y) => y * (x - centre)) / variance - curvature * skew;
  const atCentre = mean((_, y) => y) - curvature * variance;
  return {
    log10a: top + (atCentre - slope ** 2 / (4 * curvature)) / Math.LN10,
    b: centre - slope / (2 * curvature),
    c: Math.sqrt(-1 / curvature),
  };
}
