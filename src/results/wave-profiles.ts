// Measurements of the waves along a line, beside the averages of the run.
import { faultAt, within } from "../case/case.ts";
import type { ProfileSpec } from "../case/schema/output.ts";
import { InputError } from "../errors.ts";
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { Point } from "../mesh/mesh.ts";
import { DATA_REMEDY, isAbsentData, readBytes } from "../setup/inputs/files.ts";
import { type Listener, readColumn } from "../setup/inputs/tables.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { outsideMesh } from "../setup/water/gauges.ts";
import { waveWindowOf } from "../setup/water/wave-window.ts";
import type { WaveMaps } from "../solver/wave-statistics.ts";

export interface WaveProfile {
  name: string;
  quantity: ProfileSpec["quantity"];
  /** The axis along which the line runs, and its place on the other. */
  along: "x" | "y";
  offset: number;
  positions: Float64Array;
  /** [m] */
  measured: Float64Array;
}

const quantities: Record<ProfileSpec["quantity"], { map: keyof WaveMaps; factor?: number; needsPeriod?: boolean }> = {
  setup: { map: "setup" },
  "significant-height": { map: "significantHeight" },
  height: { map: "height", needsPeriod: true },
  amplitude: { map: "height", factor: 0.5, needsPeriod: true },
  "harmonic-1": { map: "harmonic1", needsPeriod: true },
  "harmonic-2": { map: "harmonic2", needsPeriod: true },
  "harmonic-3": { map: "harmonic3", needsPeriod: true },
};

/** What is sampled, and on which line. */
export type WaveLine = Pick<WaveProfile, "quantity" | "along" | "offset">;

const placeOn = ({ along, offset }: WaveLine, position: number): Point =>
  along === "x" ? [position, offset] : [offset, position];

/** A typed table may part its numbers by a tab in some rows and by spaces in others. */
function withTabsOnly(bytes: Uint8Array): Uint8Array {
  const text = Buffer.from(bytes).toString("latin1");
  return text.includes("\t") ? Buffer.from(text.replace(/(?<=\d)[ \t]* (?=-?\d)/g, "\t"), "latin1") : bytes;
}

async function readProfile(setup: Listener, name: string, spec: ProfileSpec): Promise<WaveProfile> {
  const { file, column, unit, reversed, quantity, x, y } = spec;
  const table = (await import("../io/table.ts")).readTable(withTabsOnly(readBytes(file)), file);
  const along = table.hasIndex && table.width > 2 ? 2 : 1;
  if (table.indexOf(column) < along)
    throw new InputError(`${file}: the positions are in column ${along}. Choose the values with "column".`);
  const positions = readColumn(setup, table, along, "length");
  const values = readColumn(setup, table, column, "length", { unit, key: "unit" });
  const isWhole = (_: number, row: number) => !Number.isNaN(positions[row] + values[row]);
  if (!positions.some(isWhole)) throw new InputError(`${file} has no values in column ${column}. Check "column".`);
  return {
    ...{ name, quantity, along: x === undefined ? "x" : "y", offset: (x ?? y) as number },
    positions: positions.filter(isWhole).map((position) => (reversed ? -position : position)),
    measured: values.filter(isWhole),
  };
}

/** Those whose public data are absent are left out, with a note. */
export async function readProfiles({ case: loaded, problem, warnings, inputs }: PreparedCase) {
  const notes: string[] = [];
  const { spec } = loaded;
  const locator = createLocator(problem.mesh, problem.sphere);
  const profiles: WaveProfile[] = [];
  const absent: string[] = [];
  for (const [name, given] of Object.entries(spec.output.waves?.profiles ?? {})) {
    const path = ["output", "waves", "profiles", name];
    if (quantities[given.quantity].needsPeriod && !waveWindowOf(spec)?.period) {
      throw faultAt(loaded, [...path, "quantity"], "This needs output.waves.period, or a regular wavemaker.");
    }
    if (isAbsentData(given.file)) {
      absent.push(name);
      continue;
    }
    const profile = await within(loaded, path, () => readProfile({ notes, warnings, inputs }, name, given));
    for (const position of profile.positions) {
      const fault = outsideMesh(locator, placeOn(profile, position));
      if (fault) throw faultAt(loaded, path, fault);
    }
    profiles.push(profile);
  }
  if (absent.length > 0)
    notes.push(`The data set with the profiles ${absent.join(", ")} was not found. ${DATA_REMEDY}`);
  return { profiles, notes };
}

/** The run's own value of a profile's quantity at some positions on its line. */
export function sampleProfile({ problem }: PreparedCase, waves: WaveMaps, profile: WaveLine, at: Float64Array) {
  const { map, factor = 1 } = quantities[profile.quantity];
  const { locate } = createLocator(problem.mesh);
  const values = waves[map] as Float64Array;
  return at.map((position) => factor * interpolate(problem.mesh, values, locate(...placeOn(profile, position))));
}
