// What the present code and the release are compared on. A row uses only what is public in both.
// A version is `{ root, library }`: its folder and its exports. A row's `prepare([release, present])` gives one turn:
// a function that measures both, and returns their figures, of which the smaller is the better.
import { wholeCommand } from "./command.js";
import { cpuSeconds, inTurns, timeAt } from "./measure.js";
import { basinOfWaves, errorOf } from "./problems.js";
import { berkhoff } from "./release-berkhoff.js";

const SLICES = 10;

/** Runs `[library, spec]` pairs side by side, a slice of each in turn, so that all meet the same changes in the machine's speed. */
async function timeLoops(pairs) {
  const runs = [];
  for (const [library, spec] of pairs) {
    const simulation = await library.createSimulation(spec, { backend: "native", precision: "f64", threads: 1 });
    runs.push({ simulation, end: spec.time.end, cpu: 0 });
  }
  for (let slice = 1; slice <= SLICES; slice++) {
    for (const run of slice % 2 ? runs : runs.toReversed()) {
      const start = cpuSeconds();
      await run.simulation.advanceTo(run.end * (slice / SLICES));
      run.cpu += cpuSeconds() - start;
    }
  }
  for (const run of runs) {
    run.fields = await run.simulation.fields();
    run.simulation.close();
  }
  return runs;
}

const loop = (spec) => ({
  unit: "CPU s",
  prepare: (versions) => async () =>
    (await timeLoops(versions.map(({ library }) => [library, spec]))).map(({ cpu }) => cpu),
});

/** For a figure that `measure` takes of one version at a time. */
function oneByOne(measure) {
  return (versions) => async () =>
    (
      await inTurns(
        1,
        versions.map((version) => () => measure(version)),
      )
    ).flat();
}

const waves = (end, changes) => ({ ...basinOfWaves(40_000), time: { end }, ...changes });

/** Half of it is land, and the wave crosses a small part of the sea. */
const beach = waves(10, {
  bed: "(x - 50) / 25",
  initial: { eta: "0.2 * max(0, 1 - ((x - 40)^2 + (y - 50)^2) / 25)^2" },
});

const subfault = { y: 38, length: "150 km", width: "40 km", strike: 180, dip: 15, rake: 90, slip: 5, rise: 60 };
const earthquake = {
  coordinates: "sphere",
  mesh: { rectangle: { x: [140, 146], y: [35, 41] }, size: "5 km" },
  bed: "max(-4000, 2000 * (140.5 - x))",
  boundaries: { east: "open", north: "open", south: "open" },
  friction: { type: "manning", n: 0.025 },
  earthquake: {
    reference: "top-centre",
    subfaults: [
      { ...subfault, x: 143, depth: "5 km", time: 0 },
      { ...subfault, x: 142.55, depth: "15 km", time: 40 },
    ],
  },
  time: { end: 600 },
};

const solitaryWave = (size) => ({
  exact: { type: "solitary-wave", height: 0.3, depth: 1, at: [16, 0] },
  mesh: { rectangle: { x: [0, 50], y: [0, 3] }, size },
  bed: "exact",
  initial: "exact",
  model: { type: "green-naghdi", alpha: 1 }, // Serre's system, of which the wave is an exact solution
  time: { end: 5 },
});
const EDGES = [0.56, 0.4, 0.28, 0.2, 0.14, 0.1];
/** The release's error with this edge is the one to match. */
const MARKED_EDGE = 0.2;

async function errorWith(library, size) {
  const [{ end, simulation, fields }] = await timeLoops([[library, solitaryWave(size)]]);
  return errorOf({ end, solution: simulation.prepared.exact }, fields);
}

/** The two meshes whose errors lie on either side of the mark. */
async function meshesAround(mark, library) {
  const runs = [];
  for (const size of EDGES) {
    runs.push({ library, size, error: await errorWith(library, size) });
    if (runs.at(-1).error <= mark) break;
  }
  if (runs.length > 1 && runs.at(-1).error <= mark) return runs.slice(-2);
  throw new Error(`No two meshes have errors on either side of ${mark} m. Add to EDGES in bench/release-rows.js.`);
}

async function atEqualError([release, present]) {
  const mark = await errorWith(release.library, MARKED_EDGE);
  const ladders = [await meshesAround(mark, release.library), await meshesAround(mark, present.library)];
  const rungs = ladders.flat();
  return async () => {
    const runs = await timeLoops(rungs.map(({ library, size }) => [library, solitaryWave(size)]));
    return ladders.map((ladder) => timeAt(mark, ladder, (rung) => runs[rungs.indexOf(rung)].cpu));
  };
}

const brief = (triangles) => ({ ...basinOfWaves(triangles), time: { end: 0.2 } });

async function firstStep(versions) {
  const turn = oneByOne(({ root }) => wholeCommand(brief(5000), root).firstStep)(versions);
  // The first run compiles the kernels.
  await turn();
  return turn;
}

/** With a flat bed and still water, nearly all the work of preparing a case is the mesh. */
async function meshing({ library }) {
  const loaded = await library.loadCase({ mesh: basinOfWaves(250_000).mesh, bed: -1, time: { end: 1 } });
  const start = cpuSeconds();
  await library.prepareCase(loaded);
  return cpuSeconds() - start;
}

export const rows = {
  default: loop(waves(6)),
  rk2: loop(waves(6, { scheme: { type: "fv", integrator: "rk2" } })),
  hancock: loop(waves(10, { scheme: { type: "fv", integrator: "hancock" } })),
  rd: loop(waves(4, { scheme: "rd" })),
  friction: loop(waves(6, { friction: { type: "manning", n: 0.025 } })),
  "moving-mesh": loop(waves(2, { adapt: "ale" })),
  "green-naghdi": loop(waves(2, { model: "green-naghdi" })),
  "dry-and-still": loop(beach),
  earthquake: loop(earthquake),
  "solitary-wave": { unit: "CPU s", prepare: atEqualError },
  start: { unit: "s", prepare: firstStep },
  mesher: { unit: "CPU s", prepare: oneByOne(meshing) },
  memory: { unit: "MB", prepare: oneByOne(({ root }) => wholeCommand(brief(250_000), root).peakBytes / 1e6) },
  berkhoff,
};
