import { Session } from "node:inspector/promises";

/** Below this many nodes, the garbage is too little to be worth the few hundredths of a second. */
const WORTHWHILE = 50_000;

/** Frees what set-up has left. Steps allocate nothing, so V8 would hold it, a third of all memory, to the end of the run. */
export async function sweepUp(nodes: number): Promise<void> {
  if (nodes < WORTHWHILE) return;
  const session = new Session();
  session.connect();
  await session.post("HeapProfiler.collectGarbage").finally(() => setImmediate(() => session.disconnect()));
}
