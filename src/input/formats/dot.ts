// Graphviz's DOT language. The parsers on npm are not used because they misread it: one turns the name 007 into 7, one
// takes a subgraph at the end of an edge for a node, and neither joins "a" + "b".

import { counted } from "../../text.js";
import { admitAttributes, refusePositions, wantedAttributes } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { MAX_DOT_EDGES, MAX_NESTING } from "../limits.js";
import { Scanner } from "./scanner.js";

const IGNORED = /\s+|(?:\/\/|#)[^\r\n]*|\/\*[\s\S]*?\*\//y;
const BARE_NAME = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*|-?(?:\.\d+|\d+(?:\.\d*)?)(?![\w.\u0080-\uffff])/y;
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?![\\w\\u0080-\\uffff])`, "iy");
const STRICT = keyword("strict");
const GRAPH = keyword("digraph|graph");
const SUBGRAPH = keyword("subgraph");
const DEFAULTS = keyword("graph|node|edge");

/** jdeps writes a package as `pkg` where it is a source, and as `pkg (archive)` where it is a target. */
const JDEPS = /^digraph "(summary" \{\s+"|[^"\n]*" \{\s+\/\/ Path: )/;
const ARCHIVE = /(?<=^[\w.$-]+) \((not found|JDK [\w .()]+|[^()\s]+)\)$/;

const NO_ATTRIBUTES = new Map<string, string>();

/** A graph or a subgraph. */
interface Scope {
  /** The wanted attributes that its edges have by default. */
  defaults: Map<string, string>;
  nodes: Set<number>;
  /** A subgraph that is named again is the same one. */
  subgraphs: Map<string, Scope>;
}

interface Edge {
  source: number;
  target: number;
  line: number;
  attributes: Map<string, string>;
}

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  refusePositions(builder);
  const scanner = new Scanner(await input.whole(), IGNORED, builder.reporter);
  if (scanner.next === "") return;
  const parser = new DotParser(scanner, builder);
  const scope = parser.openGraph();
  for (let statements = 1; !scanner.skip("}"); statements++) {
    parser.statement(scope, 0);
    if (statements % 4096 === 0) await input.pause();
  }
  scanner.skip(";");
  if (scanner.next !== "") scanner.fail("the end of the file, after its one graph");
  parser.closeGraph();
}

class DotParser {
  private link = "->";
  /** A strict graph's edges by their ends. They wait for the end of the file, as a repeat may change their attributes. */
  private strictEdges: Map<string, Edge> | undefined;
  /** The edges and memberships that subgraphs have stood for, which can far outnumber the characters. */
  private expansions = 0;
  private readonly wanted: string[];
  private readonly isFromJdeps: boolean;

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: TableBuilder,
  ) {
    this.wanted = wantedAttributes(builder);
    this.isFromJdeps = JDEPS.test(scanner.text);
    if (this.isFromJdeps) builder.reading.format = "jdeps' DOT, without the archive after each name";
  }

  openGraph(): Scope {
    const { scanner } = this;
    if (scanner.take(STRICT)) this.strictEdges = new Map();
    const isDirected = (scanner.take(GRAPH) ?? scanner.fail("graph or digraph")).length > "graph".length;
    this.link = isDirected ? "->" : "--";
    this.builder.declare(isDirected ? "directed" : "undirected");
    if (scanner.next !== "{") this.name();
    if (!scanner.skip("{")) scanner.fail('"{"');
    // Graphviz gives an edge the weight 1 by default.
    return { defaults: new Map([["weight", "1"]]), nodes: new Set(), subgraphs: new Map() };
  }

  closeGraph(): void {
    for (const edge of this.strictEdges?.values() ?? []) this.add(edge);
  }

  statement(scope: Scope, depth: number): void {
    const { scanner, builder } = this;
    if (scanner.skip(";")) return;
    const { line } = builder.reporter;
    const kind = scanner.take(DEFAULTS);
    if (kind) {
      if (scanner.next !== "[") scanner.fail(`"[" after ${kind}`);
      const attributes = this.attributes();
      if (kind.toLowerCase() !== "edge") return;
      for (const [name, value] of attributes)
        if (this.wanted.includes(name.toLowerCase())) scope.defaults.set(name, value);
      return;
    }
    const ends = [this.end(scope, depth, true)];
    while (scanner.skip(this.link)) ends.push(this.end(scope, depth, false));
    if (scanner.next === "-" && /^-[->]/.test(scanner.text.slice(scanner.position, scanner.position + 2))) {
      scanner.fail(`${this.link} in ${this.link === "->" ? "a digraph" : "an undirected graph"}`);
    }
    const own = this.attributes();
    const attributes = builder.wantsValues ? new Map([...scope.defaults, ...own]) : NO_ATTRIBUTES;
    for (let i = 1; i < ends.length; i++) {
      this.expand(Math.max(0, ends[i - 1].size * ends[i].size - 1));
      if (ends[i].size === 0) continue;
      for (const source of ends[i - 1])
        for (const target of ends[i]) this.join({ source, target, line, attributes }, own);
    }
  }

  private join(edge: Edge, own: Map<string, string>): void {
    const { source, target } = edge;
    if (!this.strictEdges) {
      this.add(edge);
      return;
    }
    const pair = this.link === "--" && target < source ? `${target} ${source}` : `${source} ${target}`;
    const earlier = this.strictEdges.get(pair);
    if (!earlier) this.strictEdges.set(pair, edge);
    else if (earlier.attributes !== NO_ATTRIBUTES) earlier.attributes = new Map([...earlier.attributes, ...own]);
  }

  private add({ source, target, line, attributes }: Edge): void {
    const { builder } = this;
    builder.reporter.atLine(line, () => {
      if (admitAttributes(builder, attributes)) builder.addEdge(source, target);
    });
  }

  /** The nodes at one end of an edge. At the start of a statement it may turn out to be `name = value`. */
  private end(scope: Scope, depth: number, isFirst: boolean): Set<number> {
    const { scanner } = this;
    const isNamed = scanner.take(SUBGRAPH) !== undefined;
    if (isNamed || scanner.next === "{")
      return this.subgraph(scope, depth + 1, scanner.next === "{" ? undefined : this.name());
    const nodes = new Set<number>();
    do {
      const name = this.name();
      if (isFirst && nodes.size === 0 && scanner.skip("=")) {
        this.name();
        break;
      }
      const node = this.builder.labels.idOfText(this.isFromJdeps && !isFirst ? name.replace(ARCHIVE, "") : name);
      nodes.add(node);
      if (depth > 0) scope.nodes.add(node);
      // A port and a compass point.
      while (scanner.skip(":")) this.name();
    } while (scanner.skip(","));
    return nodes;
  }

  private subgraph(parent: Scope, depth: number, name: string | undefined): Set<number> {
    const { scanner } = this;
    if (depth > MAX_NESTING)
      throw scanner.reporter.error(`subgraphs are nested deeper than the limit of ${MAX_NESTING}`);
    const earlier = name === undefined ? undefined : parent.subgraphs.get(name);
    const scope = earlier ?? { defaults: new Map(parent.defaults), nodes: new Set(), subgraphs: new Map() };
    if (name !== undefined) parent.subgraphs.set(name, scope);
    if (scanner.skip("{")) while (!scanner.skip("}")) this.statement(scope, depth);
    if (depth > 1) {
      this.expand(scope.nodes.size);
      for (const node of scope.nodes) parent.nodes.add(node);
    }
    return scope.nodes;
  }

  private expand(count: number): void {
    this.expansions += count;
    if (this.expansions <= MAX_DOT_EDGES) return;
    throw this.scanner.reporter.error(
      `subgraphs stand for more than the limit of ${counted(MAX_DOT_EDGES, "edge")} and nodes`,
    );
  }

  private attributes(): Map<string, string> {
    const { scanner } = this;
    const attributes = new Map<string, string>();
    while (scanner.skip("[")) {
      while (!scanner.skip("]")) {
        attributes.set(this.name(), scanner.skip("=") ? this.name() : "true");
        if (!scanner.skip(",")) scanner.skip(";");
      }
    }
    return attributes;
  }

  private name(): string {
    const { scanner } = this;
    if (scanner.next === "<") return this.markup();
    if (scanner.next !== '"') return scanner.take(BARE_NAME) ?? scanner.fail("a name");
    let name = this.quoted();
    while (scanner.skip("+")) name += scanner.next === '"' ? this.quoted() : scanner.fail("a quoted string after +");
    return name;
  }

  /** A backslash escapes a quote or a line break. Before anything else, it stays. */
  private quoted(): string {
    const { scanner } = this;
    const { text, position } = scanner;
    let end = position + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    if (end >= text.length) throw scanner.reporter.error("a quote is opened and never closed");
    scanner.moveTo(end + 1);
    return text
      .slice(position + 1, end)
      .replace(/\\(\r\n|[\s\S])/g, (pair, escaped) => (escaped === '"' ? '"' : /[\r\n]/.test(escaped) ? "" : pair));
  }

  private markup(): string {
    const { scanner } = this;
    const { text, position } = scanner;
    let end = position + 1;
    for (let open = 1; open > 0; end++) {
      if (end === text.length) throw scanner.reporter.error('a "<" is opened and never closed');
      open += text[end] === "<" ? 1 : text[end] === ">" ? -1 : 0;
    }
    scanner.moveTo(end);
    return text.slice(position + 1, end - 1);
  }
}
