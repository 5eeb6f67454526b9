// What the closures read from the water.
import { type Cells, forEachLink } from "../operators/cells.ts";
import { accumulate, length, scale, type Vector } from "../operators/vector.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";

/** A surface that rises faster than this share of √(g h) is the front of a wave. A tide or a flood wave has none. */
export const FRONT_RISE = 0.05;

/** How fast the surface rises [m/s], as −∇·q; its gradient, and the length of that. */
export interface Surface {
  rise: number;
  gradient: Vector;
  slope: number;
}

/** For a kernel. */
export function surfaceAt(cells: Cells, flow: Flow, i: number): Surface {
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
  return { rise: -perArea * outflow, gradient: scale(perArea, gradient), slope: perArea * length(gradient) };
}

/** The still depth by which the closures scale. Near and above the shoreline, where that fails, half the water's own. */
export const depthScale = (water: Water): number => Math.max(-water.bed, 0.5 * depthOf(water));
