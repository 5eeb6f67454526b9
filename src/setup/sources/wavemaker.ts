// Fits the waves that a case asks for to its model, its depth and its mesh.
import { faultAt, forAll, type KeyPath, rounded, type Setup } from "../../case/case.ts";
import { type WavemakerSpec, wavemakersOf } from "../../case/schema/waves.ts";
import { WIDEST_ANGLE } from "../../forcing/spectra.ts";
import { distanceFrom, placeOn, type WaveLine } from "../../forcing/wave-line.ts";
import type { WaveComponent, Wavemaker } from "../../forcing/wavemaker.ts";
import type { Point } from "../../mesh/mesh.ts";
import { RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import { groupSpeed, phaseSpeed, wavenumber } from "../../physics/dispersion-relation.ts";
import type { Problem } from "../../solver/problem.ts";
import { measuredWaves } from "./measured-waves.ts";
import { lineOf, nameOf, repeatAlong, surveyLine } from "./wave-line.ts";
import { wavesOf } from "./waves.ts";

/** No wave is made that is shorter than this many edges, or, with dispersion, than the depth. */
const FEWEST_EDGES = 4;
/** With fewer edges in the main wavelength than the first the case is refused, and than the second, warned. */
const EDGES_A_WAVE = [8, 18];
/** The source's standard deviation: this share of the main wavelength (Wei et al.'s δ = 1), and this of an edge. */
const BREADTH = { ofWavelength: 1 / Math.sqrt(160), ofEdge: 0.7 };

/** The nearest angle at which a whole number of wavelengths fits between two periodic sides. */
function fittedAngle(angle: number, wavenumber: number, repeat: number): number {
  const most = (wavenumber * repeat) / (2 * Math.PI);
  const count = Math.min(Math.round(most * Math.abs(Math.sin(angle))), Math.floor(most * Math.sin(WIDEST_ANGLE)));
  return Math.sign(angle) * Math.asin(count / most);
}

/** 1 if a point lies on the side of the line's normal, and −1 on the other. */
function sideOf(setup: Setup, path: KeyPath, { mesh, sphere }: Problem, line: WaveLine, [x, y]: Point): number {
  const { across } = placeOn(line, [intoMeshRange(mesh, sphere)(x), y], sphere);
  if (Math.abs(across) < 1e-6)
    throw faultAt(setup, path, "This point is on the wavemaker's line. Move it to one side.");
  return Math.sign(across);
}

async function readWavemaker(setup: Setup, path: KeyPath, spec: WavemakerSpec, problem: Problem): Promise<Wavemaker> {
  const { model, gravity } = setup.spec;
  const line = lineOf(spec, problem);
  const { depth, edge, at } = surveyLine(setup, path, problem, line);
  const wavenumberAt = (frequency: number) => wavenumber(model, 2 * Math.PI * frequency, depth, gravity);
  const frequencyAt = (length: number) => phaseSpeed(model, (2 * Math.PI) / length, depth, gravity) / length;
  const shortest = model.type === "shallow-water" ? 0 : depth;

  const highest = frequencyAt(Math.max(shortest, FEWEST_EDGES * edge));
  const { period, waves } = await (spec.type === "measured"
    ? measuredWaves(setup, path, spec, {
        ...line,
        side: sideOf(setup, [...path, "towards"], problem, line, spec.towards),
        highest,
      })
    : wavesOf(setup, path, spec, { at, depth, highest }));
  const wavelength = (2 * Math.PI) / wavenumberAt(1 / period);
  const wave = `In ${rounded(depth, 3)} m of water a wave of ${rounded(period, 3)} s`;
  if (!(wavelength > shortest)) {
    const remedy = `Give a period above ${rounded(1 / frequencyAt(depth), 3)} s, or shallower water.`;
    throw faultAt(setup, path, `${wave} is too short for the model ${model.type}. ${remedy}`);
  }
  const resolution = `${wave} is ${rounded(wavelength, 3)} m long, which is ${rounded(wavelength / edge, 2)} edges.`;
  const remedy = `A mesh.size of ${rounded(wavelength / 20, 2)} m gives 20.`;
  if (wavelength < EDGES_A_WAVE[0] * edge) throw faultAt(setup, path, `${resolution} ${remedy}`);
  if (wavelength < EDGES_A_WAVE[1] * edge) setup.notes.push(`${resolution} It will lose height. ${remedy}`);
  if (waves.length === 0) {
    throw faultAt(setup, [...path, "frequencies"], "This band holds no wave that can be made. Put it round the peak.");
  }

  const repeat = repeatAlong(problem, line);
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
    setup.notes.push(`Each wave of ${nameOf(path)} is turned to fit between the periodic sides${angle}.`);
  }

  // A source that is broad for its shortest wave would need a huge strength to make it.
  const narrow = 2 / components.reduce((most, { wavenumber }) => Math.max(most, wavenumber), 0);
  return {
    ...line,
    breadth: Math.max(BREADTH.ofEdge * edge, Math.min(BREADTH.ofWavelength * wavelength, narrow)),
    ramp: spec.ramp ?? 2 * period,
    components,
  };
}

export const pathOfWavemaker = ({ spec }: Setup, k: number): KeyPath =>
  Array.isArray(spec.wavemaker) ? ["wavemaker", k] : ["wavemaker"];

function warnOf(setup: Setup, { mesh, sphere }: Problem, wavemakers: Wavemaker[]): void {
  const specs = wavemakersOf(setup.spec);
  for (const [k, maker] of wavemakers.entries()) {
    const warn = (message: string) => setup.warnings.push(`${setup.place(pathOfWavemaker(setup, k))}: ${message}`);
    const twin = wavemakers.findIndex(({ components }) => components[0].frequency === maker.components[0].frequency);
    if (twin < k && "seed" in specs[k]) {
      warn(
        `Its sea has the frequencies and phases of wavemaker.${twin}, so the two make a fixed pattern. Give it another "seed".`,
      );
    }
    const isOnSeam = (other: number, v: number): boolean =>
      other !== v &&
      [v, other].some((each) => distanceFrom(maker, [mesh.x[each], mesh.y[each]], sphere) < maker.breadth);
    const isOblique = maker.normal.x * maker.normal.y !== 0 || maker.components.some(({ angle }) => angle !== 0);
    if (maker.segment && isOblique && mesh.periodic?.twin.some(isOnSeam)) {
      warn(
        'It reaches a periodic boundary, across which its oblique waves do not join. Give "x" or "y" in place of its ends.',
      );
    }
  }
}

export async function readWavemakers(setup: Setup, problem: Problem): Promise<Wavemaker[] | undefined> {
  const specs = [...wavemakersOf(setup.spec).entries()];
  if (specs.length === 0) return undefined;
  const wavemakers = await forAll(specs, ([k, spec]) => readWavemaker(setup, pathOfWavemaker(setup, k), spec, problem));
  warnOf(setup, problem, wavemakers);
  return wavemakers;
}
