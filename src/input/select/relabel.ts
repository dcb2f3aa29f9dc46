// A finished table with its vertices merged into groups, or with some taken away.
import type { EdgeTable } from "../../graph/edge-table.js";
import { textAt, textCount } from "../../graph/text-column.js";
import { Labels } from "../build/labels.js";
import { pickRows, picksOf } from "../build/pick-rows.js";
import { quote, type Reporter } from "../reporter.js";

/** A label that matches becomes its first capture that took part, or the whole match. Edges within a group go. */
export function grouped<Table extends EdgeTable>(table: Table, pattern: RegExp, reporter: Reporter): Table {
  const { labels, sources, targets } = table;
  const isMember = new Uint8Array(textCount(labels));
  const merged = relabelled(table, reporter, (label, vertex) => {
    const match = pattern.exec(label);
    const group = match?.slice(1).find(Boolean) ?? match?.[0];
    if (group) isMember[vertex] = 1;
    return group || label;
  });
  const isWithin = new Uint8Array(sources.length).map((_, row) =>
    merged.sources[row] === merged.targets[row] ? isMember[sources[row]] | isMember[targets[row]] : 0,
  );
  const picks = picksOf(merged, isWithin);
  if (sources.length > 0) {
    const example = quote(textAt(labels, sources[0]));
    if (!isMember.includes(1)) reporter.doubt(`--group ${quote(pattern.source)} matches no label, such as ${example}`);
    else if (picks.length === 0) reporter.doubt(`--group ${quote(pattern.source)} leaves no edge between two groups`);
  }
  return pickRows(merged, picks, reporter);
}

/** Takes away the vertices that `hadEdges` marks, and that have none now. */
export function withoutBareVertices<Table extends EdgeTable>(
  table: Table,
  hadEdges: Uint8Array,
  reporter: Reporter,
): Table {
  const isBare = hadEdges.slice();
  for (const ends of [table.sources, table.targets]) for (const vertex of ends) isBare[vertex] = 0;
  return relabelled(table, reporter, (label, vertex) => (isBare[vertex] ? undefined : label));
}

function relabelled<Table extends EdgeTable>(
  table: Table,
  reporter: Reporter,
  rename: (label: string, vertex: number) => string | undefined,
): Table {
  const labels = new Labels(reporter);
  const newVertex = new Int32Array(textCount(table.labels)).map((_, vertex) => {
    const label = rename(textAt(table.labels, vertex), vertex);
    return label === undefined ? -1 : labels.idOfText(label);
  });
  const [sources, targets] = [table.sources, table.targets].map((ends) => ends.map((vertex) => newVertex[vertex]));
  return { ...table, labels: labels.texts.column(), sources, targets };
}
