// Variables that no file holds, and that follow from the mesh and from a frame.
import { buildDual } from "../mesh/dual.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { normalInMetres } from "../operators/cells.ts";
import { localSizes, type Triangles } from "../plot/raster.ts";
import { emptyingRate } from "../solver/forecast.ts";
import { meshAt, type Run } from "./folder.ts";
import { LAYERS } from "./layers.ts";

/** fields.nc does not name the boundaries of its mesh. */
export const asMesh = (mesh: Triangles): Mesh => ({
  ...mesh,
  boundary: { edges: new Int32Array(), sides: new Int32Array(), names: [] },
});

const knownCells = new WeakMap<Triangles, Record<"perimeter" | "perArea", Float64Array>>();

/** Of the median-dual cells, in metres. Every boundary counts as a wall, which no water crosses. */
function cellsOf(mesh: Triangles, sphere?: Sphere) {
  const { east, north } = metricOf(sphere);
  const { edges, from, to, normalX, normalY, spanY, area } = buildDual(asMesh(mesh), []);
  const perimeter = new Float64Array(area.length);
  for (let face = 0; face < edges; face++) {
    const middle = mesh.y[from[face]] + 0.5 * spanY[face];
    const { x, y } = normalInMetres({ x: normalX[face], y: normalY[face] }, east(middle), north);
    const length = Math.sqrt(x * x + y * y);
    perimeter[from[face]] += length;
    perimeter[to[face]] += length;
  }
  const cells = { perimeter, perArea: area.map((own, k) => 1 / (own * east(mesh.y[k]) * north)) };
  knownCells.set(mesh, cells);
  return cells;
}

/** The step that the CFL condition allows each cell. The steps that a run took are not stored. */
function allowedSteps(run: Run, frame: number): Float64Array {
  const { sphere, gravity, cfl = Number.NaN } = run.settings;
  const mesh = meshAt(run, frame);
  const { perimeter, perArea } = knownCells.get(mesh) ?? cellsOf(mesh, sphere);
  const [depth, u, v] = ["depth", "u", "v"].map((name) => run.variables.read(name, frame));
  return depth.map(
    (h, k) => cfl / emptyingRate(Math.sqrt(gravity * h), Math.sqrt(u[k] ** 2 + v[k] ** 2), perimeter[k], perArea[k]),
  );
}

/** A variable of a frame, whether it is stored or derived. */
export function readInFrame(run: Run, name: string, frame: number): Float64Array {
  if (name === LAYERS.size.from[0]) return localSizes(meshAt(run, frame), run.settings.sphere);
  return name === LAYERS.step.from[0] ? allowedSteps(run, frame) : run.variables.read(name, frame);
}
