// The level of a `tide` side, and its periods.
import { type KeyPath, rangeOf, rounded, type Setup } from "../../case/case.ts";
import { speedOfConstituent, type TideSpec } from "../../case/schema/tide.ts";
import type { Point } from "../../mesh/mesh.ts";
import { metresBetween } from "../../mesh/metric.ts";
import type { Boundary } from "../../physics/boundary.ts";
import { type Harmonic, harmonicsOf } from "../../physics/harmonics.ts";
import { type Signal, sampleEvenly } from "../../physics/signal.ts";
import type { Problem } from "../../solver/problem.ts";
import { readSignal, type Site } from "../inputs/series.ts";

const SAMPLES = 2048;
/** A `level` is a tide if its main period is this many times that in which a long wave crosses the mesh. Else it makes waves. */
export const SLOW = 10;

/** The time [s] in which a long wave crosses the mesh, in its deepest water. */
export function crossingTime({ mesh, sphere, bed, initial, gravity }: Problem): number {
  const [[west, east], [south, north]] = [rangeOf(mesh.x), rangeOf(mesh.y)];
  const [, depth] = rangeOf(initial.eta.map((level, i) => level - bed[i]));
  return metresBetween([west, south], [east, north], sphere) / Math.sqrt(gravity * depth);
}

/** Of a level at a place, within the run. */
export function periodsOf({ spec: { time } }: Setup, level: Signal, [x, y]: Point): Harmonic[] {
  const interval = time.end / (SAMPLES - 1);
  return harmonicsOf(sampleEvenly(level, { x, y }, interval, SAMPLES), interval);
}

function sumOfConstituents({ constituents = [], mean }: TideSpec, seaLevel: number): string {
  const terms = constituents.map(({ name = "", period, amplitude, phase }) => {
    const degreesPerSecond = period ? 360 / period : (speedOfConstituent(name) as number) / 3600;
    return `(${amplitude}) * cos(${Math.PI / 180} * (${degreesPerSecond} * t - (${phase})))`;
  });
  return [mean ?? seaLevel, ...terms].join(" + ");
}

export async function readTide(setup: Setup, path: KeyPath, spec: TideSpec, site: Site): Promise<Boundary> {
  const key = spec.constituents ? "constituents" : "eta";
  const eta = await readSignal(setup, [...path, key], spec.eta ?? sumOfConstituents(spec, setup.spec.seaLevel), site);
  const periods = periodsOf(setup, eta, site.at);
  const list = periods.map(({ period }) => rounded(period, 3)).join(", ");
  if (list)
    setup.notes.push(`The side ${String(path.at(-1))} follows its tide at periods of ${list} s, and in the mean.`);
  return { type: "tide", eta, periods };
}
