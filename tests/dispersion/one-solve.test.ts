import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { jsBackend } from "../../src/kernel/js.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { largest } from "../helpers/simulate.ts";

const wave = {
  exact: { type: "solitary-wave", height: 0.3, depth: 1, at: [10, 0] },
  mesh: { rectangle: { x: [0, 24], y: [0, 0.8] }, size: 0.5 },
  ...{ bed: "exact", initial: "exact", breaking: "none", time: { end: 1 } },
};

async function start(scheme, solves) {
  const { problem, exact } = await prepareCase(
    await loadCase({ ...wave, scheme, model: { type: "green-naghdi", solves } }),
  );
  const simulation = await createSimulation(problem, jsBackend());
  async function errorAt(time) {
    while (simulation.time < time) await simulation.advance(time);
    const { x, y, eta } = await simulation.fields();
    return largest(eta.map((level, i) => level - exact.at(x[i], y[i], time).eta));
  }
  return { simulation, errorAt };
}

test.each([{ integrator: "rk2" }, "rd"])(
  "under %j one solve a step is as exact as two, and goes on from a saved state",
  async (scheme) => {
    const [two, one] = [await start(scheme, "each-stage"), await start(scheme, "each-step")];
    await one.errorAt(0.3);
    const saved = await one.simulation.save();
    expect(saved.counters.solved.solves).toBe(saved.counters.steps);
    const error = await one.errorAt(0.5);
    expect(error).toBeLessThan(1.1 * (await two.errorAt(0.5)));
    await one.simulation.restore(saved);
    expect(await one.errorAt(0.5)).toBe(error);
  },
);
