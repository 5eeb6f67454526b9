// The landslide of a case: its path, and what the results say of it.
import { faultAt, rounded, type Setup } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { MovingBed } from "../../ground/bed-motion.ts";
import { type Bearing, type SlidePath, slidePath } from "../../ground/slide.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { interpolate, type Locator } from "../../mesh/locate.ts";
import type { Point } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { length, type Vector } from "../../operators/vector.ts";
import type { Ground } from "../domain/ground.ts";
import { refuseNegative } from "../inputs/fields.ts";
import { slideIntegrals } from "./landslide-bearing.ts";

/** The slide's centre at one time. `speed` is along the bed; `froude` is NaN in the shallows and outside the mesh. */
export type SlideSample = Record<"time" | "x" | "y" | "speed" | "froude", number>;

export interface SlideSummary {
  /** Inside the mesh, at the start [m³]. */
  volume: number;
  /** Along the bed [m/s], and its time [s]. */
  peakSpeed: number;
  peakTime: number;
  /** The horizontal speed over √(g h), for the still depth h over the slide's centre. */
  peakFroude: number;
  /** The centre at the start and at the end. */
  from: Point;
  to: Point;
}

export interface Landslide {
  motion: NonNullable<MovingBed["slide"]>;
  track: SlideSample[];
  summary: SlideSummary;
}

/** Steps of the path in the time √(length / g). */
const STEPS = 25;
const KEY = ["landslide", "thickness"];

function trackOf(
  path: SlidePath,
  placeOf: (shift: Vector) => Point,
  waveSpeedAt: (at: Point) => number,
): SlideSample[] {
  return path.shifts.map((shift, k) => {
    const [x, y] = placeOf(shift);
    const froude = length(path.velocities[k]) / waveSpeedAt([x, y]);
    return { time: k * path.step, x, y, speed: path.speeds[k], froude };
  });
}

function summarise(volume: number, track: SlideSample[]): SlideSummary {
  const fastest = track.reduce((best, each) => (each.speed > best.speed ? each : best));
  const [from, to] = [track[0], track[track.length - 1]].map(({ x, y }): Point => [x, y]);
  const peakFroude = track.reduce((most, { froude }) => Math.max(most, froude || 0), 0);
  return { volume, peakSpeed: fastest.speed, peakTime: fastest.time, peakFroude, from, to };
}

export function readLandslide(setup: Setup, ground: Ground, locator: Locator): Landslide | undefined {
  const { spec, notes } = setup;
  const { landslide, gravity, seaLevel } = spec;
  if (!landslide) return undefined;
  const { mesh, bed } = ground;
  const thickness = compileExpression(landslide.thickness, ["x", "y"], spec.constants);
  function thicknessesAt(shift: Vector): Float64Array {
    const values = mesh.x.map((x, i) => thickness({ x: x - shift.x, y: mesh.y[i] - shift.y }));
    const i = values.findIndex((value) => !Number.isFinite(value));
    if (i >= 0) {
      const place = formatPlace(mesh.x[i] - shift.x, mesh.y[i] - shift.y);
      throw faultAt(setup, KEY, `This is not a finite number at ${place}. It must be 0 outside the slide.`);
    }
    refuseNegative(setup, KEY, values, mesh);
    return values;
  }

  const { shapeOf, bearingOf } = slideIntegrals(ground, { ...landslide, gravity, seaLevel });
  const { volume, centre, span } = shapeOf(thicknessesAt({ x: 0, y: 0 }));
  if (!Number.isFinite(span)) {
    const fault = volume > 0 ? "This is the same everywhere" : "This is 0 at every vertex of the mesh";
    throw faultAt(setup, KEY, `${fault}. Give a mound that lies inside the mesh and spans several triangles.`);
  }
  const { x, y } = centre;
  const { east, north } = metricOf(ground.sphere);
  const metres = { x: east(y), y: north };
  const inCoordinates = (shift: Vector): Vector => ({ x: shift.x / metres.x, y: shift.y / metres.y });

  let bearing: Bearing;
  let hasLeft = false;
  function bearingAt(shift: Vector, heading: Vector): Bearing {
    if (hasLeft) return bearing;
    const found = bearingOf(thicknessesAt(inCoordinates(shift)), heading);
    hasLeft = found.volume < volume / 2;
    if (!hasLeft) bearing = found;
    return bearing;
  }
  const { linear, quadratic } = landslide.damping;
  const step = 1 / (STEPS * Math.sqrt(gravity * (1 / span + quadratic)) + 2 * linear);
  // The last steps of the water look a little beyond the end.
  const path = slidePath(landslide, bearingAt, step, spec.time.end + STEPS * step);

  const atCentre = thickness(centre);
  /** The Froude number has no bound at the shore, so it counts where the water above is as deep as the slide is thick. */
  function waveSpeedAt(at: Point): number {
    const above = seaLevel - interpolate(mesh, bed, locator.locate(...at)) - atCentre;
    return above > atCentre ? Math.sqrt(gravity * above) : Number.NaN;
  }
  const track = trackOf(path, (shift) => [x + inCoordinates(shift).x, y + inCoordinates(shift).y], waveSpeedAt).filter(
    ({ time }) => time <= spec.time.end,
  );
  const summary = summarise(volume, track);
  const slide = `The landslide of ${rounded(volume)} m³`;
  if (path.shifts.length === 1) notes.push(`${slide} does not move: friction holds it. Lower landslide.friction.`);
  else notes.push(`${slide} reaches ${rounded(summary.peakSpeed, 3)} m/s after ${rounded(summary.peakTime, 3)} s.`);
  if (hasLeft) notes.push("Half of the landslide leaves the mesh. From there it goes on as if the slope did.");
  return { motion: { thickness, path, metres }, track, summary };
}

/** The content of landslide.csv. */
export function trackText(track: SlideSample[]): string {
  const rows = track.map(({ time, x, y, speed, froude }) => [time, x, y, speed, Number.isNaN(froude) ? "" : froude]);
  return [["time", "x", "y", "speed", "froude"], ...rows].map((row) => `${row.join(",")}\n`).join("");
}
