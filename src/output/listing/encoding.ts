// How the threads of a listing write their cycles: as the lines of a format, or as records for the main thread.
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedBytes, sharedFloat64, sharedInt32 } from "../../graph/shared-arrays.js";
import type { TextColumn } from "../../graph/text-column.js";
import { rankLabels } from "../label-ranks.js";
import type { Details, LineFormatName, ListContext } from "./format.js";
import { FORMATS } from "./index.js";

export interface Lines {
  format: LineFormatName;
  details: Details;
}

export interface Encoding {
  labels: TextColumn;
  canonical: boolean;
  /** Absent for records. */
  lines?: Lines;
}

/** What all the threads of a stage share, by the vertices of its graph. */
export interface StageEncoding {
  /** Present if cycles are to be canonical: the order of the labels. */
  ranks?: Int32Array;
  lines?: Lines & { words: TextColumn };
}

export function linesOf(format: LineFormatName, { labels: _, weights, origins, ...rest }: ListContext): Lines {
  const shared = origins && {
    lines: copied(origins.lines, sharedFloat64(origins.lines.length)),
    texts: sharedColumn(origins.texts),
    times: origins.times && sharedColumn(origins.times),
  };
  return { format, details: { ...rest, weights: format === "text" ? undefined : weights, origins: shared } };
}

export function encodingFor({ labels, canonical, lines }: Encoding, { inputVertex }: PreparedGraph): StageEncoding {
  return {
    ranks: canonical ? rankLabels(labels, inputVertex) : undefined,
    lines: lines && { ...lines, words: FORMATS[lines.format].spell({ ...lines.details, labels }, inputVertex) },
  };
}

/** Otherwise each thread would get a copy. */
function sharedColumn(column: TextColumn): TextColumn {
  const { bytes, offsets } = column;
  if (bytes.buffer instanceof SharedArrayBuffer) return column;
  return {
    bytes: copied(bytes, sharedBytes(bytes.length)),
    offsets: copied(offsets, new Uint32Array(sharedInt32(offsets.length).buffer)),
  };
}

function copied<Target extends Uint8Array | Uint32Array | Float64Array>(from: ArrayLike<number>, to: Target): Target {
  to.set(from);
  return to;
}
