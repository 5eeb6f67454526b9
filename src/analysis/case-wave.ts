// The main wave of a case: that of its wavemaker, else of a side that sends waves in, else of its first surface.

import { rangeOf } from "../case/case.ts";
import { distanceFrom } from "../forcing/wave-line.ts";
import { next, previous } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { phaseSpeed } from "../physics/dispersion-relation.ts";
import { sampleEvenly } from "../physics/signal.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { verticesOfSide } from "../setup/water/boundaries.ts";
import type { Problem } from "../solver/problem.ts";

export interface CaseWave {
  /** Where it comes from, to go in a sentence. */
  origin: string;
  /** [s] */
  period: number;
  /** [m] */
  amplitude: number;
  /** The vertices at which it starts. */
  starts: number[];
}

/** In metres. */
export function edgeLengths({ x, y, triangles }: Mesh, sphere?: Sphere): Float64Array {
  const { east, north } = metricOf(sphere);
  return Float64Array.from(triangles, (a, corner) => {
    const b = triangles[next(corner)];
    return Math.hypot(east((y[a] + y[b]) / 2) * (x[b] - x[a]), north * (y[b] - y[a]));
  });
}

function ofWavemaker({ wavemakers, mesh, sphere }: Problem): CaseWave | undefined {
  if (!wavemakers) return undefined;
  const components = wavemakers.flatMap((maker) => maker.components);
  const moment = (power: number) =>
    components.reduce((sum, wave) => sum + wave.amplitude ** 2 * wave.frequency ** power, 0);
  const starts = [...mesh.x.keys()].filter((v) =>
    wavemakers.some((maker) => distanceFrom(maker, [mesh.x[v], mesh.y[v]], sphere) < maker.breadth),
  );
  return { origin: "the wavemaker", period: moment(0) / moment(1), amplitude: Math.sqrt(moment(0)), starts };
}

const SAMPLES = 4096;

/** A sine's autocorrelation falls to a half in a sixth of its period. Noise in a record hardly moves that lag. */
function ofSide({ problem: { mesh, boundaries }, case: { spec } }: PreparedCase): CaseWave | undefined {
  for (const [side, boundary] of Object.entries(boundaries)) {
    if (boundary.type !== "wave" && boundary.type !== "level") continue;
    const starts = [...verticesOfSide(mesh, side)];
    const [middle, interval] = [starts[starts.length >> 1], spec.time.end / SAMPLES];
    const levels = sampleEvenly(boundary.eta, { x: mesh.x[middle], y: mesh.y[middle] }, interval, SAMPLES);
    const rest = boundary.type === "wave" ? 0 : levels.reduce((sum, level) => sum + level) / SAMPLES;
    const rises = levels.map((level) => level - rest);
    const overlap = (lag: number) => rises.subarray(lag).reduce((sum, rise, k) => sum + rise * rises[k], 0);
    const [low, high] = rangeOf(rises);
    if (!(high > low)) continue;
    let lag = 1;
    for (const half = overlap(0) / 2; overlap(lag) > half; ) lag++;
    return { origin: `the side ${side}`, period: 6 * lag * interval, amplitude: Math.max(high, -low), starts };
  }
}

/** A first surface is a wave if it is lower than this share of the depth, and flows no faster than this many times a wave would. */
const SMALL = { height: 0.3, speed: 2 };

/** The wavenumber is the root mean square of the surface's spectrum: k² = ∫ |∇η|² / ∫ η². */
function ofSurface({ problem, case: { spec } }: PreparedCase, lengths: Float64Array): CaseWave | undefined {
  const { mesh, bed, initial, uplift, gravity } = problem;
  const depths = initial.eta.map((eta, v) => eta - bed[v]);
  const wet = [...depths.keys()].filter((v) => depths[v] > 0);
  const still = Float64Array.from(wet, (v) => initial.eta[v]).sort()[wet.length >> 1];
  const rises = initial.eta.map((eta, v) => (depths[v] > 0 ? eta - still + (uplift?.frames.at(-1)?.[v] ?? 0) : 0));
  const peak = wet.reduce((best, v) => (Math.abs(rises[v]) > Math.abs(rises[best]) ? v : best), wet[0]);
  const amplitude = Math.abs(rises[peak]);

  const sums = { slope: 0, height: 0, depth: 0 };
  mesh.triangles.forEach((a, corner) => {
    const b = mesh.triangles[next(corner)];
    if (!(depths[a] > 0 && depths[b] > 0)) return;
    // Heron's area, and the cotangent of the angle that faces this edge.
    const [own, second, third] = [corner, next(corner), previous(corner)].map((edge) => lengths[edge] ** 2);
    const area = Math.sqrt(4 * second * third - (second + third - own) ** 2) / 4;
    const weight = (area / 3) * rises[a] ** 2;
    sums.slope += ((second + third - own) / (8 * area)) * (rises[a] - rises[b]) ** 2;
    sums.height += weight;
    sums.depth += weight * (still - bed[a]);
  });
  const [k, depth] = [Math.sqrt(sums.slope / sums.height), sums.depth / sums.height];
  const fastest = wet.reduce((most, v) => Math.max(most, Math.hypot(initial.u[v], initial.v[v])), 0);
  const isWave = amplitude > 1e-9 * depth && amplitude < SMALL.height * depth && k > 0;
  if (!isWave || fastest > SMALL.speed * amplitude * Math.sqrt(gravity / depth)) return undefined;
  return {
    origin: uplift ? "the earthquake" : "the first surface",
    period: (2 * Math.PI) / (k * phaseSpeed(spec.model, k, depth, gravity)),
    amplitude,
    starts: wet.filter((v) => Math.abs(rises[v]) > 0.8 * amplitude),
  };
}

/** There is none in a river, a dam break or water at rest. `lengths` are those of the edges, by corner. */
export const mainWaveOf = (prepared: PreparedCase, lengths: Float64Array): CaseWave | undefined =>
  ofWavemaker(prepared.problem) ?? ofSide(prepared) ?? ofSurface(prepared, lengths);
