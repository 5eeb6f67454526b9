// A file of subfaults: a published model, which says all that is needed, or a table that the case describes.
import { faultAt, rounded, type Setup, within } from "../../case/case.ts";
import type { SubfaultTable } from "../../case/schema/earthquake.ts";
import { InputError } from "../../errors.ts";
import { type FiniteFault, finiteFaultReader } from "../../io/finite-fault.ts";
import { decodeText } from "../../io/text.ts";
import { REFERENCES, type Reference } from "../../physics/subfault.ts";
import { readBytes } from "../inputs/files.ts";
import { spreadOf } from "../inputs/tables.ts";
import { readSubfaultTable, type SubfaultRow } from "./earthquake-table.ts";

const PATH = ["earthquake", "subfaults"];
const GEOMETRY = ["length", "width", "strike", "dip"] as const;

/** One value under `set` cannot serve segments that differ. If it is the first segment's, each takes its own. */
function withSegments(setup: Setup, rows: SubfaultRow[], model: FiniteFault, file: string): SubfaultRow[] {
  if (rows.length !== model.rows.length) return rows;
  const varies = (list: { spec: SubfaultRow["spec"] }[], key: (typeof GEOMETRY)[number]) =>
    list.findIndex(({ spec }) => spec[key] !== list[0].spec[key]);
  const lost = GEOMETRY.filter((key) => varies(model.rows, key) > 0 && varies(rows, key) < 0);
  const clash = lost.find((key) => Math.abs(rows[0].spec[key] - model.rows[0].spec[key]) > 1e-6);
  if (clash) {
    const { segment, spec } = model.rows[varies(model.rows, clash)];
    const fault = `This gives all subfaults one ${clash}, but segment ${segment} of ${file} has its own, ${rounded(spec[clash])}.`;
    throw faultAt(setup, [...PATH, "set"], `${fault} Keep only "file", and the file is read whole.`);
  }
  if (lost.length > 0)
    setup.notes.push(`${file}: each segment takes its own ${lost.join(", ")} from the file, and not those of "set".`);
  return rows.map((row, k) => ({
    ...row,
    spec: { ...row.spec, ...Object.fromEntries(lost.map((key) => [key, model.rows[k].spec[key]])) },
  }));
}

export async function readSubfaultFile(
  setup: Setup,
  spec: SubfaultTable,
  given: Reference | undefined,
  onSphere: boolean,
): Promise<{ rows: SubfaultRow[]; reference: Reference }> {
  const { file, skip, columns, units, set } = spec;
  const text = await within(setup, [...PATH, "file"], () => decodeText(readBytes(file), file));
  const read = finiteFaultReader(text);
  const isDescribed = skip !== undefined || [columns, units, set].some((keys) => Object.keys(keys).length > 0);

  if (!read || isDescribed) {
    if (!given) {
      const remedy = `Say which point of a subfault x, y and depth give: ${Object.keys(REFERENCES).join(", ")}.`;
      const other = read ? 'Or keep only "file".' : 'For a grid of uplift, write "deformation: {file: …}" instead.';
      throw faultAt(setup, ["earthquake", "reference"], `This is required. ${remedy} ${other}`);
    }
    const rows = await readSubfaultTable(setup, spec, onSphere);
    const hasSegments = read && /^[#%]\s*(Fault_segment\s*=|SEGMENT\s*#)\s*2\b/im.test(text);
    return {
      rows: hasSegments ? withSegments(setup, rows, await within(setup, PATH, () => read(text, file)), file) : rows,
      reference: given,
    };
  }

  const { format, rows, reference } = await within(setup, [...PATH, "file"], () => {
    if (!onSphere)
      throw new InputError(`${file} places its subfaults in degrees. The case needs "coordinates: sphere".`);
    return read(text, file);
  });
  if (given && given !== reference) {
    setup.warnings.push(
      `${file} places the ${reference} of each subfault, and the case says ${given}, which is used. If the file is right, remove "reference".`,
    );
  }
  const segments = rows[rows.length - 1].segment;
  setup.inputs.push({
    file,
    read: `the slip of ${rows.length} subfaults in ${segments} segment${segments > 1 ? "s" : ""}, placed by their ${given ?? reference}`,
    unit: `by the format, ${format}`,
    crs: "degrees",
    ...spreadOf(
      Float64Array.from(rows, (row) => row.spec.slip),
      "m",
    ),
  });
  return { rows, reference: given ?? reference };
}
