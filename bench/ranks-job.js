// What ranks.js starts under mpirun. Only rank 0 loads the solver.
import { acrossRanks } from "../dist/kernel/ranks/job.js";

/** A slight current keeps all the water at work. */
const damBreak = (changes, size = 0.304) => ({
  mesh: { rectangle: { x: [0, 100], y: [0, 100] }, size },
  bed: -1,
  initial: { eta: "0.5 * exp(-(hypot(x - 50, y - 50) / 20)^8)", u: 0.001 },
  time: { end: 1e5 },
  ...changes,
});
/** Each with the simulated seconds of about a second of work. */
const methods = {
  FV: [{}, 2],
  RD: [{ scheme: "rd" }, 0.6],
  "FV, moving": [{ adapt: "ale" }, 0.5],
  "FV, dispersive": [{ model: "green-naghdi" }, 0.3],
};

await acrossRanks(async () => {
  const { problemOf, speedUp, timeSteps } = await import("./measure.js");
  const { chooseBackend } = await import("../dist/kernel/choose.js");
  const { createSimulation } = await import("../dist/solver/simulation.js");
  const ranks = await chooseBackend();

  /** While one process steps, the other rank sleeps. */
  async function speed(name = "FV") {
    const [changes, seconds] = methods[name];
    console.log(`  ${name}: ${await speedUp(await problemOf(damBreak(changes)), ranks, seconds / 3)}`);
  }

  /** On a mesh so small that a wait is all latency. The least of many short rounds is one in which both ranks had a core. */
  async function latency() {
    const simulation = await createSimulation(await problemOf(damBreak({}, 10)), ranks);
    const times = [];
    for (let k = 0; k < 1000; k++) {
      await timeSteps(simulation, 2);
      times.push(Math.max(...ranks.measure().map(({ seconds, waits }) => seconds / waits)));
    }
    console.log(`  One exchange takes ${(1e6 * Math.min(...times)).toFixed(1)} µs`);
  }

  async function halos(name) {
    const [changes, seconds] = methods[name];
    const simulation = await createSimulation(await problemOf(damBreak(changes)), ranks);
    ranks.measure();
    await timeSteps(simulation, seconds / 2);
    const { steps, nodesPerRank, bytes } = simulation;
    const traffic = ranks.measure();
    const most = (key) => Math.max(...traffic.map((each) => each[key])) / steps;
    console.log(
      `  ${name}, ${nodesPerRank.length} ranks of ${nodesPerRank[0]} nodes: ${(bytes / nodesPerRank.length / 1e6).toFixed(1)} MB of tables; ` +
        `${most("waits").toFixed(1)} exchanges, ${most("messages").toFixed(0)} messages, ${(most("bytes") / 1e3).toFixed(0)} kB`,
    );
    simulation.close();
  }

  const each = async (task) => {
    for (const name of Object.keys(methods)) await task(name);
  };
  await { speed, latency, speeds: () => each(speed), halos: () => each(halos) }[process.argv[2]]();
});
