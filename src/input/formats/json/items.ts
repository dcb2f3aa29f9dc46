// A list whose items are edges: records, or rows such as `["a", "b", 3]` and `("a", "b", {"weight": 3})`.
import type { TableBuilder } from "../../build/table-builder.js";
import { CellTable } from "../../table/read-table.js";
import { Records } from "../../table/records.js";
import { fieldsOf, isRecord, isScalar, labelOf, tuples } from "./values.js";

export class ItemList {
  private records?: Records;
  private rows?: CellTable;

  constructor(private readonly builder: TableBuilder) {}

  /** Adds the item at the reporter's line. `text` is its line, if it has one of its own. */
  add(given: unknown, text?: string): void {
    const { builder } = this;
    const item = isVertexWithList(given) ? { source: given[0], target: given[1] } : given;
    const { reporter, options } = builder;
    const isRow = Array.isArray(item) && !isRecord(item.at(-1));
    if (isRow ? this.records : this.rows) throw reporter.error("the list mixes rows and records");
    if (isRow) {
      const cells = item.map((cell) => labelOf(cell, reporter) ?? "");
      if (!this.rows) {
        this.rows = new CellTable(builder);
        // To networkx, the third of a tuple is its weight.
        const isAsked = [options.weight, ...(builder.sieve?.columns ?? [])].includes("weight");
        const isWeighted = item.length === 3 && typeof item[2] === "number";
        if (isAsked && isWeighted) reporter.atLine(0, () => this.rows?.add(["source", "target", "weight"], ""));
      }
      this.rows.add(cells, text ?? `(${cells.join(", ")})`);
      return;
    }
    if (typeof item !== "object" || item === null) throw reporter.error("expected a record or a pair for an edge");
    this.records ??= new Records(builder, (value) => {
      const isList = Array.isArray(value) && !tuples.has(value);
      return (isList ? value : [value]).flatMap((end) => labelOf(end, reporter) || []);
    });
    if (!Array.isArray(item)) this.records.add(fieldsOf(item), text);
    else {
      const [source, target] = item.slice(0, 2).map((end) => labelOf(end, reporter));
      this.records.add(fieldsOf({ source, target, attributes: item.at(-1) }), text);
    }
  }

  finish(): void {
    (this.records ?? this.rows)?.finish();
  }
}

/** `("a", ["b", "c"])`, as a dict's items are. */
function isVertexWithList(item: unknown): item is [unknown, unknown[]] {
  return (
    Array.isArray(item) && item.length === 2 && isScalar(item[0]) && Array.isArray(item[1]) && !tuples.has(item[1])
  );
}
