import { counted } from "../../text.js";
import type { TableBuilder } from "../build/table-builder.js";
import { quote } from "../reporter.js";

/** The nodes of a format in which each is declared, before or after the edges that refer to it. */
export class DeclaredNodes {
  /** Nodes that edges have referred to so far only, and where first. */
  private readonly awaited = new Map<number, { id: string; line: number }>();

  /** With `mayRepeat`, a node that is declared again is the same node. */
  constructor(
    private readonly builder: TableBuilder,
    private readonly mayRepeat = false,
  ) {}

  declare(id: string, name?: string): number {
    const { labels, reporter } = this.builder;
    const known = labels.count;
    const vertex = labels.idOfText(id);
    if (vertex < known && !this.awaited.delete(vertex) && !this.mayRepeat)
      throw reporter.error(`the node ${quote(id)} is declared twice`);
    if (name !== undefined) this.builder.nameVertex(vertex, name);
    return vertex;
  }

  refer(id: string): number {
    const { labels, reporter } = this.builder;
    const known = labels.count;
    const vertex = labels.idOfText(id);
    if (vertex === known) this.awaited.set(vertex, { id, line: reporter.line });
    return vertex;
  }

  /**
   * A file that declares no nodes at all is only a list of edges. Otherwise a stray id may be a mistake: it is an error
   * if the format's own tools take it for one.
   */
  checkAllDeclared(severity: "error" | "warning"): void {
    const { labels, reporter } = this.builder;
    const [first] = this.awaited.values();
    if (!first || this.awaited.size === labels.count) return;
    if (severity === "error") {
      throw reporter.error(`an edge refers to the node ${quote(first.id)}, which is not declared`, first.line);
    }
    const nodes = counted(this.awaited.size, "node");
    reporter.warn(`added ${nodes} that only edges name, such as ${quote(first.id)} at ${reporter.unit} ${first.line}`);
  }
}
