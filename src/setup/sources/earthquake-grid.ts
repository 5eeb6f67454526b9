// The uplift from a file that holds it.
import { rangeOf, rounded, type Setup } from "../../case/case.ts";
import type { DeformationSpec } from "../../case/schema/earthquake.ts";
import { InputError } from "../../errors.ts";
import { isDtopo, readDtopo } from "../../io/dtopo.ts";
import { firstBytes } from "../../io/file.ts";
import { type Extent, middleOf, sampleGrid } from "../../io/grid.ts";
import { readSurface } from "../../io/surface.ts";
import { decodeText } from "../../io/text.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { next } from "../../mesh/halfedges.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { longitudeNear } from "../../mesh/sphere.ts";
import { MOST_FRAMES } from "../../physics/rupture.ts";
import { extentOf } from "../domain/coordinates.ts";
import { existingFile, readBytes } from "../inputs/files.ts";
import { crsOf, describeExtent, sphereOf } from "../inputs/frame.ts";

/** NaN where the file has no value. */
type Sample = (x: number, y: number) => number;

/** A step at the edge of the grid that is worth a note, as a share of the greatest motion. */
const NOTABLE_STEP = 0.01;
/** A first frame that comes after the start takes this share of its time to rise. */
const SUDDEN = 1e-3;

async function readFrames(setup: Setup, { file, variable, crs }: DeformationSpec, window: Extent) {
  if (!isDtopo(firstBytes(existingFile(file)).toString("latin1"))) {
    const surface = await readSurface(file, { variable, crs, frame: crsOf(setup.spec), window });
    setup.notes.push(...surface.notes);
    const sign = surface.positive === "down" ? -1 : 1;
    const sample: Sample = (x, y) => sign * surface.sample(x, y);
    return { extent: surface.extent, times: [0], samples: [sample] };
  }
  if ((variable ?? crs) !== undefined) {
    throw new InputError(`${file} has one variable, in the case's coordinates. Remove "variable" and "crs".`);
  }
  const { times, grids } = readDtopo(decodeText(readBytes(file), file), file);
  const last = times.length - 1;
  const stride = Math.ceil(last / (MOST_FRAMES - 3));
  const kept = [...times.keys()].filter((k) => k === last || k % stride === 0);
  if (stride > 1) setup.notes.push(`${file}: one in ${stride} of its ${times.length} frames is used, and the last.`);
  const { extent } = grids[0];
  const inRange = sphereOf(setup.spec) ? (x: number) => longitudeNear(x, middleOf(extent.x)) : (x: number) => x;
  const samples = kept.map((k) => (x: number, y: number) => sampleGrid(grids[k], inRange(x), y));
  return { extent, times: kept.map((k) => times[k]), samples };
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

export async function readDeformation(setup: Setup, spec: DeformationSpec, mesh: Mesh) {
  const window = extentOf(mesh);
  const { extent, times, samples } = await readFrames(setup, spec, window);
  const frames = samples.map((sample) => mesh.x.map((x, i) => sample(x, mesh.y[i])));
  const last = frames.length - 1;
  if (frames[last].every(Number.isNaN)) {
    const extents = `It covers ${describeExtent(extent)}, and the mesh ${describeExtent(window)}`;
    throw new InputError(`${spec.file} reaches no node. ${extents}. Check "coordinates" and the order of the columns.`);
  }

  const step = greatestStep(mesh, frames[last], samples[last]);
  for (const frame of frames) for (let i = 0; i < frame.length; i++) frame[i] ||= 0;
  if (step.height > NOTABLE_STEP * Math.max(...rangeOf(frames[last]).map(Math.abs))) {
    const cut = `The motion is cut off at up to ${rounded(step.height, 2)} m, at ${step.place}`;
    setup.notes.push(`${spec.file}: The ground stays still where the file has no values. ${cut}, which makes a wave.`);
  }

  const timeResolution = last > 0 ? times[1] - times[0] : 0;
  if (times[0] > 0) {
    const still = new Float64Array(mesh.x.length);
    times.unshift(0, (1 - SUDDEN) * times[0]);
    frames.unshift(still, still);
  }
  return { uplift: { times, frames }, facts: { horizontal: false, timeResolution } };
}
