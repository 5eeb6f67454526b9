import { faultAt, forAll, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import type { GaugeSpec } from "../../case/schema/output.ts";
import type { SeriesFile } from "../../case/schema/sources.ts";
import { placeName } from "../../case/schema/values.ts";
import { InputError } from "../../errors.ts";
import { decodeText } from "../../io/text.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Locator } from "../../mesh/locate.ts";
import type { Point } from "../../mesh/mesh.ts";
import type { ExactSolution } from "../../physics/exact/solution.ts";
import { DATA_REMEDY, isAbsentData, readBytes } from "../inputs/files.ts";
import { sphereOf } from "../inputs/frame.ts";
import { readRecord, type Samples } from "../inputs/series.ts";
import { type Listener, openTable, readPositions } from "../inputs/tables.ts";
import type { SiteAt } from "./boundaries.ts";

export interface Gauge {
  name: string;
  at: Point;
  /** What the record measures: the level above sea level, the change of depth since the start, or the current. */
  quantity: GaugeSpec["quantity"];
  /** Measurements [m or m/s]. */
  record?: Samples;
  /** The time [s] over which the instrument takes its mean. */
  average?: number;
}

type Current = "u" | "v" | "speed";

export const isCurrent = (quantity: Gauge["quantity"]): quantity is Current => ["u", "v", "speed"].includes(quantity);

export const currentOf = (quantity: Current, velocity: Record<"u" | "v", number>): number =>
  quantity === "speed" ? Math.hypot(velocity.u, velocity.v) : velocity[quantity];

/** What an exact solution has at a place and a time. Dry ground has no current. */
function exactCurrent(exact: ExactSolution, quantity: Current, at: Point, time: number): number {
  const water = exact.at(...at, time);
  return water.eta > exact.bed(...at) ? currentOf(quantity, water) : 0;
}

/** A gauge as the case lists it, with the line that holds it if that is in a table. */
type Entry = GaugeSpec & { name: string; path: KeyPath; line?: string };

/** Says what is wrong with a point that is outside the mesh. */
export function outsideMesh(locator: Locator, [x, y]: Point): string | undefined {
  const distance = locator.distance(x, y);
  return distance > 0 ? `${formatPlace(x, y)} is ${rounded(distance)} m outside the mesh. Move it inside.` : undefined;
}

/** JAGURS lists a count, and then for each station its latitude, longitude and number, and perhaps "#" and a name. */
function stationsOfJagurs(text: string): { name: string; at: Point; line: number }[] | undefined {
  const [head, ...rest] = text.trimEnd().split(/\r\n|\r|\n/);
  const rows = rest.map((line) => /^\s*(-?\d+\.\d*)\s+(-?\d+\.?\d*)\s+(\d+)\s*(?:#\s*(.*?))?\s*$/.exec(line));
  if (Number(head) !== rows.length || rows.includes(null)) return undefined;
  return rows.flatMap((row, k) =>
    row ? { name: row[4] || row[3], at: [Number(row[2]), Number(row[1])], line: k + 2 } : [],
  );
}

async function stationsOfTable(setup: Listener, file: string, onSphere: boolean) {
  const table = await openTable(setup, file);
  const { X_NAME, Y_NAME } = await import("../../io/xyz.ts");
  /** A column goes by its usual name, or by another that just one column has. With no header it goes by its place. */
  function find(usual: string, others: RegExp[], place: number): string | number {
    if (table.columns.length === 0) return place;
    const found = others
      .map((other) => table.columns.filter((name) => other.test(name)))
      .find((names) => names.length > 0);
    return found?.length === 1 ? found[0] : usual;
  }
  const [x, y] = [find("x", [X_NAME], 2), find("y", [Y_NAME], 3)].map((column) =>
    readPositions(setup, table, column, onSphere),
  );
  const names = table.texts(
    find(
      "name",
      [/^((station|gauge|site)[ _.]?)?name$/i, /^(station|gauge|site)$/i, /^((station|gauge|site)[ _.]?)?id$/i],
      1,
    ),
  );
  return names.map((name, row) => ({ name, at: [x[row], y[row]] as Point, line: table.lineOf(row) }));
}

export async function readList(setup: Listener, path: KeyPath, file: string, onSphere: boolean): Promise<Entry[]> {
  const ofJagurs = onSphere ? stationsOfJagurs(decodeText(readBytes(file), file)) : undefined;
  if (ofJagurs)
    setup.inputs.push({ file, read: `${ofJagurs.length} stations of JAGURS, with the latitude first`, crs: "degrees" });
  return (ofJagurs ?? (await stationsOfTable(setup, file, onSphere))).map(({ name, at, line: number }) => {
    const line = `${file}, line ${number}: `;
    if (Number.isNaN(at[0] + at[1])) throw new InputError(`${line}the gauge has no position. Fill it in.`);
    return { name: name.normalize().replace(/\s+/g, " "), at: [at[0], at[1]], quantity: "eta", path, line };
  });
}

/** At the times at which both components are known. */
async function readSpeeds(
  setup: Setup,
  { path, record, at }: Entry,
  components: (string | number)[],
): Promise<Samples> {
  const [u, v] = await forAll(components, (column) =>
    readRecord(setup, [...path, "record"], { ...(record as SeriesFile), column }, { at }, "speed"),
  );
  const [uAt, vAt] = [u, v].map(({ times, values }) => new Map(Array.from(times, (time, k) => [time, values[k]])));
  const times = u.times.filter((time) => vAt.has(time));
  return { times, values: times.map((time) => Math.hypot(uAt.get(time) as number, vAt.get(time) as number)) };
}

export async function readGauges(
  setup: Setup,
  locator: Locator,
  inRange: (at: Point) => Point,
  siteAt: SiteAt,
  exact?: ExactSolution,
): Promise<Gauge[]> {
  let entries: Entry[] = [];
  for (const [name, spec] of Object.entries<GaugeSpec | string | undefined>(setup.spec.output.gauges)) {
    const path = ["output", "gauges", name];
    if (typeof spec === "string")
      entries = entries.concat(await within(setup, path, () => readList(setup, path, spec, !!sphereOf(setup.spec))));
    else if (spec) entries.push({ ...spec, name, path });
  }

  const gauges = new Map<string, Gauge>();
  const withoutData: string[] = [];
  await forAll(entries, async (entry) => {
    const { name, at: given, quantity, record, components, average, path, line = "" } = entry;
    const at = inRange(given);
    const repeat = gauges.has(name) ? `There are two gauges called "${name}". Rename one.` : undefined;
    const fault = placeName.safeParse(name).error?.issues[0].message ?? repeat ?? outsideMesh(locator, at);
    if (fault) throw faultAt(setup, path, line + fault);
    const gauge: Gauge = { name, at, quantity, ...(average && { average }) };
    if (typeof record === "object" && isAbsentData(record.file)) withoutData.push(name);
    else if (components) gauge.record = await readSpeeds(setup, entry, components);
    else if (record !== undefined && isCurrent(quantity)) {
      const site = { at, exact: exact && ((time: number) => exactCurrent(exact, quantity, at, time)) };
      gauge.record = await readRecord(setup, [...path, "record"], record, site, "speed");
    } else if (record !== undefined) {
      const site = siteAt(at, quantity === "eta" ? "sea level" : "start");
      gauge.record = await readRecord(setup, [...path, "record"], record, site, "length");
    }
    gauges.set(name, gauge);
  });
  if (withoutData.length > 0) {
    setup.notes.push(`The data set with the records of ${withoutData.join(", ")} was not found. ${DATA_REMEDY}`);
  }
  return [...gauges.values()];
}
