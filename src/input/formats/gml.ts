// GML (Himsolt, 1997): nested lists of keys and values, of which `graph [ node [ id ] edge [ source target ] ]` matter.
import { admitAttributes, refusePositions } from "../build/attributes.js";
import type { Direction } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { MAX_NESTING } from "../limits.js";
import { DeclaredNodes } from "./declared-nodes.js";
import { Scanner } from "./scanner.js";

const IGNORED = /\s+|#[^\r\n]*/y;
const KEY = /[A-Za-z_]\w*/y;
const VALUE = /"[^"]*"|[^\s[\]"]+/y;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  refusePositions(builder);
  const scanner = new Scanner(await input.whole(), IGNORED, reporter);
  const nodes = new DeclaredNodes(builder);
  const open: string[] = [];
  const fields = new Map<string, string>();
  let itemLine = 0;
  let graphs = 0;
  let direction: Direction = "undirected";
  let hasPlainEdges = false;
  let isDeclaredLate = false;
  let hasOwnDirections = false;

  const addItem = (kind: string): void => {
    const need = (key: string): string => {
      const id = fields.get(key);
      if (id === undefined) throw reporter.error(`the ${kind} has no ${key}`);
      return id;
    };
    if (kind === "node") nodes.declare(need("id"), fields.get("label") ?? fields.get("name"));
    if (kind !== "edge") return;
    // Gephi gives each edge of a mixed graph its own direction.
    const own = fields.get("directed");
    if (own === undefined) hasPlainEdges = true;
    else hasOwnDirections = true;
    builder.declare(own === undefined ? direction : directionOf(own));
    if (!admitAttributes(builder, fields)) return;
    builder.addEdge(nodes.refer(need("source")), nodes.refer(need("target")));
  };

  for (let steps = 1; scanner.next !== "" || open.length > 0; steps++) {
    if (steps % 4096 === 0) await input.pause();
    const { line } = reporter;
    if (open.length > 0 && scanner.skip("]")) {
      const kind = open.pop() ?? "";
      if (open.length === 1 && open[0] === "graph") reporter.atLine(itemLine, () => addItem(kind));
      continue;
    }
    const key = scanner.take(KEY) ?? scanner.fail(open.length > 0 ? 'a key or "]"' : "a key");
    if (scanner.skip("[")) {
      if (open.push(key) > MAX_NESTING)
        throw reporter.error(`lists are nested deeper than the limit of ${MAX_NESTING}`);
      if (open.length === 1 && key === "graph" && ++graphs > 1) {
        throw reporter.error("a second graph begins here; save each in a file of its own", line);
      }
      if (open.length !== 2) continue;
      fields.clear();
      itemLine = line;
      continue;
    }
    const value = decode(scanner.take(VALUE) ?? scanner.fail(`a value for ${key.slice(0, 40)}`));
    if (open.length === 2) fields.set(key, value);
    if (open.length === 1 && open[0] === "graph" && key === "directed") {
      direction = directionOf(value);
      isDeclaredLate = hasPlainEdges;
    }
  }
  if (graphs === 0 && scanner.position > 0) throw reporter.error("there is no graph [ ... ] in it", 0);
  nodes.checkAllDeclared("error");
  if (!hasOwnDirections) builder.redeclareAll(direction);
  else if (isDeclaredLate)
    throw reporter.error("in a mixed graph, the graph's own direction must come before the edges", 0);
}

function directionOf(value: string): Direction {
  return /^(0|false)$/i.test(value) ? "undirected" : "directed";
}

function decode(value: string): string {
  if (value[0] !== '"') return value;
  return value
    .slice(1, -1)
    .replace(/&(?:#(\d{1,7})|#x([\da-f]{1,6})|(amp|lt|gt|quot|apos));/gi, (entity, decimal, hex, name) => {
      if (name) return ENTITIES[name.toLowerCase()];
      const code = decimal ? Number(decimal) : Number.parseInt(hex, 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
    });
}
