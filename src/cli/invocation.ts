import type { Submitter } from "../api/cluster.js";
import { type Graph, readGraph } from "../api/graph.js";
import type { ListOptions } from "../api/list.js";
import { checkQuery } from "../api/options.js";
import { OptionError, unlessAborted } from "../errors.js";
import { checkWritable } from "./destination.js";
import { type Flags, SAME_AS_OPTIONS } from "./flags.js";
import { readOptionsOf, windowOf } from "./input-flags.js";
import { Messages } from "./messages.js";
import { describeReading, notesOnNothing } from "./reading-notes.js";
import { EXIT, watchForStop } from "./stopping.js";

/** One run of a command: its flags as the library's options, its messages, and the signal that stops it. */
export class Invocation {
  readonly flags: Flags;
  readonly files: string[];
  readonly messages: Messages;
  readonly signal: AbortSignal;
  readonly options: ListOptions;

  constructor(files: string[], flags: Flags) {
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
    return this.flags.baseline === undefined ? undefined : this.read(this.flags.baseline);
  }

  private async read(file: string, keepRows?: boolean): Promise<Graph> {
    const { flags, signal, messages } = this;
    const name = file === "-" ? "standard input" : undefined;
    const options = { ...readOptionsOf(flags), name, keepRows, signal, onWarning: messages.warn };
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
  }

  /** Sets the advice for an exact search that turns out to have no end in sight. */
  expectSearch(): void {
    const { maxLen, algorithm } = this.flags;
    if (maxLen !== undefined && algorithm !== "johnson") return;
    this.messages.adviceIfEndless =
      maxLen === undefined
        ? "this search has no length bound and is not going to end soon; try --max-len 6, or cycles estimate"
        : "johnson visits every cycle whatever --max-len is, and is not going to end soon; try --algorithm auto";
  }

  /** The exit status of a search that ran to its end. */
  conclude(foundAny: boolean, graph?: Graph): number {
    if (!foundAny && graph && !this.flags.shard && this.flags.limit !== 0) {
      for (const note of notesOnNothing(graph, this.flags.maxLen !== undefined)) this.messages.note(note);
    }
    return foundAny && this.flags.failIfAny ? EXIT.cyclesFound : EXIT.done;
  }
}
