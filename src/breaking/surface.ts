// What the closures read from the water.
import { type Cells, forEachLink } from "../operators/cells.ts";
import { accumulate, length } from "../operators/vector.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";

/** In a kernel: how fast the surface rises at node i [m/s], as −∇·q, and how steep it is. */
export function surfaceAt(cells: Cells, flow: Flow, i: number): { rise: number; slope: number } {
  const own = flow.water[i];
  const h = depthOf(own);
  const shore = shoreScale(own, flow.scales[0].dryDepth);
  const gradient = { x: 0, y: 0 };
  let outflow = 0;
  forEachLink(cells, i, ({ node, weight }) => {
    const other = flow.water[node];
    accumulate(gradient, differenceTo(other, own, shore).eta, weight);
    outflow += (depthOf(other) * other.u - h * own.u) * weight.x + (depthOf(other) * other.v - h * own.v) * weight.y;
  });
  const { perArea } = cells.sizes[i];
  return { rise: -perArea * outflow, slope: perArea * length(gradient) };
}

/** The still depth by which the closures scale. Near and above the shoreline, where that fails, half the water's own. */
export const depthScale = (water: Water): number => Math.max(-water.bed, 0.5 * depthOf(water));
