// What the present code and the release are compared on. A row uses only what is public in both.
// `measure({ root, library })` gives one version's figure, in which less is better, from its folder or its exports.
// A row that has to look at both versions first has `prepare(release, present)`, which gives its `measure`.
import { wholeCommand } from "./command.js";
import { cpuSeconds, timeAt } from "./measure.js";
import { basinOfWaves, errorOf } from "./problems.js";

async function timeLoop(library, spec) {
  const simulation = await library.createSimulation(spec, { backend: "native", precision: "f64", threads: 1 });
  try {
    const start = cpuSeconds();
    await simulation.advanceTo(spec.time.end);
    return { cpu: cpuSeconds() - start, fields: await simulation.fields(), exact: simulation.prepared.exact };
  } finally {
    simulation.close();
  }
}

const loop = (spec) => ({ unit: "CPU s", measure: async ({ library }) => (await timeLoop(library, spec)).cpu });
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
  time: { end: 1200 },
};

const solitaryWave = (size) => ({
  exact: { type: "solitary-wave", height: 0.3, depth: 1, at: [16, 0] },
  mesh: { rectangle: { x: [0, 50], y: [0, 3] }, size },
  bed: "exact",
  initial: "exact",
  model: { type: "green-naghdi", alpha: 1 }, // Serre's system, of which the wave is an exact solution
  time: { end: 5 },
});
const EDGES = [0.56, 0.4, 0.28, 0.2, 0.14, 0.1, 0.07];
/** The release's error with this edge is the one to match. */
const MARKED_EDGE = 0.14;

async function errorWith(library, size) {
  const spec = solitaryWave(size);
  const { fields, exact } = await timeLoop(library, spec);
  return errorOf({ end: spec.time.end, solution: exact }, fields);
}

/** The two meshes whose errors lie on either side of the mark. */
async function meshesAround(mark, library) {
  const runs = [];
  for (const size of EDGES) {
    runs.push({ size, error: await errorWith(library, size) });
    if (runs.at(-1).error <= mark) break;
  }
  if (runs.length > 1 && runs.at(-1).error <= mark) return runs.slice(-2);
  throw new Error(`No two meshes have errors on either side of ${mark} m. Add to EDGES in bench/release-rows.js.`);
}

async function atEqualError(release, present) {
  const mark = await errorWith(release.library, MARKED_EDGE);
  const meshes = new Map();
  for (const { library } of [release, present]) meshes.set(library, await meshesAround(mark, library));
  return async ({ library }) => {
    const runs = [];
    for (const { size, error } of meshes.get(library)) {
      runs.push({ error, cpu: (await timeLoop(library, solitaryWave(size))).cpu });
    }
    return timeAt(mark, runs, ({ cpu }) => cpu);
  };
}

const brief = (triangles) => ({ ...basinOfWaves(triangles), time: { end: 0.2 } });

async function firstStep(...versions) {
  const measure = ({ root }) => wholeCommand(brief(5000), root).firstStep;
  // The first run compiles the kernels.
  for (const version of versions) measure(version);
  return measure;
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
  mesher: { unit: "CPU s", measure: meshing },
  memory: { unit: "MB", measure: ({ root }) => wholeCommand(brief(250_000), root).peakBytes / 1e6 },
};
