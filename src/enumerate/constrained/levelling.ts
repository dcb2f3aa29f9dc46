// Adding a height of its source to each step's cost, and taking off that of its target, leaves the total of every
// directed cycle as it was (Johnson's reweighting). Good heights leave few costs below 0, and so bounds that prune:
// with the logarithms of prices as heights, an exchange rate costs only its spread.
import type { Steps } from "./steps.js";

const ROUNDS = 12;

/** Shifts the costs in place if that lessens the gains, and returns the size of the largest height used. */
export function levelCosts(
  steps: { out: Steps; in: Steps },
  costs: { out: Float64Array; in: Float64Array },
  isWhole: boolean,
): number {
  const flat = new Float64Array(steps.out.offsets.length - 1);
  let best: Float64Array = flat;
  // A small saving is not worth it: heights blur the bounds on short walks.
  let toBeat = gainsWith(steps.out, costs.out, flat) / 2;
  for (const heightsOf of [byShortestWalks, byLeastSquares]) {
    if (toBeat === 0) break;
    const heights = heightsOf(steps, costs);
    if (isWhole) for (let v = 0; v < heights.length; v++) heights[v] = Math.round(heights[v]);
    const gains = gainsWith(steps.out, costs.out, heights);
    if (gains < toBeat) [best, toBeat] = [heights, gains];
  }
  if (best === flat) return 0;
  shift(steps.out, costs.out, best, 1);
  shift(steps.in, costs.in, best, -1);
  return best.reduce((largest, height) => Math.max(largest, Math.abs(height)), 0);
}

/** What the cheapest step out of each vertex takes off a total, summed. */
function gainsWith({ offsets, neighbours }: Steps, costs: Float64Array, heights: Float64Array): number {
  let gains = 0;
  for (let v = 0; v < heights.length; v++) {
    let least = 0;
    for (let step = offsets[v]; step < offsets[v + 1]; step++) {
      least = Math.min(least, costs[step] + heights[v] - heights[neighbours[step]]);
    }
    gains -= least;
  }
  return gains;
}

/** Bellman and Ford's rounds, which leave no gains at all if they come to rest. A cycle below 0 prevents that. */
function byShortestWalks(steps: { in: Steps }, costs: { in: Float64Array }): Float64Array {
  const { offsets, neighbours } = steps.in;
  const heights = new Float64Array(offsets.length - 1);
  for (let round = 0, isMoving = true; round < ROUNDS && isMoving; round++) {
    isMoving = false;
    for (let v = 0; v < heights.length; v++) {
      for (let step = offsets[v]; step < offsets[v + 1]; step++) {
        const height = heights[neighbours[step]] + costs.in[step];
        if (height >= heights[v]) continue;
        heights[v] = height;
        isMoving = true;
      }
    }
  }
  return heights;
}

/** Gauss and Seidel's rounds towards the least squares of the costs, which a few cycles below 0 hardly disturb. */
function byLeastSquares(
  steps: { out: Steps; in: Steps },
  costs: { out: Float64Array; in: Float64Array },
): Float64Array {
  const { out, in: into } = steps;
  const heights = new Float64Array(out.offsets.length - 1);
  for (let round = 0; round < ROUNDS; round++) {
    for (let v = 0; v < heights.length; v++) {
      let sum = 0;
      for (let i = out.offsets[v]; i < out.offsets[v + 1]; i++) sum += heights[out.neighbours[i]] - costs.out[i];
      for (let i = into.offsets[v]; i < into.offsets[v + 1]; i++) sum += heights[into.neighbours[i]] + costs.in[i];
      heights[v] = sum / (out.offsets[v + 1] - out.offsets[v] + into.offsets[v + 1] - into.offsets[v]);
    }
  }
  return heights;
}

function shift({ offsets, neighbours }: Steps, costs: Float64Array, heights: Float64Array, way: 1 | -1): void {
  for (let v = 0; v < heights.length; v++) {
    for (let step = offsets[v]; step < offsets[v + 1]; step++) {
      costs[step] += way * (heights[v] - heights[neighbours[step]]);
    }
  }
}
