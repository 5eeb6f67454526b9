import { rounded } from "../case/case.ts";
import type { Progress } from "../run/run.ts";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

export function duration(seconds: number): string {
  if (seconds < 99.5) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A bar that is redrawn on a terminal; elsewhere, a plain line for each quarter of the run. */
export function createProgress(stream: Pick<NodeJS.WriteStream, "write" | "isTTY" | "columns"> = process.stderr) {
  let first: { clock: number; share: number } | undefined;
  let drawnAt = -Infinity;
  let quarters = 0;

  function update({ time, end, steps }: Progress): void {
    const [clock, share] = [performance.now() / 1000, time / end];
    first ??= { clock, share };
    const left = ((clock - first.clock) * (1 - share)) / (share - first.share);
    const percent = `${Math.floor(100 * share)}%`.padStart(4);
    const text = `${percent}  t = ${rounded(time)} s, ${steps} steps${left >= 1 ? `, ${duration(left)} left` : ""}`;
    if (stream.isTTY && clock - drawnAt > 0.1) {
      drawnAt = clock;
      const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      stream.write(CLEAR_LINE + `${bar} ${text}`.slice(0, (stream.columns || 80) - 1));
    } else if (!stream.isTTY && Math.floor(4 * share) > quarters) {
      quarters = Math.floor(4 * share);
      stream.write(`${text}\n`);
    }
  }

  function clear(): void {
    if (stream.isTTY) stream.write(CLEAR_LINE);
  }

  function note(line: string): void {
    clear();
    stream.write(`${line}\n`);
  }

  return { update, note, clear };
}
