import { OptionError } from "../errors.js";
import { ALGORITHMS, type Algorithm } from "../registry.js";
import { type AmountOrder, type AmountRules, checkAmounts } from "./amounts.js";

/** Which cycles are wanted, by length and by vertex. */
export interface Scope {
  minLength?: number;
  maxLength?: number;
  /** Only cycles through at least one of these vertices. */
  through?: readonly (string | number)[];
  /** Only cycles through none of these vertices. */
  avoid?: readonly (string | number)[];
}

/** Which cycles are wanted, and how they are found. */
export interface Query extends Scope, AmountRules {
  chordless?: boolean;
  /** Parallel edges make different cycles. Always so in a graph with times. */
  multigraph?: boolean;
  /** The most that a cycle's earliest and latest times may differ by; in seconds for dates. */
  window?: number;
  /** Times must rise strictly along the cycle from its earliest edge. */
  increasing?: boolean;
  algorithm?: Algorithm;
  /** False skips the ordering by degree. */
  sort?: boolean;
  /** In bytes, for the tables and queues of all threads together; 4 GB by default. */
  maxMemory?: number;
}

/** In what form and order cycles are listed. */
export interface Presentation extends AmountOrder {
  shortestFirst?: boolean;
  /** Start each cycle at its smallest label, and run an undirected one towards the smaller neighbour. */
  canonical?: boolean;
  /** Give each cycle's input rows. The graph must have been read with `keepRows`. */
  edges?: boolean;
  /** Stop after this many cycles. */
  limit?: number;
}

/** @internal */
export const PRESENTATION_OPTIONS = ["shortestFirst", "lightestFirst", "heaviestFirst", "canonical", "edges", "limit"];

/** @internal */
export const DEFAULT_MAX_MEMORY = 4e9;

/** @internal Refuses what cannot be answered for a graph with or without weights and times. */
export function checkQuery(query: Query & Presentation, has: { weights: boolean; times: boolean }): void {
  const { minLength = 1, maxLength = Number.POSITIVE_INFINITY, algorithm = "auto", window } = query;
  checkWhole("--min-len", minLength, 1);
  if (maxLength !== Number.POSITIVE_INFINITY) checkWhole("--max-len", maxLength, 1);
  checkWhole("--limit", query.limit, 0);
  checkWhole("--max-memory", query.maxMemory, 1);
  if (minLength > maxLength) {
    throw new OptionError(`--min-len ${minLength} is above --max-len ${maxLength}, so no cycle could match`);
  }
  if (!ALGORITHMS.includes(algorithm)) {
    throw new OptionError(`--algorithm must be one of ${ALGORITHMS.join(", ")}, not ${algorithm}`);
  }
  for (const name of ["through", "avoid"] as const) {
    if (query[name] !== undefined && !Array.isArray(query[name])) throw new OptionError(`${name} must be an array`);
  }
  const avoided = new Set(query.avoid?.map(String));
  const both = query.through?.map(String).find((label) => avoided.has(label));
  if (both !== undefined) throw new OptionError(`--through and --avoid both name ${JSON.stringify(both)}`);

  checkAmounts(query, has.weights);
  if (window !== undefined && !(typeof window === "number" && window >= 0)) {
    throw new OptionError(`--window must be a number from 0, not ${window}`);
  }
  const timeFlag = window !== undefined ? "--window" : query.increasing ? "--increasing" : undefined;
  if (timeFlag && !has.times) throw new OptionError(`${timeFlag} needs --time to name a column`);
  const ownSearch = timeFlag ?? (query.chordless ? "--chordless" : undefined);
  if (ownSearch && algorithm !== "auto") {
    throw new OptionError(`${ownSearch} has a search of its own, so it does not go with --algorithm ${algorithm}`);
  }
}

/** @internal Refuses an option that belongs to another function, and would be ignored by `user`. */
export function refuseOptions(options: object, names: readonly string[], user: string): void {
  const given = Object.entries(options).find(([name, value]) => names.includes(name) && (value ?? false) !== false);
  if (given) throw new OptionError(`${user} does not take the option ${given[0]}`);
}

/** @internal */
export function checkWhole(flag: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return;
  throw new OptionError(`${flag} must be a whole number from ${least}, not ${value}`);
}
