// The waves of a wavemaker whose directional spectrum is in a file.
import { faultAt, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import type { SpectrumSpec } from "../../case/schema/spectrum.ts";
import type { WavemakerSpec } from "../../case/schema/waves.ts";
import { drawMeasuredSea } from "../../forcing/measured-sea.ts";
import { parseStamp } from "../../io/calendar.ts";
import type { DirectionalSpectrum } from "../../io/spectrum.ts";
import { readNdbcSpectrum } from "../../io/spectrum-ndbc.ts";
import { readSwanSpectrum } from "../../io/spectrum-swan.ts";
import { RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import type { Vector } from "../../operators/vector.ts";
import { readBytes } from "../inputs/files.ts";
import { readSpectrumTable } from "./spectrum-table.ts";

/** With less than the first share of the spectrum's variance the case is refused, and than the second, warned. */
const LEAST_MADE = [0.1, 0.8];

async function readSpectrum(setup: Setup, spec: SpectrumSpec): Promise<DirectionalSpectrum> {
  if (spec.type === "table") return readSpectrumTable(setup, spec);
  const time = spec.time === undefined ? undefined : parseStamp(spec.time, { zone: "UTC" });
  if (spec.type === "swan") return readSwanSpectrum(readBytes(spec.file), spec.file, { time, location: spec.location });
  const { density, alpha1, alpha2, r1, r2 } = spec;
  const files = { density: density.file, alpha1: alpha1.file, alpha2: alpha2.file, r1: r1.file, r2: r2.file };
  return readNdbcSpectrum(files, readBytes, time);
}

/** `normal` is that of the line, and `side` is 1 if it points to where the waves are wanted, or else −1. */
export async function measuredWaves(
  setup: Setup,
  path: KeyPath,
  spec: Extract<WavemakerSpec, { type: "measured" }>,
  { normal, side, highest }: { normal: Vector; side: number; highest: number },
) {
  const file = spec.spectrum.type === "ndbc" ? spec.spectrum.density.file : spec.spectrum.file;
  const fault = (message: string, ...keys: string[]) => faultAt(setup, [...path, ...keys], message);
  const spectrum = await within(setup, [...path, "spectrum"], () => readSpectrum(setup, spec.spectrum));
  const { directions, convention, read, notes } = spectrum;
  if (directions.length < 2)
    throw fault(`${file} has one direction. Give two or more, so that each has a width.`, "spectrum");
  if (spec.north !== undefined && (convention === "cartesian" || setup.spec.coordinates?.type === "sphere")) {
    throw fault("This acts only on nautical directions, on a plane. Remove it.", "north");
  }
  const north = spec.north ?? 90;
  const forward = Math.atan2(side * normal.y, side * normal.x) / RADIANS_PER_DEGREE;
  const angles = directions.map((each) => (convention === "nautical" ? north + 180 - each : each) - forward);
  const [low, asked] = spec.frequencies ?? [0, Infinity];
  const { waves, whole, leaving, peak } = drawMeasuredSea(
    { ...spectrum, angles },
    [low, Math.min(asked, highest)],
    spec.seed,
  );
  if (!(whole > 0)) throw fault(`${file} has no waves.`, "spectrum");

  const made = waves.reduce((sum, { variance }) => sum + variance, 0);
  const [height, percent] = [
    (variance: number) => rounded(4 * Math.sqrt(variance), 3),
    (variance: number) => `${Math.round((100 * variance) / whole)}%`,
  ];
  const losses =
    `Of the variance, ${percent(whole - leaving)} travels more than 80° from the wavemaker's normal, and ` +
    `${percent(leaving - made)} lies outside ${rounded(low, 3)} to ${rounded(Math.min(asked, highest), 3)} Hz.`;
  const outcome = `The spectrum has a significant height of ${height(whole)} m, and the wavemaker makes ${height(made)} m. ${losses}`;
  const remedy =
    'Check the convention of the directions and "towards"; turn the wavemaker to face the waves; or refine the mesh.';
  if (made < LEAST_MADE[0] * whole) throw fault(`${outcome} ${remedy}`);
  if (made < LEAST_MADE[1] * whole) setup.warnings.push(`${setup.place(path)}: ${outcome} ${remedy}`);
  const mean = waves.reduce((sum, { variance, angle }) => sum + variance * angle, 0) / made / RADIANS_PER_DEGREE;
  const heading = Math.round(forward + mean + 720) % 360;
  const compass = convention === "nautical" ? ` North lies ${north}° counter-clockwise from +x.` : "";
  setup.notes.push(
    ...notes,
    `${outcome} Its waves travel at a mean of ${heading}° counter-clockwise from +x.${compass}`,
  );
  setup.inputs.push({ file, read, range: `significant height ${height(whole)} m, ${convention} directions` });

  // The waves on the far side of the line are the mirror image of those on the side of its normal.
  const turned = waves.map(({ variance, angle, ...wave }) => ({
    ...wave,
    amplitude: Math.sqrt(2 * variance),
    angle: side * angle,
  }));
  const frequency = Math.max(waves[0].frequency, Math.min(waves[waves.length - 1].frequency, peak));
  return { period: 1 / frequency, waves: turned };
}
