// All that the user has chosen.
import type { Interval } from "../../io/grid.ts";
import type { Point } from "../../mesh/mesh.ts";
import { isFlume, type Region, spansOf } from "../../plot/region.ts";
import type { LayerName } from "../layers.ts";
import type { Colouring } from "../palette.ts";
import type { Line } from "../sampling.ts";
import { type Camera, wholeCamera } from "./camera.ts";

/** Those that belong to one layer, and are remembered with it. Numbers are kept as they were typed. */
export const OF_A_LAYER = {
  colours: "automatic" as Colouring["colours"],
  spacing: "automatic" as Colouring["spacing"],
  low: "",
  high: "",
  levels: "",
};

/** Each has a control of its name on the page, and a key of its name in the address. */
export const DEFAULTS = {
  run: "",
  compare: "alone" as "alone" | "beside" | "minus",
  other: "",
  layer: "level" as LayerName,
  ...OF_A_LAYER,
  contours: "none" as "none" | "layer" | "bed",
  arrows: false,
  longest: "",
  edges: false,
  relief: true,
  gauges: true,
  tilted: false,
  breaking: true,
  survey: true,
  overlays: true,
  opacity: "75",
};

export type Settings = typeof DEFAULTS;
export const SETTING_NAMES = Object.keys(DEFAULTS) as (keyof Settings)[];

/** A place whose time series is shown. A gauge's comes from its own, finer samples. */
export interface Probe {
  at: Point;
  gauge?: string;
}

/** More would have colours that cannot be told apart. */
export const MOST_PROBES = 10;
export const WHOLE: Interval = [0, 1];

export interface Look extends Settings {
  time: number;
  camera: Camera;
  probes: Probe[];
  line?: Line;
  /** The parts of the two plots that are in view, as shares of their axes. */
  history: Interval;
  profile: Interval;
  /** While a section is drawn: whether the Section button is down, its first end, and whether a pointer holds its second. */
  wantsLine?: boolean;
  lineStart?: Point;
  isLineHeld?: boolean;
}

/** A flume opens with the section down its middle. */
function firstLine(domain: Region): Line | undefined {
  if (!isFlume(domain)) return undefined;
  const [[x, y], [width, height]] = [wholeCamera(domain).centre, spansOf(domain)];
  return [0, 1].map((end): Point => (width > height ? [domain.extent.x[end], y] : [x, domain.extent.y[end]])) as Line;
}

/** The choices that hold for one domain alone, as they are at first. */
export const firstViewOf = (domain: Region) => ({
  camera: wholeCamera(domain),
  probes: [],
  line: firstLine(domain),
  history: WHOLE,
  profile: WHOLE,
});

export const idsOf = ({ run, compare, other }: Settings): string[] => (compare === "alone" ? [run] : [run, other]);

/** Numbers with spaces, commas or semicolons between them. What is no number gives NaN. */
export const numbersIn = (text: string): number[] =>
  text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => Number(word.replaceAll("−", "-")));

/** Undefined if nothing is typed, and NaN if it is not one number. */
export function numberIn(text: string): number | undefined {
  const [first, ...others] = numbersIn(text);
  return others.length > 0 ? Number.NaN : first;
}
