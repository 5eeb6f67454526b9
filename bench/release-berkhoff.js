// Berkhoff's shoal: the release runs its bundled case, and the present code a coarser mesh on which it must be no worse.
import { sectionError } from "../dist/validation/checks/berkhoff.js";
import { cpuSeconds } from "./measure.js";
import { refuse } from "./refuse.js";

/** For the release and the present code [m]. The first is that of the bundled case. */
const EDGES = [0.06, 0.08];

async function measure({ library }, edge) {
  const start = cpuSeconds();
  const options = { set: [`constants.edge=${edge}`], backend: "native", precision: "f64", threads: 1 };
  const result = await library.run("berkhoff-shoal", options);
  const cpu = cpuSeconds() - start;
  const error = await sectionError.take(async () => result);
  if (Number.isNaN(error))
    refuse('The row berkhoff needs measurements. Get them with "seiche data get berkhoff-shoal".');
  return { cpu, error };
}

/** It takes some ten minutes, so it has one turn, and runs only if it is named. */
export const berkhoff = {
  unit: "CPU s",
  isLong: true,
  prepare: (versions) => async () => {
    const now = await measure(versions[1], EDGES[1]);
    const before = await measure(versions[0], EDGES[0]);
    const errors = [before, now].map(({ error }, k) => `${error.toFixed(1)} % on edges of ${EDGES[k]} m`);
    console.log(`  Berkhoff's shoal, in one turn. The error is ${errors[0]} in the release, and now ${errors[1]}.`);
    if (now.error > before.error) throw new Error("The error has grown. Lower EDGES in bench/release-berkhoff.js.");
    return [before.cpu, now.cpu];
  },
};
