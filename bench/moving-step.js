// What a step costs on a moving mesh, in steps of the same integrator on the same nodes left in place.
import { chooseBackend } from "../dist/kernel/choose.js";
import { createSimulation } from "../dist/solver/simulation.js";
import { cpuSeconds, inTurns, median, problemOf, withRange } from "./measure.js";

const SECONDS_IN_TURN = 0.25;

const beds = {
  "flat bed": { bed: -1 },
  "beach, with friction": {
    bed: "max(-1, (x - 22) / 8) + 0.05 * sin(x) * sin(y)",
    friction: { type: "manning", n: 0.02 },
  },
};
const schemes = { hancock: { integrator: "hancock" }, rk2: { integrator: "rk2" }, rd: "rd" };

async function start(keys, backend) {
  const problem = await problemOf({
    mesh: { rectangle: { x: [0, 26], y: [0, 12] }, size: 0.15 },
    initial: { eta: "0.05 * exp(-((x - 14) / 1.5)^2)" },
    time: { end: 10, local: false },
    ...keys,
  });
  // Water at rest is not skipped, so that every step does all of its work.
  return createSimulation({ ...problem, scheme: { ...problem.scheme, neverRests: true } }, backend);
}

async function secondsOfStep(simulation) {
  const [until, steps, before] = [simulation.time + SECONDS_IN_TURN, simulation.steps, cpuSeconds()];
  while (simulation.time < until) await simulation.advance(until);
  return (cpuSeconds() - before) / (simulation.steps - steps);
}

export async function benchMovingStep({ rounds }) {
  const backend = await chooseBackend({ backend: "native", threads: 1 });
  console.log(`CPU time of a step under ale, in fixed ones; median and range of ${5 * rounds} turns, on one thread`);
  for (const [place, bed] of Object.entries(beds)) {
    for (const [name, scheme] of Object.entries(schemes)) {
      const simulations = [];
      for (const adapt of ["none", "ale"]) simulations.push(await start({ ...bed, scheme, adapt }, backend));
      const [fixed, moving] = await inTurns(
        5 * rounds,
        simulations.map((simulation) => () => secondsOfStep(simulation)),
      );
      for (const simulation of simulations) simulation.close();
      const ratios = withRange(moving.map((seconds, turn) => seconds / fixed[turn]));
      console.log(`  ${`${place}, ${name}`.padEnd(32)}${ratios.padEnd(24)}of ${(1e3 * median(fixed)).toFixed(1)} ms`);
    }
  }
}
