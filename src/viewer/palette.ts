// The colours of each layer. Equal steps of the scale are equal steps of lightness.
import type { Interval } from "../io/grid.ts";
import { fractionOf } from "../plot/axes.ts";
import { type ColourScale, RAMPS } from "../plot/colours.ts";
import { evenTable, joinedTable } from "../plot/even-colours.ts";
import { type Layer, labelOf } from "./layers.ts";
import type { Fit } from "./protocol.ts";

const LAND = ["#dfe6b4", "#c3a06c", "#6b4a30"];
const ONE_WAY = {
  blues: RAMPS.water,
  heat: RAMPS.heat,
  "purple-yellow": ["#3d1040", "#3b528b", "#2a9394", "#8fd07a", "#fbf3b0"],
  greys: ["#fafafa", "#1c1c1c"],
};

export const COLOUR_MAPS = ["automatic", "blue-red", ...(Object.keys(ONE_WAY) as (keyof typeof ONE_WAY)[])] as const;
export const SPACINGS = ["automatic", "linear", "logarithmic"] as const;

export interface Colouring {
  colours: (typeof COLOUR_MAPS)[number];
  spacing: (typeof SPACINGS)[number];
  /** The ends that the user has typed. The others are fitted. */
  low?: number;
  high?: number;
}

/** A logarithmic scale reaches down to this share of its top, if nothing else says where it ends. */
const SMALLEST = 1e-3;

function tableOf({ colours }: Layer, scale: Omit<Fit, "extremes">, chosen: Colouring["colours"]): Uint8Array {
  const zero = fractionOf(scale, 0);
  const holdsZero = zero > 0 && zero < 1;
  if (chosen === "blue-red" || (chosen === "automatic" && colours === "signed" && holdsZero)) {
    return joinedTable(RAMPS.diverging.slice(0, 4), RAMPS.diverging.slice(3), holdsZero ? zero : 0.5);
  }
  if (chosen !== "automatic") return evenTable(ONE_WAY[chosen]);
  if (colours === "relief") return joinedTable(RAMPS.sea, LAND, zero);
  const isRanked = colours === "time" || colours === "resolution";
  return evenTable(ONE_WAY[isRanked ? "purple-yellow" : colours === "size" ? "heat" : "blues"]);
}

/** A logarithmic scale through zero has a linear part round it. */
function spaced(fit: Fit, { spacing, low, high }: Colouring): Omit<Fit, "extremes"> {
  const range: Interval = [low ?? fit.range[0], high ?? fit.range[1]];
  const isFitted = low === undefined && high === undefined;
  if (spacing === "linear") return { range };
  if (spacing === "automatic") return { range, knee: isFitted ? fit.knee : undefined, log: fit.log && range[0] > 0 };
  if (range[0] > 0) return { range, log: true };
  if (low === undefined && range[0] === 0) return { range: [SMALLEST * range[1], range[1]], log: true };
  return { range, knee: SMALLEST * Math.max(-range[0], range[1]) };
}

const AUTOMATIC: Colouring = { colours: "automatic", spacing: "automatic" };

export function scaleOf(layer: Layer, fit: Fit, colouring = AUTOMATIC): ColourScale {
  const scale = spaced(fit, colouring);
  const [{ range }, { extremes }] = [scale, fit];
  const slack = 0.01 * (range[1] - range[0]);
  const exceeded = extremes[0] < range[0] - slack || extremes[1] > range[1] + slack;
  return { ...scale, label: labelOf(layer), exceeded, table: tableOf(layer, scale, colouring.colours) };
}
