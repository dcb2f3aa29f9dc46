// Works out from a table's first rows how to read the rest.
import { directionNamed } from "../build/direction.js";
import type { Head } from "../bytes/text-input.js";
import type { Column, ReadOptions } from "../options.js";
import { counted, quote, quoteAll, type Reporter } from "../reporter.js";
import type { EdgeColumns } from "../rows/edge-columns.js";
import { BLANKS } from "../rows/row.js";
import { isAdjacencyMatrix } from "./adjacency-matrix.js";
import { columnOfEnd, columnsNamed, namesBothEnds, squash } from "./column-names.js";
import { sampleWithBestDelimiter } from "./delimiter.js";
import { findHeader, type Header, hasRowNumbers } from "./header.js";
import { commonest, isDate, type Sample, takeSample } from "./sample.js";

export interface Layout extends Header {
  delimiter: number;
  /** No edge is above this line. */
  firstLine: number;
  /** The usual number of cells. */
  width: number;
  columns: EdgeColumns;
  /** Gephi's Type column. */
  directionColumn?: number;
  /** What a SNAP comment says. */
  direction?: "directed" | "undirected";
}

/** Undefined asks for a longer head. */
export function findLayout(head: Head, isLast: boolean, options: ReadOptions, reporter: Reporter): Layout | undefined {
  // Excel's first line `sep=;`.
  const declared = /^"?sep=([\t -/:-@|])"?[,;\t]*[\r\n]/i.exec(head.bytes.toString("latin1", 0, 64))?.[1];
  const given = (options.delimiter ?? declared)?.charCodeAt(0);
  const sample = given
    ? takeSample(head, given, declared ? 2 : 1)
    : sampleWithBestDelimiter(head, options.format !== "csv");
  if (!sample.isFull && !isLast) return undefined;

  const isLeftToUs = options.format === undefined && options.source === undefined && options.target === undefined;
  if (isLeftToUs && !namesBothEnds(sample.rows[0]?.cells ?? []) && isAdjacencyMatrix(sample)) {
    throw reporter.error(
      "this looks like an adjacency matrix; save its edges as two columns, or give --input-format edges if it lists them",
    );
  }
  const header = findHeader(sample, options);
  const { body } = header;
  const width = commonest(body.map(({ cells }) => cells.length));
  // R leaves out the name of its column of row numbers.
  if (header.names?.length === width - 1 && hasRowNumbers(["", ...header.names], body)) header.names.unshift("");

  const isEmpty = sample.rows.length === 0;
  const columns = isEmpty ? { source: 0, target: 1 } : chooseColumns(sample, header, options, reporter);
  const word = sample.comments
    .map(({ text }) => /^[#%\s]*(undirected|directed) graph\b/i.exec(text)?.[1])
    .find(Boolean);
  return {
    ...header,
    delimiter: sample.delimiter,
    firstLine: (header.line ?? header.titles.at(-1)?.line ?? (declared ? 1 : 0)) + 1,
    width,
    columns,
    directionColumn: findDirectionColumn(header),
    direction: word?.toLowerCase() as Layout["direction"],
  };
}

function chooseColumns(sample: Sample, header: Header, options: ReadOptions, reporter: Reporter): EdgeColumns {
  const { names } = header;
  const resolve = (role: "source" | "target" | "weight" | "time"): number | undefined =>
    positionOf(options[role], `--${role}`, names, reporter);
  const [weight, time] = [resolve("weight"), resolve("time")];
  let [source, target] = [resolve("source"), resolve("target")];
  if (source !== undefined && source === target)
    throw reporter.optionError("--source and --target name the same column");

  // Told only that the column named "to" is the source, take the one named "from" as the target.
  const named = [true, false].map((isSource) => names && columnOfEnd(names, isSource));
  const isSwapped = (source !== undefined && source === named[1]) || (target !== undefined && target === named[0]);
  if (source !== undefined || target !== undefined || !named.includes(undefined)) {
    source ??= named[isSwapped ? 1 : 0];
    target ??= named[isSwapped ? 0 : 1];
  }
  if (source === undefined || target === undefined) {
    const pair = defaultEnds(sample, header, reporter, source ?? target);
    source ??= pair.find((column) => column !== target) as number;
    target ??= pair.find((column) => column !== source) as number;
  }
  for (const [flag, column] of Object.entries({ "--weight": weight, "--time": time })) {
    if (column !== source && column !== target) continue;
    throw reporter.optionError(`${flag} names column ${column + 1}, which holds an end; give --source and --target`);
  }
  return { source, target, weight, time };
}

/** The two columns to take when their names do not say; `known` must be one of them. */
function defaultEnds({ delimiter }: Sample, header: Header, reporter: Reporter, known?: number): number[] {
  const { names, body, line = body[0]?.line } = header;
  const refuse = (problem: string): never => {
    throw reporter.error(`${problem}; choose the two ends with --source and --target`, line);
  };
  let pair: number[];
  if (names && header.line !== undefined) {
    pair = [...names.keys()].filter((column) => names[column] !== "");
    if (pair.length !== 2) refuse(`the columns are ${quoteAll(names.filter(Boolean))}`);
  } else {
    // A sheet may begin with empty columns.
    const indent = Math.min(...body.map(({ cells }) => cells.findIndex(Boolean)));
    const first = body.every(({ filled }) => filled > indent + 1) ? indent : 0;
    pair = [first, first + 1];
    const isAll = (column: number, test: (cell: string) => boolean): boolean =>
      body.every(({ cells, filled }) => filled > first + 2 && test(cells[column]));
    for (const column of pair) if (isAll(column, isDate)) refuse(`column ${column + 1} holds dates`);
    if (delimiter === BLANKS && isAll(1, (cell) => /^(<?[-=]+>|--|→|⟶)$/.test(cell))) {
      refuse(`column 2 holds ${quote(body[0].cells[1])}, not a vertex`);
    }
  }
  if (known !== undefined && !pair.includes(known)) refuse("only one end is known");
  return pair;
}

function positionOf(
  column: Column | undefined,
  flag: string,
  names: string[] | undefined,
  reporter: Reporter,
): number | undefined {
  if (typeof column !== "string") return column === undefined ? undefined : column - 1;
  if (!names)
    throw reporter.optionError(`${flag} names ${quote(column)}, but no header was found; give a position from 1`);
  const found = columnsNamed(names, column);
  if (found.length === 1) return found[0];
  const problem =
    found.length === 0
      ? `the columns are ${quoteAll(names)}`
      : `${counted(found.length, "column")} have that name; give a position`;
  throw reporter.optionError(`${flag} names ${quote(column)}, but ${problem}`);
}

function findDirectionColumn({ names = [], body }: Header): number | undefined {
  const column = names.findIndex((name) => squash(name) === "type");
  const words = body.map(({ cells }) => cells[column]).filter(Boolean);
  return words.length > 0 && words.every(directionNamed) ? column : undefined;
}
