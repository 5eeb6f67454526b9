// The time to the same run-up on the conical island, on the bundled case's graded mesh, between walls.
import { loadCase } from "../dist/case/load.js";
import { prepareCase } from "../dist/setup/prepare.js";
import { anugaAdvice, anugaModes, hasAnuga, runAnuga } from "./anuga.js";
import { inTurns, median, timeRun, withRange } from "./measure.js";
import { schemes, solutionOf } from "./problems.js";

const CENTRE = [12.96, 13.8];
const FLOOD_DEPTH = 1e-3;
/** Edges on the beach [m]. Half as many unknowns need a finer mesh, so seiche goes on for two more. */
const EDGES = [0.14, 0.1, 0.07, 0.05, 0.035, 0.025];
const AGREEMENT = 0.05;

/** The highest level on land, within 15° of the wave's axis, in front of the island and in its lee. */
function runupOf({ x, y, bed }, highest) {
  const runup = [0, 0];
  highest.forEach((level, i) => {
    const [along, across] = [x[i] - CENTRE[0], Math.abs(y[i] - CENTRE[1])];
    const side = along < 0 ? 0 : 1;
    if (bed[i] > 0 && across < Math.tan(Math.PI / 12) * Math.abs(along) && level > runup[side]) runup[side] = level;
  });
  return runup;
}

async function islandAt(edge, scheme = "fv") {
  const set = [`constants.shore=${edge}`, "boundaries=null", "output=null", `scheme=${JSON.stringify(scheme)}`];
  const { case: loaded, problem } = await prepareCase(await loadCase("conical-island", { set }));
  return { ...problem, floodDepth: FLOOD_DEPTH, end: loaded.spec.time.end };
}

function byAnuga(problem, algorithm, threads) {
  const { mesh, friction, end } = problem;
  const options = { algorithm, threads, manning: friction.n[0], lookEvery: 0.05, floodDepth: FLOOD_DEPTH };
  return runAnuga(mesh, solutionOf(problem), end, options);
}

export async function benchRunup({ rounds }) {
  const solvers = [
    ...anugaModes.map((mode) => ({
      name: `ANUGA ${mode}`,
      edges: EDGES.slice(0, -2),
      run: (problem, threads) => byAnuga(problem, mode, threads),
    })),
    ...Object.entries(schemes).map(([name, scheme]) => ({
      name,
      scheme,
      edges: EDGES,
      run: (problem, threads) => timeRun(problem, problem.end, { threads }),
    })),
  ];
  console.log("Conical island: edge on the beach [m], run-up in front and in the lee [m], and CPU seconds");
  for (const solver of solvers) {
    solver.runs = [];
    for (const edge of solver.edges) {
      const problem = await islandAt(edge, solver.scheme);
      const { fields, highest, cpu } = await solver.run(problem, 1);
      const runup = runupOf(fields, highest);
      solver.runs.push({ edge, problem, runup });
      console.log(
        `  ${solver.name.padEnd(15)}${edge.toFixed(3)}  ${runup.map((each) => each.toFixed(4)).join("  ")}  ${cpu.toFixed(2)}`,
      );
    }
  }
  if (!hasAnuga) return console.log(`  ${anugaAdvice}`);

  // The mark is the run-up of ANUGA's DE1 on its finest mesh. A solver has reached it once its finer meshes keep to it too.
  const mark = solvers.find(({ name }) => name === "ANUGA DE1").runs.at(-1).runup;
  const reaches = ({ runup }) => runup.every((height, side) => height >= (1 - AGREEMENT) * mark[side]);
  const firsts = solvers.map(({ runs }) => runs[runs.findLastIndex((run) => !reaches(run)) + 1]);
  const racing = solvers
    .filter((_, k) => firsts[k])
    .map((solver) => ({ ...solver, ...firsts[solvers.indexOf(solver)] }));
  const times = await inTurns(
    rounds,
    racing.flatMap(({ run, problem }) => [
      async () => (await run(problem, 1)).cpu,
      async () => (await run(problem, 2)).seconds,
    ]),
  );
  console.log(
    `  To within ${100 * AGREEMENT} % of DE1's finest run-up: CPU seconds on one thread, wall seconds on two; median and range of ${rounds}`,
  );
  const bestPeer = (threads) =>
    Math.min(...racing.flatMap(({ scheme }, k) => (scheme ? [] : median(times[2 * k + threads - 1]))));
  racing.forEach(({ name, edge, scheme }, k) => {
    const [one, two] = [1, 2].map((threads) => times[2 * k + threads - 1]);
    const lead = scheme
      ? `${(bestPeer(1) / median(one)).toFixed(1)} and ${(bestPeer(2) / median(two)).toFixed(1)} times less`
      : "";
    console.log(
      `  ${name.padEnd(15)}${edge.toFixed(3)}  ${withRange(one).padEnd(26)}${withRange(two).padEnd(26)}${lead}`,
    );
  });
  for (const { name } of solvers.filter((_, k) => !firsts[k])) console.log(`  ${name.padEnd(15)}does not reach it`);
}
