import { expect } from "vitest";
import { createSimulation } from "../../src/index.ts";
import { basin } from "../helpers/cases.ts";

export const farthest = (a, b) => a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);

export async function withSimulation(source, options, use) {
  const simulation = await createSimulation(source, { backend: "js", ...options });
  try {
    return await use(simulation);
  } finally {
    simulation.close();
  }
}

/** A lake that has slept for a second, and is then given a hump and a bed, does what one does that started with them. */
export async function expectSameAsStart(keys, options = {}, tolerance = 1e-9) {
  const bed = (x) => 1 + x / 20;
  const eta = (x, y) => 2 + 0.1 * Math.exp(-((x - 4) ** 2) - (y - 2) ** 2);
  const lake = { ...basin, seaLevel: 2, bed: 0.9, ...keys, time: { end: 2, ...keys.time } };
  const started = await withSimulation({ ...lake, bed, initial: { eta, u: 0.05 } }, options, async (simulation) => {
    await simulation.advanceTo(0.5);
    return simulation.fields();
  });
  await withSimulation(lake, options, async (simulation) => {
    await simulation.advanceTo(1);
    const added = await simulation.set({ bed, eta, u: 0.05 });
    // The hump holds π/10 m³, and the new bed takes 14.
    expect(added).toBeCloseTo(Math.PI / 10 - 14, 1);
    await simulation.advanceTo(1.5);
    const [fields, budget] = [await simulation.fields(), await simulation.budget()];
    expect(Math.max(farthest(fields.eta, started.eta), farthest(fields.u, started.u))).toBeLessThan(tolerance);
    expect(budget.added).toBe(added);
    expect(Math.abs(budget.now - budget.initial - budget.inflow)).toBeLessThan(100 * tolerance);
  });
}
