import type { Submitter } from "../api/cluster.js";
import { type Graph, readGraph } from "../api/graph.js";
import type { ListOptions } from "../api/list.js";
import { checkQuery } from "../api/options.js";
import { OptionError, unlessAborted } from "../errors.js";
import type { CommandName } from "./declaration.js";
import { checkWritable } from "./destination.js";
import { adviserFor } from "./endless.js";
import { type Flags, SAME_AS_OPTIONS } from "./flags.js";
import { readOptionsOf, windowOf } from "./input-flags.js";
import { Messages } from "./messages.js";
import { describeReading, notesOnNothing } from "./reading-notes.js";
import { EXIT, watchForStop } from "./stopping.js";
import { warningsOnSuffixes } from "./suffixes.js";

const MOST_EDGES_TO_LOOK_AGAIN = 1e6;
/** The flags, besides `--max-len`, that can hide cycles. */
const NARROWING = [
  ...(["minLen", "through", "avoid", "chordless", "baseline", "window", "increasing"] as const),
  ...(["minWeight", "maxWeight", "carry", "sign"] as const),
];

/** One run of a command: its flags as the library's options, its messages, and the signal that stops it. */
export class Invocation {
  readonly flags: Flags;
  readonly files: string[];
  readonly messages: Messages;
  readonly signal: AbortSignal;
  readonly options: ListOptions;

  private baseline: Graph | undefined;

  constructor(
    readonly command: CommandName,
    files: string[],
    flags: Flags,
  ) {
    this.flags = flags;
    this.files = files;
    this.messages = new Messages(flags);
    this.signal = watchForStop(flags.timeout);
    this.options = {
      ...Object.fromEntries(SAME_AS_OPTIONS.map((name) => [name, flags[name]])),
      ...{ minLength: flags.minLen, maxLength: flags.maxLen, window: windowOf(flags), signal: this.signal },
      ...{ onProgress: this.messages.progress, onPhase: this.messages.phase, onWarning: this.messages.warn },
    };
  }

  /** Checks all that can be checked without the graph, and then reads it. */
  async readInput(): Promise<Graph> {
    const { flags } = this;
    const [file = "-"] = this.files;
    checkQuery(this.options, { weights: flags.weight !== undefined, times: flags.time !== undefined });
    if (file === "-" && flags.baseline === "-") throw new OptionError("--baseline and FILE are both standard input");
    this.checkOutputs();
    return this.read(file, flags.edges);
  }

  async readBaseline(): Promise<Graph | undefined> {
    if (this.flags.baseline !== undefined) this.baseline = await this.read(this.flags.baseline);
    return this.baseline;
  }

  private async read(file: string, keepRows?: boolean): Promise<Graph> {
    const { flags, signal, messages } = this;
    const name = file === "-" ? "standard input" : undefined;
    const options = {
      ...readOptionsOf(flags),
      name,
      keepRows,
      threads: flags.threads,
      signal,
      onWarning: messages.warn,
    };
    const graph = await unlessAborted(readGraph(file === "-" ? process.stdin : file, options), signal);
    messages.phase(describeReading(graph));
    return graph;
  }

  /** Connects before the input is read, so that a wrong address shows at once. */
  async joinCluster(): Promise<Submitter | undefined> {
    if (this.flags.cluster === undefined) return undefined;
    const { joinCluster } = await import("../api/cluster.js");
    return unlessAborted(joinCluster(this.flags.cluster, this.messages.warn), this.signal);
  }

  checkOutputs(): void {
    checkWritable("--output", this.flags.output);
    checkWritable("--plot", this.flags.plot);
    for (const warning of warningsOnSuffixes(this.command, this.flags)) this.messages.warn(warning);
  }

  /** Sets the advice for an exact search that turns out to have no end in sight after `patience` seconds. */
  expectSearch(quickBound?: () => number | undefined, patience = 0): void {
    const adviser = adviserFor(this.flags, quickBound);
    this.messages.adviser = (progress) => (progress.seconds >= patience ? adviser?.(progress) : undefined);
  }

  /** The exit status of a search that ran to its end. Given the graph, it explains a result that is empty. */
  async conclude(foundAny: boolean, graph?: Graph): Promise<number> {
    if (!foundAny && graph && !this.flags.shard && this.flags.limit !== 0) await this.explainNothing(graph);
    return foundAny && this.flags.failIfAny ? EXIT.cyclesFound : EXIT.done;
  }

  private async explainNothing(graph: Graph): Promise<void> {
    const { flags, messages, baseline } = this;
    const { maxLen, minLen = 1, failIfAny, quiet } = flags;
    // Looking costs a second preprocessing, and long cycles alone can be hard to find. For a gate that is worth it.
    const isCheap = !quiet && minLen <= 3 && graph.edgeCount <= MOST_EDGES_TO_LOOK_AGAIN;
    const looks = maxLen !== undefined && (failIfAny || isCheap);
    const hasLonger =
      looks && (await (await import("./longer-cycles.js")).hasLongerCycle(graph, { ...this.options, baseline }));
    const isNarrowed =
      (maxLen !== undefined && (!looks || hasLonger !== false)) || NARROWING.some((name) => flags[name] !== undefined);
    for (const note of notesOnNothing(graph, isNarrowed)) messages.note(note);
    if (failIfAny && hasLonger !== false) {
      const longer = hasLonger ? "longer cycles exist" : "longer cycles may exist";
      messages.warn(
        `no cycle is within --max-len ${maxLen}, but ${longer}; cycles components --fail-if-any checks every length`,
      );
    } else if (hasLonger) messages.note(`longer cycles exist, which --max-len ${maxLen} hides`);
  }
}
