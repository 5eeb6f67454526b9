// A directional spectrum in a plain table: a row for each frequency and direction.
import type { SpectrumSpec } from "../../case/schema/spectrum.ts";
import { InputError } from "../../errors.ts";
import { checkFrequencies, type DirectionalSpectrum } from "../../io/spectrum.ts";
import type { Column, Table } from "../../io/table.ts";
import { RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import { type Listener, nameOfColumn, openTable, readColumn } from "../inputs/tables.ts";

type TableSpec = Extract<SpectrumSpec, { type: "table" }>;

const HEADINGS = {
  frequency: /^(f|freq\w*)\b|^f_/i,
  direction: /^(dir\w*|theta\w*|θ|angle\w*)(\b|$|\s)/i,
  density: /dens|efth|^(spec|energy|variance)|^[SE](\b|_)/i,
};

/** The case's, or the one with such a heading. A table of three columns with no header has them in this order. */
function columnOf(table: Table, spec: TableSpec, key: keyof typeof HEADINGS): Column {
  const given = spec[key];
  if (given !== undefined) return given;
  if (table.columns.length === 0 && table.width === 3) return Object.keys(HEADINGS).indexOf(key) + 1;
  const found = table.columns.flatMap((name, k) => (HEADINGS[key].test(name) ? [k + 1] : []));
  if (found.length === 1) return found[0];
  const layout = "The table needs a row for each frequency and direction.";
  throw new InputError(`${table.source}: name the column of the ${key} with "${key}". ${layout}`);
}

/** The unit of the density. The usual two differ by a factor of 57, so it is never assumed. */
function unitOfDensity(table: Table, column: Column, given: TableSpec["unit"]): NonNullable<TableSpec["unit"]> {
  const index = table.indexOf(column);
  const text = `${table.columns[index] ?? ""} ${table.units[index] ?? ""}`.replaceAll("_", " ");
  const which = `${table.source}: ${nameOfColumn(table, column)}`;
  const angles = text.match(/deg|°|rad/gi) ?? [];
  if (angles.length > 1 || /(cm|mm|ft)(\^|\*\*)?[2²]|\bJ\b|\/ ?\(?rad ?\/ ?s/i.test(text)) {
    throw new InputError(`${which} is not in m^2/Hz/deg or m^2/Hz/rad. Convert it to one of these.`);
  }
  const per = angles[0] && (/rad/i.test(angles[0]) ? "m^2/Hz/rad" : "m^2/Hz/deg");
  if (per && given && per !== given)
    throw new InputError(`${which} is in ${per}, and the case says ${given}. Correct one.`);
  // m² s / rad may be a density in angular frequency, but not in a table that has directions and hertz.
  const unit = given ?? (/m(\^|\*\*)?[2²]/i.test(text) && per);
  if (!unit) throw new InputError(`${which} does not state its unit. Give "unit": m^2/Hz/deg or m^2/Hz/rad.`);
  return unit;
}

export async function readSpectrumTable(setup: Listener, spec: TableSpec): Promise<DirectionalSpectrum> {
  const { file } = spec;
  const table = await openTable(setup, file);
  const [ofFrequency, ofDirection, ofDensity] = (["frequency", "direction", "density"] as const).map((key) =>
    columnOf(table, spec, key),
  );
  const unit = unitOfDensity(table, ofDensity, spec.unit);
  const frequency = readColumn(setup, table, ofFrequency, "frequency");
  const direction = readColumn(setup, table, ofDirection, "angle");
  const density = table.numbers(ofDensity).map((value) => (unit === "m^2/Hz/rad" ? value * RADIANS_PER_DEGREE : value));

  const cells = new Map<string, number>();
  // 0° and 360° are one direction.
  const round = direction
    .map((each) => ((Number(each.toFixed(3)) % 360) + 360) % 360)
    .map((each) => Number(each.toFixed(3)));
  density.forEach((value, row) => {
    const fault = (message: string) => new InputError(`${file}, line ${table.lineOf(row)}: ${message}`);
    if (!(value >= 0) || Number.isNaN(frequency[row] + direction[row]))
      throw fault("a value is missing or negative. Correct it.");
    const key = `${frequency[row]} Hz and ${round[row]}°`;
    if (Math.abs((cells.get(key) ?? value) - value) > 1e-6 * value)
      throw fault(`${key} has another density above. Keep one spectrum in the file.`);
    cells.set(key, value);
  });
  const [frequencies, directions] = [frequency, round].map((values) => [...new Set(values)].sort((a, b) => a - b));
  checkFrequencies(frequencies, file);
  if (Math.max(...directions) <= 2 * Math.PI + 0.01 && directions.length > 7) {
    throw new InputError(`${file}: its directions span under 6.3°. If they are radians, put "(rad)" in their heading.`);
  }
  const densities = frequencies.map((each) =>
    directions.map((angle) => {
      const value = cells.get(`${each} Hz and ${angle}°`);
      if (value === undefined)
        throw new InputError(
          `${file}: there is no row for ${each} Hz and ${angle}°. Give every pair, with 0 where there are no waves.`,
        );
      return value;
    }),
  );
  return {
    frequencies,
    directions,
    convention: spec.convention,
    densities,
    read: `${nameOfColumn(table, ofDensity)}, in ${unit}`,
    notes: [],
  };
}
