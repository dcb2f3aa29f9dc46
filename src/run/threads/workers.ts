import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { ResourceError } from "../../errors.js";
import { threadProgram } from "../../installation.js";
import type { Setup } from "./performer.js";
import type { Piece, Round } from "./pieces.js";

/** `setup` is left out while it is the one that the worker already has. */
export interface Orders {
  setup?: Setup;
  round: Round;
}

export interface Failure {
  failure: unknown;
  isResourceError: boolean;
}

/** Worker threads, and the pieces that they send. They keep the process alive only while they are waited for. */
export class Workers {
  private readonly members: { worker: Worker; port: MessagePort; setup?: Setup }[] = [];
  private readonly inbox: (Piece | Failure)[] = [];
  private wake: (() => void) | undefined;

  get count(): number {
    return this.members.length;
  }

  add(): void {
    const { port1: port, port2 } = new MessageChannel();
    // Standard output is left unconnected: connecting it would change the mode of the main thread's own.
    const options = { workerData: port2, transferList: [port2], execArgv: [], stdout: true, stderr: true };
    const program = threadProgram();
    const worker =
      "file" in program ? new Worker(program.file, options) : new Worker(program.source, { ...options, eval: true });
    const receive = (message: Piece | Failure): void => {
      this.inbox.push(message);
      this.wake?.();
    };
    port.on("message", receive).unref();
    worker.on("error", (failure) => receive({ failure, isResourceError: isOutOfMemory(failure) })).unref();
    this.members.push({ worker, port });
  }

  send(number: number, setup: Setup, round: Round): void {
    const member = this.members[number];
    member.port.postMessage({ setup: member.setup === setup ? undefined : setup, round } satisfies Orders);
    member.setup = setup;
  }

  /** The pieces that have come since the last call. Throws what a worker threw. */
  collect(): Piece[] {
    const messages = this.inbox.splice(0);
    for (const { port } of this.members) {
      for (let mail = receiveMessageOnPort(port); mail; mail = receiveMessageOnPort(port)) messages.push(mail.message);
    }
    return messages.map((message) => {
      if (!("failure" in message)) return message;
      throw message.isResourceError ? new ResourceError((message.failure as Error).message) : message.failure;
    });
  }

  /** Resolves once there may be something to collect, or after `millis`. */
  async waitForPiece(millis: number): Promise<void> {
    if (this.inbox.length > 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, millis);
    });
    clearTimeout(timer);
  }

  close(): void {
    for (const { worker, port } of this.members.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }
}

function isOutOfMemory(error: Error): boolean {
  return (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
}
