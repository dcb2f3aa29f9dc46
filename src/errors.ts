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

/** Where the system's own words would puzzle a user. */
const SYSTEM_PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file or directory",
  ENOTDIR: "there is no such file or directory",
  EISDIR: "this is a directory, not a file",
};

/** @internal The cause in a system call's error, without its code and path: "no space left on device". */
export function describeSystemError(error: unknown): string {
  const { message, code = "" } = error as NodeJS.ErrnoException;
  return SYSTEM_PROBLEMS[code] ?? /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** @internal Gives up waiting for `work` when the signal fires. */
export function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new AbortError(signal.reason));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
