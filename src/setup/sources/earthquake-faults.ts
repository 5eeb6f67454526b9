// The uplift from subfaults.
import { faultAt, rangeOf, rounded, type Setup } from "../../case/case.ts";
import type { FaultingSpec } from "../../case/schema/earthquake.ts";
import { InputError } from "../../errors.ts";
import { formatPlace, signedArea } from "../../mesh/geometry.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { metricOf, type Sphere } from "../../mesh/metric.ts";
import { frameTimes, slipBy } from "../../physics/rupture.ts";
import {
  MAGNITUDE_FORMULA,
  momentMagnitude,
  momentOf,
  placeSubfault,
  type Reference,
  type Subfault,
  topDepth,
  totalSlip,
} from "../../physics/subfault.ts";
import { type Ground, sumUplift } from "../../physics/uplift.ts";
import { sphereOf } from "../inputs/frame.ts";
import { readSubfaultFile } from "./earthquake-file.ts";
import type { UpliftPoints } from "./earthquake-points.ts";
import { withRandomSlip } from "./earthquake-random.ts";

/** How far a subfault may stand out of the ground, in widths, through the rounding of a table's depths and dips. */
const ROUNDING = 0.005;

/** What is wrong with a subfault, if anything. */
function flawOf(subfault: Subfault, reference: Reference, sphere?: Sphere): string | undefined {
  const { x, y, length, width, dip, time, rise, rigidity } = subfault;
  const [gap] = Object.entries(subfault).find(([, value]) => ![value].flat().every(Number.isFinite)) ?? [];
  if (gap) return `"${gap}" has no finite value. Give it one.`;
  if (sphere && (Math.abs(y) >= 90 || Math.abs(x) > 720)) {
    return `(${x}, ${y}) is not on the sphere. x is the longitude and y the latitude, in degrees.`;
  }
  if (length <= 0 || width <= 0 || rigidity <= 0) return "Give a length, a width and a rigidity that are above 0.";
  if (dip < 0 || dip > 90) return `The dip is ${dip}. Give 0 to 90 degrees, with the fault to the right of its strike.`;
  if (time < 0 || rise < 0) return '"time" and "rise" cannot be negative. Count them from the start of the run.';
  const top = topDepth(subfault, reference);
  if (top < -ROUNDING * width) {
    return `The top is ${rounded(-top)} m above the ground. Check "reference", the units, and that depth is positive.`;
  }
  if (top <= 0 && dip === 0) return "The subfault lies flat on the surface. Give it a depth or a dip.";
  return undefined;
}

async function readSubfaults(setup: Setup, spec: FaultingSpec, sphere?: Sphere) {
  const { rows, reference } = Array.isArray(spec.subfaults)
    ? {
        rows: spec.subfaults.map((spec, k) => ({ spec, place: setup.place(["earthquake", "subfaults", k]) })),
        reference: spec.reference as Reference,
      }
    : await readSubfaultFile(setup, spec.subfaults, spec.reference, sphere !== undefined);
  const lacking = rows.filter((row) => row.spec.slip === undefined);
  if (lacking.length > 0 && lacking.length < rows.length) {
    throw new InputError(
      `${lacking[0].place}: This subfault has no slip, and others have. Give one to all, or to none.`,
    );
  }
  const subfaults = rows.map(
    ({ spec: { slip = 1, time = 0, rise = 0, rigidity = spec.rigidity, ...geometry }, place }) => {
      const subfault = { ...geometry, slip: [slip].flat(), time, rise, rigidity };
      const flaw = flawOf(subfault, reference, sphere);
      if (flaw) throw new InputError(`${place}: ${flaw}`);
      return subfault;
    },
  );

  const heights = subfaults.map((subfault) => -topDepth(subfault, reference)).filter((height) => height > 1e-6);
  if (heights.length > 0) {
    const most = rounded(heights.reduce((a, b) => Math.max(a, b)));
    setup.notes.push(`${heights.length} subfaults stood up to ${most} m out of the ground, and are lowered to it.`);
  }
  return { subfaults, reference };
}

/** Throws for a subfault that cannot be, without the cost of its uplift. */
export async function checkSubfaults(setup: Setup): Promise<void> {
  const { earthquake } = setup.spec;
  if (earthquake && "subfaults" in earthquake) await readSubfaults(setup, earthquake, sphereOf(setup.spec));
}

/** The gradient of the bed at each vertex: the mean over the triangles round it, by area. */
function slopeOf(mesh: Mesh, bed: Float64Array, sphere?: Sphere): Ground["slope"] {
  const { x, y, triangles } = mesh;
  const [east, north, areas] = [0, 1, 2].map(() => new Float64Array(x.length));
  for (let first = 0; first < triangles.length; first += 3) {
    const a = triangles[first];
    const b = triangles[first + 1];
    const c = triangles[first + 2];
    const toB = bed[b] - bed[a];
    const toC = bed[c] - bed[a];
    const area = signedArea(mesh, a, b, c);
    for (let corner = 0; corner < 3; corner++) {
      const i = triangles[first + corner];
      east[i] += 0.5 * (toB * (y[c] - y[a]) - toC * (y[b] - y[a]));
      north[i] += 0.5 * (toC * (x[b] - x[a]) - toB * (x[c] - x[a]));
      areas[i] += area;
    }
  }
  const metric = metricOf(sphere);
  for (let i = 0; i < x.length; i++) {
    east[i] /= areas[i] * metric.east(y[i]);
    north[i] /= areas[i] * metric.north;
  }
  return { east, north };
}

/** The waves of a subfault last for its rise, and the time in which they cross it. Frames must be closer than that. */
function checkResolution(setup: Setup, subfaults: Subfault[], resolution: number, bed: Float64Array): void {
  const { gravity, seaLevel } = setup.spec;
  const speed = Math.sqrt(gravity * Math.max(0, seaLevel - rangeOf(bed)[0]));
  const lasts = ({ rise, length, width }: Subfault): number => rise + Math.min(length, width) / speed;
  const blurred = subfaults.find((each) => each.time + each.rise > 0 && resolution > 0.5 * lasts(each));
  if (!blurred) return;
  setup.warnings.push(
    `The earthquake's times are followed only to ${rounded(resolution)} s, but the subfault at ` +
      `${formatPlace(blurred.x, blurred.y)} makes waves that pass in ${rounded(lasts(blurred), 2)} s. ` +
      "They may be too low, early or late. Raise earthquake.frames, or run events that are far apart in time separately.",
  );
}

export async function readFaulting(setup: Setup, spec: FaultingSpec, { mesh, bed, cells }: UpliftPoints) {
  const sphere = sphereOf(setup.spec);
  const given = await readSubfaults(setup, spec, sphere);
  if (given.subfaults.every((subfault) => totalSlip(subfault) === 0)) {
    throw faultAt(setup, ["earthquake", "subfaults"], "Nothing slips. Give a slip, or no earthquake.");
  }
  const drawn = spec.random && withRandomSlip(setup, spec.random, given.subfaults, given.reference);
  const { subfaults, reference } = drawn ?? given;
  const slipping = subfaults.filter(({ slip }) => slip.some((part) => part !== 0));
  let [moment, potency] = [0, 0];
  for (const subfault of slipping) {
    potency += subfault.length * subfault.width * totalSlip(subfault);
    moment += momentOf(subfault);
  }

  const { times, resolution } = frameTimes(slipping, spec.frames);
  checkResolution(setup, slipping, resolution, bed);
  const sources = slipping.map((subfault) => {
    const slips = times.map((t) => slipBy(subfault, t));
    const steps = slips.map((slip, frame) => ({ frame, slip: slip - (slips[frame - 1] ?? 0) }));
    return { ...placeSubfault(subfault, reference, sphere), steps: steps.filter(({ slip }) => slip !== 0) };
  });
  const slope = spec.horizontal ? slopeOf(mesh, bed, sphere) : undefined;
  return {
    uplift: {
      times,
      frames: sumUplift(sources, times.length, { x: mesh.x, y: mesh.y, sphere, slope, cells: cells?.() }),
    },
    facts: {
      subfaults: subfaults.length,
      rigidity: Number((moment / potency).toPrecision(12)),
      moment,
      magnitude: momentMagnitude(moment),
      magnitudeFormula: MAGNITUDE_FORMULA,
      horizontal: spec.horizontal,
      timeResolution: resolution,
      ...(drawn && { random: drawn.random }),
    },
    drawn: drawn?.subfaults,
  };
}
