// Fits the waves that a case asks for to its model, its depth and its mesh.
import { faultAt, rangeOf, rounded, type Setup } from "../../case/case.ts";
import type { WavemakerSpec } from "../../case/schema/waves.ts";
import { WIDEST_ANGLE } from "../../forcing/spectra.ts";
import type { WaveComponent, Wavemaker } from "../../forcing/wavemaker.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { metricOf, RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import { groupSpeed, phaseSpeed, wavenumber } from "../../physics/dispersion-relation.ts";
import type { Problem } from "../../solver/problem.ts";
import { wavesOf } from "./waves.ts";

/** No wave is made that is shorter than this many edges, or, with dispersion, than the depth. */
const FEWEST_EDGES = 4;
/** With fewer edges in the main wavelength than the first the case is refused, and than the second, warned. */
const EDGES_A_WAVE = [8, 18];
/** The source's standard deviation: this share of the main wavelength (Wei et al.'s δ = 1), and this of an edge. */
const BREADTH = { ofWavelength: 1 / Math.sqrt(160), ofEdge: 0.7 };

/** The depth and the edge length where the wavemaker crosses the mesh's edges under water. */
function surveyLine(setup: Setup, { mesh, sphere, bed, seaLevel }: Problem, axis: "x" | "y", position: number) {
  const { triangles, x, y } = mesh;
  const { east, north } = metricOf(sphere);
  const lengthOf = (a: number, b: number): number => Math.hypot((x[b] - x[a]) * east(y[a]), (y[b] - y[a]) * north);
  const [across, along] = axis === "x" ? [mesh.x, mesh.y] : [mesh.y, mesh.x];
  const crossings: { depth: number; edge: number; along: number }[] = [];
  for (let corner = 0; corner < triangles.length; corner++) {
    const [a, b] = [triangles[corner], triangles[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (across[a] < position === across[b] < position) continue;
    const depth = seaLevel - bed[a] - ((bed[b] - bed[a]) * (position - across[a])) / (across[b] - across[a]);
    if (depth > 0) crossings.push({ depth, edge: lengthOf(a, b), along: along[a] });
  }
  if (crossings.length === 0) {
    const [low, high] = rangeOf(across).map((value) => rounded(value, 9));
    const message = `This line meets no water below sea level. The mesh lies between ${axis} = ${low} and ${high}.`;
    throw faultAt(setup, ["wavemaker", axis], message);
  }
  const mean = (key: "depth" | "edge") => crossings.reduce((sum, each) => sum + each[key], 0) / crossings.length;
  const [least, most] = rangeOf(Float64Array.from(crossings, ({ depth }) => depth));
  if (most > 1.2 * least) {
    const range = `The depth along the wavemaker varies from ${rounded(least, 3)} to ${rounded(most, 3)} m.`;
    setup.notes.push(`${range} Its waves are right only where the depth is near the mean.`);
  }
  return { depth: mean("depth"), edge: mean("edge"), along: crossings[crossings.length >> 1].along };
}

/** The span of the coordinate along the wavemaker after which the mesh repeats, or 0. */
function repeatAlong({ x, y, periodic }: Mesh, axis: "x" | "y"): number {
  const along = axis === "x" ? y : x;
  const [low, high] = rangeOf(along);
  const repeats = periodic?.twin.some((twin, v) => Math.abs(along[v] - along[twin]) > (high - low) / 2);
  return repeats ? high - low : 0;
}

/** The nearest angle at which a whole number of wavelengths fits between two periodic sides. */
function fittedAngle(angle: number, wavenumber: number, repeat: number): number {
  const most = (wavenumber * repeat) / (2 * Math.PI);
  const count = Math.min(Math.round(most * Math.abs(Math.sin(angle))), Math.floor(most * Math.sin(WIDEST_ANGLE)));
  return Math.sign(angle) * Math.asin(count / most);
}

export async function readWavemaker(setup: Setup, spec: WavemakerSpec, problem: Problem): Promise<Wavemaker> {
  const { model, gravity } = setup.spec;
  const axis = spec.x === undefined ? "y" : "x";
  const position = spec.x === undefined ? (spec.y as number) : intoMeshRange(problem.mesh, problem.sphere)(spec.x);
  const { depth, edge, along } = surveyLine(setup, problem, axis, position);
  const wavenumberAt = (frequency: number) => wavenumber(model, 2 * Math.PI * frequency, depth, gravity);
  const frequencyAt = (length: number) => phaseSpeed(model, (2 * Math.PI) / length, depth, gravity) / length;
  const shortest = model.type === "shallow-water" ? 0 : depth;

  const { period, waves } = await wavesOf(setup, spec, {
    at: axis === "x" ? [position, along] : [along, position],
    depth,
    highest: frequencyAt(Math.max(shortest, FEWEST_EDGES * edge)),
  });
  const wavelength = (2 * Math.PI) / wavenumberAt(1 / period);
  const wave = `In ${rounded(depth, 3)} m of water a wave of ${rounded(period, 3)} s`;
  if (!(wavelength > shortest)) {
    const remedy = `Give a period above ${rounded(1 / frequencyAt(depth), 3)} s, or shallower water.`;
    throw faultAt(setup, ["wavemaker"], `${wave} is too short for the model ${model.type}. ${remedy}`);
  }
  const resolution = `${wave} is ${rounded(wavelength, 3)} m long, which is ${rounded(wavelength / edge, 2)} edges.`;
  const remedy = `A mesh.size of ${rounded(wavelength / 20, 2)} m gives 20.`;
  if (wavelength < EDGES_A_WAVE[0] * edge) throw faultAt(setup, ["wavemaker"], `${resolution} ${remedy}`);
  if (wavelength < EDGES_A_WAVE[1] * edge) setup.notes.push(`${resolution} It will lose height. ${remedy}`);
  if (waves.length === 0) {
    throw faultAt(
      setup,
      ["wavemaker", "frequencies"],
      "This band holds no wave that can be made. Put it round the peak.",
    );
  }

  const { east, north } = metricOf(problem.sphere);
  const repeat = repeatAlong(problem.mesh, axis) * (axis === "x" ? north : east(position));
  const components = waves.map(({ amplitude, frequency, phase, angle }): WaveComponent => {
    const k = wavenumberAt(frequency);
    return {
      ...{ amplitude, frequency, phase, angle: repeat ? fittedAngle(angle, k, repeat) : angle },
      ...{ wavenumber: k, groupSpeed: groupSpeed(model, k, depth, gravity) },
    };
  });
  const turned = components.filter(({ angle }, m) => Math.abs(angle - waves[m].angle) > 1e-4);
  if (turned.length > 0) {
    const angle = spec.type === "regular" ? `: to ${rounded(turned[0].angle / RADIANS_PER_DEGREE)}°` : "";
    setup.notes.push(`Each of the wavemaker's waves is turned to fit between the periodic sides${angle}.`);
  }

  // A source that is broad for its shortest wave would need a huge strength to make it.
  const narrow = 2 / components.reduce((most, { wavenumber }) => Math.max(most, wavenumber), 0);
  return {
    normal: axis === "x" ? { x: 1, y: 0 } : { x: 0, y: 1 },
    position,
    breadth: Math.max(BREADTH.ofEdge * edge, Math.min(BREADTH.ofWavelength * wavelength, narrow)),
    ramp: spec.ramp ?? 2 * period,
    components,
  };
}
