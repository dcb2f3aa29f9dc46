import { type Graph, readGraph } from "../api/graph.js";
import { unlessAborted } from "../errors.js";
import type { Submitter } from "../run/cluster/submit.js";
import { checkQuery, type Presentation, type Query } from "../run/query.js";
import type { RunOptions } from "../run/session.js";
import { checkWritable } from "./destination.js";
import type { Flags } from "./flags.js";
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
  readonly options: Query & Presentation & RunOptions;

  constructor(files: string[], flags: Flags) {
    const { through, avoid, chordless, multigraph, maxWeight, increasing, algorithm, sort, maxMemory } = flags;
    const window = windowOf(flags);
    const { shortestFirst, canonical, edges, limit, threads } = flags;
    this.flags = flags;
    this.files = files;
    this.messages = new Messages(flags);
    this.signal = watchForStop(flags.timeout);
    this.options = {
      ...{ minLength: flags.minLen, maxLength: flags.maxLen, through, avoid, chordless, multigraph, maxWeight },
      ...{ window, increasing, algorithm, sort, maxMemory, shortestFirst, canonical, edges, limit, threads },
      ...{ signal: this.signal, onProgress: this.messages.progress, onPhase: this.messages.phase },
    };
  }

  /** Checks all that can be checked without the graph, and then reads it. */
  async readInput(): Promise<Graph> {
    const { flags, signal, messages } = this;
    checkQuery(this.options, { weights: flags.weight !== undefined, times: flags.time !== undefined });
    this.checkOutputs();
    const [file = "-"] = this.files;
    const reading = readGraph(file === "-" ? process.stdin : file, {
      ...readOptionsOf(flags),
      signal,
      name: file === "-" ? "standard input" : undefined,
      keepRows: flags.edges,
      onWarning: messages.warn,
    });
    const graph = await unlessAborted(reading, signal);
    messages.phase(describeReading(graph));
    return graph;
  }

  /** Connects before the input is read, so that a wrong address shows at once. */
  async joinCluster(): Promise<Submitter | undefined> {
    if (this.flags.cluster === undefined) return undefined;
    const { Server } = await import("../run/cluster/server.js");
    const { Submitter } = await import("../run/cluster/submit.js");
    const { warn } = this.messages;
    return new Submitter(await unlessAborted(Server.reach(this.flags.cluster, "submitter", warn), this.signal), warn);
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
