import type { Interval } from "../io/grid.ts";

/** Colours of lines, in the order that a plot takes them. */
export const LINE_COLOURS = ["#1667a8", "#d9662b", "#2a9374", "#a8508f", "#c49a12", "#22303c"];
const MORE_COLOURS = [...LINE_COLOURS.slice(0, -1), "#6b4fbb", "#d23c5a", "#17a2b8", "#8c5a3c", "#7a9a1e"];
/** For any number of lines, none of them in ink. Past the list, the hue turns by the golden angle. */
export const distinctColour = (k: number): string => MORE_COLOURS[k] ?? `hsl(${Math.round(137.5 * k) % 360}, 55%, 45%)`;
export const GROUND = "#ddd3bf";

/** Evenly spaced colours, from the low end of a scale to the high. */
export const RAMPS = {
  diverging: ["#12386b", "#2f74b3", "#8dbbdb", "#f4f6f7", "#f2ae8a", "#d1553f", "#7d1022"],
  water: ["#f0f7f8", "#b5dde0", "#63b2cb", "#2f78b0", "#1b3778"],
  heat: ["#fdf7dc", "#f9d582", "#f0974b", "#d14d3c", "#8c1d4b", "#3d1040"],
  hazard: ["#f2f7fa", "#b9dbea", "#7cc3c4", "#b8dc8f", "#f9e06b", "#f0974b", "#d14d3c", "#8c1d4b", "#3d1040"],
  time: ["#d9603b", "#f3a862", "#f9e3a0", "#c5e2b4", "#86c3cf", "#6f93c6"],
  sea: ["#3468a0", "#5c9bc8", "#9ccae0", "#dceff4"],
  land: ["#b4cc96", "#e2d9a2", "#c3a06c", "#85603f"],
  size: ["#e59b5c", "#f3dfae", "#dcebe3", "#9cc4dc"],
};

export interface ColourScale {
  /** What the colours show, with its unit. */
  label: string;
  range: Interval;
  log?: boolean;
  /** As for an axis. */
  knee?: number;
  /** Red, green and blue of each of 256 steps across the range. */
  table: Uint8Array;
  /** Whether some values lie beyond the range, and take the colour of its end. */
  exceeded?: boolean;
}

export const STEPS = 256;

export function colourTable(ramp: string[], steps = STEPS): Uint8Array {
  const channel = (stop: number, which: number) => Number.parseInt(ramp[stop].slice(1 + 2 * which, 3 + 2 * which), 16);
  return Uint8Array.from({ length: 3 * steps }, (_, index) => {
    const position = ((Math.floor(index / 3) + 0.5) / steps) * (ramp.length - 1);
    const stop = Math.floor(position);
    const [from, to] = [channel(stop, index % 3), channel(stop + 1, index % 3)];
    return Math.round(from + (position - stop) * (to - from));
  });
}

/** Blues below sea level, and greens and browns above it. */
export function reliefTable([low, high]: Interval, seaLevel: number): Uint8Array {
  const below = Math.round(STEPS * Math.min(1, Math.max(0, (seaLevel - low) / (high - low))));
  return Uint8Array.of(...colourTable(RAMPS.sea, below), ...colourTable(RAMPS.land, STEPS - below));
}
