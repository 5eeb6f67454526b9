// The earthquake of a case, as the uplift of each vertex (docs/how-to/earthquakes.md).
import { rangeOf, rounded, type Setup, within } from "../../case/case.ts";
import type { CaseSpec } from "../../case/schema.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { kajiuraFilter } from "../../physics/kajiura.ts";
import type { Subfault } from "../../physics/subfault.ts";
import type { Problem } from "../../solver/problem.ts";
import { cached } from "../inputs/cache.ts";
import { sphereOf } from "../inputs/frame.ts";
import { watch } from "../inputs/watch.ts";
import { joinCells, type UpliftPoints, upliftPoints } from "./earthquake-points.ts";
import type { RandomSlip } from "./earthquake-random.ts";

/** The size of an earthquake, in SI units. A deformation grid has no subfaults, and so no moment. */
export interface Source {
  subfaults?: number;
  /** The mean, weighted by area times slip. */
  rigidity?: number;
  moment?: number;
  magnitude?: number;
  magnitudeFormula?: string;
  /** Whether the lift from the horizontal motion of slopes was added. */
  horizontal: boolean;
  /** The most that any vertex has risen, and sunk, in the end. Neither is negative. */
  peakUplift: number;
  peakSubsidence: number;
  /** The time of the last frame. */
  duration: number;
  frames: number;
  /** The history of the motion is followed to within this time. */
  timeResolution: number;
  random?: RandomSlip;
}

export interface Earthquake {
  uplift: NonNullable<Problem["uplift"]>;
  source: Source;
  /** With random slip: the subfaults as they were drawn, placed by their centroids. */
  drawn?: Subfault[];
}

function describe(source: Source, isFiltered: boolean): string {
  const { subfaults, rigidity = 0, moment = 0, magnitude = 0, duration, frames } = source;
  const size =
    `The earthquake has ${subfaults} subfault${subfaults === 1 ? "" : "s"}, a rigidity of ${rounded(rigidity / 1e9, 3)} GPa, ` +
    `a moment of ${moment.toExponential(2)} N m and magnitude ${magnitude.toFixed(2)}, by ${source.magnitudeFormula}. ` +
    `The horizontal motion of slopes is ${source.horizontal ? "included" : "left out"}. `;
  const peaks = `rises by up to ${rounded(source.peakUplift, 3)} m and sinks by up to ${rounded(source.peakSubsidence, 3)} m`;
  const resolution = source.timeResolution > 0 ? ` with a resolution of ${rounded(source.timeResolution)} s` : "";
  const timing = frames > 1 ? `within ${rounded(duration)} s, in ${frames} frames${resolution}` : "at the start";
  const ground = isFiltered ? "Smoothed by the water above it (Kajiura's filter), the ground" : "The ground";
  return `${subfaults ? size : ""}${ground} ${peaks}, ${timing}.`;
}

async function readUplift(setup: Setup, earthquake: NonNullable<CaseSpec["earthquake"]>, points: UpliftPoints) {
  if (!("deformation" in earthquake)) {
    return (await import("./earthquake-faults.ts")).readFaulting(setup, earthquake, points);
  }
  const { readDeformation } = await import("./earthquake-grid.ts");
  const read = await within(setup, ["earthquake", "deformation"], () => readDeformation(setup, earthquake, points));
  return { ...read, drawn: undefined };
}

/** Reads the source. The function that it gives finishes it for the level of the first water, by vertex. */
export async function readEarthquake(
  setup: Setup,
  mesh: Mesh,
  bed: Float64Array,
  bedAt: (x: number, y: number) => number,
): Promise<((level: Float64Array) => Promise<Earthquake>) | undefined> {
  const watched = watch(setup);
  const { earthquake } = watched.setup.spec;
  if (!earthquake) return undefined;
  const points = upliftPoints(watched.setup, mesh, bed, bedAt);
  const vertices = points.bed.length;
  const { uplift, facts, drawn } = await cached(watched, {
    name: "uplift",
    given: [points.mesh, points.bed],
    vertices,
    work: () => readUplift(watched.setup, earthquake, points),
  });

  function filtered(frames: Float64Array[], level: Float64Array): Promise<Float64Array[]> {
    const depth = points.depthFrom(level.map((eta, i) => eta - bed[i]));
    // The frames follow from the points, and from what the case has given already.
    return cached(watched, {
      name: "filtered uplift",
      given: [points.mesh, points.bed, depth],
      vertices,
      work: () => kajiuraFilter(points.mesh, depth, sphereOf(watched.setup.spec))(frames),
    });
  }

  return async (level) => {
    const { times } = uplift;
    const joined = points.cells ? joinCells(points.mesh, uplift.frames) : uplift.frames;
    const frames = earthquake.filter === "kajiura" ? await filtered(joined, level) : joined;
    const last = times.length - 1;
    const [low, high] = rangeOf(frames[last]);
    const source: Source = {
      ...facts,
      peakUplift: Math.max(0, high),
      peakSubsidence: Math.max(0, -low),
      duration: times[last],
      frames: last + 1,
    };
    setup.notes.push(describe(source, earthquake.filter === "kajiura"));
    if (source.duration > setup.spec.time.end) setup.notes.push("The run ends before the ground has stopped moving.");
    return { uplift: points.pack({ times, frames }), source, drawn };
  };
}
