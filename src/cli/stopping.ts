export const EXIT = { done: 0, cyclesFound: 1, badUsage: 2, stopped: 3, interrupted: 130 } as const;

/** Why a run was stopped from outside: the reason of its signal. */
export interface Stop {
  status: number;
  cause: string;
}

/** The most that one timer can wait. */
const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;

/** Fires on Ctrl-C, on SIGTERM, and `timeoutSeconds` after the process began. A second signal exits at once. */
export function watchForStop(timeoutSeconds?: number): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(EXIT.interrupted);
    controller.abort({ status: EXIT.interrupted, cause: "interrupted" } satisfies Stop);
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);

  const waitUntil = (seconds: number): void => {
    const millisLeft = 1000 * (seconds - process.uptime());
    if (millisLeft > 0) setTimeout(waitUntil, Math.min(millisLeft, LONGEST_TIMER_MILLIS), seconds).unref();
    else controller.abort({ status: EXIT.stopped, cause: `stopped by --timeout after ${seconds} s` } satisfies Stop);
  };
  if (timeoutSeconds !== undefined) waitUntil(timeoutSeconds);
  return controller.signal;
}
