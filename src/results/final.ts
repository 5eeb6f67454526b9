// final.csv: the last state of each node, and the maxima where it ends.
import { appendFileSync, writeFileSync } from "node:fs";
import { csvRow } from "../io/csv.ts";
import { createLocator, interpolate, nearestOnBoundary } from "../mesh/locate.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Maxima } from "../solver/simulation.ts";
import { onBackground } from "./background.ts";
import type { RunResult } from "./result.ts";

const ROWS_A_WRITE = 20_000;

type Highest = Pick<Maxima, "eta" | "depth" | "speed" | "momentumFlux">;

/** By heading. */
export const maximumColumns = ({ eta, depth, speed, momentumFlux }: Highest) => ({
  maxEta: eta,
  maxDepth: depth,
  maxSpeed: speed,
  maxMomentumFlux: momentumFlux,
});

/** A row for each node, from columns by vertex. */
export function writeNodeTable(path: string, { x, periodic }: Mesh, columns: Record<string, Float64Array>): void {
  const arrays = Object.values(columns);
  writeFileSync(path, csvRow(Object.keys(columns)));
  for (let start = 0; start < x.length; start += ROWS_A_WRITE) {
    let rows = "";
    for (let i = start; i < Math.min(x.length, start + ROWS_A_WRITE); i++) {
      if (!periodic || periodic.twin[i] === i) rows += csvRow(arrays.map((values) => values[i]));
    }
    appendFileSync(path, rows);
  }
}

/** The maxima at the place where each node ends, from those at the fixed places. None is below the node's last value. */
export function highestAtNodes({ fields, maxima, prepared, thresholds }: RunResult): Highest {
  const { mesh } = prepared.problem;
  const locator = createLocator(mesh);
  const empty = () => new Float64Array(fields.x.length).fill(Number.NaN);
  const highest: Highest = { eta: empty(), depth: empty(), speed: empty(), momentumFlux: empty() };
  const keys = Object.keys(highest) as (keyof Highest)[];
  // A run that release 0.1.0 began has none.
  const known = maxima.momentumFlux.every(Number.isNaN) ? keys.filter((key) => key !== "momentumFlux") : keys;
  fields.eta.forEach((eta, i) => {
    const location = locator.locate(fields.x[i], fields.y[i]);
    // A node that slid along a curved side may end just outside the first triangles.
    const here = (values: Float64Array): number =>
      location ? interpolate(mesh, values, location) : values[nearestOnBoundary(mesh, fields.x[i], fields.y[i])];
    const [depth, speed] = [fields.depth[i], Math.hypot(fields.u[i], fields.v[i])];
    const last = { eta, depth, speed, momentumFlux: depth * speed ** 2 };
    const [wasWet, isWet] = [here(maxima.eta) > fields.bed[i], depth > thresholds.floodDepth];
    if (!wasWet && !isWet) return;
    for (const key of known) {
      const counts = isWet || key === "eta";
      highest[key][i] = Math.max(wasWet ? here(maxima[key]) : -Infinity, counts ? last[key] : -Infinity);
    }
  });
  return highest;
}

export function writeFinal(path: string, result: RunResult): void {
  const { mesh, adapt } = result.prepared.problem;
  const { x, y, area, bed, eta, depth, u, v } = result.fields;
  const highest = adapt ? highestAtNodes(onBackground(result)) : result.maxima;
  writeNodeTable(path, mesh, { x, y, area, bed, eta, depth, u, v, ...maximumColumns(highest) });
}
