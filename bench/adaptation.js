// What a moving mesh gains at equal error, beside the best fixed mesh with its own default integrator and local steps.
import { prepareCase } from "../dist/setup/prepare.js";
import { problems } from "./adaptation-problems.js";
import { inTurns, median, timeAt, timeRun } from "./measure.js";
import { refuse } from "./refuse.js";

/** The fixed meshes have the moving one's size, and then this many times less, until one is better. */
const REFINEMENT = 1.4;

export async function race(name, problem, scheme, reference, rounds) {
  async function enter(mesh, size, adapt) {
    const prepared = await prepareCase(await problem.load({ ...mesh(size), scheme, adapt }));
    const again = () => timeRun(prepared.problem, prepared.problem.end);
    const run = await again();
    const error = problem.errorOf(problem.answerOf(prepared, run), reference);
    const { steps, cpu, setUp } = run;
    return { triangles: prepared.problem.mesh.triangles.length / 3, error, steps, again, runs: [{ cpu, setUp }] };
  }
  const meshes = Object.values(problem.meshes);
  const moving = await enter(meshes[0], problem.size, "ale");
  const ladders = [];
  for (const mesh of meshes) {
    const ladder = [];
    while (ladder.length < 2 || ladder.at(-1).error > moving.error) {
      ladder.push(await enter(mesh, problem.size / REFINEMENT ** ladder.length, "none"));
    }
    ladders.push(ladder);
  }
  const [same] = ladders[0];
  const pairs = ladders.map((ladder) => ladder.slice(-2));
  const timed = [...new Set([moving, same, ...pairs.flat()])];
  const repeat = (entry) => async () => {
    const { cpu, setUp } = await entry.again();
    entry.runs.push({ cpu, setUp });
  };
  await inTurns(rounds - 1, timed.map(repeat));

  const inLoop = ({ runs }) => median(runs.map(({ cpu }) => cpu));
  const inAll = ({ runs }) => median(runs.map(({ cpu, setUp }) => cpu + setUp));
  const best = (of) => Math.min(...pairs.map((pair) => timeAt(moving.error, pair, of)));
  // Were the mover and the changing geometry free, a moving step would cost what a fixed one does on the same nodes.
  const free = (inLoop(same) * moving.steps) / same.steps;
  console.log(
    `  ${`${name}, ${scheme}`.padEnd(12)} ${moving.triangles} triangles, error ${moving.error.toExponential(2)} m in ${inLoop(moving).toPrecision(2)} s:` +
      ` error × ${(moving.error / same.error).toFixed(2)} and steps × ${(moving.steps / same.steps).toFixed(1)} of the same nodes;` +
      ` matches ${Math.round(best((run) => run.triangles))} fixed; gain ${(best(inLoop) / inLoop(moving)).toFixed(1)},` +
      ` ${(best(inAll) / inAll(moving)).toFixed(1)} with set-up, ${(best(inLoop) / free).toFixed(1)} if moving were free`,
  );
}

/** `rows` names problems, or pairs such as tohoku:rd. */
export async function benchAdaptation({ rounds, rows = Object.keys(problems) }) {
  console.log(
    `A moving mesh against fixed ones: the ratio of CPU times at equal error, on one thread; median of ${rounds}`,
  );
  for (const [name, only] of rows.map((row) => row.split(":"))) {
    if (!Object.hasOwn(problems, name))
      refuse(`There is no row "${name}". Take any of: ${Object.keys(problems).join(", ")}.`);
    const problem = problems[name]();
    let reference;
    if (problem.reference) {
      const prepared = await prepareCase(await problem.load(Object.values(problem.meshes)[0](problem.reference)));
      reference = problem.answerOf(prepared, await timeRun(prepared.problem, prepared.problem.end));
    }
    for (const scheme of only ? [only] : ["fv", "rd"]) await race(name, problem, scheme, reference, rounds);
  }
}
