// The flow over a thin wall, from the water on its two sides.
import { type Inside, type Outside, outsideDischarge, stateAtLevel } from "./boundary.ts";
import { TINY } from "./flux.ts";

/** C/√g in q = C H^(3/2), for critical flow on a broad crest. C is then 1.705 m^(1/2)/s. */
export const BROAD_CRESTED = (2 / 3) ** 1.5;

/** From a head of this many times its height, a wall begins to be a mere step in the bed, and no weir. */
const LOW = 3;

export interface Weir {
  /** The level of its top. */
  crest: number;
  /** C/√g. */
  coefficient: number;
}

/** The free flow [m²/s] from water that stands `depth` above the crest. Its head counts the speed of approach, up to critical. */
function freeFlow({ coefficient }: Weir, depth: number, approach: number, g: number): number {
  const head = depth + Math.min(Math.max(0, approach) ** 2 / (2 * g), 0.5 * depth);
  return coefficient * head * Math.sqrt(g * head);
}

/**
 * The state beyond one side of a wall, and the volume that leaves. The normal of each side points at the other, and the two
 * find the same volume with opposite signs.
 */
export function acrossWeir(own: Inside, other: Inside, weir: Weir, g: number): Outside {
  const sill = Math.max(weir.crest, own.bed, other.bed);
  const [overOwn, overOther] = [Math.max(0, own.eta - sill), Math.max(0, other.eta - sill)];
  const [high, low] = [Math.max(overOwn, overOther), Math.min(overOwn, overOther)];
  const [outwards, inwards] = [freeFlow(weir, overOwn, own.un, g), freeFlow(weir, overOther, other.un, g)];
  // Villemonte (1947): the lower side drowns the flow by (1 − (H₂/H₁)^(3/2))^0.385.
  const drowning = low / (high + TINY);
  const drowned = (overOwn > overOther ? outwards : inwards) * Math.max(0, 1 - drowning * Math.sqrt(drowning)) ** 0.385;
  const weirShare = Math.min(1, (LOW * (sill - Math.min(own.bed, other.bed)) + TINY) / (high + TINY));

  // That law is infinitely steep at equal levels, and would chatter. So it acts as a resistance R = Δη/q on the waves that
  // meet at the wall: q = q₀ / (1 + c R/2), where q₀ would pass without the wall. A steady flow then has Δη = R q exactly.
  const halfFall = 0.5 * Math.sqrt(g * Math.max(own.h, other.h)) * (own.eta - other.eta);
  const unhindered = 0.5 * (own.h * own.un - other.h * other.un) + halfFall;
  const loss = weirShare * Math.abs(halfFall);
  const hindered = unhindered * (1 - loss / (loss + drowned + TINY));
  const most = 1 / Math.max(weirShare, 1e-6);
  const volume = Math.max(-most * inwards, Math.min(most * outwards, hindered));

  // What plunges over a weir loses its momentum. What passes a low step keeps it.
  const plunged = outsideDischarge(own, -volume, g);
  const passed = stateAtLevel(other.eta, own.bed, -other.un, -other.ut);
  const mixed = (key: keyof typeof passed): number => plunged[key] + (1 - weirShare) * (passed[key] - plunged[key]);
  return { h: mixed("h"), eta: mixed("eta"), un: mixed("un"), ut: mixed("ut"), volume };
}
