import { counted } from "../../text.js";
import { directionNamed } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { Column } from "../options.js";
import { quote, quoteAll, type Reporter } from "../reporter.js";
import type { EdgeColumns } from "../rows/edge-columns.js";
import { type Ends, endsByPossibleNames, endsByUsualNames, squash } from "./end-names.js";
import type { Heading } from "./header.js";

export interface TableColumns extends EdgeColumns {
  /** Gephi's `Type` column, which gives each edge its direction. */
  direction?: number;
}

export function chooseColumns(heading: Heading, builder: TableBuilder): TableColumns {
  const { reporter, sieve } = builder;
  const [weight, time] = (["weight", "time"] as const).map((role) => givenColumn(role, heading, builder));
  const [source, target] = chooseEnds(heading, builder);
  const where = sieve?.columns.map((column) => findColumn(column, "--where", heading, reporter));
  for (const [flag, column] of [["--weight", weight] as const, ["--time", time] as const]) {
    if (column !== source && column !== target) continue;
    throw reporter.optionError(
      `${flag} names column ${column + 1}, which holds an end of the edge; see --source and --target`,
    );
  }
  return { source, target, weight, time, where, direction: directionColumn(heading) };
}

export function chooseEnds(heading: Heading, builder: TableBuilder): Ends {
  const { reporter, reading, sieve } = builder;
  const [givenSource, givenTarget] = (["source", "target"] as const).map((role) => givenColumn(role, heading, builder));
  const ends = completeEnds(givenSource, givenTarget, heading, reporter);
  if (ends[0] === ends[1]) throw reporter.optionError(`--source and --target are both column ${ends[0] + 1}`);
  const names = heading.header?.cells ?? [];
  const [source, target] = ends.map((column) => (names[column] ? quote(names[column]) : String(column + 1)));
  reading.ends = [source, target];
  builder.labelsAreCells = true;
  sieve?.useEnds((name) => /^(source|target)$/.test(name) && !names.some((other) => squash(other) === name));
  return ends;
}

function givenColumn(
  role: "source" | "target" | "weight" | "time",
  heading: Heading,
  { options, reporter }: TableBuilder,
): number | undefined {
  const column = options[role];
  return column === undefined ? undefined : findColumn(column, `--${role}`, heading, reporter);
}

function findColumn(column: Column, flag: string, { header, body }: Heading, reporter: Reporter): number {
  if (typeof column === "number") {
    const width = Math.max(header?.cells.length ?? 0, ...body.map(({ cells }) => cells.length));
    if (column <= width) return column - 1;
    throw reporter.optionError(`${flag} is column ${column}, but the table has ${counted(width, "column")}`);
  }
  if (!header) {
    const first = quoteAll(body[0].cells);
    throw reporter.optionError(
      `no header names a column ${quote(column)} (the first row is ${first}); give ${flag} a position from 1`,
    );
  }
  for (const form of [(name: string) => name, (name: string) => name.trim().toLowerCase(), squash]) {
    const matches = header.cells.flatMap((name, index) => (name && form(name) === form(column) ? [index] : []));
    if (matches.length === 1 && form(column) !== "") return matches[0];
    if (matches.length > 1) {
      throw reporter.optionError(`several columns are named ${quote(column)}; give ${flag} a position from 1`);
    }
  }
  throw reporter.optionError(
    `there is no column ${quote(column)} for ${flag}; the columns are ${quoteAll(header.cells)}`,
  );
}

function completeEnds(
  source: number | undefined,
  target: number | undefined,
  heading: Heading,
  reporter: Reporter,
): Ends {
  if (source !== undefined && target !== undefined) return [source, target];
  const usual = usualEnds(heading);
  if (!usual) {
    const { cells = [], line = 0 } = heading.header ?? {};
    throw reporter.error(
      `it is not clear which of the columns ${quoteAll(cells)} are the ends of an edge; give --source and --target`,
      line,
    );
  }
  const given = source ?? target;
  if (given === undefined) return usual;
  if (!usual.includes(given)) {
    if (heading.header) return [source ?? usual[0], target ?? usual[1]];
    throw reporter.optionError("with no header to name the other end, give both --source and --target");
  }
  const other = usual[0] === given ? usual[1] : usual[0];
  return [source ?? other, target ?? other];
}

function usualEnds({ header, body, inComment }: Heading): Ends | undefined {
  // Rows that start with their delimiter, as in `| a | b |`.
  if (!header) return body.every(({ cells }) => cells[0] === "" && cells.length > 2) ? [1, 2] : [0, 1];
  const ends = endsByUsualNames(header.cells) ?? endsByPossibleNames(header.cells);
  if (ends) return ends === "several" ? undefined : ends;
  if (inComment) return [0, 1];
  // A first column with no name is the index that pandas and R write.
  const inUse = header.cells.flatMap((name, column) =>
    name !== "" || (column > 0 && body.some(({ cells }) => cells[column])) ? [column] : [],
  );
  if (inUse.length === 2) return [inUse[0], inUse[1]];
  return header.cells.length <= 2 ? [0, 1] : undefined;
}

function directionColumn({ header, body }: Heading): number | undefined {
  const column = header?.cells.findIndex((name) => squash(name) === "type") ?? -1;
  return column >= 0 && body.some(({ cells }) => directionNamed(cells[column] ?? "")) ? column : undefined;
}
