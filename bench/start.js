// What a process costs besides its steps: the time to the first of them, and its peak memory.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { serialize } from "node:v8";
import { anugaAdvice, hasAnuga, runAnuga } from "./anuga.js";
import { CHECKOUT, peakOf, wholeCommand } from "./command.js";
import { inScratchFolder, inTurns, median, problemOf, withRange } from "./measure.js";
import { basinOfWaves, solutionOf } from "./problems.js";

/** As ANUGA is used here: it gets triangles and arrays, steps, and writes nothing. */
function solverAlone({ between: _, ...problem }) {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, "problem"), serialize(problem));
    return { peakBytes: peakOf(join(CHECKOUT, "bench/solve.js"), join(folder, "problem")) };
  });
}

export async function benchStart({ rounds }) {
  const [small, large] = [5000, 250_000].map((triangles) => ({ ...basinOfWaves(triangles), time: { end: 0.2 } }));
  const [smallProblem, largeProblem] = [await problemOf(small), await problemOf(large)];
  const peer = (problem) => runAnuga(problem.mesh, solutionOf(problem), 0.2);
  wholeCommand(small);
  const starts = { "seiche run": () => wholeCommand(small), ...(hasAnuga && { ANUGA: () => peer(smallProblem) }) };
  const waits = await inTurns(
    rounds + 4,
    Object.values(starts).map((run) => () => run().firstStep),
  );
  console.log(`Seconds from the command to the first step, on 5000 triangles: median and range of ${waits[0].length}`);
  for (const [k, name] of Object.keys(starts).entries()) console.log(`  ${name.padEnd(44)}${withRange(waits[k])}`);

  const processes = {
    ...(hasAnuga && { "ANUGA DE1, from arrays": () => peer(largeProblem) }),
    "fv, from arrays": () => solverAlone(largeProblem),
    "seiche run, with meshing, results and report": () => wholeCommand(large),
  };
  const peaks = await inTurns(
    rounds,
    Object.values(processes).map((run) => () => run().peakBytes / 1e6),
  );
  console.log(`Peak megabytes of the whole process, on 250 000 triangles: median and range of ${rounds}`);
  for (const [k, name] of Object.keys(processes).entries()) {
    const share = hasAnuga ? `${(median(peaks[k]) / median(peaks[0])).toFixed(2)} of ANUGA's` : "";
    console.log(`  ${name.padEnd(46)}${withRange(peaks[k]).padEnd(22)}${share}`);
  }
  if (!hasAnuga) console.log(`  ${anugaAdvice}`);
}
