// The earthquake of a case, as the uplift of each vertex (docs/earthquakes.md).
import { rangeOf, rounded, type Setup, within } from "../../case/case.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { kajiuraFilter } from "../../physics/kajiura.ts";
import type { Problem } from "../../solver/problem.ts";
import { sphereOf } from "../inputs/frame.ts";
import { joinCells, upliftPoints } from "./earthquake-points.ts";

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
}

export interface Earthquake {
  uplift: NonNullable<Problem["uplift"]>;
  source: Source;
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

/** Reads the source. The function that it gives finishes it for the level of the first water, by vertex. */
export async function readEarthquake(
  setup: Setup,
  mesh: Mesh,
  bed: Float64Array,
  bedAt: (x: number, y: number) => number,
): Promise<((level: Float64Array) => Earthquake) | undefined> {
  const { earthquake, time } = setup.spec;
  if (!earthquake) return undefined;
  const points = upliftPoints(setup, mesh, bed, bedAt);
  const { uplift, facts } =
    "deformation" in earthquake
      ? await within(setup, ["earthquake", "deformation"], async () =>
          (await import("./earthquake-grid.ts")).readDeformation(setup, earthquake, points),
        )
      : await (await import("./earthquake-faults.ts")).readFaulting(setup, earthquake, points);

  return (level) => {
    const { times } = uplift;
    let frames = points.cells ? joinCells(points.mesh, uplift.frames) : uplift.frames;
    if (earthquake.filter === "kajiura") {
      const depth = points.depthFrom(level.map((eta, i) => eta - bed[i]));
      frames = frames.map(kajiuraFilter(points.mesh, depth, sphereOf(setup.spec)));
    }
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
    if (source.duration > time.end) setup.notes.push("The run ends before the ground has stopped moving.");
    return { uplift: points.pack({ times, frames }), source };
  };
}
