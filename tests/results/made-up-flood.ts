import { loadCase } from "../../src/case/load.ts";
import { measureHazard } from "../../src/results/hazard.ts";
import { georeferenceOf, planMaps } from "../../src/results/hazard-maps.ts";
import { prepareCase } from "../../src/setup/prepare.ts";

/** The results of a flood that reached `level(x, y, vertex)`, with no solver. */
export async function flood(source, level) {
  const prepared = await prepareCase(await loadCase(source));
  const { mesh, bed } = prepared.problem;
  const eta = bed.map((_, i) => level(mesh.x[i], mesh.y[i], i)).map((top, i) => (top > bed[i] ? top : NaN));
  const whereWet = (value) => eta.map((top, i) => (Number.isNaN(top) ? NaN : value(i)));
  const [depth, speed, arrival] = [(i) => eta[i] - bed[i], () => 2, (i) => mesh.y[i]].map(whereWet);
  const momentumFlux = depth.map((h) => 4 * h);
  const maxima = { eta, depth, speed, arrival, momentumFlux, minEta: eta, timeOfHighest: arrival, bed };
  const maps = await planMaps(prepared, await georeferenceOf(prepared));
  return { prepared, maxima, maps, thresholds: { floodDepth: 0 }, hazard: measureHazard(prepared.problem, maxima, 0) };
}
