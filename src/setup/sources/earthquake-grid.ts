// The uplift from a file that holds it.
import { rounded, type Setup } from "../../case/case.ts";
import type { DeformationSpec } from "../../case/schema/earthquake.ts";
import { InputError } from "../../errors.ts";
import { dtopoOfTable, isDtopo, readDtopo } from "../../io/dtopo.ts";
import { firstBytes } from "../../io/file.ts";
import { averageGrid, type Extent, type Grid, middleOf, sampleGrid } from "../../io/grid.ts";
import { readSurface, type Surface } from "../../io/surface.ts";
import { decodeText } from "../../io/text.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { next } from "../../mesh/halfedges.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { type Metric, metricOf } from "../../mesh/metric.ts";
import { longitudeNear } from "../../mesh/sphere.ts";
import type { CellQuadrature } from "../../physics/cell-quadrature.ts";
import { extentOf } from "../domain/coordinates.ts";
import { tellOfSurface } from "../inputs/fields.ts";
import { existingFile, readBytes } from "../inputs/files.ts";
import { crsOf, describeExtent, sphereOf } from "../inputs/frame.ts";
import { openTable, spreadOf } from "../inputs/tables.ts";
import type { UpliftPoints } from "./earthquake-points.ts";

type Sample = Surface["sample"];

/** As shares of the greatest motion: a step at the edge of the grid, and an error from thinning, that get a warning. */
const NOTABLE_STEP = 0.01;
const NOTABLE_THINNING = 0.05;
/** A piece of a cell is taken at its centre if the mean round it differs by less than this share of the greatest motion. */
const SMOOTH = 1e-3;
/** Along the rim of the file's values, cutting ends at this share of the cell's radius. */
const FINEST = 1 / 32;
/** A first frame that comes after the start takes this share of its time to rise. */
const SUDDEN = 1e-3;

const peakOf = (values: Float64Array): number => values.reduce((most, rise) => Math.max(most, Math.abs(rise) || 0), 0);

/** The numbers of the frames that are used. */
function thin(setup: Setup, { deformation: { file }, frames }: DeformationSpec, times: number[], grids: Grid[]) {
  const last = times.length - 1;
  // One more is the last, and two may come before the first.
  const stride = Math.ceil(last / (frames - 3));
  if (stride <= 1) return [...times.keys()];
  setup.notes.push(`${file}: one in ${stride} of its ${times.length} frames is used, and the last.`);
  const errors = grids.map(({ values }, k) => {
    const from = k - (k % stride);
    const to = Math.min(from + stride, last);
    const [before, after, share] = [
      grids[from].values,
      grids[to].values,
      k > from ? (times[k] - times[from]) / (times[to] - times[from]) : 0,
    ];
    return peakOf(values.map((rise, i) => before[i] + share * (after[i] - before[i]) - rise));
  });
  const worst = errors.reduce((a, b) => Math.max(a, b));
  if (grids.every(({ values }) => worst > NOTABLE_THINNING * peakOf(values))) {
    setup.warnings.push(
      `${file}: The frames that are left out differ from the motion that is used by up to ${rounded(worst, 2)} m, ` +
        `at t = ${rounded(times[errors.indexOf(worst)])} s. Set earthquake.frames to ${last + 3} to use them all.`,
    );
  }
  return [...times.keys()].filter((k) => k === last || k % stride === 0);
}

/** `guide` shows where any of the frames is rough. */
async function readFrames(setup: Setup, spec: DeformationSpec, window: Extent) {
  const { file, variable, crs, unit, missing } = spec.deformation;
  const start = firstBytes(existingFile(file)).toString("latin1");
  const mayBeType1 =
    variable === undefined && /^\s*([#%].*\s+)*([\d.eEdD+-]+[ \t,]+){3}[\d.eEdD+-]+\s*[\r\n]/.test(start);
  const dtopo = isDtopo(start)
    ? readDtopo(decodeText(readBytes(file), file), file)
    : mayBeType1 && dtopoOfTable(await openTable(setup, file));
  if (!dtopo) {
    const meaning = { dimension: "length", unit, missing } as const;
    const surface = await readSurface(file, { variable, crs, meaning, frame: crsOf(setup.spec), window });
    const sign = surface.positive === "down" ? -1 : 1;
    tellOfSurface(setup, file, surface, { sign });
    const sample: Sample = (x, y, width, height) => sign * surface.sample(x, y, width, height);
    return { extent: surface.extent, times: [0], samples: [sample], guide: sample };
  }
  if ((variable ?? crs ?? unit ?? missing) !== undefined) {
    throw new InputError(`${file} has one variable, in metres and in the case's coordinates. Give only "file".`);
  }
  const { times, grids } = dtopo;
  const read = `${times.length} frames of GeoClaw's dtopo, to t = ${rounded(times[times.length - 1])} s; the range is the last one's`;
  setup.inputs.push({
    file,
    read,
    unit: "m, by the format",
    crs: "the case's",
    ...spreadOf(grids[grids.length - 1].values, "m"),
  });
  const kept = thin(setup, spec, times, grids);
  const { extent } = grids[0];
  const inRange = sphereOf(setup.spec) ? (x: number) => longitudeNear(x, middleOf(extent.x)) : (x: number) => x;
  const samples = kept.map((k) => (x: number, y: number) => sampleGrid(grids[k], inRange(x), y));
  const values = grids[0].values.map((_, i) => kept.reduce((sum, k) => sum + Math.abs(grids[k].values[i]), 0));
  const summed = { ...grids[0], values };
  const guide: Sample = (x, y, width = 0, height = 0) => averageGrid(summed, inRange(x), y, width, height);
  return { extent, times: kept.map((k) => times[k]), samples, guide };
}

/** The mean of each frame over each point's cell. The ground stays still where the file has no value. */
function cellMeans({ x, y }: Mesh, cells: CellQuadrature, metric: Metric, samples: Sample[], guide: Sample) {
  const tolerance = SMOOTH * peakOf(x.map((east, i) => guide(east, y[i])));
  /** A box within one cell of a grid gives the value at its centre, so cutting ends there. */
  function isRough(atX: number, atY: number, radius: number, followsRim: boolean): boolean {
    const [dx, dy, own] = [radius / metric.east(atY), radius / metric.north, guide(atX, atY)];
    if (Math.abs(guide(atX, atY, 2 * dx, 2 * dy) - own) > tolerance) return true;
    const isAcrossRim = (east: number, north: number): boolean =>
      Number.isNaN(guide(atX + east, atY + north)) !== Number.isNaN(own);
    return followsRim && (isAcrossRim(dx, dy) || isAcrossRim(-dx, dy) || isAcrossRim(dx, -dy) || isAcrossRim(-dx, -dy));
  }
  const frames = samples.map(() => new Float64Array(x.length));
  for (let point = 0; point < x.length; point++) {
    cells.cover(point, (atX, atY, radius, share) => {
      if (isRough(atX, atY, radius, radius > FINEST * cells.radii[point])) return false;
      for (let k = 0; k < frames.length; k++) frames[k][point] += share * (samples[k](atX, atY) || 0);
      return true;
    });
  }
  return frames;
}

/** The greatest motion at the rim of the file's values, where edges of the mesh cross it. */
function greatestStep({ x, y, triangles }: Mesh, values: Float64Array, sample: Sample) {
  let step = { height: 0, place: "" };
  for (let k = 0; k < triangles.length; k++) {
    const [a, b] = [triangles[k], triangles[next(k)]];
    if (Number.isNaN(values[a]) || !Number.isNaN(values[b])) continue;
    const along = (share: number) => [x[a] + share * (x[b] - x[a]), y[a] + share * (y[b] - y[a])] as const;
    let inside = 0;
    for (let gap = 0.5; gap > 1e-3; gap /= 2) if (!Number.isNaN(sample(...along(inside + gap)))) inside += gap;
    const height = Math.abs(sample(...along(inside)));
    if (height > step.height) step = { height, place: formatPlace(...along(inside)) };
  }
  return step;
}

export async function readDeformation(setup: Setup, spec: DeformationSpec, { mesh, cells }: UpliftPoints) {
  const { file } = spec.deformation;
  const window = extentOf(mesh);
  const { extent, times, samples, guide } = await readFrames(setup, spec, window);
  const atPoints = (sample: Sample): Float64Array => mesh.x.map((x, i) => sample(x, mesh.y[i]));
  const last = samples.length - 1;
  const final = atPoints(samples[last]);
  if (final.every(Number.isNaN)) {
    const extents = `It covers ${describeExtent(extent)}, and the mesh ${describeExtent(window)}`;
    throw new InputError(`${file} reaches no node. ${extents}. Check "coordinates" and the order of the columns.`);
  }

  const step = greatestStep(mesh, final, samples[last]);
  if (step.height > NOTABLE_STEP * peakOf(final)) {
    const cut = `The motion is cut off at up to ${rounded(step.height, 2)} m, at ${step.place}, which makes a wave`;
    const remedy = "If that matters, give a wider grid.";
    setup.warnings.push(`${file}: The ground stays still where the file has no values. ${cut}. ${remedy}`);
  }

  const frames = cells
    ? cellMeans(mesh, cells(), metricOf(sphereOf(setup.spec)), samples, guide)
    : samples.map((sample) => atPoints(sample).map((rise) => rise || 0));
  const timeResolution = last > 0 ? times[1] - times[0] : 0;
  if (times[0] > 0) {
    const still = new Float64Array(mesh.x.length);
    times.unshift(0, (1 - SUDDEN) * times[0]);
    frames.unshift(still, still);
  }
  return { uplift: { times, frames }, facts: { horizontal: false, timeResolution } };
}
