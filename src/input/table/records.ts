// Edges that are records with named fields. The ends are found among the names as they are in a table's header.
import { admitAttributes, refusePositions } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import { splitList } from "../detect/labels.js";
import { quote, quoteAll } from "../reporter.js";
import { EMPTY_END } from "../rows/edge-columns.js";
import { chooseEnds } from "./columns.js";
import { headingOf } from "./header.js";
import { SAMPLE_ROWS } from "./sample.js";

type Fields = Map<string, unknown>;

/** The names of the fields that hold the source and the target. */
export function endFields(names: string[], builder: TableBuilder): string[] {
  if (names.length < 2) throw builder.reporter.error("a record needs two fields, for the ends of an edge", 0);
  return chooseEnds(headingOf(names), builder).map((column) => names[column]);
}

export class Records {
  private readonly first: { fields: Fields; line: number; text?: string }[] = [];
  private ends?: string[];
  /** No source has a space, so one in a field of targets parts them. */
  private atSpaces = false;

  /** `labelsIn` gives the vertices that a field names: none if it is empty, and several if it is a list. */
  constructor(
    private readonly builder: TableBuilder,
    private readonly labelsIn: (value: unknown) => string[] = (value) => (value ? [String(value)] : []),
  ) {
    refusePositions(builder);
  }

  /** Adds the record at the reporter's line. Every record has its `text`, or none. */
  add(fields: Fields, text?: string): void {
    if (this.ends) this.addEdges(this.ends, fields, text);
    else if (this.first.push({ fields, line: this.builder.reporter.line, text }) === SAMPLE_ROWS) this.open();
  }

  finish(): void {
    if (!this.ends && this.first.length > 0) this.open();
  }

  private open(): void {
    const { builder, first } = this;
    const ends = endFields([...new Set(first.flatMap(({ fields }) => [...fields.keys()]))], builder);
    this.atSpaces = !first.some(({ fields }) => String(fields.get(ends[0])).includes(" "));
    for (const { fields, line, text } of first) builder.reporter.atLine(line, () => this.addEdges(ends, fields, text));
    this.ends = ends;
  }

  private addEdges(ends: string[], fields: Fields, text: string | undefined): void {
    const { builder } = this;
    const { labels, reporter, sieve, options } = builder;
    if (!fields.has(ends[0]) && !fields.has(ends[1])) {
      throw reporter.error(`the record has no field ${quote(ends[0])}, only ${quoteAll([...fields.keys()]) || "none"}`);
    }
    const [sources, targets] = ends.map((name) => this.labelsIn(fields.get(name)));
    if (sources.length > 1) throw reporter.error(`the field ${quote(ends[0])} holds several sources`);
    const [source] = sources;
    const isList = Array.isArray(fields.get(ends[1]));
    if (source === undefined || (targets.length === 0 && !isList)) reporter.tally(EMPTY_END);
    if (source === undefined || sieve?.skipsMissing(source)) return;
    const bytes = options.keepRows && text !== undefined ? Buffer.from(text) : undefined;
    const isPacked = options.format === "adjacency" && !isList;
    for (const target of isPacked ? targets.flatMap((cell) => splitList(cell, this.atSpaces)) : targets) {
      if (sieve?.skipsMissing(target) || !admitAttributes(builder, fields)) continue;
      builder.addEdge(
        labels.idOfText(source),
        labels.idOfText(target),
        bytes && { bytes, start: 0, end: bytes.length },
      );
    }
  }
}
