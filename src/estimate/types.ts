/** The estimated number of cycles of one length. `log10`, `low` and `high` are base-10 logarithms. */
export interface LengthEstimate {
  length: number;
  /** -Infinity when no cycle was found; unless `reliable`, there may still be some. */
  log10: number;
  /** The ends of a 95% interval, where the method gives one. */
  low?: number;
  high?: number;
  reliable: boolean;
}

/** The curve a·exp(−((length − b) / c)²). */
export interface GaussianFit {
  log10a: number;
  b: number;
  c: number;
}

export interface Estimation {
  /** By ascending length. A length that is left out has no cycles, unless a note says otherwise. */
  lengths: LengthEstimate[];
  /** The number of samples: each is a random walk for every short length, and one for all longer ones. */
  samples?: number;
  fit?: GaussianFit;
  /** How many of the `points` of a sweep did not converge. */
  unconverged?: number;
  points?: number;
  /** Sentences for the user on how far to trust the result. */
  notes: string[];
}

export interface CycleEstimate extends Estimation {
  method: "sample" | "bethe";
  /** The base-10 logarithm of the estimated number of cycles. */
  log10Total: number;
  entropy: number;
}
