import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { cnoidalHarmonics } from "../../src/forcing/cnoidal.ts";
import { drawSea, spectralShape } from "../../src/forcing/spectra.ts";
import { writeReport } from "../../src/report/report.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { highest } from "../helpers/extremes.ts";
import { between, flume, incidentAndReflected, mean, run } from "./flume.ts";

test.each([
  ["shallow-water", 0.3],
  ["green-naghdi", 2],
])("%s at kh = %d: the amplitude is right to 0.03, and under 0.03 of it comes back", async (model, kh) => {
  const result = await run(flume(model, kh, { periods: 20 }));
  const { incident, reflected } = incidentAndReflected(result, kh);
  expect(Math.abs(incident / 0.001 - 1)).toBeLessThan(0.03);
  expect(reflected).toBeLessThan(0.03);
  expect(result.summary.volume.error).toBeLessThan(1e-13);
});

const channel = flume("shallow-water", 0.3);
const { period } = channel.wavemaker;
const wavelength = (2 * Math.PI) / 0.3;

test("a sponge takes the same share of a wave whatever the step", async () => {
  const left = async (cfl) => {
    const result = await run({ ...channel, scheme: { type: "fv", cfl } });
    return mean(between(result, result.waves.harmonic1, 3.2 * wavelength, 3.3 * wavelength));
  };
  expect((await left(0.3)) / (await left(0.9))).toBeCloseTo(1, 1);
});

test("maps, gauge figures and spectra agree with a linear wave, and are written", async () => {
  const out = scratch();
  const result = await run({ ...channel, scheme: { integrator: "rk2" } }, { out });
  const { height, significantHeight, harmonics, setup } = result.summary.waves.near;
  const atGauge = (map) => mean(between(result, map, 0.45 * wavelength, 0.55 * wavelength));
  const { frequencies, densities } = result.spectra;
  const fromSpectrum = Math.sqrt(2 * frequencies[0] * densities[0].reduce((sum, density) => sum + density));
  const amplitudes = [height / 2, significantHeight / Math.sqrt(8), harmonics[0], fromSpectrum];
  amplitudes.push(atGauge(result.waves.height) / 2, atGauge(result.waves.significantHeight) / Math.sqrt(8));
  for (const amplitude of amplitudes) expect(Math.abs(amplitude / 0.001 - 1)).toBeLessThan(0.03);
  for (const nothing of [setup, harmonics[1], atGauge(result.waves.harmonic2)])
    expect(Math.abs(nothing)).toBeLessThan(3e-5);
  expect(frequencies[densities[0].indexOf(highest(densities[0]))]).toBeCloseTo(1 / period, 9);
  expect(readFileSync(join(out, "spectra.csv"), "utf8")).toMatch(/^frequency,near\n/);
  expect(readFileSync(join(out, "fields.nc"), "latin1")).toContain("wave_height");
  expect(readFileSync(await writeReport(result), "utf8")).toContain("Spectrum at near");
});

test("a record comes back at the wavemaker, delayed by the way to the gauge", async () => {
  const signal = (t) => 0.001 * Math.sin((2 * Math.PI * t) / period) + 0.0005 * Math.cos((Math.PI * t) / period);
  const eta = `0.001 * sin(2 * pi * t / ${period}) + 0.0005 * cos(pi * t / ${period})`;
  const { gauges } = await run({ ...channel, wavemaker: { type: "record", x: 0, eta } });
  const errors = gaugeSeries(gauges, "near").map((level, k) => Math.abs(level - signal(gauges.times[k] - period / 2)));
  expect(highest(errors.filter((_, k) => gauges.times[k] > 4 * period))).toBeLessThan(1e-4);
});

test("a random sea has the height that was asked for", async () => {
  const wavemaker = { type: "irregular", x: 0, height: 0.004, period: 1.5 * period };
  const { summary } = await run({ ...channel, wavemaker, time: { end: 150 * period } });
  expect(Math.abs(summary.waves.near.significantHeight / 0.004 - 1)).toBeLessThan(0.05);
});

test("oblique waves between periodic sides have their amplitude and their direction", async () => {
  const width = 2 * wavelength;
  const result = await run({
    ...channel,
    mesh: { ...channel.mesh, rectangle: { ...channel.mesh.rectangle, y: [0, width] } },
    boundaries: { south: "periodic", north: "periodic" },
    wavemaker: { ...channel.wavemaker, angle: 28 },
  });
  expect(result.summary.notes.join()).toContain("to 30°");
  expect(Math.abs(incidentAndReflected(result, 0.3).incident / 0.001 - 1)).toBeLessThan(0.03);
  const { eta, u, v } = result.fields;
  const flux = (velocity) =>
    mean(
      between(
        result,
        eta.map((level, i) => level * velocity[i]),
        wavelength,
        2 * wavelength,
      ),
    );
  expect((Math.atan2(flux(v), flux(u)) * 180) / Math.PI).toBeCloseTo(30, 0);
});

test("oblique waves drive no current along their wavemaker, since the flow has no vorticity", async () => {
  const amplitude = 0.03 * -channel.bed;
  const { fields } = await run({
    ...channel,
    mesh: { ...channel.mesh, rectangle: { ...channel.mesh.rectangle, y: [0, 2 * wavelength] } },
    boundaries: { south: "periodic", north: "periodic" },
    wavemaker: { ...channel.wavemaker, angle: 30, amplitude },
  });
  const near = [...fields.x.keys()].filter((i) => Math.abs(fields.x[i]) < 0.05 * wavelength);
  const current = mean(near.map((i) => fields.v[i] * fields.area[i])) / mean(near.map((i) => fields.area[i]));
  expect(Math.abs(current) / (amplitude * Math.sqrt(9.81 / -channel.bed))).toBeLessThan(0.05);
});

test("a seed gives one sea, with the peak and the spread that were asked for", () => {
  const sea = { spectrum: "jonswap", period: 10, gamma: 3.3, angle: 0.2, spread: 0.3, seed: 7 };
  const draw = (changes = {}) => drawSea({ ...sea, ...changes }, [0.05, 0.3], 1);
  const waves = draw();
  expect(draw()).toEqual(waves);
  expect(draw({ seed: 8 })[0].phase).not.toBe(waves[0].phase);
  const average = (of) =>
    mean(waves.map((wave) => wave.variance * of(wave))) / mean(waves.map((wave) => wave.variance));
  expect(average(({ angle }) => angle)).toBeCloseTo(0.2, 1);
  expect(Math.sqrt(average(({ angle }) => (angle - 0.2) ** 2))).toBeCloseTo(0.3, 1);
  const shape = (spectrum, depthOverGravity = 1) => spectralShape({ ...sea, spectrum }, 0.1, depthOverGravity);
  expect(shape("jonswap") / shape("pierson-moskowitz")).toBeCloseTo(3.3, 12);
  expect(shape("tma", 100)).toBe(shape("jonswap"));
  expect(shape("tma") / shape("jonswap")).toBeCloseTo(0.5 * (0.2 * Math.PI) ** 2, 12);
});

test("a low cnoidal wave has Stokes' second harmonic", () => {
  const [first, second] = cnoidalHarmonics(0.002, 0.2, 1);
  expect(first).toBeCloseTo(0.001, 6);
  expect(second / ((3 * 0.001 ** 2) / (4 * 0.2 ** 2))).toBeCloseTo(1, 2);
});

test.each([
  [{ wavemaker: { ...channel.wavemaker, x: 1000 } }, "meets no water"],
  [{ wavemaker: { ...channel.wavemaker, y: 1 } }, 'either "x" or "y"'],
  [{ wavemaker: { ...channel.wavemaker, period: 1 } }, "mesh.size"],
  [{ wavemaker: { ...channel.wavemaker, x: -2 * wavelength } }, "lies in a sponge"],
  [{ model: { type: "green-naghdi", alpha: 1 }, wavemaker: { ...channel.wavemaker, period: 1 } }, "too short"],
  [{ wavemaker: { type: "record", x: 0, eta: 0 } }, "no waves"],
  [{ sponge: { est: 1 } }, "east"],
  [{ output: { waves: { from: 13.5 * period } } }, "a whole period"],
  [{ breaking: { type: "threshold", release: 0.9 } }, 'above "onset"'],
])("%j is refused", async (changes, message) => {
  expect(await refusal(loadCase({ ...channel, ...changes }).then(prepareCase))).toContain(message);
});
