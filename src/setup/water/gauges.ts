import { faultAt, forAll, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import type { GaugeSpec } from "../../case/schema/output.ts";
import { label } from "../../case/schema/values.ts";
import { InputError } from "../../errors.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Locator } from "../../mesh/locate.ts";
import type { Point } from "../../mesh/mesh.ts";
import { DATA_REMEDY, isAbsentData, readBytes } from "../inputs/files.ts";
import { readRecord, type Samples } from "../inputs/series.ts";
import type { SiteAt } from "./boundaries.ts";

export interface Gauge {
  name: string;
  at: Point;
  /** What the record measures: the level above sea level, or the change of depth since the start. */
  quantity: "eta" | "depth-change";
  /** Measurements [m]. */
  record?: Samples;
}

/** A gauge as the case lists it, with the line that holds it if that is in a table. */
type Entry = GaugeSpec & { name: string; path: KeyPath; line?: string };

/** Says what is wrong with a point that is outside the mesh. */
export function outsideMesh(locator: Locator, [x, y]: Point): string | undefined {
  const distance = locator.distance(x, y);
  return distance > 0 ? `${formatPlace(x, y)} is ${rounded(distance)} m outside the mesh. Move it inside.` : undefined;
}

export async function readList(setup: Pick<Setup, "notes">, path: KeyPath, file: string): Promise<Entry[]> {
  const { readTable } = await import("../../io/table.ts");
  const table = readTable(readBytes(file), file);
  setup.notes.push(...table.notes);
  const { X_NAME, Y_NAME } = await import("../../io/xyz.ts");
  /** A column goes by its usual name, or by another that just one column has. With no header it goes by its place. */
  function find(usual: string, others: RegExp, place: number): string | number {
    if (table.columns.length === 0) return place;
    const found = table.columns.filter((name) => others.test(name));
    return found.length === 1 ? found[0] : usual;
  }
  const [x, y] = [table.numbers(find("x", X_NAME, 2)), table.numbers(find("y", Y_NAME, 3))];
  return table.texts(find("name", /^(name|id|station|gauge)$/i, 1)).map((name, row) => {
    const line = `${file}, line ${table.lines[row]}: `;
    if (Number.isNaN(x[row] + y[row])) throw new InputError(`${line}the gauge has no position. Fill it in.`);
    return { name: name.normalize(), at: [x[row], y[row]], quantity: "eta", path, line };
  });
}

export async function readGauges(
  setup: Setup,
  locator: Locator,
  inRange: (at: Point) => Point,
  siteAt: SiteAt,
): Promise<Gauge[]> {
  let entries: Entry[] = [];
  for (const [name, spec] of Object.entries<GaugeSpec | string | undefined>(setup.spec.output.gauges)) {
    const path = ["output", "gauges", name];
    if (typeof spec === "string")
      entries = entries.concat(await within(setup, path, () => readList(setup, path, spec)));
    else if (spec) entries.push({ ...spec, name, path });
  }

  const gauges = new Map<string, Gauge>();
  const withoutData: string[] = [];
  await forAll(entries, async ({ name, at: given, quantity, record, path, line = "" }) => {
    const at = inRange(given);
    const repeat = gauges.has(name) ? `There are two gauges called "${name}". Rename one.` : undefined;
    const fault = label.safeParse(name).error?.issues[0].message ?? repeat ?? outsideMesh(locator, at);
    if (fault) throw faultAt(setup, path, line + fault);
    const gauge: Gauge = { name, at, quantity };
    if (typeof record === "object" && isAbsentData(record.file)) withoutData.push(name);
    else if (record !== undefined) {
      const site = siteAt(at, quantity === "eta" ? "sea level" : "start");
      gauge.record = await readRecord(setup, [...path, "record"], record, site);
    }
    gauges.set(name, gauge);
  });
  if (withoutData.length > 0) {
    setup.notes.push(`The data set with the records of ${withoutData.join(", ")} was not found. ${DATA_REMEDY}`);
  }
  return [...gauges.values()];
}
