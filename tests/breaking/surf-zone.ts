import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { native } from "../helpers/backends.ts";
import { largestGap } from "../helpers/extremes.ts";
import { largest } from "../helpers/simulate.ts";

export const problemOf = async (spec) => (await prepareCase(await loadCase(spec))).problem;

export const beach = {
  mesh: { rectangle: { x: [-30, 14], y: [0, 0.6] }, size: 0.2 },
  bed: "max(-1, x / 19.85)",
  model: "green-naghdi",
  time: { end: 1 },
};

/** The largest value of the mask at any of the times, and where the last one is set. */
export async function watch(spec, backend, times) {
  const simulation = await createSimulation(await problemOf(spec), backend);
  const first = await simulation.volume();
  let most = 0;
  for (const until of times) {
    while (simulation.time < until) await simulation.advance(until);
    most = Math.max(most, largest(await simulation.breaking()));
  }
  const volumeError = Math.abs((await simulation.volume()) - simulation.inflow - first) / first;
  const result = {
    most,
    volumeError,
    ...(await simulation.fields()),
    breaking: await simulation.breaking(),
    waves: await simulation.waves(),
  };
  simulation.close();
  return result;
}

const surfZone = {
  ...beach,
  initial: { solitary: { height: 0.5, at: [-9, 0], depth: 1 } },
  mesh: { rectangle: { x: [-22, 4], y: [0, 0.6] }, size: 0.3 },
  wavemaker: { type: "irregular", x: -16, height: 0.1, period: 4, spread: 10 },
  sponge: { west: 4 },
  output: { waves: { from: 0, period: 1 } },
};

export function sameSurfZone(onBackends) {
  onBackends(test, "the surf zone is the same on each backend", async (backend) => {
    const [given, expected] = [await watch(surfZone, backend, [1.5]), await watch(surfZone, native, [1.5])];
    expect(given.most).toBe(1);
    expect(largest(given.eta.map((level, v) => level - expected.eta[v]))).toBeLessThan(0.01);
    // Ground that stayed dry has no mean level, and all other ground has one.
    const [setup, wanted] = [given, expected].map(({ waves }) => waves.setup);
    expect(Array.from(setup, Number.isNaN)).toEqual(Array.from(wanted, Number.isNaN));
    const wetted = (map) => map.filter((_, v) => expected.bed[v] < 0 || !Number.isNaN(wanted[v]));
    expect(largestGap(wetted(setup), wetted(wanted))).toBeLessThan(0.002);
  });
}
