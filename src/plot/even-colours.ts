// Colour tables whose lightness is linear in the value, so that no band of a map stands out for its colour alone.
import { colourTable, STEPS } from "./colours.ts";

/** How finely the line between two colours of a ramp is searched. */
const SAMPLES = 256;

/** CIELAB's L*, from 0 to 100, of an sRGB colour with channels from 0 to 255 (CIE 15; IEC 61966-2-1). */
function lightness(colour: number[]): number {
  const [red, green, blue] = colour.map((c) => (c > 10.31 ? ((c / 255 + 0.055) / 1.055) ** 2.4 : c / 255 / 12.92));
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return luminance > 0.008856 ? 116 * Math.cbrt(luminance) - 16 : 903.3 * luminance;
}

/** The colours of a ramp that only darkens or only lightens, respaced to equal steps of lightness. */
export function evenTable(ramp: string[], steps = STEPS): Uint8Array {
  const fine = colourTable(ramp, SAMPLES * (ramp.length - 1));
  const colours = Array.from({ length: fine.length / 3 }, (_, k) => [...fine.subarray(3 * k, 3 * k + 3)]);
  const levels = colours.map(lightness);
  const shares = levels.map((level) => (level - levels[0]) / (levels[levels.length - 1] - levels[0]));
  const colourAt = (step: number) => colours[shares.findIndex((share) => share >= (step + 0.5) / steps)];
  return Uint8Array.from(Array.from({ length: steps }, (_, step) => colourAt(step)).flat());
}

/** Two ramps that meet at a `share` of the range. */
export function joinedTable(lower: string[], upper: string[], share: number): Uint8Array {
  const below = Math.round(STEPS * Math.min(1, Math.max(0, share)));
  return Uint8Array.of(...evenTable(lower, below), ...evenTable(upper, STEPS - below));
}
