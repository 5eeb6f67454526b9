import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";

/** A hump on water 1 m deep, under edges of 1/32 m. Jacobi's preconditioner needs over a hundred iterations for it. */
export const fine = {
  mesh: { rectangle: { x: [0, 4], y: [0, 1] }, size: 1 / 32 },
  bed: -1,
  initial: { eta: "0.2 * exp(-((x - 1.5)^2 + (y - 0.3)^2))" },
  model: "green-naghdi",
  time: { end: 0.04 },
};

/** The last fields, with the iterations of every solve from the first on. */
export async function solved(spec, backend) {
  const { problem } = await prepareCase(await loadCase(spec));
  const simulation = await createSimulation(problem, backend);
  while (simulation.time < spec.time.end) await simulation.advance(spec.time.end);
  const result = { ...(await simulation.fields()), iterations: simulation.iterations };
  simulation.close();
  return result;
}

export const farthest = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
