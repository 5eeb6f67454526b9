/** The zero of `f` between two points at which its signs differ, to rounding error (Illinois false position). */
export function findRoot(f: (x: number) => number, from: number, to: number): number {
  let [kept, latest] = [from, to];
  let [fKept, fLatest] = [f(from), f(to)];
  const tolerance = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  while (fLatest !== 0 && Math.abs(latest - kept) > tolerance) {
    const next = latest - (fLatest * (latest - kept)) / (fLatest - fKept);
    if (next === latest) break;
    const fNext = f(next);
    if (fNext * fLatest < 0) [kept, fKept] = [latest, fLatest];
    else fKept /= 2;
    [latest, fLatest] = [next, fNext];
  }
  return latest;
}
