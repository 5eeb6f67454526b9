import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { runCase } from "../../src/run/run.ts";
import { scratch } from "./cases.ts";

export const beach = {
  mesh: { rectangle: { x: [0, 10], y: [0, 3] }, size: 0.5 },
  bed: "-1 + x / 8",
  initial: { eta: "0.4 * exp(-(x - 4)^2)" },
  boundaries: { west: { type: "wave", eta: "0.05 * sin(3 * t)" } },
  friction: { type: "manning", n: 0.02 },
  time: { end: 2 },
  output: { every: 0.5, gauges: { sea: [2, 1], shore: [8.1, 2] }, csv: true },
};
export const withOutput = (output) => ({ ...beach, output: { ...beach.output, ...output } });

export const run = async (source, options, loading = {}) =>
  runCase(await loadCase(source, loading), { backend: "js", ...options });
export const bytesOf = (folder, file) => readFileSync(join(folder, file));

export function expectSameFiles(folder, other) {
  for (const file of ["gauges.csv", "fields.nc", "final.csv"]) {
    expect(bytesOf(folder, file).equals(bytesOf(other, file)), file).toBe(true);
  }
}

/** Stops after the first batch that ends beyond a time. */
export async function stopAfter(time, source, options) {
  const stop = new AbortController();
  const onProgress = (progress) => progress.time > time && stop.abort();
  await expect(run(source, { ...options, signal: stop.signal, onProgress })).rejects.toThrow(/stopped .* --resume/);
}

/** A new simulation takes up the run between two frames and then on one. */
export async function expectSameWhenResumed(source, { name, precision }) {
  const [whole, out] = [scratch(), scratch()];
  const options = { backend: name, precision, threads: name === "native" ? 1 : undefined };
  const unbroken = await run(source, { ...options, out: whole });
  expect(unbroken.summary.status).toBe("completed");
  const resume = { ...options, out, resume: true };
  await stopAfter(0, source, resume);
  await stopAfter(0.9, source, resume);
  const resumed = await run(source, resume);
  expectSameFiles(out, whole);
  expect(resumed.summary.resumedFrom).toBeGreaterThan(0.9);
  const { seconds, notes, ...figures } = unbroken.summary;
  expect(resumed.summary).toMatchObject(figures);
  expect(resumed.summary.notes.join()).not.toMatch(/afresh/);
  expect(resumed.gauges.times).toEqual(unbroken.gauges.times);
  return { whole, out, resume };
}

/** A folder as a kill would leave it, less the lock of this live process, which the next run would watch for half a minute. */
export const copyAsKilled = (from, to) =>
  cpSync(from, to, { recursive: true, filter: (path) => !path.includes(".seiche-lock-") });
