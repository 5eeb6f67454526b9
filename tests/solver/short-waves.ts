import { evenSamples, harmonicOf } from "../../src/forcing/fourier.ts";
import { gaugeSeries, run } from "../../src/index.ts";
import { DEFAULT_ALPHA, phaseSpeed } from "../../src/physics/dispersion-relation.ts";

const AMPLITUDE = 0.001;
const [GAUGES, MEASURED] = [16, 4];

const periodAt = (model, kh) =>
  (2 * Math.PI) / kh / phaseSpeed({ alpha: DEFAULT_ALPHA, ...(model.type ? model : { type: model }) }, kh, 1, 9.81);

/** The amplitudes of the waves that run east and west past a row of gauges, which spans one wavelength along x. */
function partWaves({ gauges }, names, period) {
  const end = gauges.times.at(-1);
  const waves = names.map((name) => {
    const record = { times: gauges.times, values: gaugeSeries(gauges, name) };
    return harmonicOf(evenSamples(record, end - MEASURED * period, end, 256), MEASURED);
  });
  return [1, -1].map((way) => {
    const sum = (part) =>
      waves.reduce(
        (all, { amplitude, phase }, n) => all + amplitude * part(2 * Math.PI * (phase - (way * n) / GAUGES)),
        0,
      );
    return Math.hypot(sum(Math.cos), sum(Math.sin)) / GAUGES;
  });
}

const rowOfGauges = (from, wavelength, y) =>
  Object.fromEntries(Array.from({ length: GAUGES }, (_, n) => [`g${n}`, [from + (wavelength * n) / GAUGES, y]]));

/**
 * A flume 1 m deep and two wavelengths long, on irregular triangles, with a `wave` side in the west. Gives the incident
 * amplitude, and those at the two ends, over the one that was asked for; and the share that comes back.
 */
export async function flumeWith(east, model, kh, { edges = 24, periods = 16, backend = "js", ...changes } = {}) {
  const [wavelength, period] = [(2 * Math.PI) / kh, periodAt(model, kh)];
  const size = wavelength / edges;
  const row = rowOfGauges(wavelength / 2, wavelength, 1.7 * size);
  const eta = `${AMPLITUDE} * sin(tau * t / ${period}) * min(1, t / ${2 * period})`;
  const result = await run(
    {
      mesh: { rectangle: { x: [0, 2 * wavelength], y: [0, 3.4 * size] }, size },
      bed: -1,
      model,
      boundaries: { west: { type: "wave", eta }, east },
      time: { end: periods * period },
      output: {
        waves: { from: (periods - MEASURED) * period, period },
        gauges: { ...row, west: [0, size], east: [2 * wavelength, size] },
      },
      ...changes,
    },
    { backend, threads: 1 },
  );
  const [incident, reflected] = partWaves(result, Object.keys(row), period);
  const [atWest, atEast] = ["west", "east"].map((name) => result.summary.waves[name].harmonics[0] / AMPLITUDE);
  return { incident: incident / AMPLITUDE, reflection: reflected / incident, atWest, atEast, result };
}

/** The share that a wall reflects of waves of kh = 1 that meet it at an angle [degrees], between periodic sides. */
export async function obliqueReflection(reflection, angle) {
  const period = periodAt("green-naghdi", 1);
  const [along, across] = [Math.cos, Math.sin].map((part) => (2 * Math.PI) / part((angle * Math.PI) / 180));
  const gauges = rowOfGauges(0.6 * along, along, 1);
  const spec = {
    mesh: { rectangle: { x: [-1.5 * along, 1.7 * along], y: [0, across] }, size: 0.33 },
    bed: -1,
    model: "green-naghdi",
    boundaries: { south: "periodic", north: "periodic", east: { type: "wall", reflection } },
    wavemaker: { type: "regular", x: 0, angle, amplitude: AMPLITUDE, period },
    sponge: { west: 1.1 * along },
    time: { end: (1 + 1.5 * along) * period },
    output: { gauges },
  };
  const [incident, reflected] = partWaves(
    await run(spec, { backend: "wasm", threads: 1 }),
    Object.keys(gauges),
    period,
  );
  return reflected / incident;
}
