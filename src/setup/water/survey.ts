// The marks of a field survey: places, and the heights that the water left there.
import { faultAt, type Setup, within } from "../../case/case.ts";
import type { SurveySpec } from "../../case/schema/output.ts";
import { InputError } from "../../errors.ts";
import { DEGREES, normalCrs, PLANE, unitOfCrs } from "../../io/crs.ts";
import { middleOf } from "../../io/grid.ts";
import type { Column, Table } from "../../io/table.ts";
import { parseNumber } from "../../io/text.ts";
import type { Locator } from "../../mesh/locate.ts";
import type { Point } from "../../mesh/mesh.ts";
import { polygonFinder } from "../../mesh/polygons.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import type { Problem } from "../../solver/problem.ts";
import { extentOf } from "../domain/coordinates.ts";
import { DATA_REMEDY, isAbsentData } from "../inputs/files.ts";
import { crsOf, describeExtent } from "../inputs/frame.ts";
import { polygonsOf, readShapes } from "../inputs/shapes.ts";
import { routeOfShapes } from "../inputs/shapes-crs.ts";
import { openTable, readColumn, readPositions } from "../inputs/tables.ts";

export interface Mark {
  /** The file's own, or else its line there. */
  name: string;
  at: Point;
  /** Above sea level [m]. */
  height: number;
}

const PATH = ["output", "survey"];
const HEIGHT_NAME = /^(height|run[ _-]?up|measured|observed|surveyed|eta|level|h|z)(?![a-z])/i;
const MARK_NAME = /^((mark|site|point|station)[ _.]?)?(name|id)$|^(mark|site|point|station)$/i;

/** A column goes by the case, or by its heading. With no header the order is x, y and height, after any name. */
async function columnsOf(table: Table, given: SurveySpec["columns"] = {}) {
  const { X_NAME, Y_NAME } = await import("../../io/xyz.ts");
  const isHeaded = table.columns.length > 0;
  const first = Number.isNaN(parseNumber(table.cellAt(0, 0).replace(",", "."))) ? 2 : 1;
  if (!isHeaded && table.width !== first + 2 && [given.x, given.y, given.height].includes(undefined)) {
    const remedy = 'Say which are which, as in "columns: {x: 1, y: 2, height: 3}".';
    throw new InputError(`${table.source} has ${table.width} columns, and no header. ${remedy}`);
  }
  function find(key: "x" | "y" | "height", pattern: RegExp, place: number): Column {
    if (given[key] !== undefined || !isHeaded) return given[key] ?? first + place;
    const found = table.columns.includes(key) ? [key] : table.columns.filter((name) => pattern.test(name));
    if (found.length === 1) return found[0];
    const fault = found.length === 0 ? "No column" : "More than one column";
    throw new InputError(
      `${fault} of ${table.source} could be the ${key} of a mark. Set "columns.${key}" to one of: ${table.columns.join(", ")}.`,
    );
  }
  return {
    x: find("x", X_NAME, 0),
    y: find("y", Y_NAME, 1),
    height: find("height", HEIGHT_NAME, 2),
    name: given.name ?? (isHeaded ? table.columns.find((name) => MARK_NAME.test(name)) : first > 1 ? 1 : undefined),
  };
}

async function readMarks(setup: Setup, spec: SurveySpec): Promise<Mark[]> {
  const { file, unit, missing, offset = 0 } = spec;
  const table = await openTable(setup, file);
  const columns = await columnsOf(table, spec.columns);
  const frame = crsOf(setup.spec);
  const saysDegrees = /^lon/i.test(table.columns[table.indexOf(columns.x)] ?? "");
  const from = spec.crs ?? (saysDegrees ? DEGREES : frame);
  const kind = from === PLANE ? "metres" : await unitOfCrs(normalCrs(from));
  const [x, y] = [columns.x, columns.y].map((column) =>
    kind === "other" ? table.numbers(column) : readPositions(setup, table, column, kind === "degrees"),
  );
  const heights = readColumn(setup, table, columns.height, "length", { unit, key: "unit", missing });
  const names = columns.name === undefined ? [] : table.texts(columns.name);

  const isWhole = (row: number): boolean => !Number.isNaN(x[row] + y[row] + heights[row]);
  const rows = [...heights.keys()].filter(isWhole);
  if (rows.length === 0) throw new InputError(`No mark of ${file} has a place and a height. Check "columns".`);
  if (rows.length < table.rows) {
    const first = table.lineOf(heights.findIndex((_, row) => !isWhole(row)));
    setup.notes.push(
      `${file}: ${table.rows - rows.length} marks lack a place or a height, as on line ${first}, and are left out.`,
    );
  }
  const places = rows.map((row): Point => [x[row], y[row]]);
  const { project } = await routeOfShapes(setup, { file, given: from, stated: [] }, places);
  return rows.map((row, k) => ({
    name: names[row] || `line ${table.lineOf(row)}`,
    at: project(places[k]),
    height: heights[row] + offset,
  }));
}

/** Those in the area `within`, or else in the mesh; and with a focus, only those in that. */
export async function readSurvey(setup: Setup, problem: Problem, locator: Locator): Promise<Mark[] | undefined> {
  const spec = setup.spec.output.survey;
  if (!spec) return undefined;
  if (isAbsentData(spec.file)) {
    setup.notes.push(`The data set with the survey was not found. ${DATA_REMEDY}`);
    return undefined;
  }
  const { mesh, sphere, focus } = problem;
  const wrap = intoMeshRange(mesh, sphere);
  const given = await within(setup, PATH, () => readMarks(setup, spec));
  const all = given.map((mark): Mark => ({ ...mark, at: [wrap(mark.at[0]), mark.at[1]] }));

  const path = [...PATH, "within"];
  const features = spec.within && (await readShapes(setup, path, spec.within, middleOf(extentOf(mesh).x)));
  const find = features && polygonFinder(features.flatMap((feature) => polygonsOf(setup, path, feature)));
  const chosen = find ? all.filter(({ at }) => find(...at).length > 0) : all;
  function isKnown({ at }: Mark): boolean {
    const triangle = locator.locate(...at)?.triangle;
    if (triangle === undefined) return !!find && !focus;
    return !focus || mesh.triangles.subarray(3 * triangle, 3 * triangle + 3).every((vertex) => focus[vertex]);
  }
  const marks = chosen.filter(isKnown);
  const where = focus ? "the focus" : "the mesh";
  if (!marks.some(({ at }) => locator.locate(...at))) {
    const found = `No mark of ${spec.file} lies in ${where}${find ? ' and in "within"' : ""}.`;
    throw faultAt(setup, PATH, `${found} The mesh has ${describeExtent(extentOf(mesh))}. Check "columns" and "crs".`);
  }
  if (marks.length < chosen.length) {
    const remedy = focus ? "Widen the focus" : 'Extend the mesh, or choose the marks with "within"';
    setup.warnings.push(
      `${chosen.length - marks.length} of the ${chosen.length} marks of ${spec.file} lie outside ${where}, as does ` +
        `"${chosen.find((mark) => !isKnown(mark))?.name}", and are left out. ${remedy}.`,
    );
  }
  return marks;
}
