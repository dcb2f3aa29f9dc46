// The options about weights: checked, and bound to a table.
import { OptionError } from "../errors.js";
import type { Amounts } from "../graph/amounts.js";
import { scaleToIntegers } from "../graph/decimals.js";
import type { EdgeTable } from "../graph/edge-table.js";
import type { Rule } from "../graph/question.js";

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

/** @internal */
export function checkAmounts({ maxWeight }: AmountRules & AmountOrder, hasWeights: boolean): void {
  if (maxWeight !== undefined && (typeof maxWeight !== "number" || Number.isNaN(maxWeight))) {
    throw new OptionError(`--max-weight must be a number, not ${maxWeight}`);
  }
  if (maxWeight !== undefined && !hasWeights) throw new OptionError("--max-weight needs --weight to name a column");
}

/** @internal */
export function amountRulesOf({ minWeight, maxWeight, carry, sign }: AmountRules & AmountOrder): Rule[] {
  const limitsValue = (maxWeight ?? Infinity) < Infinity || (minWeight ?? -Infinity) > -Infinity;
  return [limitsValue && "value", carry && "carry", sign && "sign"].filter(Boolean) as Rule[];
}

/** @internal For a table with weights. `warn` hears of what may make the answer mislead. */
export function bindAmounts(
  table: EdgeTable & { weights: Float64Array },
  query: AmountRules & AmountOrder,
  { maxLength }: { maxLength: number; multigraph: boolean; warn(message: string): void },
): Amounts {
  const sign = query.sign && (query.sign === "positive" ? 1 : -1);
  return { ...scaleToIntegers(table.weights, query.maxWeight ?? Infinity, maxLength), sign };
}
