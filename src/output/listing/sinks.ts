// What the threads of a listing write their cycles into.
import type { CycleSink } from "../../enumerate/enumerator.js";
import { RankingSink } from "../../enumerate/ranking-sink.js";
import { byEarliestRow, bySmallestLabel, ReorientingSink } from "../../enumerate/reorient.js";
import { sequence } from "../../graph/counting-sort.js";
import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import { openLineSink } from "../bulk-line-sink.js";
import type { ChunkSink } from "../chunk-sink.js";
import { type Press, recordPress } from "../press.js";
import { RecordSink } from "../records.js";
import { openRunPress } from "../run-press.js";
import type { StageEncoding } from "./encoding.js";
import { FORMATS, openEncoder } from "./index.js";

interface Ending {
  output: ChunkSink;
  /** Present if what `output` holds is yet to be turned into lines. */
  press?: Press;
  /** Whether the press makes cycles canonical. */
  reorients?: boolean;
}

/** Cycles go into `sink`, and end up in `output`. */
export function openListSink(
  encoding: StageEncoding,
  assignment: Assignment,
): Ending & { sink: CycleSink; ranker?: RankingSink } {
  const { question, bounds } = assignment;
  const { ranks } = encoding;
  const { output, press, reorients } = openEnding(encoding, assignment);
  const inTimeOrder = hasAny(question, "increasing") && question.timeline && byEarliestRow(question.timeline.tickOfRow);
  const orientation = ranks ? !reorients && bySmallestLabel(ranks, question.directed) : inTimeOrder;
  // A sum of doubles depends on where the cycle starts, so it is ranked as it will be shown.
  const { amounts } = question;
  const ranker = amounts?.ranking && new RankingSink(output, amounts, amounts.ranking, bounds.maxLength);
  const last = ranker ?? output;
  return { sink: orientation ? new ReorientingSink(last, orientation, bounds.maxLength) : last, output, press, ranker };
}

/** The quickest that serves. They all write the same bytes. */
function openEnding({ lines, ranks }: StageEncoding, { graph, bounds: { maxLength } }: Assignment): Ending {
  if (!lines) return { output: new RecordSink(graph.inputVertex, maxLength) };
  const { format, details, words } = lines;
  if (!details.weights && !details.origins) {
    const runs = (format !== "text" || ranks) && openRunPress(format, words, ranks, graph, maxLength);
    if (runs) return { output: runs.sink, press: runs.press, reorients: true };
    if (format === "text") return { output: openLineSink(words, graph, maxLength) };
  }
  const press = recordPress(openEncoder(FORMATS[format], details, words));
  return { output: new RecordSink(sequence(graph.vertexCount), maxLength), press };
}
