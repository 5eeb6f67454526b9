// The colours of each layer. Equal steps of the scale are equal steps of lightness.
import { fractionOf } from "../plot/axes.ts";
import { type ColourScale, RAMPS } from "../plot/colours.ts";
import { evenTable, joinedTable } from "../plot/even-colours.ts";
import { type Layer, labelOf } from "./layers.ts";
import type { Fit } from "./protocol.ts";

const LAND = ["#dfe6b4", "#c3a06c", "#6b4a30"];
const TIME = ["#3d1040", "#3b528b", "#2a9394", "#8fd07a", "#fbf3b0"];

function tableOf({ colours }: Layer, fit: Fit): Uint8Array {
  const zero = fractionOf(fit, 0);
  if (colours === "relief") return joinedTable(RAMPS.sea, LAND, zero);
  if (colours === "signed" && zero > 0 && zero < 1) {
    return joinedTable(RAMPS.diverging.slice(0, 4), RAMPS.diverging.slice(3), zero);
  }
  return evenTable(colours === "time" ? TIME : colours === "size" ? RAMPS.heat : RAMPS.water);
}

export function scaleOf(layer: Layer, fit: Fit): ColourScale {
  const { range, knee, extremes } = fit;
  const slack = 0.01 * (range[1] - range[0]);
  const exceeded = extremes[0] < range[0] - slack || extremes[1] > range[1] + slack;
  return { label: labelOf(layer), range, knee, exceeded, table: tableOf(layer, fit) };
}
