// What the threads of a listing write their cycles into.
import type { CycleSink } from "../../enumerate/enumerator.js";
import { RankingSink } from "../../enumerate/ranking-sink.js";
import { byEarliestRow, bySmallestLabel, ReorientingSink } from "../../enumerate/reorient.js";
import type { Assignment } from "../../graph/method.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { hasAny } from "../../graph/question.js";
import type { TextColumn } from "../../graph/text-column.js";
import { openLineSink } from "../bulk-line-sink.js";
import type { ChunkSink } from "../chunk-sink.js";
import { textWord } from "../escape.js";
import { RecordSink } from "../records.js";
import { spellLabels } from "../spell.js";

/** How the threads write the cycles of a listing: as lines of text or as records. */
export interface Encoding {
  labels: TextColumn;
  asText: boolean;
  canonical: boolean;
  /** For text: the word of each vertex of the stage's graph. */
  words?: TextColumn;
}

/** Adds what all the threads of a stage share. */
export function encodingFor(encoding: Encoding, { inputVertex }: PreparedGraph): Encoding {
  return encoding.asText ? { ...encoding, words: spellLabels(encoding.labels, textWord, " ", inputVertex) } : encoding;
}

/** Cycles go into `sink`, and end up in `output`. */
export function openListSink(
  { words, labels, canonical }: Encoding,
  { graph, bounds: { maxLength }, question }: Assignment,
): { sink: CycleSink; output: ChunkSink; ranker?: RankingSink } {
  const output = words ? openLineSink(words, graph, maxLength) : new RecordSink(graph.inputVertex, maxLength);
  const inTimeOrder = hasAny(question, "increasing") && question.timeline && byEarliestRow(question.timeline.tickOfRow);
  const orientation = canonical ? bySmallestLabel(graph, labels) : inTimeOrder;
  // A sum of doubles depends on where the cycle starts, so it is ranked as it will be shown.
  const { amounts } = question;
  const ranker = amounts?.ranking && new RankingSink(output, amounts, amounts.ranking, maxLength);
  const last = ranker ?? output;
  return { sink: orientation ? new ReorientingSink(last, orientation, maxLength) : last, output, ranker };
}
