/** The base of every error that `cycles` raises on purpose. Its message is one sentence, fit to show a user. */
export class CyclesError extends Error {
  override name = "CyclesError";
}

/** An option has a bad value, or two options do not go together. */
export class OptionError extends CyclesError {
  override name = "OptionError";
}

/** A file cannot be read, or does not hold what it should. */
export class InputError extends CyclesError {
  override name = "InputError";
  readonly file: string;
  /** From 1; undefined when the fault is not on one line. */
  readonly line: number | undefined;

  constructor(file: string, line: number | undefined, problem: string) {
    super(`${file}${line === undefined ? "" : `, line ${line}`}: ${problem}`);
    this.file = file;
    this.line = line;
  }
}

/** The work stopped before its end for want of a resource: memory, disk or a server. */
export class ResourceError extends CyclesError {
  override name = "ResourceError";
}

/** The caller's `AbortSignal` fired; `cause` is the signal's reason. */
export class AbortError extends CyclesError {
  override name = "AbortError";

  constructor(reason: unknown) {
    super("the work was cancelled", { cause: reason });
  }
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new AbortError(signal.reason);
}
