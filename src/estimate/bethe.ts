// The method of Safar et al. Belief propagation at one weight u gives one point: a mean length and the count there.
// Sweeping u traces a curve for each component, which is read off at whole lengths; a Gaussian is fitted to their sum.
import { log10OfSum } from "../count/logarithms.js";
import { isRing } from "../graph/period.js";
import { componentCount, type LengthBounds, type PreparedGraph } from "../graph/prepared-graph.js";
import type { Work } from "../graph/work-unit.js";
import { type BeliefPoint, Beliefs, VANISHING_LENGTH } from "./beliefs.js";
import { fitGaussian } from "./gaussian-fit.js";
import { possibleLengthsOf } from "./possible-lengths.js";
import type { Estimation, LengthEstimate } from "./types.js";

/** Steps in ln u, for links of one edge. They adapt so that each moves the length by about LENGTH_STEP of itself. */
const FIRST_STEP = 0.1;
const LARGEST_STEP = 0.5;
const LENGTH_STEP = 0.1;
/** Far below the peak the curve is nearly straight, and messages are slow to settle. */
const FAR_LENGTH_STEP = 0.3;
const MOST_POINTS_EACH_WAY = 100;
/** The curve has ended when a whole step lengthens it by less than this share. */
const SATURATION = 5e-4;
/** The curve only approaches its longest length, so it is read this far past its last point. */
const OVERHANG = 0.25;
/** Once the curve's slope is this near that of its chord from the origin, the rest needs no points. */
const STRAIGHTNESS = 0.02;
const COMPONENTS_PER_PAUSE = 1024;

export function* estimateByBethe(graph: PreparedGraph, bounds: LengthBounds): Work<Estimation> {
  const sums = new Map<number, LengthEstimate>();
  const add = (one: LengthEstimate): void => {
    const { length, log10, reliable } = sums.get(one.length) ?? { ...one, log10: Number.NEGATIVE_INFINITY };
    sums.set(length, { length, log10: log10OfSum([log10, one.log10]), reliable: reliable && one.reliable });
  };
  let points = 0;
  let unconverged = 0;
  for (let c = 0; c < componentCount(graph); c++) {
    if (c % COMPONENTS_PER_PAUSE === 0) yield;
    const wanted = possibleLengthsOf(graph, c, bounds);
    if (wanted.length === 0) continue;
    if (isRing(graph, c)) {
      add({ length: wanted[0], log10: 0, reliable: true });
      continue;
    }
    const curve = yield* traceCurve(new Beliefs(graph, c), wanted[0], wanted[wanted.length - 1]);
    points += curve.length;
    unconverged += curve.filter(({ converged }) => !converged).length;
    for (const one of readCurve(curve, wanted)) add(one);
    yield;
  }

  const lengths = [...sums.values()].sort((a, b) => a.length - b.length);
  const fit = fitGaussian(lengths);
  const notes: string[] = [];
  if (points > 0) {
    notes.push(
      "Bethe counts include unions of disjoint cycles and run high, often tenfold or more; --method sample is unbiased",
    );
  }
  if (unconverged > 0) {
    notes.push(`${unconverged} of ${points} points did not converge; the lengths next to them are marked unreliable`);
  }
  if (!fit && lengths.length > 0) notes.push("no Gaussian was fitted: that takes three lengths that bend downwards");
  return { lengths, fit, points, unconverged, notes };
}

/** Sweeps down and then up from u = 1, where the count peaks, until the wanted lengths are covered. */
function* traceCurve(beliefs: Beliefs, shortest: number, longest: number): Work<BeliefPoint[]> {
  const linkLength = yield* beliefs.link();
  const curve: BeliefPoint[] = [];
  for (const direction of [-1, 1]) {
    const isCovered = ({ length, logCount, logU }: BeliefPoint): boolean =>
      direction > 0 ? length >= longest : length <= shortest || logCount / length + logU < STRAIGHTNESS / linkLength;
    if (direction > 0 && isCovered(curve[0])) break;
    beliefs.restart();
    let last = yield* beliefs.settle(0);
    if (direction < 0) curve.push(last);
    for (let left = MOST_POINTS_EACH_WAY, step = FIRST_STEP / linkLength; left > 0 && !isCovered(last); left--) {
      const point = yield* beliefs.settle(last.logU + direction * step);
      if (point.length < VANISHING_LENGTH) {
        // Below a threshold of u the messages die out, and do not grow back.
        beliefs.restart();
        step /= 4;
        continue;
      }
      curve.push(point);
      const moved = Math.abs(point.length - last.length) / last.length;
      if (direction > 0 && step === LARGEST_STEP / linkLength && moved < SATURATION) break;
      const aim = point.length < curve[0].length / 2 ? FAR_LENGTH_STEP : LENGTH_STEP;
      step = Math.min(step * Math.min(1.5, aim / moved), LARGEST_STEP / linkLength);
      last = point;
    }
  }
  return curve;
}

/** The curve at each of the ascending `wanted` lengths that it reaches. */
function readCurve(curve: BeliefPoint[], wanted: number[]): LengthEstimate[] {
  const points: BeliefPoint[] = [];
  for (const point of curve.toSorted((a, b) => a.logU - b.logU)) {
    if (point.length > (points.at(-1)?.length ?? 0)) points.push(point);
  }
  // The curve starts at the empty set, and a parabola leads from there to the first point.
  const [{ length, logCount, logU, converged }] = points;
  points.unshift({ length: 0, logCount: 0, logU: (-2 * logCount) / length - logU, converged });

  const reach = points[points.length - 1].length + OVERHANG;
  let next = 1;
  return wanted
    .filter((length) => length <= reach)
    .map((length) => {
      while (next < points.length - 1 && points[next].length < length) next++;
      const [before, after] = [points[next - 1], points[next]];
      const log10 = interpolate(before, after, length) / Math.LN10;
      return { length, log10, reliable: before.converged && after.converged };
    });
}

/** The logarithm of the count is concave in the length, with the slope −ln u: between its chord and its tangents. */
function interpolate(before: BeliefPoint, after: BeliefPoint, length: number): number {
  if (length >= after.length) return after.logCount;
  const tangent = (point: BeliefPoint): number => point.logCount - point.logU * (length - point.length);
  const along = (length - before.length) / (after.length - before.length);
  const chord = before.logCount + along * (after.logCount - before.logCount);
  const bulge = ((after.logU - before.logU) * (after.length - before.length) * along * (1 - along)) / 2;
  return Math.max(chord, Math.min(chord + bulge, tangent(before), tangent(after)));
}
