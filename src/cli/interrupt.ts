const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/**
 * Turns Ctrl-C, and a scheduler's request to end, into a signal that a run heeds between two batches of steps.
 * Until `listen` there is nothing to lose, so they end the process at once.
 */
export function createInterrupt(): { signal: AbortSignal; listen(): void; release(): void } {
  const controller = new AbortController();
  const abort = () => controller.abort();
  return {
    signal: controller.signal,
    listen(): void {
      for (const name of SIGNALS) if (!process.listeners(name).includes(abort)) process.on(name, abort);
    },
    release(): void {
      for (const name of SIGNALS) process.off(name, abort);
    },
  };
}
