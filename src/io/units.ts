// Units, and the words that files have for them.

/** The size in SI of each unit, by dimension. The first of each is the SI unit; angles are in degrees. */
export const UNITS = {
  length: {
    ...{ m: 1, mm: 1e-3, cm: 1e-2, dm: 0.1, km: 1e3 },
    ...{ in: 0.0254, ft: 0.3048, ftUS: 1200 / 3937, yd: 0.9144, fathom: 1.8288, mi: 1609.344, nmi: 1852 },
  },
  time: { s: 1, ms: 1e-3, min: 60, h: 3600, day: 86400, days: 86400 },
  speed: {
    ...{ "m/s": 1, "cm/s": 1e-2, "km/h": 1 / 3.6, "ft/s": 0.3048, kn: 1852 / 3600 },
    ...{ "mm/s": 1e-3, "mm/min": 1e-3 / 60, "mm/h": 1e-3 / 3600, "mm/day": 1e-3 / 86400, "in/h": 0.0254 / 3600 },
  },
  acceleration: { "m/s^2": 1, "cm/s^2": 1e-2, "ft/s^2": 0.3048 },
  flow: { "m^3/s": 1, "l/s": 1e-3, "L/s": 1e-3, "ft^3/s": 0.3048 ** 3, "m^3/h": 1 / 3600, "ML/day": 1000 / 86400 },
  angle: { deg: 1, rad: 180 / Math.PI },
  pressure: { Pa: 1, hPa: 100, kPa: 1e3, MPa: 1e6, GPa: 1e9, "dyne/cm^2": 0.1, dbar: 1e4, bar: 1e5, psi: 6894.757 },
  frequency: { Hz: 1, "rad/s": 1 / (2 * Math.PI) },
} satisfies Record<string, Record<string, number>>;

export type Dimension = keyof typeof UNITS;

export interface Unit {
  name: string;
  dimension: Dimension;
  size: number;
}

const METRE = "(?:m|met(?:re|er)s?)";
const FOOT = "(?:ft|foot|feet)";
const SECOND = "(?:s|secs?|seconds?)";
const HOUR = "(?:h|hrs?|hours?)";
const per = (time: string): string => `(?: ?/ ?${time}| per ${time}|[ .*·]?${time}(?:\\^|\\*\\*)?(?:-1|⁻¹))`;
const cubic = (length: string): string => `(?:${length}(?:\\^|\\*\\*)?[3³]|(?:cubic|cu\\.?) ?${length})`;

/** In lower case, with single spaces for underscores. */
const SPELLINGS: Record<string, string> = {
  m: METRE,
  mm: `m${METRE}|millimet(?:re|er)s?`,
  cm: `c${METRE}|centimet(?:re|er)s?`,
  dm: "dm|decimet(?:re|er)s?",
  km: `k${METRE}|kilomet(?:re|er)s?`,
  in: "in|inch|inches",
  ft: `(?:international |intl )?${FOOT}`,
  ftUS: `(?:us|u\\.s\\.|us survey|survey)[ -]?${FOOT}|${FOOT}[ -]?us`,
  yd: "yds?|yards?",
  fathom: "fath|fathoms?|ftm",
  mi: "mi|miles?",
  nmi: "nmi|nautical miles?",
  s: SECOND,
  ms: "ms|msecs?|millisec(?:ond)?s?",
  min: "mins?|minutes?",
  h: HOUR,
  day: "d|days?",
  "m/s": METRE + per(SECOND),
  "cm/s": `(?:cm|centimet(?:re|er)s?)${per(SECOND)}`,
  "km/h": `km${per(HOUR)}|kph`,
  "ft/s": `${FOOT}${per(SECOND)}|fps`,
  "mm/s": `mm${per(SECOND)}`,
  "mm/min": `mm${per("min")}`,
  "mm/h": `mm${per(HOUR)}`,
  "mm/day": `mm${per("(?:d|day)")}`,
  "in/h": `(?:in|inch|inches)${per(HOUR)}`,
  kn: "kn|kts?|knots?",
  "m^3/s": `${cubic(METRE)}${per(SECOND)}|cumecs?|cms|m3s`,
  "l/s": `(?:l|lit(?:re|er)s?)${per(SECOND)}|lps`,
  "ft^3/s": `${cubic(FOOT)}${per(SECOND)}|cfs|cusecs?`,
  "m^3/h": cubic(METRE) + per(HOUR),
  "ML/day": `(?:ml|megalit(?:re|er)s?)${per("(?:d|day)")}`,
  deg: "(?:decimal )?(?:°|deg|degrees?)(?: ?(?:[ne]|north|east|true))?",
  rad: "rad|radians?",
  Pa: "pa|pascals?|n/m\\^?2",
  hPa: "hpa|hectopascals?|mbar|mb|millibars?",
  kPa: "kpa",
  MPa: "mpa",
  GPa: "gpa",
  "dyne/cm^2": "dyne?s?/cm\\^?2",
  dbar: "dbar|decibars?",
  bar: "bars?",
  psi: "psi[ag]?",
  Hz: `hz|hertz|1${per(SECOND)}|s-1`,
  "rad/s": `rad${per(SECOND)}`,
};
const PATTERNS = Object.entries(SPELLINGS).map(([name, spelling]) => [name, new RegExp(`^(?:${spelling})$`)] as const);

/** By its name in UNITS alone. */
export function unitCalled(name: string): Unit | undefined {
  for (const [dimension, sizes] of Object.entries<Record<string, number>>(UNITS)) {
    if (Object.hasOwn(sizes, name)) return { name, dimension: dimension as Dimension, size: sizes[name] };
  }
  return undefined;
}

/** The unit that some words spell, such as "millimeters", "US survey foot" or "m3 s-1". */
export function unitSpelled(text: string): Unit | undefined {
  const words = text
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim()
    .replace(/\.$/, "");
  return unitCalled(PATTERNS.find(([, pattern]) => pattern.test(words))?.[0] ?? "");
}
