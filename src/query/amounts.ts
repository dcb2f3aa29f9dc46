// The options about weights: checked, and bound to a table.
import { OptionError } from "../errors.js";
import type { Amounts, Ranking } from "../graph/amounts.js";
import { carryRanges } from "../graph/carry.js";
import { countingSort, sequence } from "../graph/counting-sort.js";
import { decimalOf, lastWithin, multiply, scaleToIntegers } from "../graph/decimals.js";
import type { EdgeTable } from "../graph/edge-table.js";
import type { Rule } from "../graph/question.js";
import { publishCutoff } from "../graph/ranking.js";
import { textAt, textCount } from "../graph/text-column.js";
import { jsonString } from "../text.js";

/** @internal */
export const COMBINATIONS = ["sum", "product", "min", "max"] as const;

export interface AmountRules {
  /** How a cycle's weights make its value; "sum" by default. */
  combine?: "sum" | "product" | "min" | "max";
  /** The least that a cycle's value may be. */
  minWeight?: number;
  /** The most that a cycle's value may be. */
  maxWeight?: number;
  /** Each edge's weight is from `low` to `high` times the one before it. Each row is its own edge. */
  carry?: { low: number; high: number };
  /** The sign of the product of a cycle's weights. */
  sign?: "positive" | "negative";
}

export interface AmountOrder {
  /** List by ascending value. */
  lightestFirst?: boolean;
  /** List by descending value. */
  heaviestFirst?: boolean;
}

type AmountQuery = AmountRules & AmountOrder & { shortestFirst?: boolean; limit?: number };
type WeightedTable = EdgeTable & { weights: Float64Array };

const FLAGS = {
  maxWeight: "--max-weight",
  minWeight: "--min-weight",
  carry: "--carry",
  sign: "--sign",
  lightestFirst: "--lightest-first",
  heaviestFirst: "--heaviest-first",
  combine: "--combine",
} as const;

/** @internal */
export function checkAmounts(query: AmountQuery, hasWeights: boolean): void {
  const { combine = "sum", minWeight = -Infinity, maxWeight = Infinity, carry, sign } = query;
  for (const [flag, bound] of Object.entries({ "--min-weight": minWeight, "--max-weight": maxWeight })) {
    if (typeof bound !== "number" || Number.isNaN(bound))
      throw new OptionError(`${flag} must be a number, not ${bound}`);
  }
  if (minWeight > maxWeight) {
    throw new OptionError(`--min-weight ${minWeight} is above --max-weight ${maxWeight}, so no cycle could match`);
  }
  if (!COMBINATIONS.includes(combine)) {
    throw new OptionError(`--combine must be one of ${COMBINATIONS.join(", ")}, not ${combine}`);
  }
  if (sign !== undefined && sign !== "positive" && sign !== "negative") {
    throw new OptionError(`--sign must be positive or negative, not ${sign}`);
  }
  if (carry !== undefined && !([carry?.low, carry?.high].every(Number.isFinite) && carry.low <= carry.high)) {
    throw new OptionError(`--carry must be two finite numbers, the lower first, not ${carry?.low}:${carry?.high}`);
  }
  const given = (Object.keys(FLAGS) as (keyof typeof FLAGS)[]).filter((name) => (query[name] ?? false) !== false);
  const flags = given.map((name) => FLAGS[name]);
  const orders = [...(query.shortestFirst ? ["--shortest-first"] : []), ...flags.filter((f) => f.endsWith("-first"))];
  if (orders.length > 1) throw new OptionError(`${orders[0]} does not go with ${orders[1]}: a listing has one order`);
  if (flags.length > 0 && !hasWeights) throw new OptionError(`${flags[0]} needs --weight to name a column`);
}

/** @internal */
export function amountRulesOf(query: AmountQuery): Rule[] {
  const { minWeight = -Infinity, maxWeight = Infinity, carry, sign } = query;
  const limitsValue = maxWeight < Infinity || minWeight > -Infinity || rankingOf(query);
  return [limitsValue && "value", carry && "carry", sign && "sign"].filter(Boolean) as Rule[];
}

/** @internal For a table with weights. `warn` hears of what may make the answer mislead. */
export function bindAmounts(
  table: WeightedTable,
  query: AmountQuery,
  { maxLength, multigraph, warn }: { maxLength: number; multigraph: boolean; warn(message: string): void },
): Amounts {
  const { combine = "sum", minWeight = -Infinity, maxWeight = Infinity, carry } = query;
  const zero = query.sign ? table.weights.indexOf(0) : -1;
  if (zero >= 0) {
    throw new OptionError(`--sign needs weights other than 0, but ${describeRow(table, zero)} has the weight 0`);
  }
  if (!multigraph) warnOfMerging(table, query, warn);

  const scaled = scaleToIntegers(table.weights, Infinity, combine === "sum" ? maxLength : 1);
  const inScale = (bound: number, side: 1 | -1): number => {
    if (combine === "product" || !scaled.exact || !Number.isFinite(bound)) return bound;
    return side * Math.floor(side * lastWithin(multiply(decimalOf(bound), decimalOf(scaled.scale)), side));
  };
  return {
    ...scaled,
    combine,
    least: inScale(minWeight, -1),
    limit: inScale(maxWeight, 1),
    sign: query.sign && (query.sign === "positive" ? 1 : -1),
    carry: carry && carryRanges(scaled, carry.low, carry.high),
    ranking: rankingOf(query),
  };
}

function rankingOf({ lightestFirst, heaviestFirst, limit }: AmountQuery): Ranking | undefined {
  if (!limit || !(lightestFirst || heaviestFirst)) return undefined;
  const cutoff = new BigInt64Array(new SharedArrayBuffer(8));
  publishCutoff(cutoff, Number.NaN);
  return { side: heaviestFirst ? -1 : 1, count: limit, cutoff };
}

function describeRow({ directed, labels, sources, targets, origins }: EdgeTable, row: number): string {
  const [source, target] = [sources[row], targets[row]].map((vertex) => jsonString(textAt(labels, vertex)));
  const ends = directed ? `from ${source} to ${target}` : `between ${source} and ${target}`;
  return `the edge ${ends}${origins ? ` on line ${origins.lines[row]}` : ""}`;
}

/** Parallel edges merge to the lightest, which loses nothing as long as lighter is never worse. */
function warnOfMerging(table: WeightedTable, query: AmountQuery, warn: (message: string) => void): void {
  const { minWeight = -Infinity, maxWeight = Infinity, combine } = query;
  const wantsLight = maxWeight < Infinity || query.lightestFirst;
  const flag =
    (minWeight > -Infinity && FLAGS.minWeight) ||
    (query.heaviestFirst && FLAGS.heaviestFirst) ||
    (combine === "product" && wantsLight && table.weights.some((weight) => weight < 0) && "--combine product");
  if (!flag && !query.sign) return;
  const row = findUnequalParallel(table, flag ? table.weights : table.weights.map(Math.sign));
  if (row < 0) return;
  warn(
    `parallel edges, such as ${describeRow(table, row)}, are merged to the lightest, which may hide cycles from ` +
      `${flag || FLAGS.sign}; --multigraph keeps them apart`,
  );
}

/** A row whose key differs from that of an earlier row with the same ends, or -1. */
function findUnequalParallel({ directed, labels, sources, targets }: EdgeTable, keys: Float64Array): number {
  const from = directed ? sources : sources.map((source, row) => Math.min(source, targets[row]));
  const { sorted } = countingSort(sequence(from.length), from, textCount(labels));
  const lastRowTo = new Int32Array(textCount(labels)).fill(-1);
  for (let i = 0; i < sorted.length; i++) {
    const row = sorted[i];
    const to = sources[row] === from[row] ? targets[row] : sources[row];
    const earlier = lastRowTo[to];
    if (earlier >= 0 && from[earlier] === from[row] && keys[earlier] !== keys[row]) return row;
    lastRowTo[to] = row;
  }
  return -1;
}
