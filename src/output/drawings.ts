// Tangles as drawings for Graphviz and Mermaid: a titled box for each, with its cycle in bold.
import { type TextColumn, textAt } from "../graph/text-column.js";
import type { Excerpt } from "../repair/tangles/excerpt.js";
import type { Tangle } from "../repair/tangles/index.js";
import { counted, escapeControls, withCommas } from "../text.js";
import { dotName } from "./escape.js";

export interface Subject {
  tangles: Tangle[];
  labels: TextColumn;
  directed: boolean;
  excerptOf(tangle: Tangle): Excerpt;
}

interface Box {
  title: string;
  vertices: number[];
  /** A gap stands for the rest of a cycle that is too long to draw. */
  edges: { from: number; to: number; kind: "cycle" | "other" | "gap"; caption?: string }[];
}

/** By default Mermaid refuses more than 500 edges or 50,000 characters. */
const MERMAID_EDGES = 500;
const MERMAID_CHARACTERS = 49_000;
const LONGEST_MERMAID_LABEL = 80;

function boxOf(tangle: Tangle, { cycle, others }: Excerpt): Box {
  const edges: Box["edges"] = cycle.map(([from, to]) => ({ from, to, kind: "cycle" }));
  const missing = tangle.cycle.length - cycle.length;
  if (missing > 0) {
    const caption = counted(missing, "more edge");
    edges.push({ from: tangle.cycle[cycle.length], to: tangle.cycle[0], kind: "gap", caption });
  }
  for (const [from, to] of others) edges.push({ from, to, kind: "other" });
  const drawn = cycle.length + others.length;
  const size = `${counted(tangle.vertices.length, "vertex", "vertices")}, ${counted(tangle.edgeCount, "edge")}`;
  const title = drawn < tangle.edgeCount ? `${size}, ${withCommas(drawn)} drawn` : size;
  return { title, vertices: [...new Set(edges.flatMap(({ from, to }) => [from, to]))], edges };
}

export function drawDot({ tangles, labels, directed, excerptOf }: Subject): string {
  const lines = [`${directed ? "digraph" : "graph"} components {`];
  const placed = new Set<number>();
  for (const [i, tangle] of tangles.entries()) {
    const { title, vertices, edges } = boxOf(tangle, excerptOf(tangle));
    lines.push(`  subgraph cluster_${i + 1} {`, `    label="${title}";`);
    // A node can be in one box only, so a vertex that blocks share has copies. No label's name has a bare ampersand.
    const nameOf = (v: number): string => (placed.has(v) ? `"&${i + 1}_${v}"` : dotName(textAt(labels, v)));
    for (const v of vertices) if (placed.has(v)) lines.push(`    ${nameOf(v)} [label=${dotName(textAt(labels, v))}];`);
    for (const { from, to, kind, caption } of edges) {
      const style = {
        cycle: " [color=red, penwidth=2]",
        gap: ` [color=red, style=dashed, label="${caption}"]`,
        other: "",
      };
      lines.push(`    ${nameOf(from)} ${directed ? "->" : "--"} ${nameOf(to)}${style[kind]};`);
    }
    lines.push("  }");
    for (const v of vertices) placed.add(v);
  }
  return `${lines.join("\n")}\n}\n`;
}

/** Draws the first tangle, and as many more as Mermaid will take; a last box counts the rest. */
export function drawMermaid({ tangles, labels, directed, excerptOf }: Subject): string {
  const links = directed ? { cycle: "==>", other: "-->", gap: "-.->" } : { cycle: "===", other: "---", gap: "-.-" };
  let text = "flowchart LR\n";
  let edgeCount = 0;
  for (const [i, tangle] of tangles.entries()) {
    const { title, vertices, edges } = boxOf(tangle, excerptOf(tangle));
    const ids = new Map(vertices.map((v, at) => [v, `c${i + 1}v${at + 1}`]));
    const lines = [
      ...vertices.map((v) => `${ids.get(v)}["${mermaidText(textAt(labels, v))}"]`),
      ...edges.map((e) => `${ids.get(e.from)} ${links[e.kind]}${e.caption ? `|"${e.caption}"|` : ""} ${ids.get(e.to)}`),
    ];
    const box = `  subgraph c${i + 1}["${title}"]\n${lines.map((line) => `    ${line}\n`).join("")}  end\n`;
    edgeCount += edges.length;
    if (i > 0 && (edgeCount >= MERMAID_EDGES || text.length + box.length > MERMAID_CHARACTERS)) {
      return `${text}  rest["${counted(tangles.length - i, "more component")}, not drawn"]\n`;
    }
    text += box;
  }
  return tangles.length > 0 ? text : `${text}  none["no cycles"]\n`;
}

/** Mermaid reads Markdown, HTML and its own keywords even inside quotes, so all but a few characters become entities. */
function mermaidText(label: string): string {
  const characters = [...escapeControls(label || " ")];
  const excess = characters.length - LONGEST_MERMAID_LABEL;
  if (excess > 0) characters.splice(LONGEST_MERMAID_LABEL / 4, excess + 1, "…");
  return characters.join("").replace(/[^\p{L}\p{N}/.-]|^-|(?<=www|^\d+)\.|ﬂ/giu, (character) => {
    return `#${character.codePointAt(0)};`;
  });
}
