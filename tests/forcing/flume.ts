import { loadCase } from "../../src/case/load.ts";
import { phaseSpeed } from "../../src/physics/dispersion-relation.ts";
import { runCase } from "../../src/run/run.ts";

export const models = {
  "shallow-water": { type: "shallow-water" },
  "green-naghdi": { type: "green-naghdi", alpha: 1.159 },
  nwogu: { type: "nwogu" },
  "madsen-sorensen": { type: "madsen-sorensen" },
};

export const run = async (spec, options = {}) =>
  runCase(await loadCase(spec), { backend: "native", threads: 1, ...options });

/** A flume 1 m deep and six wavelengths long, with a sponge of one and a half at each end. */
export function flume(model, kh, { edges = 20, periods = 14 } = {}) {
  const wavelength = (2 * Math.PI) / kh;
  const period = wavelength / phaseSpeed(models[model], kh, 1, 9.81);
  const size = wavelength / edges;
  return {
    mesh: { rectangle: { x: [-2.25 * wavelength, 3.75 * wavelength], y: [0, 3 * size] }, size },
    bed: -1,
    model,
    wavemaker: { type: "regular", x: 0, amplitude: 0.001, period },
    sponge: { west: 1.5 * wavelength, east: 1.5 * wavelength },
    time: { end: periods * period },
    output: { waves: { from: (periods - 3) * period }, gauges: { near: [0.5 * wavelength, size] } },
  };
}

/** The values of a map at the vertices between two places. */
export const between = ({ fields }, map, from, to) => map.filter((_, v) => fields.x[v] >= from && fields.x[v] <= to);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The amplitude of the first harmonic half a wavelength from the source, and the share of it that comes back. */
export function incidentAndReflected(result, kh) {
  const wavelength = (2 * Math.PI) / kh;
  const { x } = result.fields;
  const near = (values) => between(result, values, 1.2 * wavelength, 2.2 * wavelength);
  // A reflection R makes the amplitude swing by R twice in a wavelength. A Hann window keeps the slow decay out.
  const [places, amplitudes] = [near(x), near(result.waves.harmonic1)];
  const level = mean(amplitudes);
  const weights = places.map((place) => 1 - Math.cos(2 * Math.PI * (place / wavelength - 1.2)));
  const part = (wave) => 2 * mean(amplitudes.map((a, n) => weights[n] * (a / level - 1) * wave(2 * kh * places[n])));
  return {
    incident: mean(between(result, result.waves.harmonic1, 0.3 * wavelength, 0.8 * wavelength)),
    reflected: Math.hypot(part(Math.cos), part(Math.sin)),
  };
}
