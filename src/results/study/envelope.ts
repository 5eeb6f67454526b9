// The envelope of a study on its mesh and on its maps, from the files that the scenarios have left.

import { join } from "node:path";
import { isFile } from "../../io/file.ts";
import { readOwnGeoTiff } from "../../io/geotiff-band.ts";
import { filesOfGeoTiff, writeGeoTiffs } from "../../io/geotiff-writer.ts";
import { openVariables } from "../../io/ugrid-reader.ts";
import { FOCUS_VARIABLE, type Georeference, MAXIMUM_VARIABLES } from "../../io/ugrid-variables.ts";
import { createUgridWriter } from "../../io/ugrid-writer.ts";
import type { Zone } from "../../setup/water/zones.ts";
import type { Maxima } from "../../solver/maxima.ts";
import type { Problem } from "../../solver/problem.ts";
import { floodOf, measureHazard } from "../hazard.ts";
import type { MapPlan } from "../hazard-maps.ts";
import { BACKGROUND_FILE, MAP_VARIABLES, mapFile } from "../names.ts";
import { measureZones } from "../zones.ts";
import { combine, type Product, productsOf, type Quantity } from "./combine.ts";
import type { Combined, Envelope, ScenarioOutcome } from "./outcome.ts";

export const ENVELOPE_FILE = "envelope.nc";

const LOWEST_BED = { key: "bed", name: "bed", units: "m", title: "lowest bed elevation at the end" };

export interface Sources {
  /** Those that completed: at least one. */
  scenarios: ScenarioOutcome[];
  /** [years] */
  periods: number[];
  scratch: string;
}

const fieldsOf = ({ folder }: ScenarioOutcome) => openVariables(join(folder, "fields.nc"));

/** By vertex. The first vertices of a moving mesh's background are the mesh's own. */
function readAtVertices(scenario: ScenarioOutcome, { key, name }: Quantity, { mesh }: Problem): Float64Array {
  const [fields, background] = [fieldsOf(scenario), join(scenario.folder, BACKGROUND_FILE)];
  if (key !== "bed") return fields.read(name);
  return isFile(background)
    ? openVariables(background).read(name).slice(0, mesh.x.length)
    : fields.read(name, fields.times.length - 1);
}

/** The places whose maxima every scenario knows. */
export function commonFocus(scenarios: ScenarioOutcome[]): Uint8Array | undefined {
  let common: Uint8Array | undefined;
  for (const scenario of scenarios) {
    const { has, read } = fieldsOf(scenario);
    if (!has(FOCUS_VARIABLE.name)) continue;
    const before = common;
    common = Uint8Array.from(read(FOCUS_VARIABLE.name), (isKnown, vertex) => isKnown * (before?.[vertex] ?? 1));
  }
  return common;
}

interface Ground {
  problem: Problem;
  zones: Zone[];
  floodDepth: number;
  title: string;
  system?: Georeference;
}

/** Writes envelope.nc into a folder. */
export async function writeEnvelope(
  folder: string,
  { problem, zones, floodDepth, title, system }: Ground,
  sources: Sources,
): Promise<Envelope> {
  const { mesh, focus } = problem;
  const products = [...MAXIMUM_VARIABLES, LOWEST_BED].map((quantity) => productsOf(quantity, sources.periods, "_"));
  const file = createUgridWriter(join(folder, ENVELOPE_FILE), mesh, { title, system, focus, maps: products.flat() });
  const found = new Map<Product["kind"], Record<string, Float64Array>>();
  try {
    await combine({
      ...{ ...sources, products },
      read: (scenario, quantity) => readAtVertices(scenario, quantity, problem),
      write({ key, name, kind }, values) {
        const known =
          focus && key !== "bed" ? values.map((value, vertex) => (focus[vertex] ? value : Number.NaN)) : values;
        file.writeMap(name, known);
        found.set(kind, { ...found.get(kind), [key]: known });
      },
    });
  } finally {
    file.close();
  }

  const worst = found.get("worst") as Record<keyof Maxima, Float64Array>;
  function combined(kind: Product["kind"]): Combined {
    const values = { timeOfHighest: worst.eta.map(() => Number.NaN), ...found.get(kind) } as Maxima;
    // Each earthquake leaves its own bed, and the level and the depth may come from two of them.
    const bed = worst.bed.map((lowest, vertex) =>
      values.depth[vertex] >= 0 ? values.eta[vertex] - values.depth[vertex] : lowest,
    );
    const maxima = { ...values, bed };
    const byZone = zones.length > 0 ? measureZones(zones, floodOf(problem, maxima, floodDepth)) : undefined;
    return { maxima, hazard: measureHazard(problem, maxima, floodDepth), zones: byZone };
  }
  return {
    ...combined("worst"),
    givers: found.get("giver") as Envelope["givers"],
    returnPeriods: sources.periods.map((years) => ({ years, ...combined(years) })),
  };
}

const productsOfMaps = (periods: number[]): Product[][] =>
  MAP_VARIABLES.map((quantity) => productsOf(quantity.key === "bed" ? LOWEST_BED : quantity, periods, "-"));

export const envelopeMapFiles = ({ name, system }: MapPlan, periods: number[]): string[] =>
  productsOfMaps(periods)
    .flatMap((products) => products.map((product) => mapFile(name, product.name)))
    .flatMap((file) => filesOfGeoTiff(file, system));

/** Cell by cell from the scenarios' rasters, so that no cell shows what no scenario has. */
export function writeEnvelopeMap(folder: string, { name, cells, system }: MapPlan, sources: Sources): Promise<void> {
  return combine({
    ...{ ...sources, products: productsOfMaps(sources.periods) },
    read: (scenario, quantity) => readOwnGeoTiff(join(scenario.folder, mapFile(name, quantity.name)), cells),
    write(product, values) {
      const band = { ...product, path: join(folder, mapFile(name, product.name)) };
      writeGeoTiffs([band], cells, (column, row) => [values[row * cells.columns + column]], system);
    },
  });
}
